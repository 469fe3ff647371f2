"""Picks the pages that may hold a statement, so that the others need not be analysed."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import accumulate, compress, count

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.statements.titles import is_among_notes, title_kind
from crossfoot.model.document import plain
from crossfoot.model.result import Result
from crossfoot.model.text import fold, unspace

_AMOUNT = re.compile(r"[0-9](?:[,. ']\d\d\d|(?<=  .)|(?<=  \(.))")
# The end of a row or of a line of contents, but not of a year or of a unit's zeros.
_LAST_AMOUNT = re.compile(r"(?:\d[,. ](?!000$)\d{3}|  \(?\d{1,3})(?:[.,]\d\d?)?\)?$")
_AMOUNT_WIDTH = 10
_FEWEST_ROWS = 3
_HEADING_WORDS = 18
# In lines with text.
_HEAD_LINES = 3  # where a title may stand beside the page's number
_TOP_LINES = 8
_FOOT_LINES = 8
_LINES_TO_ROWS = 30
SHORT_REPORT = 8  # pages; skipping some would save nothing
_MOST_EXTRA_WORDS = 2
_LONGEST_RUN = 12  # pages


class _Page:
    """What a glance at one page shows."""

    def __init__(self, number: int, report: ReportContext) -> None:
        self.report, self.numbers = report, report.document.page_lines(number)
        # The lines of a page that is not laid out may come in any order.
        self.in_order = number not in report.document.plain_pages
        lines = report.document.lines[self.numbers.start - 1 : self.numbers.stop - 1]
        self.lines = list(map(str.lstrip, filter(None, lines)))
        self.rows = list(compress(count(), map(_AMOUNT.search, self.lines)))

    @cached_property
    def titles(self) -> list[tuple[int, str]]:
        """The place and kind of each line that is, or ends, a title."""
        wording = self.report.wording
        places = [n for n, text in enumerate(self.lines) if _may_be_heading(text, n)]
        texts = [unspace(plain(self.lines[n])) for n in places]
        words = list(map(fold.__wrapped__, texts))
        ends = list(accumulate(len(own) + 1 for own in words))
        matches = wording.any_title.pattern.finditer(" ".join(words))
        found = []
        for at in dict.fromkeys(bisect_left(ends, match.end()) for match in matches):
            above = [texts[at - 1]] if at and places[at - 1] == places[at] - 1 else []
            if kind := title_kind([*above, texts[at]], wording, _MOST_EXTRA_WORDS):
                found.append((places[at], kind))
        return found

    @cached_property
    def is_among_notes(self) -> bool:
        return bool(self.lines) and is_among_notes(self.numbers.stop - 1, self.report)

    @property
    def has_rows(self) -> bool:
        return len(self.rows) >= _FEWEST_ROWS

    def heads_rows(self, following: "_Page | None") -> bool:
        """Say whether a statement's title stands over amounts, here or on the next page."""
        below = [len(self.lines) + row for row in following.rows] if following else []
        if len(self.rows) + len(below) < _FEWEST_ROWS:
            return False
        for place, kind in self.titles:
            if kind == "equity" or (kind == "comprehensive_income" and self.is_among_notes):
                continue
            near = [row for row in (*self.rows, *below) if place < row <= place + _LINES_TO_ROWS]
            if len(near) >= _FEWEST_ROWS or (self.has_rows and not self.in_order):
                return True
        return False

    @property
    def may_continue(self) -> bool:
        """Whether it has amounts, and they are not the changes in equity."""
        if not self.has_rows:  # a last row or two may be all that it holds
            return bool(self.rows) and len(self.lines) <= _TOP_LINES
        first = min(self.rows[_FEWEST_ROWS - 1], _TOP_LINES)
        return not any(place < first and kind == "equity" for place, kind in self.titles)

    @property
    def is_filled(self) -> bool:
        """Whether amounts run down to its foot."""
        return self.has_rows and self.rows[-_FEWEST_ROWS] >= len(self.lines) - _FOOT_LINES


def statement_pages(report: ReportContext) -> set[int]:
    """Return each page with amounts under a statement's title, and those on which it may go on."""
    numbers = range(1, len(report.document.page_starts) + 1)
    if len(numbers) <= SHORT_REPORT:
        return set(numbers)
    pages = {number: _Page(number, report) for number in numbers}
    titled = [number for number in numbers if pages[number].heads_rows(pages.get(number + 1))]
    return {number for first in titled for number in _run_from(first, pages)}


def _run_from(first: int, pages: dict[int, _Page]) -> Iterator[int]:
    yield first
    for number in range(first + 1, min(first + _LONGEST_RUN, len(pages)) + 1):
        if not pages[number].may_continue:
            return
        yield number
        if not pages[number].is_filled or pages[number].is_among_notes:
            return


def pages_wanted(result: Result, pages: Collection[int], report: ReportContext) -> set[int]:
    """Return the further pages to analyse: those on which a statement may go on, or all."""
    document = report.document
    every = set(range(1, len(document.page_starts) + 1))
    main = [statement for statement in result.statements if not statement.dimensions]
    titled = {statement.kind for statement in main if statement.title}
    if result.reasons or not {"balance_sheet", "income_statement"} <= titled:
        return every.difference(pages)
    used = {table for statement in result.statements for table in statement.tables}
    nexts = {document.page_of(table.last_line) + 1 for table in result.tables if table.id in used}
    open_ends = [n for n in (nexts & every).difference(pages) if _Page(n, report).may_continue]
    after = {page for first in open_ends for page in range(first, first + _LONGEST_RUN // 2)}
    return (after & every).difference(pages)


def _may_be_heading(text: str, place: int) -> bool:
    """Leave out prose and rows, but not a title that is spaced out, or shares a line with dates."""
    if text[-1] == "." and text[0].islower():
        return False
    if place >= _HEAD_LINES and _LAST_AMOUNT.search(text[-_AMOUNT_WIDTH:]):
        return False
    return "  " in text or text.count(" ") < _HEADING_WORDS or text[1:2] == " "
