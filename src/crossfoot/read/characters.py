"""Bring characters to one form, leaving every cell in its column.

What a column is depends on who laid the text out. pdftotext counts characters, Japanese ones too.
A person at a screen sees wide characters as two columns and accents as none. A program that swaps
in ligatures afterwards counts the letters. The count under which figures line up is the one used.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from crossfoot.model.document import WIDE_FILLER
from crossfoot.read.alignment import agreement, figure_ends

_SPACES = f"\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f{WIDE_FILLER}"
_INVISIBLE = (
    "\x00-\x08\x0b\x0e-\x1f\x7f-\x84\x86-\x9f\xad"
    "\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufe00-\ufe0f\ufeff"
)
_COMBINING = "\u0300-\u036f\u3099\u309a"
_COMPATIBLE = "\ufb00-\ufb06\uff01-\uff5e\uffe0-\uffe6\u3000"  # ligatures and full-width forms
_WIDE = (
    "\u1100-\u115f\u2e80-\u303e\u3041-\u3098\u309b-\ua4cf\uac00-\ud7a3\uf900-\ufaff"
    "\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\U00020000-\U0003fffd"
)
# Two columns in East Asian fonts and one elsewhere: triangles, circled digits, reference marks.
_AMBIGUOUS = "\u2015\u2018\u2019\u201c\u201d\u2025\u2026\u203b\u2160-\u217f\u2212\u2460-\u26ff"
_ASCII_CONTROLS = bytes([*range(0x09), 0x0B, *range(0x0E, 0x20), 0x7F])
_ORDINARY_BYTES = bytes(byte for byte in range(0x80) if byte not in _ASCII_CONTROLS)
_REPLACED = re.compile(f"[{_COMPATIBLE}{_INVISIBLE}\u2010\u2011]")
_LIGATURE_SPACE = re.compile(" (?<=[\ufb01-\ufb04] )(?=[a-z])")
_SPACE = re.compile(f"[{_SPACES}]")
_MAY_BE_WIDE = re.compile("[^\x00-\u10ff\u2000-\u2bff]")
_PHRASE = re.compile(r"[^ \t]+(?: [^ \t]+)*")
_SAMPLED_LINES = 40


def unusual_characters(text: str) -> str:
    """Return the distinct characters that are not printable ASCII or white space."""
    rest = text.encode("utf-8", "surrogatepass").translate(None, _ORDINARY_BYTES)
    return "".join(set(rest.decode("utf-8", "surrogatepass")))


def plain_spaces(text: str, unusual: str) -> str:
    """Replace each special space by a plain one, and each special hyphen likewise."""
    for space in _SPACE.findall(unusual):
        text = text.replace(space, " ")
    return text.replace("\u2011", "-").replace("\u2010", "-") if unusual else text


def normalise(lines: list[str], unusual: str) -> None:
    """Normalise lines in place, given the unusual characters that they hold."""
    present = [char for char in unusual if _needs_care(char)]
    if not present:
        return
    holds_any = re.compile(f"[{''.join(sorted(present))}]").search
    affected = [index for index, line in enumerate(lines) if holds_any(line)]
    layout = _best_layout(lines, affected)
    for index in affected:
        lines[index] = layout(lines[index])


def clean(text: str) -> str:
    """Normalise a phrase, whatever becomes of its width."""
    if _is_plain(text):
        return text
    text = _SPACE.sub(" ", text)
    if "\xad" in text:
        # Only inside a word is a soft hyphen unseen: elsewhere it is a minus, nil or word break.
        text = re.sub(r"(?<![^\W\d])\xad|\xad(?![^\W\d])", "-", text)
    # PDF producers often leave a space after these ligatures, and hardly a word ends in one.
    text = _LIGATURE_SPACE.sub("", text)
    return unicodedata.normalize("NFC", _REPLACED.sub(_replacement, text))


def _replacement(char: re.Match[str]) -> str:
    return _replacements()[ord(char[0])]


def fill_wide(text: str, wide: str = _WIDE) -> str:
    """Put a filler after each double-width character."""
    if text.isascii() or (wide == _WIDE and not _MAY_BE_WIDE.search(text)):
        return text
    return _runs_of(wide).sub(lambda run: WIDE_FILLER.join(run[0]) + WIDE_FILLER, text)


@lru_cache(maxsize=1)
def _replacements() -> dict[int, str]:
    def members(ranges: str) -> list[int]:
        spans = re.findall("(?s)(.)(?:-(.))?", ranges)
        return [code for low, high in spans for code in range(ord(low), ord(high or low) + 1)]

    table = {code: unicodedata.normalize("NFKC", chr(code)) for code in members(_COMPATIBLE)}
    return table | dict.fromkeys(members(_INVISIBLE), "") | {0x2010: "-", 0x2011: "-"}


def _needs_care(char: str) -> bool:
    return (
        ord(char) in _replacements()
        or unicodedata.combining(char) > 0
        or (unicodedata.east_asian_width(char) == "W" and bool(_runs_of(_WIDE).match(char)))
    )


def _best_layout(lines: list[str], affected: list[int]) -> Callable[[str], str]:
    rows = [index for index in affected if "  " in lines[index].strip() or "\u3000" in lines[index]]
    rows = [index for index in rows if figure_ends(clean(lines[index]))]
    spread = rows[:: len(rows) // _SAMPLED_LINES + 1]
    nearby = {index + step for index in spread for step in range(-2, 3)}
    sample = [lines[index] for index in sorted(nearby) if 0 <= index < len(lines)]
    layouts = [_as_displayed, _as_counted, clean]
    if any(unicodedata.east_asian_width(char) in "WF" for char in set("".join(sample))):
        layouts.insert(1, _as_displayed_in_east_asia)
    return max(layouts, key=lambda layout: agreement(map(layout, sample)))


def _as_counted(line: str) -> str:
    cleaned = clean(line)
    return cleaned if len(cleaned) == len(line) else _in_place(line, len, clean)


def _as_displayed(line: str, wide: str = _WIDE) -> str:
    def width(text: str) -> int:
        unseen = len(re.findall(f"[{_INVISIBLE}{_COMBINING}]", text))
        # A soft hyphen that stays as a hyphen was seen.
        return (
            len(fill_wide(text, wide))
            - unseen
            + (clean(text).count("-") - text.count("-")) * (unseen > 0)
        )

    return _in_place(line.replace("\u3000", "  "), width, lambda text: fill_wide(clean(text), wide))


def _as_displayed_in_east_asia(line: str) -> str:
    return _as_displayed(line, _WIDE + _AMBIGUOUS)


@lru_cache(maxsize=2)
def _runs_of(ranges: str) -> re.Pattern[str]:
    """Such a pattern is slow to make, and most reports do without it."""
    return re.compile(f"[{ranges}]+")


def _in_place(line: str, width: Callable[[str], int], rewrite: Callable[[str], str]) -> str:
    """Rewrite each phrase, keeping the right edge of a figure and the left edge of text."""
    if "\t" in line:
        return "\t".join(_in_place(part, width, rewrite) for part in line.split("\t"))
    result = ""
    column = position = 0
    for phrase in _PHRASE.finditer(line):
        old = phrase[0]
        column += phrase.start() - position
        position = phrase.end()
        new, columns = (old, len(old)) if _is_plain(old) else (rewrite(old), width(old))
        is_figure = result and new.rstrip(")%")[-1:].isdigit()
        start = column + columns - len(new) if is_figure else column
        result = result.ljust(max(start, len(result) + 2 if result else 0)) + new
        column += columns
    return result + line[position:]


def _is_plain(text: str) -> bool:
    return text.isascii() and text.isprintable()
