"""Weighs each candidate against the others of its kind: whose it is, for when, and how full."""

import re
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from rapidfuzz.fuzz import ratio
from rapidfuzz.process import extractOne

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import SCOPE_AXIS
from crossfoot.interpret.entity.names import name_in
from crossfoot.interpret.evidence import Source
from crossfoot.interpret.frame.build_columns import build_columns
from crossfoot.interpret.frame.vouchers import Voucher, voucher_of
from crossfoot.interpret.statements.candidates import StatementCandidate
from crossfoot.interpret.wording.dates import months_between
from crossfoot.model.decisions import Decisions, overrides_on
from crossfoot.model.result import Period, StatementKind
from crossfoot.model.table import Overrides
from crossfoot.model.text import fold

_FIRST = Source("its coming first, as a report's own statements do", 1.0)
_GROUP = Source("its being the group's, beside one that is not", 1.5)
_NAMED_BY_USER = Source("the name that the user gave", 4.0)
_OTHER_ENTITY = Source("another entity's name above it", -3.0)
_SUMMARY = Source("a fuller statement with the same figures", -1.5)
_EARLIER = Source("a like statement for a later year", -3.0)
_AMONG_NOTES = Source("its standing among the notes", -2.0)
_UNDATED = Source("no date over its columns", -1.5)

_REACH = 4.5  # how far behind the best a candidate may still contend
_MOST_CONTENDERS = 8
_FULL_SHARE = 0.6  # of the rows of the longest like statement
_SHARED_FIGURES = 0.3
_SAME_STATEMENT = 0.4  # one of its two columns may be a budget, or another year
_SAME_WORD = 80  # per cent of its letters


@dataclass(eq=False)
class Contender:
    """A candidate, and what stands over its columns."""

    candidate: StatementCandidate
    voucher: Voucher
    periods: set[Period]
    owner: str | None  # the entity named over it
    has_parent: bool  # some of its columns are the parent's

    @property
    def end(self) -> date | None:
        """Its latest day."""
        return max((period.end for period in self.periods), default=None)

    def shares_figures(self, other: "Contender", least: float = _SAME_STATEMENT) -> bool:
        """Say whether some share of its figures stand in another statement too."""
        ours = self.voucher.figures
        return len(ours & other.voucher.figures) > least * len(ours)


def contenders(
    ranked: list[StatementCandidate],
    kind: StatementKind,
    report: ReportContext,
    overrides: Overrides,
) -> list[Contender]:
    """Return the likeliest candidates of a kind that have columns of amounts, in page order."""
    own = [candidate for candidate in ranked if candidate.kind == kind]
    own = [c for c in own if c.overridden or c.score > own[0].score - _REACH][:_MOST_CONTENDERS]
    found = []
    for candidate in sorted(own, key=lambda candidate: candidate.tables[0].table.first_line):
        tables = [titled.table for titled in candidate.tables]
        lines = range(tables[0].first_line, max(table.last_line for table in tables) + 1)
        key = "contender", kind, *candidate.tables, overrides_on(lines, overrides)
        if seen := report.once(key, partial(_contender, candidate, report, overrides)):
            candidate = replace(candidate, clues=[*candidate.clues], doubts=[*candidate.doubts])
            found.append(replace(seen, candidate=candidate))
    return found


def _contender(
    candidate: StatementCandidate, report: ReportContext, overrides: Overrides
) -> Contender | None:
    draft = build_columns(candidate, None, report, Decisions(overrides))
    if not draft.columns:
        return None
    periods = {
        c.period for c in draft.columns if c.period and "budget" not in c.dimensions.values()
    }
    has_parent = any(SCOPE_AXIS in column.dimensions for column in draft.columns)
    return Contender(candidate, voucher_of(draft), periods, _owner(candidate, report), has_parent)


def weigh_among(own: list[Contender], owner: str | None, report: ReportContext) -> None:
    """Add the evidence that only shows beside the others. `owner` is whose report it is."""
    ours = [c for c in own if not is_another_entity(c.owner, owner, report)]
    titled = [c for c in ours if c.candidate.is_plainly_titled and not c.candidate.is_among_notes]
    longest = max((c.candidate.rows for c in titled), default=0)
    wholest = max((c.candidate.wholeness for c in titled), default=0)
    full = [
        c
        for c in titled
        if c.candidate.wholeness >= wholest / 2
        and c.candidate.rows >= _FULL_SHARE * longest / (1 + (c.candidate.wholeness == 1))
    ]
    groups = [c for c in full if c.candidate.heading.scope == "consolidated"]
    for contender in own:
        candidate = contender.candidate
        fuller = [c for c in titled if _FULL_SHARE * c.candidate.rows > candidate.rows]
        summary = any(
            contender.shares_figures(c, _SHARED_FIGURES) and _is_later_alike(c.candidate, candidate)
            for c in fuller
        )
        candidate.weigh(_SUMMARY, summary)
        candidate.weigh(_GROUP, contender in groups and len(groups) < len(full))
        candidate.weigh(_OTHER_ENTITY, contender not in ours)
        candidate.weigh(_AMONG_NOTES, candidate.is_among_notes)
        candidate.weigh(_UNDATED, not contender.periods and any(c.periods for c in own))
        later = (c for c in titled if c in full or c.candidate.wholeness == 1)
        candidate.weigh(_EARLIER, any(_is_a_year_on(other, contender) for other in later))
        named = report.known.entity and contender.owner and contender in ours
        candidate.weigh(_NAMED_BY_USER, bool(named) and len(ours) < len(own))
        if summary and contender in full:
            full.remove(contender)
    for contender in (groups or full)[:1] if len(own) > 1 else ():
        contender.candidate.weigh(_FIRST)


def is_another_entity(name: str | None, owner: str | None, report: ReportContext) -> bool:
    """Say whether two names are both known, and differ by more than their legal forms."""
    if not (name and owner):
        return False
    one, other = (
        report.wording.entity["legal_forms"].strip(fold(n)).split() for n in (name, owner)
    )
    # One name may be the other and "group", or "and subsidiaries"; but not each have its own word.
    return all(
        any(not extractOne(word, theirs, scorer=ratio, score_cutoff=_SAME_WORD) for word in ours)
        for ours, theirs in ((one, other), (other, one))
    )


def _owner(candidate: StatementCandidate, report: ReportContext) -> str | None:
    """Return the name that stands just above the title, or just under it."""
    lines, title = candidate.heading.lines, (candidate.heading.title or "")[:12]
    at = next(
        (n for n, line in enumerate(lines) if title and title in " ".join(line.split())), None
    )
    near = [] if at is None else [*reversed(lines[max(0, at - 2) : at]), *lines[at + 1 : at + 2]]
    chunks = (chunk for line in near for chunk in re.split(r" {3,}", line))
    return next(filter(None, (name_in(chunk, report) for chunk in chunks)), None)


def _is_later_alike(one: StatementCandidate, other: StatementCandidate) -> bool:
    later = one.tables[0].table.first_line > other.tables[0].table.first_line
    return later and other.heading.scope in (None, one.heading.scope)


def _is_a_year_on(later: Contender, earlier: Contender) -> bool:
    same_scope = later.candidate.heading.scope == earlier.candidate.heading.scope
    return bool(
        same_scope and later.end and earlier.end and months_between(earlier.end, later.end) >= 11
    )
