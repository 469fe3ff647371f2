"""Segmentation I (Silva 5.2.2) where amounts have drifted, so that order tells more than place."""

from collections import Counter
from itertools import combinations, pairwise, takewhile
from statistics import median_low

from crossfoot.model.table import Span
from crossfoot.model.text import has_cjk
from crossfoot.tables.layout import Block, ColumnDraft, Context, Line, Token, numbered
from crossfoot.tables.line_tests import REFERENCE_LENGTH, is_words
from crossfoot.tables.numbers import is_year, looks_like_amount

_FAR = 12
_FULL_ROWS = 0.6  # the share of rows that fill every column of amounts
_MOST_COLUMNS = 8


def link_by_count(
    body: list[Line], columns: list[ColumnDraft], context: Context
) -> list[ColumnDraft] | None:
    """Count amounts from the end of each row, where wide characters or dots throw the rows out.

    pdftotext pads such a row by a guess at its width, which may be out by a whole column.
    """
    if context.document.hints:
        return None
    wide = any(has_cjk(line.tokens[0].text) for line in body if line.tokens)
    if not wide and not any(
        a.numeric and b.numeric and b.start < a.end for a, b in pairwise(columns)
    ):
        return None
    rows = [row for line in body if line.kind == "values" and (row := _last_amounts(line))]
    count = 0 if any(map(_has_amount_before_words, body)) else _usual_count(rows)
    if not wide and any(len(row) != count for row in rows):
        return None
    full = [row[-count:] for row in rows if len(row) >= count]
    patterns = {tuple(token.col for token in row) for row in full}
    if not count or (len(patterns) == 1 and len(set(*patterns)) == count):
        return None
    reason = "the amounts do not line up, and may be in the order of their columns"
    if not context.either("column", Span(body[0].number, -2, 0), reason, True, "order", "place"):
        return None
    groups = [list(tokens) for tokens in zip(*full, strict=True)]
    ends = [median_low(token.end for token in group) for group in groups]
    for row in (row for row in rows if len(row) < count):
        for token, col in zip(row, _nearest_columns(row, ends), strict=True):
            groups[col].append(token)
    return _regrouped(columns, groups)


def _has_amount_before_words(line: Line) -> bool:
    """Say whether a line seems to be of two tables."""
    return any(
        one.kind == "number" and looks_like_amount(one.text) and is_words(other)
        for one, other in pairwise(line.tokens[1:])
    )


def _last_amounts(line: Line) -> list[Token]:
    return list(takewhile(lambda token: token.kind != "text", reversed(line.tokens)))[::-1]


def _usual_count(rows: list[list[Token]]) -> int:
    """Return how many amounts most rows have, unless some row has more."""
    counts = Counter(map(len, rows))
    count = max(counts, key=lambda count: (counts[count], count), default=0)
    extra = [token for row in rows for token in row[:-count]]
    if not 1 < count <= _MOST_COLUMNS or any(len(t.text) > REFERENCE_LENGTH for t in extra):
        return 0
    return count if counts[count] + len(extra) >= _FULL_ROWS * len(rows) else 0


def _nearest_columns(row: list[Token], ends: list[int]) -> tuple[int, ...]:
    return min(
        combinations(range(len(ends)), len(row)),
        key=lambda cols: sum(abs(t.end - ends[col]) for t, col in zip(row, cols, strict=True)),
    )


def _regrouped(columns: list[ColumnDraft], groups: list[list[Token]]) -> list[ColumnDraft]:
    """Return the columns with new ones for the amounts. Text among those goes to the nearest."""
    amounts = [_usual_extent(group) for group in groups]
    taken = {token for group in groups for token in group}
    left = [
        tokens for column in columns if (tokens := [t for t in column.tokens if t not in taken])
    ]
    kept = []
    for rest in map(ColumnDraft.of, left):
        if rest.start < amounts[0].left:
            kept.append(rest)
        else:
            for token in rest.tokens:
                min(amounts, key=lambda column: abs(column.end - token.end)).tokens.append(token)
    return numbered([*kept, *amounts])


def _usual_extent(tokens: list[Token]) -> ColumnDraft:
    column = ColumnDraft.of(tokens)
    column.end = median_low(token.end for token in tokens)
    column.left = column.start = column.end - max(token.end - token.start for token in tokens)
    return column


def link_by_years(block: Block, columns: list[ColumnDraft]) -> list[ColumnDraft] | None:
    """Count columns instead, where the years above them show that positions mean nothing."""
    years = next((line.tokens for line in reversed(block.header) if line.tokens), [])
    numeric = [column for column in columns if column.numeric]
    if not 1 < len(years) < len(numeric) or not all(is_year(year.text) for year in years):
        return None
    if years[0].end >= numeric[0].left - _FAR or len(columns) - len(numeric) != 1:
        return None
    rows = [line.amounts() for line in block.body if line.kind == "values"]
    if any(len(amounts) != len(years) for amounts in rows) or any(
        t.kind != "text" for t in columns[0].tokens
    ):
        return None
    if any(token.kind == "text" for column in numeric for token in column.tokens):
        return None
    for amounts in rows:
        for col, token in enumerate(amounts, 1):
            token.col = token.last_col = col
    for line in block.body:
        if line.kind == "text":
            line.tokens[0].col = line.tokens[0].last_col = 0
    return [columns[0], *(ColumnDraft.of(list(col)) for col in zip(*rows, strict=True))]


def pushed_amounts(body: list[Line], context: Context) -> dict[Token, int]:
    """Return how far right of its column each amount stands, where a label runs into the first."""
    rows = [line.tokens for line in body if line.kind == "values" and line.tokens[0].kind == "text"]
    usual = max(counts := Counter(map(len, rows)), key=counts.__getitem__, default=0)
    full = [row[1:] for row in rows if len(row) == usual]
    if 2 * len(full) <= len(rows) or len(full) <= context.settings.pile:
        return {}
    ends = [median_low([token.end for token in column]) for column in zip(*full, strict=True)]
    drift = context.settings.drift
    shifts: dict[Token, int] = {}
    for label, *amounts in rows:
        if (
            not amounts
            or amounts[0].left - label.end > drift
            or any(t.kind == "text" for t in amounts)
        ):
            continue
        if len(amounts) != len(ends):
            continue
        moved = {token: token.end - end for token, end in zip(amounts, ends, strict=True)}
        if min(moved.values()) > drift and label.end >= ends[0] - len(amounts[0].text):
            shifts |= moved
    return shifts
