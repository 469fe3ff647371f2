import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossfoot.knowledge.detect import _Words, detect, language_for
from crossfoot.knowledge.registry import load_plugin
from crossfoot.model.settings import Settings
from crossfoot.model.text import fold
from crossfoot.read import read_bytes

SETTINGS = Settings()


def document(text):
    return read_bytes(text.encode(), "report.txt", SETTINGS.read)


@pytest.mark.parametrize(
    ("text", "plugin", "language"),
    [
        ("Total assets  10\nTotal  10", "ifrs", "en"),
        ("Total assets  10\nTotal stockholders’ equity  10\nCommon stock  10", "us-gaap", "en"),
        ("K O N Z E R N B I L A N Z\nKasse  10", "ifrs", "de"),
        ("Demonstração dos fluxos de caixa\nNCRF", "pt-snc", "pt"),
        ("Mérleg\nEszközök összesen  10\nForrások összesen  10", "none", None),
        ("1  2\n3  4", "none", None),
    ],
)
def test_language_then_phrases_choose_the_plugin(text, plugin, language):
    found, code = detect(document(text), SETTINGS.interpret)
    assert (found.name, code) == (plugin, language)


def test_a_detected_plugin_has_only_the_labels_that_it_needs():
    report = document("Estado de situación financiera\nTotal del pasivo corriente  10")
    plugin, _ = detect(report, SETTINGS.interpret)
    whole = load_plugin("ifrs")
    assert {label.language for item in plugin.taxonomy.items for label in item.labels} == {
        "en",
        "es",
    }
    assert (plugin.spec, plugin.fingerprint) == (whole.spec, whole.fingerprint)
    assert language_for(report, plugin) == language_for(report, whole) == "es"


def test_a_language_may_be_worded_in_the_plugin_file(write, monkeypatch):
    text = 'extends = "ifrs"\nlanguages = ["hu"]\n[wording]\ncommon_words = ["összesen"]'
    monkeypatch.setenv("CROSSFOOT_PLUGINS", str(write("hu-ifrs.toml", text)))
    plugin, language = detect(document("Eszközök összesen  10"), SETTINGS.interpret)
    assert (plugin.name, language) == ("hu-ifrs", "hu")


@given(st.lists(st.text("aZ9 _-’—€ºªßÉøłﬁ½İ\u0301\xa0資の", max_size=12), max_size=3))
def test_the_fast_fold_agrees_with_fold(lines):
    assert _Words(tuple(lines)).text == f" {fold(' '.join(lines))} "
