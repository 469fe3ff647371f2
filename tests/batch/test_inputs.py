import os

import pytest

from crossfoot.batch.inputs import find_inputs


@pytest.fixture(autouse=True)
def tree(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in (
        "in/b.txt",
        "in/a.PDF",
        "in/sub/c.txt.gz",
        "in/notes.json",
        "in/.hidden.txt",
        "[1].txt",
    ):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "empty").mkdir()


def sources(*arguments):
    return [item.source for item in find_inputs(arguments).inputs]


def test_a_folder_gives_its_reports_in_order_and_counts_the_rest(tmp_path):
    (tmp_path / "in/loop").symlink_to(tmp_path / "in")
    os.mkfifo(tmp_path / "in/pipe.txt")
    assert sources("in") == ["in/a.PDF", "in/b.txt", "in/sub/c.txt.gz"]
    assert find_inputs(["in"]).passed_over == 3


def test_globs_are_expanded_unless_a_file_has_that_name():
    assert sources("in/**/*.txt*", "[1].txt", "-") == [
        "in/b.txt",
        "in/sub/c.txt.gz",
        "[1].txt",
        "-",
    ]


def test_overlapping_arguments_give_each_file_once():
    assert sources("in/b.txt", "in", "./in/*.txt") == ["in/b.txt", "in/a.PDF", "in/sub/c.txt.gz"]


def test_an_argument_that_names_nothing_is_a_failure_in_its_place():
    empty, pattern = find_inputs(["empty", "*.pdf"]).inputs
    assert "holds no report" in empty.fault
    assert "none matches" in pattern.fault
