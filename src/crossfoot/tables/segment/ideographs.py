"""Chinese and Japanese headings are spread out to the width of their column: "金      額"."""

import regex

from crossfoot.model.document import WIDE_FILLER, plain
from crossfoot.tables.layout import Token

_LONE = regex.compile(rf"\p{{Han}}{WIDE_FILLER}?")
_GAP = rf"[ {WIDE_FILLER}]{{0,20}}"
_MONTH_AND_DAY = rf"{_GAP}\d\d?{_GAP}月(?:{_GAP}\d\d?{_GAP}日)?"
# A year, with the sign for a financial year, or with its month and day and those that it runs to.
_SPREAD_DATE = regex.compile(
    rf"(?<![\d.,])(?:\d{{2,4}}|\d(?: {{1,4}}\d){{2,3}}){_GAP}年"
    rf"(?:{_GAP}度|{_MONTH_AND_DAY}(?:{_GAP}至{_MONTH_AND_DAY})?)?{WIDE_FILLER}?"
)
_DATE_FOLLOWS = regex.compile(rf" \d{{2,4}}{_GAP}年")


def bind_dates(text: str) -> str:
    """Fill the gaps inside dates, so that each is one cell. No column moves."""
    return _SPREAD_DATE.sub(_bound, text)


def _bound(date: regex.Match[str]) -> str:
    if " " in date[0] and _DATE_FOLLOWS.match(date.string, date.end()):
        # One of its spaces goes to the end, to part the two.
        return date[0].replace(" ", "", 1).replace(" ", WIDE_FILLER) + " "
    return date[0].replace(" ", WIDE_FILLER)


def close_up(tokens: list[Token]) -> list[Token]:
    """Join lone ideographs into words: all that start a row, and elsewhere two at a time."""
    is_row = any(token.kind == "number" for token in tokens[1:])
    result: list[Token] = []
    waiting = False  # whether the last token is a word that lacks characters
    for token in (piece for cell in tokens for piece in _without_per_cent(cell)):
        lone = _LONE.fullmatch(token.text) is not None
        if lone and waiting:
            result[-1].text, result[-1].end = plain(result[-1].text + token.text), token.end
            waiting = is_row
        else:
            result.append(token)
            waiting = lone
    return result


def _without_per_cent(token: Token) -> list[Token]:
    """Cut "額 %", where the sign heads the next column."""
    word = token.text.removesuffix(" %")
    if word == token.text or not _LONE.search(word[-2:]):
        return [token]
    return [
        Token(token.line, token.start, token.end - 2, word),
        Token(token.line, token.end - 1, token.end, "%"),
    ]
