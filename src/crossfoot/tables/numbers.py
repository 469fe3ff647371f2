"""Numbers as they are printed around the world, and which convention a text follows."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import Literal

import regex

from crossfoot.model.document import UNKNOWN_GLYPH
from crossfoot.model.table import Number, Side

DecimalMark = Literal[".", ","]

DASHES = "-‐‑‒–—―−－─"
DASH_SET = re.escape(DASHES)  # for use between square brackets
MINUS = DASHES + "△▲"
_NEGATIVE = frozenset(MINUS + "(")
_CODES = "EUR|USD|GBP|CHF|SEK|NOK|DKK|PLN|CZK|JPY|INR|BRL|CAD|AUD|ZAR|MXN|CNY|RMB|DM"
CURRENCY = rf"(?:[A-Z]{{0,3}}\$|[\p{{Sc}}円]|{_CODES}|kr\.?|Rs\.?|zł|Kč)"
FOOTNOTE = r"(?:\([a-zA-Z\d]\)|\[\w\]|\*{1,3}|[†‡§¹²³⁴⁵⁶⁷⁸⁹⁰⁽⁾]{1,4})"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
RAISE = str.maketrans("0123456789", RAISED)
# Japanese reports set it before the amount.
NOTE_MARK = rf"※[\d{RAISED}]{{0,2}}(?:[,、] ?※?[\d{RAISED}]{{1,2}}){{0,5}}"
# A ledger marks a balance as debit or credit. One letter counts only after cents.
SIDE = r"(?:[DC][Rr]\.?|(?<=[.,]\d\d ?)[DC])"
_SIDES: dict[str, Side] = {"D": "debit", "C": "credit"}
_NUMBER = regex.compile(
    rf"(?:{NOTE_MARK} )?"
    rf"(?P<before>(?:(?:[(+{DASH_SET}△▲]|{CURRENCY}) ?){{0,3}})"
    r"(?P<digits>[0-9](?:[0-9.,'’ ]{0,38}[0-9])?|[.,][0-9]{1,9})"
    rf"(?P<after>(?:[.,][{DASH_SET}]{{1,2}})?(?: ?(?:[)%¢]|{CURRENCY})|[{DASH_SET}]){{0,3}}+[px]?)"
    rf"(?: ?(?P<side>{SIDE}))?"
    rf"(?: ?{FOOTNOTE}){{0,2}}"
)
_NIL = regex.compile(
    rf"(?:({CURRENCY}) ?)?(\(?[{DASH_SET}ー]{{1,4}}\)?|[{DASH_SET}] ?0 ?[{DASH_SET}]|[Nn]il|NIL)"
    rf"(?: ?(%|{CURRENCY}))?"
)
_PLAIN = r"[1-9][0-9]{0,2}(?:,[0-9]{3}){0,5}(?:\.[0-9]{1,9})?"
_USUAL = re.compile(rf"(?:(\$) ?)?(\()?({_PLAIN})(?(2)\))")  # most amounts, so tried first
# What `_NUMBER` matches most often, with the same groups. `re` is several times as fast.
_BARE = re.compile(r"([(-]?)([0-9](?:[0-9.,' ]{0,38}[0-9])?)([)%]?)()")
_WORDS = re.compile(r"\(?[A-Za-z]{4}")  # more letters than any currency's code has
_CURRENCY = regex.compile(CURRENCY)
_YEAR = regex.compile(rf"(?:19|20)\d\d(?: {CURRENCY})?(?: ?{FOOTNOTE}){{0,2}}")
_SPACED = r"[1-9]\d{0,2}(?: \d{3})+|[1-9]\d{0,2}(?:['’]\d{3})+"
_SHAPES = {
    mark: re.compile(
        rf"(?:[1-9]\d{{0,2}}(?:{group}\d{{3}})+|0|[1-9]\d*|{_SPACED}"
        rf"|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}|)(?:{re.escape(mark)}\d+)?"
    )
    for mark, group in ((".", ","), (",", r"\."))
}
_WITHOUT_GROUPS = {".": str.maketrans("", "", ", '’"), ",": str.maketrans(",", ".", ". '’")}
_TO_SHAPE = str.maketrans("23456789", "11111111")
_UNKNOWN_POINT = re.compile(rf"(?<=\d){UNKNOWN_GLYPH}(?=\d)")
_SEPARATED = re.compile(r"\d[.,]\d|\d[ '’]\d{3}")
_DIGIT_RUNS = re.compile(r"(?<![\w.,/])\d+(?:[.,]\d+)++(?![\w/])")
_SPACE_GROUPED = re.compile(rf"  [({DASH_SET}]?\d{{1,3}}(?: \d{{3}})+(?:[.,]\d+)?\)?(?=  |$)", re.M)
_MARK_GROUPED = re.compile(r"[.,](?<=\d.)\d{3}\b")
# How much a number says of its convention, when it fits only one, or merely suggests one.
_CERTAIN = 2
_LIKELY = 1
_LONGEST_REFERENCE = 5  # characters, as in "12.12"
_REMEMBERED = 4096  # texts; signs, dashes and years come up again and again


@lru_cache(maxsize=_REMEMBERED)
def kind_of(text: str) -> Literal["number", "nil"] | None:
    """Say whether a text is one number, under either convention, or a nil dash."""
    if _USUAL.fullmatch(text):
        return "number"
    if _WORDS.match(text):
        return None
    bare = _BARE.fullmatch(text)
    if not bare and _NIL.fullmatch(text):
        return "nil"
    if match := bare or _NUMBER.fullmatch(_guess_glyphs(text, ".")):
        before, digits, after, _ = match.groups()
        if (fits(digits, ".") or fits(digits, ",")) and _balanced(before, after, digits):
            return "number"
    return None


@lru_cache(maxsize=_REMEMBERED)
def parse(text: str, mark: DecimalMark = ".") -> Number | None:
    """Read a cell as a number. One that only fits the other convention is read by that."""
    if mark == "." and (usual := _USUAL.fullmatch(text)):
        dollar, bracket, digits = usual.groups()
        value = Decimal(digits.replace(",", ""))
        return Number(value.copy_negate() if bracket else value, digits, "amount", dollar)
    bare = _BARE.fullmatch(text)
    if not bare and (nil := _NIL.fullmatch(text)):
        return Number(Decimal(0), nil[2], "nil", nil[1] or (nil[3] if nil[3] != "%" else None))
    match = bare or _NUMBER.fullmatch(_guess_glyphs(text, mark))
    if match is None:
        return None
    before, digits, after, letters = match.groups()
    side = _SIDES[letters[0]] if letters else None
    if not _SHAPES[mark].fullmatch(digits):
        mark = other_mark(mark)
        if not _SHAPES[mark].fullmatch(digits):
            return None
    value = Decimal(digits.translate(_WITHOUT_GROUPS[mark]))
    if not (signs := before + after):
        return Number(value, digits, side=side)
    if not _balanced(before, after, digits):
        return None
    # "12,-" is a whole amount, not a negative one.
    signs = before + after.lstrip(".," + DASHES) if after[:1] in (".", ",") else signs
    if not _NEGATIVE.isdisjoint(signs):
        value = value.copy_negate()
    currency = None if bare else _CURRENCY.search(signs)
    unit = currency[0] if currency else next((s for s in signs if s in "p¢"), None)
    return Number(value, digits, "percent" if "%" in signs else "amount", unit, side)


def _guess_glyphs(text: str, mark: DecimalMark) -> str:
    """Take an unknown glyph for a decimal mark between digits, and for a minus beside them."""
    if UNKNOWN_GLYPH not in text:
        return text
    if mark in text:  # so it parts the groups
        mark = other_mark(mark)
    return _UNKNOWN_POINT.sub(mark, text).replace(UNKNOWN_GLYPH, "-")


def fits(digits: str, mark: DecimalMark) -> bool:
    """Say whether digits and separators are well formed under a convention."""
    return _SHAPES[mark].fullmatch(digits) is not None


def other_mark(mark: DecimalMark) -> DecimalMark:
    """Return the decimal mark of the other convention."""
    return "," if mark == "." else "."


def is_year(text: str) -> bool:
    """Say whether a cell could be a year, with or without a currency or a footnote mark."""
    return text[:2] in ("19", "20") and _YEAR.fullmatch(text) is not None


def is_currency(text: str) -> bool:
    """Say whether a text is a currency's sign or code."""
    return _CURRENCY.fullmatch(text) is not None


def looks_like_amount(text: str) -> bool:
    """Say whether a number has a separator, bracket or sign that a count or year would lack."""
    return not text[0].isdigit() or _SEPARATED.search(text) is not None


def evidence(texts: Iterable[str]) -> tuple[int, int, bool]:
    """Weigh numbers for a decimal point and for a comma, and say if any proves its own."""
    votes = {".": 0, ",": 0}
    proven = False
    separated = " ".join([text for text in texts if "," in text or "." in text])
    shapes = Counter(_DIGIT_RUNS.findall(separated.translate(_TO_SHAPE)))
    for digits, count in shapes.items():
        point, comma = fits(digits, "."), fits(digits, ",")
        if point and comma:
            # Three digits after a separator are a group more often than decimals.
            votes["." if "," in digits else ","] += count * _LIKELY
        elif point or comma:
            # A short "4.1" or "7,12" may be a reference to notes.
            short = len(digits) <= _LONGEST_REFERENCE
            votes["." if point else ","] += count * (_LIKELY if short else _CERTAIN)
            proven = proven or not short
    return votes["."], votes[","], proven


def groups_by_space(text: str) -> bool:
    """Say whether a text may part thousands with a space."""
    spaced = len(_SPACE_GROUPED.findall(text))
    return spaced > 0 and 20 * spaced > len(_MARK_GROUPED.findall(text))


def _balanced(before: str, after: str, digits: str) -> bool:
    """Refuse "3)" and "5p"; a bracket left open is a negative that lost its end."""
    return not (
        (")" in after and "(" not in before) or (after[-1:] in ("p", "x") and digits.isdigit())
    )
