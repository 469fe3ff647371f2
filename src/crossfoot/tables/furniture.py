"""Running heads and feet: lines that stand at the edge of page after page."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import dropwhile, islice, takewhile

from crossfoot.model.document import Document
from crossfoot.tables.line_tests import count_dates

_PAGE_NUMBER = re.compile(r"(?<![\d.,/-])\d{1,3}(?![\d,/-]|\.\d)")
_CELL = re.compile(r"\S+(?: \S+)*")
_EDGE_LINES = 3
_NEARBY_PAGES = 4  # to either side
_LEAST_PAGES = 3
_LEAST_LETTERS = 6
_MOST_NUMBERS = 2  # "Page 2 of 20"


def running_lines(document: Document) -> frozenset[int]:
    """Return the lines of the running heads and feet, which belong to no table."""
    pages = range(1, len(document.page_starts) + 1)
    edges = [(page, edge) for page in pages for edge in _edges(document, page)]
    keys = {number: _key(document.line(number)) for _, edge in edges for number in edge}
    seen: dict[str, dict[int, str]] = defaultdict(dict)  # each key's text, by page
    for page, edge in edges:
        for number in edge:
            seen[keys[number]][page] = document.line(number).replace(" ", "")
    running: set[int] = set()
    for page, edge in edges:
        nearby = range(page - _NEARBY_PAGES, page + _NEARBY_PAGES + 1)
        copies = [[seen[keys[n]][at] for at in nearby if at in seen[keys[n]]] for n in edge]
        set_off = len(edge) <= _EDGE_LINES and all(len(own) >= _LEAST_PAGES for own in copies)
        # With no blank line to set it off, only a line that counts the pages is certain.
        counts_pages = len(set(copies[0])) >= _LEAST_PAGES
        found = edge if set_off else edge[:1] if counts_pages else []
        if _is_furniture([document.line(number) for number in found]):
            running.update(found)
    return frozenset(running)


def _edges(document: Document, page: int) -> Iterator[list[int]]:
    """Yield the first lines of a page and its last, as far as a blank line or one too many."""
    numbers = document.page_lines(page)

    def is_filled(number: int) -> bool:
        return bool(document.lines[number - 1])

    for order in (numbers, reversed(numbers)):
        block = takewhile(is_filled, dropwhile(lambda number: not is_filled(number), order))
        if edge := list(islice(block, _EDGE_LINES + 1)):
            yield edge


def _key(text: str) -> str:
    return _PAGE_NUMBER.sub("0", " ".join(text.split()))


def _is_furniture(texts: list[str]) -> bool:
    """Column headings repeat too, but have several dates, or several cells at the right."""
    if sum(text.rpartition("  ")[2].isdecimal() for text in texts) > 1:  # rows, not page numbers
        return False
    for text in texts:
        cells = list(_CELL.finditer(text))
        right = [cell[0] for cell in cells if 3 * cell.start() > len(text)]
        at_right = len(right)
        if count_dates(" ".join(right)) > 1 or len(_PAGE_NUMBER.findall(text)) > _MOST_NUMBERS:
            return False
        if at_right > 1 and not (cells[-1][0].isdecimal() and _PAGE_NUMBER.match(cells[-1][0])):
            return False
    return sum(map(str.isalpha, "".join(texts))) >= _LEAST_LETTERS
