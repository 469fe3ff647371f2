"""Chooses a report's primary statements, and reads each from tables to checks."""

from collections.abc import Sequence
from dataclasses import replace

from crossfoot.interpret.candidates import Candidate
from crossfoot.interpret.gather import gather
from crossfoot.interpret.match import match_concepts
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import SCOPE_AXIS, Lane, Sheet
from crossfoot.interpret.signs import settle_signs
from crossfoot.interpret.structure import build_structure
from crossfoot.interpret.verify import settle_standards, verify
from crossfoot.model.decisions import Decisions
from crossfoot.model.result import STATEMENT_KINDS, Period
from crossfoot.model.table import Overrides

# How far behind the best candidate another may score, and still be as likely; of the same set;
# the parent company's under a plain title, or under one that says so.
_TIE_MARGIN, _COMPANION_MARGIN, _PLAIN_PARENT_MARGIN, _PARENT_MARGIN = 0.4, 1.5, 0.75, 3.5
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
    sheet.doubts += candidate.doubts
    return sheet


def choose(
    ranked: list[Candidate], report: Report, overrides: Overrides
) -> tuple[list[Candidate], list[Period]]:
    """Return the statements among the candidates, and the periods that they state in full."""
    chosen: list[Candidate] = []
    stated: list[Period] = []
    for kind in STATEMENT_KINDS:
        own = [candidate for candidate in ranked if candidate.kind == kind]
        own = [c for c in own if c.pinned or c.score > own[0].score - _PARENT_MARGIN][:_MOST_RIVALS]
        lanes = {c: _lanes(c, report, overrides) for c in own}
        lanes = {c: found for c, found in lanes.items() if found}
        dated = {
            c: {lane.period for lane in lanes[c] if lane.period and not lane.doubts} for c in lanes
        }
        for found in _with_companions(_best(dated, report), dated, report) if dated else ():
            chosen.append(found)
            if found in lanes:
                stated += [
                    n.period for n in lanes[found] if n.period and n.period_basis == "stated"
                ]
    return chosen, stated


def _lanes(candidate: Candidate, report: Report, overrides: Overrides) -> list[Lane]:
    return gather(candidate, (), report, Decisions(overrides), lanes_only=True).lanes


def _best(dated: dict[Candidate, set[Period]], report: Report) -> Candidate:
    """Return the likeliest candidate; of twins, the first of those for the latest year."""
    best = max(dated, key=lambda c: (c.pinned, c.score - _UNDATED_COST * (not dated[c])))
    twins = [c for c in dated if dated[c] and _alike(c, best, _COMPANION_MARGIN)]
    if not best.pinned and best in twins:
        ends = {twin: max(period.end for period in dated[twin]) for twin in twins}
        best = max(twins, key=lambda c: (ends[c], c.score))
        tied = [c for c in twins if ends[c] == ends[best] and dated[c] & dated[best]]
        tied = [c for c in tied if _alike(c, best, _TIE_MARGIN)]
        # A group's own statements come before those of its subsidiaries.
        best, *others = sorted(tied, key=lambda c: c.parts[0].table.first_line)
        if rival := next((c for c in others if not _same_figures(c, best)), None):
            best.doubts.append(f"the table on page {rival.page} could as well be the statement")
    if not best.pinned and best.score < report.settings.sure_statement_score:
        best.doubts.append("little shows that this table is the primary statement")
    return best


def _alike(one: Candidate, best: Candidate, margin: float) -> bool:
    """Say whether a candidate is titled like the best, as whole, and nearly as likely."""
    titles = {(c.heading.kind, c.heading.scope, c.heading.secondary) for c in (one, best)}
    whole = one.landmarks >= best.landmarks
    return len(titles) == 1 and bool(one.heading.kind) and whole and one.score > best.score - margin


def _same_figures(one: Candidate, other: Candidate) -> bool:
    """Say whether two candidates are printings of one statement."""
    ours, theirs = (
        {cell.number.value for part in c.parts for cell in part.table.cells if cell.number}
        for c in (one, other)
    )
    return 2 * len(ours & theirs) > len(ours)


def _with_companions(
    best: Candidate, dated: dict[Candidate, set[Period]], report: Report
) -> list[Candidate]:
    """Return a statement, its twins for other periods, and the parent company's."""
    chosen, seen = [best], set(dated[best])
    parent_found = best.heading.scope == "parent"
    for other, periods in dated.items():
        if other is best:
            continue
        near = abs(other.page - best.page) <= report.settings.nearby_pages
        twin = near and _alike(other, best, _COMPANION_MARGIN) and periods and not periods & seen
        if other.pinned or twin:
            chosen.append(other)
            seen |= periods
        elif not parent_found and periods & seen and _is_parents(other, best):
            chosen.append(replace(other, dimensions={SCOPE_AXIS: "parent"}))
            parent_found = True
    return chosen


def _is_parents(other: Candidate, best: Candidate) -> bool:
    heading = other.heading
    if heading.kind is None or heading.secondary or heading.strays:
        return False
    if heading.scope == "parent":
        return True
    # Under a plain title after the group's, a whole statement is the parent's own.
    whole = other.landmarks == best.landmarks and other.score > best.score - _PLAIN_PARENT_MARGIN
    follows_group = best.heading.scope == "consolidated" and other.page > best.page
    return whole and heading.scope is None and follows_group
