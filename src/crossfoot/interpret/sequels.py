"""Tells whether a table carries on a statement that is printed in parts."""

from itertools import pairwise

from crossfoot.interpret.candidates import Candidate, Part
from crossfoot.interpret.report import Report
from crossfoot.interpret.titles import read_heading, title_kind
from crossfoot.model.decisions import flag_key
from crossfoot.model.document import plain
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.table import Table

_FURNITURE_LINES = 4  # a page with no more than these is blank but for its header and footer
_PAGE_LINES = 50  # stands in for a page where there are no form feeds
_REPEATED_SHARE = 0.6
_REPEATED_ITEMS = 2
_SOME_LABELS, _MOST_LABELS, _RIVAL_LEAD = 0.25, 0.5, 0.2
_LINES_BETWEEN = 6


def pages_between(candidate: Candidate, part: Part) -> int:
    """Return how many pages on from a statement's last table another is, blank ones aside."""
    document, end = part.report.document, candidate.parts[-1].table.last_line
    first, last = document.page_of(end), part.table.page
    if last - first > part.report.settings.nearby_pages:
        return last - first
    if first == last:
        return sum(map(bool, document.lines[end : part.table.first_line])) // _PAGE_LINES * 2
    pages = (map(document.line, document.page_lines(page)) for page in range(first + 1, last))
    return 1 + sum(sum(map(bool, lines)) > _FURNITURE_LINES for lines in pages)


def continues(candidate: Candidate, part: Part) -> bool:
    """Say whether a table is nearby, and has new rows of the same kind for the same periods."""
    pages, heading = pages_between(candidate, part), part.heading
    if pages > 1 + heading.continued or _repeats_labels(candidate, part):
        return False
    ours = candidate.parts[0].dates
    if not (ours <= part.dates or part.dates <= ours):
        return False
    if heading.kind and heading.kind == (candidate.heading.kind or candidate.kind):
        return _continues_under_title(candidate, part)
    # An equity section's heading is worded like the title of a statement of equity.
    if heading.kind and (heading.kind, candidate.kind) != ("equity", "balance_sheet"):
        return False
    return _continues_untitled(candidate, part, pages)


def titled_breaks(tables: list[Table], report: Report) -> dict[str, str]:
    """Return overrides that part a headless table from the one before, where it has its own title.

    The table stages join the two, as they cannot tell a title from a page's header.
    """
    breaks = {}
    for table in (table for table in tables if len(table.lines) > 1):
        kind = read_heading(table, 0, report).kind
        for (_, end), (start, _) in pairwise(table.lines):
            rows = (row.first_line for row in table.rows if row.kind == "data")
            data = next((line for line in rows if line >= start), start)
            lines = [plain(line).strip() for line in report.document.lines[end : data - 1]]
            own = title_kind([line for line in lines if line], report.wording)
            if kind and own in STATEMENT_KINDS and own != kind:
                breaks[flag_key("join", start, 0)] = "split"
    return breaks


def _repeats_labels(candidate: Candidate, part: Part) -> bool:
    earlier = {label for before in candidate.parts for label in before.labels}
    named = [label for label in part.labels if label]
    return sum(label in earlier for label in named) > max(1, _REPEATED_SHARE * len(named))


def _continues_under_title(candidate: Candidate, part: Part) -> bool:
    heading, first = part.heading, candidate.heading
    if heading.scope not in (None, first.scope) or (heading.secondary and not first.secondary):
        return False
    beside = part.table.first_line <= candidate.parts[-1].table.last_line
    starts_again = len(part.landmarks(candidate.kind) & candidate.landmarks) > 1
    return heading.continued or beside or not (candidate.wholeness == 1 and starts_again)


def _continues_untitled(candidate: Candidate, part: Part, pages: int) -> bool:
    heading, kind, whole = part.heading, candidate.kind, candidate.wholeness == 1
    share = part.shares[kind]
    rival = max(other for name, other in part.shares.items() if name != kind)
    if kind == "balance_sheet" and not whole:
        return share >= max(rival, _SOME_LABELS)
    if heading.secondary or (heading.paragraph and (whole or pages)):
        return False
    if whole:
        shown = {item for before in candidate.parts for item in before.items[kind]}
        repeated = sum(item in shown and item.measure == "money" for item in part.items[kind])
        new_dates = part.dates - candidate.parts[0].dates
        if repeated > _REPEATED_ITEMS or new_dates or len(heading.lines) > _LINES_BETWEEN:
            return False
    if kind == "balance_sheet":
        return share >= max(rival, _MOST_LABELS) and not pages
    adjoining = not pages and len(heading.lines) <= 1
    return adjoining or share >= max(rival - _RIVAL_LEAD, _SOME_LABELS)
