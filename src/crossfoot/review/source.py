"""A report's text, cut so that each cell can be lit where it was printed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from crossfoot.model.document import Document
from crossfoot.model.table import Table

_LINES_ABOVE, _LINES_BELOW = 14, 6
_BLANK_RUN = 2
_RIVER_WIDTH = 3


class Stretch(NamedTuple):
    """Text on one line, fillers included, and the cell that it is part of."""

    text: str
    cell: str | None = None


class SourceLine(NamedTuple):
    """A line to show. `page` is set on the first line shown of a page or after a gap."""

    number: int
    stretches: list[Stretch]
    page: int | None


def cell_id(table: int, row: int, col: int) -> str:
    """Name a cell in a page."""
    return f"{table}-{row}-{col}"


def excerpt(document: Document, tables: Sequence[Table]) -> list[SourceLine]:
    """Return the lines of some tables, with a little of their pages above and below."""
    wanted: set[int] = set()
    for first, last in (lines for table in tables for lines in table.lines):
        top = document.page_lines(document.page_of(first)).start
        bottom = document.page_lines(document.page_of(last)).stop
        wanted.update(range(max(top, first - _LINES_ABOVE), min(bottom, last + _LINES_BELOW + 1)))
    marks = defaultdict(list)
    for table in tables:
        for cell in table.cells:
            for line, start, end in cell.spans:
                marks[line].append((start, end, cell_id(table.id, cell.row, cell.col)))
    texts = [text for number in wanted if (text := document.line(number)).strip()]
    margin = min((len(text) - len(text.lstrip(" ")) for text in texts), default=0)
    with_cells = defaultdict(list)
    for number in marks:
        with_cells[document.page_of(number)].append(document.line(number))
    rivers = {page: [range(margin), *_rivers(lines)] for page, lines in with_cells.items()}
    shown = []
    for number, page in _shown(document, sorted(wanted)):
        narrow = _narrowed(document.line(number), rivers.get(document.page_of(number), ()))
        shown.append(SourceLine(number, list(_stretches(narrow, marks[number])), page))
    return shown


def whole_text(document: Document) -> list[list[SourceLine]]:
    """Return every line, page by page."""
    pages: list[list[SourceLine]] = []
    for number, page in _shown(document, range(1, len(document.lines) + 1)):
        if page:
            pages.append([])
        pages[-1].append(SourceLine(number, [Stretch(document.line(number))], page))
    return pages


def _shown(document: Document, numbers: Iterable[int]) -> Iterator[tuple[int, int | None]]:
    """Yield lines, less long runs of blank ones, with the page wherever that should be said."""
    previous, page, blanks = 0, 0, 0
    for number in numbers:
        if number != previous + 1:
            page = 0
        previous, own = number, document.page_of(number)
        blanks = 0 if document.line(number).strip() else blanks + 1
        if not blanks or (own == page and blanks <= _BLANK_RUN):
            yield number, None if own == page else own
            page = own


def _rivers(lines: list[str]) -> Iterator[range]:
    """Yield the columns that can be spared from wide gaps that run down all of some lines."""
    inked = sorted({col for line in lines for col, char in enumerate(line) if char != " "})
    for left, right in pairwise(inked):
        if right - left > _RIVER_WIDTH + 1:
            yield range(left + 1 + _RIVER_WIDTH, right)


def _narrowed(line: str, rivers: Iterable[range]) -> list[str]:
    """Return a line's characters, with "" for each space that is spared."""
    characters = list(line)
    for river in rivers:
        if not (part := line[river.start : river.stop]).strip(" "):
            characters[river.start : river.stop] = [""] * len(part)
    return characters


def _stretches(line: list[str], marks: list[tuple[int, int, str]]) -> Iterator[Stretch]:
    at = 0
    for start, end, cell in sorted(marks):
        start = max(start, at)
        if end > start:
            yield Stretch("".join(line[at:start]))
            yield Stretch("".join(line[start:end]), cell)
            at = end
    yield Stretch("".join(line[at:]))
