"""Reduction of the search space (Silva 5.7.3): find the primary statements among the tables."""

import math
from collections import Counter
from dataclasses import dataclass, field

from crossfoot.interpret.pins import statement_key
from crossfoot.interpret.report import Report
from crossfoot.interpret.titles import Heading, read_heading
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import STATEMENT_KINDS, StatementKind
from crossfoot.model.table import Overrides, Table

_UNTITLED_ROWS = 6
_FULL_ROWS = 20
_FURNITURE_LINES = 4
_CONVINCING = 7


@dataclass(slots=True, eq=False)
class Part:
    """A table with amounts, and what stands over it."""

    table: Table
    heading: Heading
    labels: list[str]  # of its rows with amounts
    _items: list[dict[StatementKind, Item]] | None = None

    def items(self, kind: StatementKind, report: Report) -> list[Item]:
        """Return the items of a statement that the table's labels name exactly."""
        if self._items is None:
            labels = [row.label for row in self.table.rows if row.label]
            self._items = [report.labels.known(label) for label in labels]
        return [known[kind] for known in self._items if kind in known]

    def share(self, kind: StatementKind, report: Report) -> float:
        """Return the share of its labels that are a statement's."""
        found = len(self.items(kind, report))
        return found / max(1, len(self._items or ()))


@dataclass(slots=True, eq=False)
class Candidate:
    """Tables that may together be a primary statement."""

    kind: StatementKind
    parts: list[Part]
    score: float = 0
    pinned: bool = False
    landmarks: set[int] = field(default_factory=set)
    dimensions: dict[str, str] = field(default_factory=dict)

    @property
    def heading(self) -> Heading:
        """What stands over its first table."""
        return self.parts[0].heading

    @property
    def is_whole(self) -> bool:
        """Whether it has all the lines that mark a complete statement."""
        return len(self.landmarks) == len(common_data()["landmarks"][self.kind])

    @property
    def page(self) -> int:
        """Where it starts."""
        return self.parts[0].table.page


def parts_of(tables: list[Table], report: Report) -> list[Part]:
    """Return the tables that have labelled amounts, with their headings."""
    parts: list[Part] = []
    after = 0
    for previous, table in zip([None, *tables], tables, strict=False):
        rows = {cell.row for cell in table.cells if cell.number}
        labels = [table.rows[row].label for row in sorted(rows)]
        # Tables side by side share the lines above; a stray row does not cut off a title.
        if previous and previous.last_line < table.first_line and len(previous.rows) > 2:
            after = max(after, previous.last_line)
        if (
            any(labels)
            and not table.contents
            and len(table.rows) <= report.settings.max_statement_rows
        ):
            parts.append(Part(table, read_heading(table, after, report), labels))
    return parts


def rank(
    parts: list[Part], report: Report, overrides: Overrides, least: float | None = None
) -> list[Candidate]:
    """Return every run of tables that may be a statement, the likeliest first."""
    near = {
        part.table.page + offset
        for part in parts
        if part.heading.kind and not part.heading.strays
        for offset in (-1, 0, 1)
    }
    candidates = _runs(parts, near, report, overrides)
    # Reading the labels of every untitled table is slow, and seldom needed.
    sure = [found for found in candidates if found.score >= _CONVINCING]
    missing = set(STATEMENT_KINDS) - {found.kind for found in sure}
    if missing == {"cash_flow"}:
        reach = range(2 * report.settings.nearby_pages + 1)
        candidates = _runs(
            parts, near | {c.page + n for c in sure for n in reach}, report, overrides
        )
    elif missing:
        candidates = _runs(parts, {part.table.page for part in parts}, report, overrides)
    _favour_sets(candidates, report)
    least = report.settings.statement_score if least is None else least
    kept = [found for found in candidates if found.pinned or found.score >= least]
    return sorted(kept, key=lambda found: (not found.pinned, -found.score))


def _runs(
    parts: list[Part], pages: set[int], report: Report, overrides: Overrides
) -> list[Candidate]:
    """Group tables into candidates. One without a title may start one only on these pages."""
    candidates: list[Candidate] = []
    current: Candidate | None = None
    for part in parts:
        pin = overrides.get(statement_key(part.table))
        if current and (
            pin == current.kind and _pages_between(current, part, report) <= 1
            if pin
            else _continues(current, part, report)
        ):
            current.parts.append(part)
        elif (kind := pin or _kind(part, report, part.table.page in pages)) in STATEMENT_KINDS:
            current = Candidate(kind, [part], pinned=bool(pin))
            candidates.append(current)
        else:
            # A page's header or footer can look like a table of one row.
            current = current if len(part.labels) == 1 else None
            continue
        current.landmarks |= _landmarks(part, current.kind, report)
    for candidate in candidates:
        candidate.score = _score(candidate, report)
    return candidates


def _pages_between(candidate: Candidate, part: Part, report: Report) -> int:
    """Return how many pages on a table is, blank ones aside."""
    document = report.document
    first, last = document.page_of(candidate.parts[-1].table.last_line), part.table.page
    if last - first > report.settings.nearby_pages:
        return last - first
    filled = (
        sum(bool(document.line(n)) for n in document.page_lines(p)) for p in range(first + 1, last)
    )
    return min(1, last - first) + sum(count > _FURNITURE_LINES for count in filled)


def _dates(part: Part, report: Report) -> set[object]:
    """Return the years and the lengths of period that head a table."""
    text = "  ".join(cell.text for cell in part.table.cells if cell.role == "header")
    return {*(m.year for m in report.mentions(text) if m.year), *report.dates.lengths(text)}


def _kind(part: Part, report: Report, untitled: bool) -> str | None:
    """Go by the title unless the labels contradict it; with no title, by the labels alone."""
    titled = part.heading.kind
    if titled == "comprehensive_income":
        titled = "income_statement"
    if titled == "equity" and not part.heading.strays and len(part.table.columns) > 4:
        return None
    if titled is None and (not untitled or len(part.labels) < _UNTITLED_ROWS):
        return None
    shares = {kind: part.share(kind, report) for kind in STATEMENT_KINDS}
    best = max(shares, key=shares.__getitem__)
    if titled in shares and shares[titled] >= shares[best] - 0.35:
        return titled
    return best if shares[best] >= 0.4 and _landmarks(part, best, report) else None


def _landmarks(part: Part, kind: StatementKind, report: Report) -> set[int]:
    """Return which of the lines that mark a complete statement a table has."""
    standards = {
        (place.standard or "").rpartition(":")[2]
        for item in part.items(kind, report)
        for place in (item, *(item.ancestors() if kind == "balance_sheet" else ()))
    }
    groups = common_data()["landmarks"][kind]
    return {index for index, names in enumerate(groups) if standards.intersection(names)}


def _continues(candidate: Candidate, part: Part, report: Report) -> bool:
    """Say whether a table carries a statement on: nearby, with new rows of the same kind."""
    last, heading, kind = candidate.parts[-1].table, part.heading, candidate.kind
    pages = _pages_between(candidate, part, report)
    beside = part.table.first_line <= last.last_line
    if pages > 1 + heading.continued:
        return False
    earlier = Counter(label for before in candidate.parts for label in before.labels if label)
    named = [label for label in part.labels if label]
    if sum(label in earlier for label in named) > max(1, 0.6 * len(named)):
        return False
    ours, theirs = _dates(candidate.parts[0], report), _dates(part, report)
    if not (ours <= theirs or theirs <= ours):
        return False
    share = part.share(kind, report)
    complete = candidate.is_whole
    rival = max(part.share(other, report) for other in STATEMENT_KINDS if other != kind)
    if heading.kind and heading.kind == (candidate.heading.kind or kind):
        same_scope = heading.scope in (None, candidate.heading.scope)
        again = len(_landmarks(part, kind, report) & candidate.landmarks) > 1
        fresh = heading.continued or beside or not (complete and again)
        return same_scope and fresh and (not heading.secondary or candidate.heading.secondary)
    if kind == "balance_sheet" and not complete:
        return share >= max(rival, 0.25) and heading.kind in (None, "equity")
    # An equity section's heading is worded like the title of a statement of equity.
    if heading.kind and not (heading.kind == "equity" and kind == "balance_sheet"):
        return False
    if heading.secondary or (heading.paragraph and (complete or pages)):
        return False
    shown = {item for before in candidate.parts for item in before.items(kind, report)}
    repeated = [
        item for item in part.items(kind, report) if item in shown and item.measure == "money"
    ]
    if complete and (len(repeated) > 2 or not theirs <= ours):
        return False
    if kind == "balance_sheet":
        return share >= max(rival, 0.5) and len(heading.lines) < 6 and not pages
    close = len(heading.lines) <= 6 or not complete
    return close and (share >= max(rival - 0.2, 0.25) or (not pages and len(heading.lines) < 2))


def _score(candidate: Candidate, report: Report) -> float:
    heading, kind = candidate.heading, candidate.kind
    rows = sum(len(part.labels) for part in candidate.parts)
    share = sum(part.share(kind, report) * len(part.labels) for part in candidate.parts) / rows
    score = 2 * share + min(math.log(rows, _FULL_ROWS), 1.3) * 1.5
    score -= 2 * (not candidate.landmarks and share < 0.3)
    score += 2 * len(candidate.landmarks) / len(common_data()["landmarks"][kind])
    if heading.kind == kind:
        score += max(0.5, 3 - 0.5 * heading.strays)
    elif heading.kind == "comprehensive_income" and kind == "income_statement":
        score += 2.5 if 0 in candidate.landmarks or rows > _FULL_ROWS else 1
    score += 0.4 * (heading.scope == "consolidated") - 0.6 * (heading.scope == "parent")
    score -= 2.5 * heading.secondary + 1.0 * heading.paragraph + 0.5 * heading.continued
    numbers = [cell.number for part in candidate.parts for cell in part.table.cells if cell.number]
    score -= 6 * sum(number.kind == "percent" for number in numbers) / len(numbers)
    columns = len({cell.col for cell in candidate.parts[0].table.cells if cell.number})
    return score - 0.4 * min(5, max(0, columns - 4)) - 2 * (rows < 3 and kind != "balance_sheet")


def _favour_sets(candidates: list[Candidate], report: Report) -> None:
    """The primary statements stand together; summaries of them are scattered."""
    strength = {found: min(1, max(0, (found.score - 5) / 3)) for found in candidates}
    separate = any(c.heading.kind == "income_statement" and strength[c] for c in candidates)
    for found in candidates:
        if found.heading.kind == "comprehensive_income" and not (separate or found.heading.strays):
            found.score += 1
        for kind in STATEMENT_KINDS:
            neighbours = [
                strength[other]
                for other in candidates
                if other.kind == kind != found.kind
                and abs(other.page - found.page) <= report.settings.nearby_pages + 2
            ]
            found.score += max(neighbours, default=0) * (
                1 if found.heading.kind or found.is_whole else 0.3
            )
