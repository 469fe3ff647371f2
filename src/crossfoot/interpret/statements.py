"""Chooses a report's primary statements, and reads each from tables to checks."""

from collections.abc import Sequence
from dataclasses import replace

from crossfoot.interpret.gather import gather
from crossfoot.interpret.match import match_concepts
from crossfoot.interpret.rank import Candidate
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import SCOPE_AXIS, Sheet
from crossfoot.interpret.signs import settle_signs
from crossfoot.interpret.structure import build_structure
from crossfoot.interpret.verify import settle_standards, verify
from crossfoot.model.decisions import Decisions
from crossfoot.model.result import STATEMENT_KINDS, Period
from crossfoot.model.table import Overrides

# How far behind the best candidate another may score and still be of the same set.
_COMPANION_MARGIN = 1.5
_PARENT_MARGIN = 3.5
_UNDATED_COST = 3
_MOST_RIVALS = 8


def read_sheet(
    candidate: Candidate, known: Sequence[Period], report: Report, overrides: Overrides
) -> Sheet:
    """Read one statement. `known` holds the periods of the report's others."""
    decisions = Decisions(overrides)
    sheet = gather(candidate, known, report, decisions)
    build_structure(sheet, report)
    match_concepts(sheet, report, decisions)
    settle_signs(sheet)
    settle_standards(sheet)
    sheet.checks = verify(sheet, report)
    sheet.flags = list(decisions.flags.values())
    return sheet


def choose(candidates: list[Candidate], report: Report, overrides: Overrides) -> list[Candidate]:
    """Return the best candidate of each kind, with any for other periods or for the parent."""
    chosen: list[Candidate] = []
    for kind in STATEMENT_KINDS:
        own = [candidate for candidate in candidates if candidate.kind == kind]
        own = [c for c in own if c.pinned or c.score > own[0].score - _PARENT_MARGIN][:_MOST_RIVALS]
        dated = {c: found for c in own if (found := _periods(c, report, overrides)) is not None}
        if dated:
            chosen += _with_companions(_best(dated), dated, report)
    return chosen


def _best(dated: dict[Candidate, set[Period]]) -> Candidate:
    """Return the likeliest candidate, or its twin for a later year if old ones are reprinted."""
    best = max(dated, key=lambda c: (c.pinned, c.score - _UNDATED_COST * (not dated[c])))
    twins = [
        candidate
        for candidate in dated
        if dated[candidate]
        and _alike(candidate, best)
        and candidate.score > best.score - _COMPANION_MARGIN
    ]
    if best.pinned or best not in twins:
        return best
    return max(twins, key=lambda c: (max(period.end for period in dated[c]), c is best))


def _alike(one: Candidate, other: Candidate) -> bool:
    ours, theirs = one.heading, other.heading
    titled = (ours.kind, ours.scope, ours.secondary) == (
        theirs.kind,
        theirs.scope,
        theirs.secondary,
    )
    return titled and ours.kind is not None and one.landmarks >= other.landmarks


def _with_companions(
    best: Candidate, dated: dict[Candidate, set[Period]], report: Report
) -> list[Candidate]:
    chosen, seen = [best], set(dated[best])
    parent_found = best.heading.scope == "parent"
    for other, periods in dated.items():
        if other is best:
            continue
        near = abs(other.page - best.page) <= report.settings.nearby_pages
        close = near and _alike(other, best) and other.score > best.score - _COMPANION_MARGIN
        if other.pinned or (close and periods and not periods & seen):
            chosen.append(other)
            seen |= periods
        elif not parent_found and periods & seen and _is_parents(other, best):
            chosen.append(replace(other, dimensions={SCOPE_AXIS: "parent"}))
            parent_found = True
    return chosen


def stated_periods(
    candidates: list[Candidate], report: Report, overrides: Overrides
) -> list[Period]:
    """Return the periods that the statements' own headings give in full."""
    return [
        lane.period
        for candidate in candidates
        if not candidate.dimensions
        for lane in gather(candidate, (), report, Decisions(overrides)).lanes
        if lane.period and lane.period_basis == "stated"
    ]


def _periods(candidate: Candidate, report: Report, overrides: Overrides) -> set[Period] | None:
    """Return the periods that head a candidate's columns, or None if it has no amounts."""
    sheet = gather(candidate, (), report, Decisions(overrides))
    if not any(entry.cells for entry in sheet.entries):
        return None
    return {lane.period for lane in sheet.lanes if lane.period and not lane.doubts}


def _is_parents(other: Candidate, best: Candidate) -> bool:
    heading = other.heading
    if (
        heading.kind is None
        or heading.secondary
        or heading.strays
        or other.score < best.score - _PARENT_MARGIN
    ):
        return False
    if heading.scope == "parent":
        return True
    # Under a plain title after the group's, a whole statement is the parent's own.
    whole = other.landmarks == best.landmarks and other.score > best.score - _COMPANION_MARGIN / 2
    return (
        whole
        and heading.scope is None
        and best.heading.scope == "consolidated"
        and other.page > best.page
    )
