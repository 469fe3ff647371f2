"""Tells whether a table carries on a statement that is printed in parts."""

from crossfoot.interpret.statements.candidates import PAGE_LINES, StatementCandidate, TitledTable

_FURNITURE_LINES = 4  # a page with no more than these is blank but for its header and footer
_REPEATED_SHARE = 0.6
_REPEATED_ITEMS = 2
_SOME_LABELS = 0.25
_MOST_LABELS = 0.5
_RIVAL_LEAD = 0.2
_LINES_BETWEEN = 6


def pages_between(candidate: StatementCandidate, titled: TitledTable) -> int:
    """Return how many pages on from a statement's last table another is, blank ones aside."""
    document, end = titled.report.document, candidate.tables[-1].table.last_line
    first, last = document.page_of(end), titled.table.page
    if last - first > titled.report.settings.nearby_pages:
        return last - first
    if first == last:
        return sum(map(bool, document.lines[end : titled.table.first_line])) // PAGE_LINES * 2
    pages = (map(document.line, document.page_lines(page)) for page in range(first + 1, last))
    return 1 + sum(sum(map(bool, lines)) > _FURNITURE_LINES for lines in pages)


def continues(candidate: StatementCandidate, titled: TitledTable) -> bool:
    """Say whether a table is nearby, and has new rows of the same kind for the same periods."""
    pages, heading = pages_between(candidate, titled), titled.heading
    if pages > 1 + heading.continued or repeats_labels(candidate, titled):
        return False
    dates = zip(candidate.tables[0].dates, titled.dates, strict=True)
    if not all(ours <= theirs or theirs <= ours for ours, theirs in dates):
        return False
    if heading.kind and heading.kind == (candidate.heading.kind or candidate.kind):
        return _continues_under_title(candidate, titled)
    # An equity section's heading is worded like the title of a statement of equity.
    if heading.kind and (heading.kind, candidate.kind) != ("equity", "balance_sheet"):
        return False
    return _continues_untitled(candidate, titled, pages)


def repeats_labels(candidate: StatementCandidate, titled: TitledTable) -> bool:
    """Say whether a table says again most of what the statement has, or the other way round."""
    earlier = {label for before in candidate.tables for label in before.labels if label}
    named = [label for label in titled.labels if label]
    fewest = min(len(earlier), len(named))
    return len(earlier.intersection(named)) > max(1, _REPEATED_SHARE * fewest)


def _repeats_rows(candidate: StatementCandidate, titled: TitledTable) -> bool:
    """Say whether a table prints several rows again, amounts and all, as after a summary."""
    earlier = {row for before in candidate.tables for row in before.printed_rows}
    return len(earlier & titled.printed_rows) > _REPEATED_ITEMS


def _continues_under_title(candidate: StatementCandidate, titled: TitledTable) -> bool:
    heading, first = titled.heading, candidate.heading
    if heading.scope not in (None, first.scope) or (heading.secondary and not first.secondary):
        return False
    if candidate.kind == "balance_sheet" and _repeats_rows(candidate, titled):
        return False
    beside = candidate.is_beside(titled)
    again = titled.landmarks(candidate.kind) & candidate.landmarks
    # A statement of flows has one order, and so starts with its first landmark.
    starts_again = len(again) > 1 and (candidate.kind == "balance_sheet" or 0 in again)
    return heading.continued or beside or not (candidate.wholeness == 1 and starts_again)


def _tops_its_page(titled: TitledTable) -> bool:
    document, table = titled.report.document, titled.table
    above = document.lines[document.page_starts[table.page - 1] - 1 : table.first_line - 1]
    return sum(map(bool, above)) <= _FURNITURE_LINES


def _continues_untitled(candidate: StatementCandidate, titled: TitledTable, pages: int) -> bool:
    heading, kind, whole = titled.heading, candidate.kind, candidate.wholeness == 1
    share = titled.shares[kind]
    rival = max(other for name, other in titled.shares.items() if name != kind)
    if kind == "balance_sheet" and not whole:
        return share >= max(rival, _SOME_LABELS)
    if not whole and share >= rival and candidate.is_beside(titled):
        return True
    if heading.secondary or (heading.paragraph and (whole or pages)):
        return False
    # Side notes are worded freely, but the same heads at the top of the next page announce them.
    reheaded = pages == 1 and titled.dates[0] and titled.dates == candidate.tables[0].dates
    unfinished = kind == "cash_flow" or not whole
    announced = (heading.continued or (reheaded and unfinished)) and share >= rival
    announced = announced and _tops_its_page(titled)
    if whole:
        shown = {item for before in candidate.tables for item in before.items[kind]}
        repeated = sum(item in shown and item.measure == "money" for item in titled.items[kind])
        new_dates = any(map(set.difference, titled.dates, candidate.tables[0].dates))
        far = len(heading.lines) > _LINES_BETWEEN and not announced
        if repeated > _REPEATED_ITEMS or new_dates or far:
            return False
    if kind == "balance_sheet":
        return share >= max(rival, _MOST_LABELS) and not pages
    adjoining = not pages and len(heading.lines) <= 1
    return bool(announced) or adjoining or share >= max(rival - _RIVAL_LEAD, _SOME_LABELS)
