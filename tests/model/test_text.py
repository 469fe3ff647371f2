import pytest

from crossfoot.model.text import fold, fold_lines, unspace

TEXTS = [
    "Stockholders’ Equity:",
    "Déficit de l’exercice",
    "Größe_1",
    "連 結 貸借対照表",
    "Nº 3 — ﬁnal",
]


def test_folding_ignores_case_accents_and_punctuation():
    assert list(map(fold, TEXTS)) == [
        "stockholders equity",
        "deficit de l exercice",
        "grosse 1",
        "連結貸借対照表",
        "n 3 final",
    ]


@pytest.mark.parametrize("text", TEXTS)
def test_the_fast_fold_agrees(text):
    assert fold_lines((text, text)) == fold(f"{text} {text}")


@pytest.mark.parametrize(
    ("text", "closed"),
    [
        ("A S S E T S    2 0 1 9", "ASSETS    2019"),
        ("B I L A N Z zum", "BILANZ zum"),
        ("Class A B shares", "Class A B shares"),
    ],
)
def test_letter_spacing_is_closed_up(text, closed):
    assert unspace(text) == closed
