"""Tell a line of amounts from a line of headings, which years make hard."""

from itertools import pairwise

from crossfoot.tables.layout import Context, Line, LineKind, Token, amounts_among
from crossfoot.tables.numbers import RAISE, is_year
from crossfoot.tables.segment.signs import CLOSING

_YEAR_DIGITS = 4
_YEARS_APART = 10
_ROWS_SEEN = 6
_HEADER_REACH = 60  # lines down to which a header of years holds
_YEARS_OR_AMOUNTS = "the numbers of this line could be years or amounts"


def classify(tokens: list[Token], context: Context) -> LineKind:
    """Say whether a line's tokens are amounts, other cells, or running text."""
    if len(tokens) == 1 and tokens[0].kind == "text":
        return "text"
    amounts = amounts_among(tokens)
    if not amounts:
        return "cells"
    years = _years(amounts)
    if not years:
        return "values"
    # A footnote mark or a change column's "%" may stand among the years.
    others = [token for token in amounts if not is_year(token.text)]
    # So may a unit such as "EUR 1 000", at the head of the line.
    unit = tokens[0] if len(set(years)) > 1 and tokens[0].text.endswith("000") else None
    if any(token is not unit and not CLOSING.fullmatch(token.text) for token in others):
        return "values"
    close = all(abs(one - other) <= _YEARS_APART for one, other in pairwise(years))
    if tokens[0].kind != "text" and not others:
        return "cells" if close else "values"
    return "cells" if _is_heading(amounts, close, context) else "values"


def _is_heading(amounts: list[Token], likely: bool, context: Context) -> bool:
    return context.either("header", amounts[0].span, _YEARS_OR_AMOUNTS, likely, "header", "data")


def _years(tokens: list[Token]) -> list[int]:
    return [
        int(start)
        for token in tokens
        if (start := token.text[:_YEAR_DIGITS]).isdecimal() and is_year(token.text)
    ]


def raise_year_marks(tokens: list[Token]) -> None:
    """A footnote's raised digit comes down to the line in plain text: "2022  20211"."""
    marked = [t for t in tokens if len(t.text) == _YEAR_DIGITS + 1 and t.text.isdecimal()]
    if marked and (years := _years(amounts_among(tokens))):
        for token in marked:
            year, mark = token.text[:-1], token.text[-1]
            if abs(int(year) - years[0]) == 1:
                token.text = year + mark.translate(RAISE)


def close_up_years(lines: list[Line], context: Context) -> None:
    """A spreadsheet groups the digits of years as it does those of amounts: "2 024  2 023"."""
    first = next((line for line in lines if line.kind == "values"), None)
    if first is None or len(amounts := first.amounts()) < 2:
        return
    closed = [token.text.replace(" ", "") for token in amounts]
    if not all(text.isdecimal() and is_year(text) for text in closed):
        return
    successive = all(abs(int(one) - int(other)) == 1 for one, other in pairwise(closed))
    if successive and _is_heading(amounts, True, context):
        for token, text in zip(amounts, closed, strict=True):
            token.text = text
        first.kind = "cells"


def find_year_like_rows(lines: list[Line], context: Context) -> None:
    """Under a header of years, and among amounts with no separators, "2021  2019" is a row."""
    header: Line | None = None
    for index, line in enumerate(lines):
        if line.kind != "cells" or not (amounts := line.amounts()) or not _years(amounts):
            continue
        if (
            header
            and _could_be_row(line, header)
            and _has_bare_amounts(lines[index : index + _ROWS_SEEN])
        ):
            line.kind = "cells" if _is_heading(amounts, False, context) else "values"
        else:
            header = line


def _could_be_row(line: Line, header: Line) -> bool:
    own, heads = line.amounts(), header.amounts()
    if line.number - header.number > _HEADER_REACH or len(own) != len(heads):
        return False
    years = _years(own)
    successive = len(years) > 1 and all(abs(a - b) == 1 for a, b in pairwise(years))
    labelled = line.tokens[0].kind == "text" and len(line.tokens) == len(own) + 1
    return labelled and len(years) > 1 and not successive and years != _years(heads)


def _has_bare_amounts(lines: list[Line]) -> bool:
    rows = [line for line in lines if line.kind == "values"]
    return any(
        token.text.isdecimal() and len(token.text) >= _YEAR_DIGITS
        for row in rows
        for token in row.amounts()
    )
