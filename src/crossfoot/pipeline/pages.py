"""Picks the pages that may hold a statement, so that the others need not be analysed."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import accumulate, compress, count

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import StatementDraft
from crossfoot.interpret.statements.titles import is_among_notes, title_kind
from crossfoot.model.document import plain
from crossfoot.model.result import STATEMENT_KINDS, Result, Statement
from crossfoot.model.table import Table
from crossfoot.model.text import fold, unspace

SHORT_REPORT = 8  # pages; skipping some would save nothing

# Grouped digits, a figure after a gap, or the last two figures of a line that is not laid out.
_AMOUNT = re.compile(
    r"[0-9](?:[,. ']\d\d\d|(?<=  .)|(?<=  \(.)|\)? (?:[$£€] ?)?(?:[-(]?\d[\d.,]*\)?|[-–—])$)"
)
# The end of a row or of a line of contents, but not of a year or of a unit's zeros.
_LAST_AMOUNT = re.compile(r"(?:\d[,. ](?!000$)\d{3}|  \(?\d{1,3})(?:[.,]\d\d?)?\)?$")
_AMOUNT_WIDTH = 10
_FEWEST_ROWS = 3
_STATEMENT_ROWS = 8
_MOST_EXTRA_WORDS = 2
_HEADING_WORDS = 18
_CLAUSE_WORDS = 7
_LONGEST_TITLE = 160  # characters
# In pages.
_LONGEST_RUN = 12
_LONG_FORM = 3
_FAR_APART = 24
# In lines with text.
_HEAD_LINES = 3  # where a title may stand beside the page's number
_TOP_LINES = 8
_FOOT_LINES = 8
_LINES_TO_ROWS = 30


class _Page:
    """What a glance at one page shows."""

    def __init__(self, number: int, report: ReportContext) -> None:
        self.report, self.numbers = report, report.document.page_lines(number)
        # The lines of a page that is not laid out may come in any order.
        self.in_order = number not in report.document.plain_pages
        lines = report.document.lines[self.numbers.start - 1 : self.numbers.stop - 1]
        self.lines = list(map(str.lstrip, filter(None, lines)))
        self.rows = list(compress(count(), map(_AMOUNT.search, self.lines)))
        self.has_rows = len(self.rows) >= _FEWEST_ROWS

    def heads_statement(self, following: "_Page | None") -> bool:
        """Say whether a statement's title stands over amounts, here or on the next page."""
        rows = [*self.rows, *(len(self.lines) + n for n in (following.rows if following else ()))]
        top = _TOP_LINES + _HEAD_LINES if self.in_order else len(self.lines)
        places = set(range(top if self.has_rows else 0))
        reached = 0
        for first, last in zip(rows, rows[_FEWEST_ROWS - 1 :], strict=False):
            places.update(range(max(reached, last - _LINES_TO_ROWS), first))
            reached = first
        # Comprehensive income is also a heading in notes, and in the changes in equity.
        return any(
            kind in STATEMENT_KINDS
            or (kind != "equity" and place < top and not self.is_among_notes)
            for place, kind in self._titles(sorted(places))
        )

    @cached_property
    def is_among_notes(self) -> bool:
        return bool(self.lines) and is_among_notes(self.numbers.stop - 1, self.report)

    @property
    def may_continue(self) -> bool:
        """Whether it has amounts, and they are not the changes in equity."""
        if not self.has_rows:  # a last row or two may be all that it holds
            return bool(self.rows) and len(self.lines) <= _TOP_LINES
        top = range(min(self.rows[_FEWEST_ROWS - 1], _TOP_LINES))
        return all(kind != "equity" for _, kind in self._titles(top))

    @property
    def is_filled(self) -> bool:
        """Whether it is mostly amounts, and they run down to its foot."""
        ends = self.has_rows and self.rows[-_FEWEST_ROWS] >= len(self.lines) - _FOOT_LINES
        return ends and self.rows[_FEWEST_ROWS - 1] < _TOP_LINES + _HEAD_LINES

    def _titles(self, among: Iterable[int]) -> Iterator[tuple[int, str]]:
        """Yield the place and kind of each of some lines that is, or ends, a title."""
        wording, lines = self.report.wording, self.lines
        places = [n for n in among if n < len(lines) and _may_be_heading(lines[n], n)]
        texts = [_as_heading(lines[n]) for n in places]
        words = list(map(fold, texts))
        ends = list(accumulate(len(own) + 1 for own in words))
        matches = wording.any_title.pattern.finditer(" ".join(words))
        for at in dict.fromkeys(bisect_left(ends, match.end()) for match in matches):
            above = [texts[at - 1]] if at and places[at - 1] == places[at] - 1 else []
            if kind := title_kind([*above, texts[at]], wording, _MOST_EXTRA_WORDS):
                yield places[at], kind


def statement_pages(report: ReportContext) -> set[int]:
    """Return each page with amounts under a statement's title, and those on which it may go on."""
    numbers = range(1, len(report.document.page_starts) + 1)
    if len(numbers) <= SHORT_REPORT:
        return set(numbers)
    pages = {number: _Page(number, report) for number in numbers}
    titled = [number for number in numbers if pages[number].heads_statement(pages.get(number + 1))]
    return {number for first in titled for number in _run_from(first, pages)}


def _run_from(first: int, pages: dict[int, _Page]) -> Iterator[int]:
    yield first
    for number in range(first + 1, min(first + _LONGEST_RUN, len(pages)) + 1):
        page = pages[number]
        if page.may_continue:
            yield number
            # Under a title at the foot of a page, the statement starts only here.
            starts = number == first + 1 and not pages[first].has_rows
            if page.is_among_notes or not (starts or page.is_filled):
                return
        elif number > first + 1 or len(page.lines) > _HEAD_LINES:  # a footer may spill over
            return


def pages_wanted(
    statements: Iterable[Statement | StatementDraft],
    tables: Iterable[Table],
    pages: Collection[int],
    report: ReportContext,
) -> set[int]:
    """Return the further pages to analyse: those on which these tables may go on, or all."""
    document = report.document
    others = set(range(1, len(document.page_starts) + 1)).difference(pages)
    main = [own for own in statements if not own.dimensions]
    if not {"balance_sheet", "income_statement"} <= {own.kind for own in main if own.title}:
        return others
    firsts = [own.page if isinstance(own, Statement) else own.tables[0].page for own in main]
    if max(firsts) - min(firsts) > _FAR_APART:  # one of them may be a summary
        return others
    wanted = {page for table in tables for page in _pages_after(table, others, report)}
    if len(main) < len(STATEMENT_KINDS):  # the third may have no title that a glance shows
        near = range(min(firsts), max(firsts) + 2 * report.settings.nearby_pages + 1)
        glanced = {number: _Page(number, report) for number in others.intersection(near)}
        wanted.update(
            n
            for n, page in glanced.items()
            if len(page.rows) >= _STATEMENT_ROWS and not page.is_among_notes
        )
    return wanted & others


def _pages_after(table: Table, unread: set[int], report: ReportContext) -> range:
    """Return the pages on which a table may go on. A form may have some with hardly an amount."""
    after = report.document.page_of(table.last_line) + 1
    if after not in unread:
        return range(0)
    if after - table.page >= _LONG_FORM:
        return range(after, after + _LONGEST_RUN)
    page = _Page(after, report)
    sparse = after - table.page > 1 and page.rows and not (page.has_rows or page.is_among_notes)
    return range(after, after + _LONG_FORM * bool(page.may_continue or sparse))


def pages_lacking(result: Result, pages: Collection[int], report: ReportContext) -> set[int]:
    """Return the same for a result, which also knows of a statement that was only announced."""
    main = {statement.kind for statement in result.statements if not statement.dimensions}
    announced = result.reasons and len(main) < len(STATEMENT_KINDS)
    used = {table for statement in result.statements for table in statement.tables}
    tables = (table for table in result.tables if table.id in used)
    return pages_wanted(() if announced else result.statements, tables, pages, report)


def _may_be_heading(text: str, place: int) -> bool:
    """Leave out prose and rows, but not a title that is spaced out, or shares a line with dates."""
    if (
        text[-1] in "0123456789)"
        and place >= _HEAD_LINES
        and _LAST_AMOUNT.search(text[-_AMOUNT_WIDTH:])
    ):
        return False
    if "  " in text or text[1:2] == " ":
        return True
    marks = text[0].islower() + (text[-1] in ".,。")  # of a sentence
    longest = (_HEADING_WORDS, _CLAUSE_WORDS, 0)[marks]
    return text.count(" ") < longest and len(text) < _LONGEST_TITLE


def _as_heading(line: str) -> str:
    text = unspace(plain(line))
    # A link's anchor can part a heading from its last letter.
    return text[:-2] + text[-1] if text[-2:-1] == " " and text[-3:].islower() else text
