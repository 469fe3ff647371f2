"""Glyphs that a PDF's font does not name, which reach the text as control characters.

Most are harmless and are dropped. One that touches a figure may be a space, a minus or a decimal
point, so it is never simply dropped: it becomes a space where that is evident, and else a mark.
"""

import re

from crossfoot.model.document import UNKNOWN_GLYPH
from crossfoot.read.characters import unusual_characters

# Not the bell and the backspace, which InDesign leaves for its indents and right-aligned tabs.
CONTROLS = "\x01-\x06\x0e-\x1f\x7f-\x84\x86-\x9f"
_CONTROL = re.compile(f"[{CONTROLS}]")
_GARBLED = re.compile(rf"([{CONTROLS}]).{{0,9}}(?!\1)([{CONTROLS}]).{{0,9}}(?!\1|\2)[{CONTROLS}]")
_FEW_LINES = 5


def restore(text: str, unusual: str) -> str:
    """Replace the unnamed glyphs that bear on figures, given the text's unusual characters."""
    for glyph in sorted(_CONTROL.findall(unusual)):
        text = _restore_glyph(text, glyph)
    return text


def warnings(text: str) -> list[str]:
    """Warn of lines set in a font that names none of its glyphs."""
    if not _CONTROL.search(unusual_characters(text)):
        return []
    garbled = sum(_GARBLED.search(line) is not None for line in text.split("\n"))
    if garbled < _FEW_LINES:
        return []
    return [f"{garbled} lines are in a font that does not name its characters, and are unreadable"]


def _restore_glyph(text: str, glyph: str) -> str:
    # Each pattern starts with the glyph, so that the search skips from one to the next.
    text, groups = re.subn(rf"{glyph}(?<=\d.)(?=\d{{3}}(?!\d))", " ", text)
    stops = len(re.findall(rf"{glyph}(?<=[,.:;].)", text))
    beside_figure = re.compile(rf"{glyph}(?:(?<![^ \n\d].)(?=\d)|(?<=\d.)(?=  |\r|$))", re.M)
    if groups + stops > len(beside_figure.findall(text)):
        return text.replace(glyph, " ")
    return beside_figure.sub(UNKNOWN_GLYPH, text)
