"""Rows of cells as lines of text, one line to a row, set out as a spreadsheet shows them."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import regex

from crossfoot.model.errors import LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.characters import clean
from crossfoot.read.files import check_text_size
from crossfoot.read.sheets.shown import shown

_GAP = 3  # spaces between columns, and the indentation that an empty column gives
_LONGEST_HEADING = 70  # a longer text alone on its row is a title, and runs over the columns
_LONGEST_COLUMN_HEAD = 30
_MOST_INDENT = 24
_DAY_COUNT = regex.compile(r"[34][0-9]{4}")  # from 1982 to 2036
_FIGURE = regex.compile(
    r"[^\p{L}\d]*(?:\p{Lu}{1,3}\p{Sc}? ?)?\d[^\p{L}]*(?:\p{L}{1,3}\.?)?|\p{Pd}+"
)


class Cell(NamedTuple):
    """A cell with something in it. Spaces before its text are its indentation."""

    column: int
    text: str
    span: int = 1


class Sheet(NamedTuple):
    """A sheet's name, and its filled rows by their numbers."""

    name: str
    rows: dict[int, list[Cell]]


class CellCount:
    """Counts the cells of one file against the limit."""

    def __init__(self, settings: ReadSettings) -> None:
        self._settings = settings
        self._cells = self._characters = 0

    def add(self, cells: int, characters: int = 0) -> None:
        """Refuse one cell too many. Cells may share a text, which counts each time."""
        self._cells += cells
        self._characters += characters
        check_text_size(self._characters, self._settings)
        if self._cells > (limit := self._settings.max_elements):
            raise LimitError(f"has more cells than the limit of {limit:,} (read.max_elements)")


def cells_of(texts: list[str]) -> list[Cell]:
    """Return the filled cells of a row of texts."""
    return [Cell(column, text) for column, text in enumerate(texts) if text.strip()]


def lay_out(rows: list[list[Cell]], settings: ReadSettings) -> list[str]:
    """Set labels to the left of their columns, and amounts and their heads to the right."""
    rows = [[own for cell in row if (own := _tidy(cell)).text.strip()] for row in rows]
    _date_the_heads(rows)
    amounts = _columns_of_amounts(rows)
    extents = [list(_extents(row, amounts)) for row in rows]
    edges = _edges(extents)
    if (width := max(edges.values(), default=0)) > settings.max_line_length:
        raise LimitError(
            f"its columns are wider than the limit of {settings.max_line_length:,} characters "
            "(read.max_line_length)"
        )
    check_text_size(width * sum(map(bool, rows)), settings)
    lines = []
    for row in extents:
        line = ""
        for text, first, end, lean in row:
            slack = edges[end] - edges[first] - _GAP - len(text) if end is not None else 0
            line = line.ljust(edges[first] + int(lean * slack)) + text
        lines.append(line)
    return lines


def _tidy(cell: Cell) -> Cell:
    text = " ".join(clean(" ".join(cell.text.split())).split())
    indent = 0 if _FIGURE.fullmatch(text) else len(cell.text) - len(cell.text.lstrip())
    return cell._replace(text=" " * min(indent, _MOST_INDENT) + text)


def _date_the_heads(rows: list[list[Cell]]) -> None:
    """Dates that lost their format are counts of days. Take the first figures for such, if each
    is the end of another month, as two amounts hardly ever are."""
    for row in rows:
        if figures := [cell.text for cell in row if _FIGURE.fullmatch(cell.text)]:
            days = {text: day for text in figures if (day := _month_end(text))}
            if len(days) == len(figures) > 1:
                row[:] = [cell._replace(text=days.get(cell.text, cell.text)) for cell in row]
            return


def _month_end(text: str) -> str | None:
    if not (_DAY_COUNT.fullmatch(text) and shown(int(text) + 1, "d").endswith("-01")):
        return None
    return shown(int(text), "d")


def _columns_of_amounts(rows: list[list[Cell]]) -> list[int]:
    votes: Counter[int] = Counter()
    for row in rows:
        for cell in row:
            if _FIGURE.fullmatch(cell.text):
                votes[cell.column] += 2  # a short table may have as many heads as amounts
            elif len(row) > 1:
                votes[cell.column] -= 1
    first = min((row[0].column for row in rows if len(row) > 1), default=0)
    return sorted(column for column, count in votes.items() if count > 0 and column > first)


class _Extent(NamedTuple):
    text: str
    first: int
    end: int | None  # the column that it must stop short of
    lean: float


def _extents(row: list[Cell], amounts: list[int]) -> Iterator[_Extent]:
    for place, (column, text, span) in enumerate(row):
        following = row[place + 1].column if place + 1 < len(row) else None
        end = min(column + span, following or column + span)
        after = bisect_right(amounts, column)
        of_amounts = amounts[after - 1 : after] == [column]
        if of_amounts and (len(row) > 1 or len(text) <= _LONGEST_COLUMN_HEAD):
            centred = span > 1 and not (place and len(text) > 4 and _FIGURE.fullmatch(text))
            yield _Extent(text.strip(), column, end, 0.5 if centred else 1)
        elif len(row) == 1 and (len(text) > _LONGEST_HEADING or of_amounts):
            yield _Extent(text, column, None, 0)
        else:
            # A label spills over the empty cells beside it, as far as the amounts.
            stops = amounts[after : after + 1] + ([following] if following else [])
            yield _Extent(text, column, min(stops, default=None), 0)


def _edges(rows: list[list[_Extent]]) -> dict[int, int]:
    """Return where each column in use starts."""
    needs: dict[int, dict[int, int]] = defaultdict(dict)
    for text, first, end, _ in (extent for row in rows for extent in row):
        needs.setdefault(first, {})
        if end is not None:
            needs[end][first] = max(needs[end].get(first, 0), len(text) + _GAP)
    edges: dict[int, int] = {}
    edge = -_GAP
    for column in sorted(needs):
        edge = max([edge + _GAP, *(edges[first] + own for first, own in needs[column].items())])
        edges[column] = edge
    return edges
