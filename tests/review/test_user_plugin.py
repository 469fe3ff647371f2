import subprocess
import sys
import tomllib

import pytest
from reviewing import SOUND, Stored

import crossfoot
from crossfoot.model.errors import CrossfootError
from crossfoot.review.form import Form
from crossfoot.review.user_plugin import UserPlugins

LABEL = "Sprocket hoard"
TEXT = SOUND.replace("Other assets  ", LABEL)


@pytest.fixture
def report(store):
    return Stored(store, TEXT)


def remember(report, path=None, concept="Goodwill", label=LABEL):
    if concept:
        report.do("set_concept", label, concept=concept)
    return UserPlugins(path).remember(report.desk.open(report.id).draft, Form(report.at(label)))


def next_concept(tmp_path, **options):
    (tmp_path / "next.txt").write_text(TEXT.replace("2024", "2025"))
    facts = crossfoot.extract(tmp_path / "next.txt", **options).facts
    return next(fact.concept for fact in facts if fact.label == LABEL)


def test_the_next_report_gets_saved_wording_right(report, tmp_path):
    assert remember(report).endswith("my-us-gaap.toml. Use it with --plugin.")
    assert next_concept(tmp_path) is None
    assert next_concept(tmp_path, plugin="my-us-gaap.toml") == "us-gaap:Goodwill"


def test_wording_saved_to_the_folder_of_plugins_needs_no_option(report, tmp_path, monkeypatch):
    monkeypatch.setenv("CROSSFOOT_PLUGINS", str(tmp_path / "mine"))
    assert remember(report).endswith("us-gaap.toml.")
    (tmp_path / "next.txt").write_text(TEXT)
    command = [sys.executable, "-m", "crossfoot", "extract", "next.txt", "--format", "jsonl"]
    assert b"us-gaap:Goodwill" in subprocess.run(command, capture_output=True, check=True).stdout


def test_the_rest_of_the_file_stays_as_its_owner_wrote_it(report, tmp_path):
    own = '# Ours.\nextends = "us-gaap"  # since May\n\n[labels]\n"Cash" = ["Till"]  # keep\n'
    (path := tmp_path / "ours.toml").write_text(own)
    remember(report, path)
    remember(report, path)
    assert path.read_text() == f'{own}Goodwill = ["{LABEL}"]\n'


def test_a_second_thought_replaces_the_first(report, tmp_path):
    remember(report, path := tmp_path / "ours.toml")
    remember(report, path, "OtherAssetsNoncurrent")
    assert next_concept(tmp_path, plugin=path) == "us-gaap:OtherAssetsNoncurrent"


def test_a_label_is_saved_as_words_not_as_patterns(report, tmp_path):
    report.do("edit_cell", LABEL, text=(label := 'A "hoard" | of ... things'))
    remember(report, path := tmp_path / "ours.toml", label=label)
    assert tomllib.loads(path.read_text())["labels"] == {"Goodwill": ['A "hoard" of things']}


@pytest.mark.parametrize(
    ("content", "words"),
    [("extends = ", "ours.toml"), ('extends = "de-hgb"\n', "another taxonomy")],
)
def test_a_file_that_will_not_do_is_left_alone(report, tmp_path, content, words):
    (path := tmp_path / "ours.toml").write_text(content)
    with pytest.raises(CrossfootError, match=words):
        remember(report, path)
    assert path.read_text() == content


def test_a_path_that_cannot_be_written_is_named(report, tmp_path):
    with pytest.raises(CrossfootError, match="cannot be written"):
        remember(report, tmp_path / "reports.db" / "ours.toml")


def test_only_a_corrected_mapping_is_saved(report):
    with pytest.raises(CrossfootError, match="first give a concept"):
        remember(report, concept=None)
