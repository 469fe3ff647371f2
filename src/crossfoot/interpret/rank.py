"""Reduction of the search space (Silva 5.7.3): find the primary statements among the tables."""

import math

from crossfoot.interpret.candidates import Candidate, Part
from crossfoot.interpret.pins import statement_key
from crossfoot.interpret.report import Report
from crossfoot.interpret.sequels import continues, pages_between
from crossfoot.knowledge.plugin import NO_PLUGIN
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.table import Overrides

# What each piece of evidence adds to a score. A titled, whole statement in its set has about 10.
_LABELS, _SIZE, _WHOLENESS, _NEIGHBOUR = 2.0, 1.5, 2.0, 1.0
_TITLE, _PER_STRAY_WORD, _LEAST_TITLE = 3.0, -0.5, 0.5
_COMBINED_TITLE, _COMPREHENSIVE_TITLE, _NO_OTHER_INCOME_TITLE = 2.5, 1.0, 1.0
_SCOPE = {"consolidated": 0.4, "parent": -0.6, None: 0.0}
_SECONDARY, _PARAGRAPH, _CONTINUED = -2.5, -1.0, -0.5
_UNKNOWN_LABELS, _PERCENTAGES, _TINY, _PER_EXTRA_COLUMN = -2.0, -6.0, -2.0, -0.4
_NO_LABELS_TO_KNOW = 3.0  # with no taxonomy, title and size must do
_FRAGMENT_NEIGHBOUR = 0.3
_PLAUSIBLE, _CONVINCING, _CERTAIN = 5, 7, 8

_TINY_ROWS, _UNTITLED_ROWS, _FULL_ROWS, _LARGEST_SIZE = 3, 6, 20, 1.3
_USUAL_COLUMNS, _MOST_EXTRA_COLUMNS = 4, 5
# Shares of a table's labels.
_FEW_KNOWN, _KNOWN, _LEAD_OVER_TITLE = 0.3, 0.4, 0.35
_REVENUE_LANDMARK = 0


def rank(
    parts: list[Part], report: Report, overrides: Overrides, least: float | None = None
) -> list[Candidate]:
    """Return every run of tables that may be a statement, the likeliest first."""
    titled = [part.table.page for part in parts if part.heading.kind and not part.heading.strays]
    pages = {page + offset for page in titled for offset in (-1, 0, 1)}
    candidates = _runs(parts, pages, overrides)
    # Reading the labels of every untitled table is slow, and seldom needed.
    sure = [found for found in candidates if found.score >= _CONVINCING]
    missing = set(STATEMENT_KINDS) - {found.kind for found in sure}
    if missing == {"cash_flow"}:
        reach = range(2 * report.settings.nearby_pages + 1)
        candidates = _runs(parts, pages | {c.page + n for c in sure for n in reach}, overrides)
    elif missing:
        candidates = _runs(parts, {part.table.page for part in parts}, overrides)
    if report.plugin.name == NO_PLUGIN.name:
        for found in candidates:
            found.score += _NO_LABELS_TO_KNOW
            # Nothing tells an opening balance from a flow, or a statement from its summary.
            found.doubts.append("with no plugin, the statement was recognised by its title alone")
    _favour_sets(candidates, report)
    least = report.settings.statement_score if least is None else least
    kept = [found for found in candidates if found.pinned or found.score >= least]
    return sorted(kept, key=lambda found: (not found.pinned, -found.score))


def _runs(parts: list[Part], pages: set[int], overrides: Overrides) -> list[Candidate]:
    """Group tables into candidates. One without a title may start one only on these pages."""
    candidates: list[Candidate] = []
    current: Candidate | None = None
    for part in parts:
        pin = overrides.get(statement_key(part.table))
        if current and _joins(current, part, pin):
            current.parts.append(part)
        elif (kind := pin or _kind(part, part.table.page in pages)) in STATEMENT_KINDS:
            current = Candidate(kind, [part], pinned=bool(pin))
            candidates.append(current)
        else:
            # A page's header or footer can look like a table of one row.
            current = current if len(part.labels) == 1 else None
            continue
        current.landmarks |= part.landmarks(current.kind)
    for candidate in candidates:
        candidate.score = _content_score(candidate) + _heading_score(candidate)
    return candidates


def _joins(candidate: Candidate, part: Part, pin: str | None) -> bool:
    if pin:
        return pin == candidate.kind and pages_between(candidate, part) <= 1
    return continues(candidate, part)


def _kind(part: Part, may_be_untitled: bool) -> str | None:
    """Go by the title unless the labels contradict it; with no title, by the labels alone."""
    titled = part.heading.kind
    if titled == "comprehensive_income":
        titled = "income_statement"
    if titled == "equity" and not part.heading.strays and len(part.table.columns) > _USUAL_COLUMNS:
        return None
    if titled is None and (not may_be_untitled or len(part.labels) < _UNTITLED_ROWS):
        return None
    shares = part.shares
    best = max(shares, key=shares.__getitem__)
    if titled in shares and shares[titled] >= shares[best] - _LEAD_OVER_TITLE:
        return titled
    return best if shares[best] >= _KNOWN and part.landmarks(best) else None


def _content_score(candidate: Candidate) -> float:
    kind, parts = candidate.kind, candidate.parts
    rows = sum(len(part.labels) for part in parts)
    share = sum(part.shares[kind] * len(part.labels) for part in parts) / rows
    numbers = [cell.number for part in parts for cell in part.table.cells if cell.number]
    columns = len({cell.col for cell in parts[0].table.cells if cell.number})
    return (
        _LABELS * share
        + _SIZE * min(math.log(rows, _FULL_ROWS), _LARGEST_SIZE)
        + _WHOLENESS * candidate.wholeness
        + _UNKNOWN_LABELS * (not candidate.landmarks and share < _FEW_KNOWN)
        + _PERCENTAGES * sum(number.kind == "percent" for number in numbers) / len(numbers)
        + _PER_EXTRA_COLUMN * min(_MOST_EXTRA_COLUMNS, max(0, columns - _USUAL_COLUMNS))
        + _TINY * (rows < _TINY_ROWS and kind != "balance_sheet")
    )


def _heading_score(candidate: Candidate) -> float:
    heading = candidate.heading
    title = 0.0
    if heading.kind == candidate.kind:
        title = max(_LEAST_TITLE, _TITLE + _PER_STRAY_WORD * heading.strays)
    elif (heading.kind, candidate.kind) == ("comprehensive_income", "income_statement"):
        long = sum(len(part.labels) for part in candidate.parts) > _FULL_ROWS
        combined = long or _REVENUE_LANDMARK in candidate.landmarks
        title = _COMBINED_TITLE if combined else _COMPREHENSIVE_TITLE
    return (
        title
        + _SCOPE[heading.scope]
        + _SECONDARY * heading.secondary
        + _PARAGRAPH * heading.paragraph
        + _CONTINUED * heading.continued
    )


def _favour_sets(candidates: list[Candidate], report: Report) -> None:
    """The primary statements stand together; summaries of them are scattered."""
    strength = {
        found: min(1, (found.score - _PLAUSIBLE) / (_CERTAIN - _PLAUSIBLE))
        for found in candidates
        if found.score > _PLAUSIBLE
    }
    separate = any(found.heading.kind == "income_statement" for found in strength)
    reach = report.settings.nearby_pages + 2
    for found in candidates:
        if found.heading.kind == "comprehensive_income" and not (separate or found.heading.strays):
            found.score += _NO_OTHER_INCOME_TITLE
        weight = _NEIGHBOUR if found.heading.kind or found.wholeness == 1 else _FRAGMENT_NEIGHBOUR
        near = [other for other in strength if abs(other.page - found.page) <= reach]
        for kind in set(STATEMENT_KINDS) - {found.kind}:
            found.score += weight * max((strength[o] for o in near if o.kind == kind), default=0)
