"""Tells the columns that refer to notes, or give line codes, from those of amounts."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import combinations, groupby, pairwise

from crossfoot.interpret.context import ReportContext
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Cell, Span, Table
from crossfoot.model.text import fold

_REFERENCE = re.compile(r"\(?\d{1,2}(?:[.,]\d{1,2}){0,2}\)?")
_CODE = re.compile(r"\d{3,8}")
_MOST = 0.8
_NEARLY_ALL = 0.9
_FEWEST_CODES = 5
_NOTES_SKIPPED = 3


def without_references(
    table: Table,
    cols: list[int],
    by_column: dict[int, list[Cell]],
    roles: Mapping[int, str | None],
    report: ReportContext,
    decisions: Decisions,
) -> list[int]:
    """Return the columns of amounts. References stand first, or have a head that says so."""
    boxes = _numbered_boxes(cols, by_column)
    cols = [col for col in cols if roles[col] or col not in boxes] or list(cols)
    referring: set[int] = set()  # rows; a column of references may have drifted into two
    while len(cols) > 1 and not roles[cols[0]]:
        rows = {cell.row for cell in by_column[cols[0]]}
        if rows & referring or not _is_references(table, cols, by_column, report, decisions):
            break
        referring |= rows
        del cols[0]
    return [
        col
        for col in cols
        if roles[col]
        or len(cols) == 1
        or (col == cols[0] and not referring)
        or not _is_called_notes(table, col, by_column[col], report)
    ]


def _numbered_boxes(cols: list[int], by_column: dict[int, list[Cell]]) -> set[int]:
    """Return the columns that number a form's boxes: one is always another and so many more."""
    bare = {
        col: {cell.row: int(cell.text) for cell in cells}
        for col in cols
        if len(cells := by_column[col]) >= _FEWEST_CODES
        and all(_CODE.fullmatch(c.text) for c in cells)
    }
    found: set[int] = set()
    for (one, ours), (other, theirs) in combinations(bare.items(), 2):
        steps = {theirs[row] - ours[row] for row in ours} if ours.keys() == theirs.keys() else set()
        if len(steps) == 1 and steps != {0} and len(set(ours.values())) == len(ours):
            found |= {one, other}
    return found


def _is_called_notes(table: Table, col: int, cells: list[Cell], report: ReportContext) -> bool:
    heads = table.columns[col].header[-1:]
    texts = [cell.number.printed for cell in cells if cell.number and cell.number.kind != "nil"]
    called_so = any(report.wording.columns["notes"].pattern.match(fold(head)) for head in heads)
    return called_so and all(map(_REFERENCE.fullmatch, texts))


def _is_references(
    table: Table,
    cols: list[int],
    by_column: dict[int, list[Cell]],
    report: ReportContext,
    decisions: Decisions,
) -> bool:
    """Say whether the first column of numbers refers to notes, or gives line codes."""
    cells, column = by_column[cols[0]], table.columns[cols[0]]
    texts = [cell.number.printed for cell in cells if cell.number and cell.number.kind != "nil"]
    short = sum(_REFERENCE.fullmatch(text) is not None for text in texts) >= _MOST * len(texts)
    codes = all(_CODE.fullmatch(text) for text in texts) and len({len(text) for text in texts}) == 1
    own = column.header[-1] if column.header else ""
    dated = any(mention.year for mention in report.mentions(own))
    called_so = report.wording.columns["notes"].search(fold(own))
    if not (short or codes or (called_so and not dated and all(map(str.isdecimal, texts)))):
        return False
    if called_so:
        likely = not dated or len(cols) > 2
    elif dated or len(texts) < (1 if short else _FEWEST_CODES):
        likely = False
    else:
        # An inner and an outer column share their date.
        heads = (" ".join(table.columns[col].header) for col in cols[1:])
        headed = sum(bool(report.mentions(head)) for head, _ in groupby(heads))
        others = Counter(cell.row for col in cols[1:] for cell in by_column[col])
        likely = _stands_like_references(cells, texts, others, headed)
    span = Span(table.first_line, column.start, column.end)
    reason = "the first column of numbers may refer to notes or hold amounts"
    return decisions.either("notes", span, reason, likely, "notes", "amounts")


def _stands_like_references(
    cells: list[Cell], texts: list[str], others: Counter[int], headed: int
) -> bool:
    """Judge a column with no heading. `others` counts each row's other cells; `headed`, dates."""
    sparse = len(cells) < _NEARLY_ALL * len(others)
    # Notes are numbered in the order of the rows, also where they stand beside headings.
    numbers = [int(text) for text in texts if text.isdecimal()]
    rising = len(numbers) == len(texts) > 2 and all(
        0 < b - a <= _NOTES_SKIPPED for a, b in pairwise(numbers)
    )
    # A reference stands beside an amount; an inner column's figure stands alone.
    beside = 2 * sum(cell.row in others for cell in cells) >= len(cells)
    widest = max(others[cell.row] for cell in cells)
    one_too_many = widest >= headed if headed else sparse or widest > 1
    return (rising and sparse) or (beside and one_too_many)
