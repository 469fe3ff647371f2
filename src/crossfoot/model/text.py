"""Comparing text without regard to case, accents, punctuation or letter spacing."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

import regex

# Scripts that put no spaces between words, or none that can be relied on. For `regex` patterns.
CJK = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}ー"
_MARKS = regex.compile(r"[\p{Mark}\ue000]+")
# Letters whose capital is another letter's, or whose stroke typewriters and fonts leave out.
_PLAIN_LETTERS = str.maketrans("ıłđº", "ild ")
_NO_WORD = re.compile(r"[\W_]+")
_ASCII = bytes(range(0x80))
_ASCII_FOLDED = re.sub(rb"[^\w\x80-\xff]|_", b" ", bytes(range(256))).lower()
_CJK = regex.compile(f"[{CJK}]")
_CJK_GAP = regex.compile(f" (?:(?=[{CJK}])|(?<=[{CJK}] ))")
_SINGLE_CHARACTERS = re.compile(r" \S \S(?!\S)")
_LETTER_SPACED = re.compile(r"(?<!\S)[^\W\d_](?: [^\W\d_](?!\S)){2,}+|(?<!\S)[12] [09] \d \d(?!\S)")
_REMEMBERED = 16_384  # texts; labels, headings and their words come up again and again
_FEW_CHARACTERS = 150  # up to so many are quicker replaced one after another
_MOST_CHARACTERS = 50_000


class _Folded(dict[int, str]):
    """What each character becomes inside a word; a mark of punctuation makes a space."""

    def __missing__(self, code: int) -> str:
        text = unicodedata.normalize("NFKD", chr(code).casefold().translate(_PLAIN_LETTERS))
        # Hangul, which decomposes too, is put together again.
        text = _NO_WORD.sub(" ", unicodedata.normalize("NFC", _MARKS.sub("", text.casefold())))
        if len(self) < _MOST_CHARACTERS:
            self[code] = text
        return text


_FOLDED = _Folded()


@lru_cache(maxsize=_REMEMBERED)
def fold(text: str) -> str:
    """Return the lower-case words of a text, one space apart and without accents."""
    if text.isascii():
        return b" ".join(text.encode().translate(_ASCII_FOLDED).split()).decode()
    text = " ".join(" ".join(text.split()).translate(_FOLDED).split())
    return _closed_up(text) if has_cjk(text) else text


def fold_lines(lines: Iterable[str]) -> str:
    """Fold a whole report, several times as fast as `fold` would."""
    text = "\n".join(map(str.strip, lines))
    unusual = "" if text.isascii() else _beyond_ascii(text)
    changes = {char: new for char in unusual if (new := _FOLDED[ord(char)]) != char}
    if len(changes) > _FEW_CHARACTERS:
        text = text.translate(_FOLDED)
    else:
        for char, new in changes.items():
            text = text.replace(char, new)
    text = b" ".join(text.encode(errors="replace").translate(_ASCII_FOLDED).split()).decode()
    return _closed_up(text) if has_cjk(unusual) else text


def _closed_up(text: str) -> str:
    return _CJK_GAP.sub("", unicodedata.normalize("NFC", text))


def _beyond_ascii(text: str) -> str:
    return "".join(set(text.encode(errors="replace").translate(None, _ASCII).decode()))


def has_cjk(text: str) -> bool:
    """Say whether a text is in a script that puts no spaces between words."""
    return not text.isascii() and _CJK.search(text) is not None


def unspace(text: str) -> str:
    """Close up letter-spaced words and years: "A S S E T S", "2 0 1 9"."""
    if not _SINGLE_CHARACTERS.search(text):
        return text
    return _LETTER_SPACED.sub(lambda match: match[0].replace(" ", ""), text)
