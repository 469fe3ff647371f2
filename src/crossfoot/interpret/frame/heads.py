"""The words over each column of amounts."""

from collections import defaultdict
from typing import NamedTuple

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Passage
from crossfoot.model.document import plain
from crossfoot.model.table import Cell, Span, Table
from crossfoot.model.text import fold

_LINES_ABOVE = 2
_DRIFT = 6  # characters


class Header(NamedTuple):
    """The text over one amount column, and the table's other header cells, nearest first."""

    own: Passage
    others: tuple[Passage, ...]
    lines: tuple[int, ...] = ()  # that its own text stands on


def headers_of(table: Table, cols: list[int], report: ReportContext) -> list[Header]:
    """Return the header of each of some columns."""
    first_amounts = next(
        (cell.row for cell in table.cells if cell.number and cell.role == "data"), 0
    )
    # A line of units can be taken for the body's first.
    cells = [
        cell
        for cell in table.cells
        if cell.role == "header" or (cell.role == "data" and cell.row < first_amounts)
    ]
    cells = [*_words_above(table, cols, report), *cells]
    over = {col: [c for c in cells if c.col <= col < c.col + c.col_span] for col in cols}
    _spread_over_rounds(over)
    return [_header(table, col, over[col], cells, report) for col in cols]


def _words_above(table: Table, cols: list[int], report: ReportContext) -> list[Cell]:
    """Return a word such as "Budget" that stands alone over a column, above the table's edge."""
    above = range(table.first_line - 1, max(0, table.first_line - _LINES_ABOVE - 1), -1)
    number = next((n for n in above if report.document.line(n)), None)
    if number is None:
        return []
    line = report.document.line(number)
    start, end = len(line) - len(line.lstrip()), len(line)
    under = [
        n
        for n in cols
        if table.columns[n].start - _DRIFT <= start and end <= table.columns[n].end + _DRIFT
    ]
    if len(under) != 1 or not report.wording.columns["budget"].search(fold(line)):
        return []
    return [Cell(-1, under[0], plain(line).strip(), (Span(number, start, end),), "header")]


def _spread_over_rounds(over: dict[int, list[Cell]]) -> None:
    """Over "2024 2023 2024 2023", two heads on one line each take one round of the years."""
    cols = list(over)
    rows: dict[int, dict[int, Cell]] = defaultdict(dict)
    for col, cells in over.items():
        for cell in cells:
            rows[cell.row][col] = cell
    for row in rows.values():
        if len(set(row.values())) == len(cols) and (size := _round([row[c].text for c in cols])):
            for other in rows.values():
                heads = list(dict.fromkeys(other.values()))
                for position, col in enumerate(cols) if len(heads) * size == len(cols) else ():
                    kept = [cell for cell in over[col] if cell not in heads]
                    over[col] = sorted([*kept, heads[position // size]], key=lambda cell: cell.row)
            return


def _round(texts: list[str]) -> int | None:
    """Return after how many columns some heads start again."""
    size = len(set(texts))
    return size if 1 < size < len(texts) and texts == texts[:size] * (len(texts) // size) else None


def _header(
    table: Table, col: int, own: list[Cell], cells: list[Cell], report: ReportContext
) -> Header:
    column = table.columns[col]

    def distance(cell: Cell) -> float:
        centre = sum(span.start + span.end for span in cell.spans) / 2 / max(1, len(cell.spans))
        return abs(centre - (column.start + column.end) / 2)

    if len(own) > 1 and any(mention.year for mention in report.mentions(own[-1].text)):
        # Beside a year of its own, the dates in a title over the column are not the column's.
        own = [c for c in own[:-1] if not _is_title_block(c, report)] + own[-1:]
    others = sorted((cell for cell in cells if cell not in own), key=distance)
    text = " ".join(_untitled(cell, report) for cell in own)
    return Header(
        Passage(text, _line(own[0]) if own else table.first_line),
        tuple(Passage(cell.text, _line(cell)) for cell in others),
        tuple(span.line for cell in own for span in cell.spans),
    )


def _is_title_block(cell: Cell, report: ReportContext) -> bool:
    return len(cell.spans) > 1 and report.wording.any_title.search(fold(cell.text)) is not None


def _line(cell: Cell) -> int | None:
    return cell.spans[0].line if cell.spans else None


def _untitled(cell: Cell, report: ReportContext) -> str:
    """Leave out a title that happens to stand over the column: its date is not the column's."""
    is_title = report.wording.any_title.search
    if not _is_title_block(cell, report):
        return cell.text
    lines = [plain(report.document.line(line)[start:end]) for line, start, end in cell.spans]
    return " ".join(line for line in lines if not is_title(fold(line)))


def years_back(text: str, report: ReportContext) -> int | None:
    """Return 1 for a head that says "previous year" or the like, and 0 for "this year"."""
    folded, columns = fold(text), report.wording.columns
    if columns["previous"].search(folded) or columns["opening"].search(folded):
        return 1
    return 0 if columns["current"].search(folded) else None
