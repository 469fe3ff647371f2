"""Finds the lines that a table took in, and that are no part of the statement."""

import re
from itertools import islice, pairwise

from crossfoot.interpret.draft import StatementDraft, StatementRow
from crossfoot.model.document import Document

_MARK = re.compile(r"\([1-5]\)")
_EDGE_LINES = 6
_LARGEST_PAGE = 999
_MOST_COLUMNS = 9
_FEWEST_SUMS = 2
_NEARBY_PAGES = 2


def strays(draft: StatementDraft, document: Document) -> list[StatementRow]:
    """Return the pages' heads and feet, and unlabelled nils, where the sums hold without them."""
    return [row for row in _loose(draft) if not row.likely and _is_stray(row, draft, document)]


def footnote_marks(draft: StatementDraft) -> list[StatementRow]:
    """Return the rows whose only figure is a raised "(1)" that no sum takes in."""
    lone = [row for row in _loose(draft) if len(row.cells) == 1 < len(draft.columns)]
    return [row for row in lone if all(_MARK.fullmatch(cell.text) for cell in row.cells.values())]


def _loose(draft: StatementDraft) -> list[StatementRow]:
    if sum(found.holds for found in draft.sums) < _FEWEST_SUMS:
        return []
    summed = {n for found in draft.sums for n in (found.total, *(at for at, _ in found.parts))}
    return [row for n, row in enumerate(draft.rows) if row.cells and n not in summed]


def _is_stray(row: StatementRow, draft: StatementDraft, document: Document) -> bool:
    if not row.label and not row.amounts():
        return True
    if not row.label and _numbers_columns(row, draft):
        return True
    lines = {row.line(column) for column in row.cells}
    if row.measure != "money" or not all(_is_at_edge(line, document) for line in lines):
        return False
    return _is_page_number(row, document) or all(_is_repeated(line, document) for line in lines)


def _numbers_columns(row: StatementRow, draft: StatementDraft) -> bool:
    """A form numbers its columns under their heads."""
    amounts = row.amounts()
    is_first = row is next(
        other for other in draft.rows if other.cells and other.table is row.table
    )
    rising = len(amounts) > 1 and all(0 < a < b <= _MOST_COLUMNS for a, b in pairwise(amounts))
    return is_first and rising


def _is_page_number(row: StatementRow, document: Document) -> bool:
    """A small bare number is one if it has no label, or if a page next to it counts on from it."""
    numbers = [n for column in row.cells if (n := row.number(column)) and n.kind != "nil"]
    if not numbers or not all(n.printed.isdecimal() and n.value <= _LARGEST_PAGE for n in numbers):
        return False
    if not row.label:
        return True
    page = document.page_of(row.line(next(iter(row.cells))))
    steps = [step for step in (-1, 1) if 0 < page + step <= len(document.page_starts)]
    return len(row.cells) == 1 and any(
        str(numbers[0].value + step) in (words[0], words[-1])
        for step in steps
        for words in (document.line(line).split() for line in _edges(page + step, document))
    )


def _is_at_edge(line: int, document: Document) -> bool:
    return len(document.page_starts) > 1 and line in _edges(document.page_of(line), document)


def _edges(page: int, document: Document) -> list[int]:
    """Return the first lines of a page that hold anything, and its last."""
    numbers = document.page_lines(page)
    ends = (filter(document.line, order) for order in (numbers, reversed(numbers)))
    return [line for end in ends for line in islice(end, _EDGE_LINES)]


def _is_repeated(line: int, document: Document) -> bool:
    """A form prints its filer's number and year at the head of each page."""
    page, words = document.page_of(line), document.line(line).split()
    last = min(len(document.page_starts), page + _NEARBY_PAGES)
    others = (n for n in range(max(1, page - _NEARBY_PAGES), last + 1) if n != page)
    return sum(document.line(at).split() == words for n in others for at in _edges(n, document)) > 1
