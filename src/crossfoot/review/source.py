"""A report's text, cut so that each cell can be lit where it was printed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from crossfoot.model.document import Document, plain
from crossfoot.model.table import Table

_LINES_ABOVE, _LINES_BELOW = 14, 6
_BLANK_RUN = 2


class Stretch(NamedTuple):
    """Text on one line, and the cell that it is part of."""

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
    return [
        SourceLine(number, list(_stretches(document.line(number), marks[number], margin)), page)
        for number, page in _shown(document, sorted(wanted))
    ]


def whole_text(document: Document) -> list[list[SourceLine]]:
    """Return every line, page by page."""
    pages: list[list[SourceLine]] = []
    for number, page in _shown(document, range(1, len(document.lines) + 1)):
        if page:
            pages.append([])
        pages[-1].append(SourceLine(number, [Stretch(plain(document.line(number)))], page))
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


def _stretches(line: str, marks: list[tuple[int, int, str]], at: int) -> Iterator[Stretch]:
    for start, end, cell in sorted(marks):
        start = max(start, at)
        if end > start:
            yield Stretch(plain(line[at:start]))
            yield Stretch(plain(line[start:end]), cell)
            at = end
    yield Stretch(plain(line[at:]))
