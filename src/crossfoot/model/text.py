"""Comparing text without regard to case, accents, punctuation or letter spacing."""

import re
import unicodedata

CJK = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
_MARKS = re.compile("[\u0300-\u036f\u3099\u309a\ue000]+")
_WORDS = re.compile(r"[^\W_]+")
_CJK = re.compile(f"[{CJK}]")
_CJK_GAP = re.compile(f" (?=[{CJK}])|(?<=[{CJK}]) ")
_LETTER_SPACED = re.compile(r"(?<!\S)[^\W\d_](?: [^\W\d_](?!\S)){2,}+|(?<!\S)[12] [09] \d \d(?!\S)")


def fold(text: str) -> str:
    """Return the lower-case words of a text, one space apart and without accents."""
    if text.isascii():
        return " ".join(_WORDS.findall(text.lower()))
    text = _MARKS.sub("", unicodedata.normalize("NFKD", text.replace("º", " ")).casefold())
    text = " ".join(_WORDS.findall(text))
    return _CJK_GAP.sub("", text) if has_cjk(text) else text


def has_cjk(text: str) -> bool:
    """Say whether a text is in a script that puts no spaces between words."""
    return not text.isascii() and _CJK.search(text) is not None


def unspace(text: str) -> str:
    """Close up letter-spaced words and years: "A S S E T S", "2 0 1 9"."""
    return _LETTER_SPACED.sub(lambda match: match[0].replace(" ", ""), text)
