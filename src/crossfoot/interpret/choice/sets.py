"""Chooses the balance sheet, income statement and cash flow statement that belong together."""

from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from crossfoot.interpret.choice.companions import companions
from crossfoot.interpret.choice.contenders import (
    Contender,
    contenders,
    is_another_entity,
    weigh_among,
)
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Settled, Source
from crossfoot.interpret.frame.vouchers import Voucher
from crossfoot.interpret.statements.candidates import StatementCandidate
from crossfoot.interpret.wording.dates import SAME_DAY
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.table import Overrides

_TIED = Source("figures shared with the other statements", 0.75)
_OTHER_DATE = Source("another date than the other statements'", -1.0)
_OTHER_SCOPE = Source("the parent's, where the other statements are the group's", -1.0)
_FAR_OFF = Source("its distance from the other statements", -1.0)

_SURE_MARGIN = 1.25
_FAR_PAGES = 12
_OVERRIDDEN = 1000
_Set = tuple[Contender | None, ...]


class Choice(NamedTuple):
    """A report's statements, what they say outright, and what was left unread."""

    statements: list[StatementCandidate]
    vouchers: list[Voucher]
    warnings: list[str]


def choose(ranked: list[StatementCandidate], report: ReportContext, overrides: Overrides) -> Choice:
    """Return the likeliest set of statements, and those that go with it."""
    fields = [contenders(ranked, kind, report, overrides) for kind in STATEMENT_KINDS]
    owner = report.known.entity or _first_owner(fields)
    for field in fields:
        weigh_among(field, owner, report)
    scores = _scores(fields, report)
    best = max(scores, key=scores.__getitem__)
    choice = Choice([], [], [])
    for position, (field, main) in enumerate(zip(fields, best, strict=True)):
        if main is None:
            continue
        others = companions(main, field, report)
        rivals = [
            c
            for c in field
            if c not in (main, *others)
            and not main.shares_figures(c)
            and not c.shares_figures(main)
        ]
        _give_verdict(
            main,
            best,
            {s: n for s, n in scores.items() if s[position] in rivals},
            scores[best],
            report,
        )
        choice.statements.extend(contender.candidate for contender in (main, *others))
        choice.vouchers.extend(c.voucher for c in (main, *others) if not c.candidate.dimensions)
        choice.warnings.extend(
            f"the file also holds statements of {c.owner}, which were not read"
            for c in rivals
            if c.candidate.is_plainly_titled
            and c.candidate.wholeness == 1
            and is_another_entity(c.owner, main.owner, report)
        )
    return choice._replace(warnings=list(dict.fromkeys(choice.warnings)))


def _first_owner(fields: list[list[Contender]]) -> str | None:
    """A report's own statements come before those of its subsidiaries and acquisitions."""
    whole = [
        c
        for field in fields
        for c in field
        if c.candidate.is_plainly_titled and c.candidate.wholeness > 0.5
    ]
    first = min(whole, key=lambda c: c.candidate.tables[0].table.first_line, default=None)
    return first.owner if first else None


def _scores(fields: list[list[Contender]], report: ReportContext) -> dict[_Set, float]:
    """Score every set. Doing without a kind is worth as much as the least that a statement is."""

    @cache
    def together(one: Contender, other: Contender) -> float:
        return sum(source.strength for source in _between(one, other))

    def alone(contender: Contender | None) -> float:
        if contender is None:
            return report.settings.statement_score
        return contender.candidate.score + _OVERRIDDEN * contender.candidate.overridden

    return {
        each: sum(map(alone, each))
        + sum(together(*pair) for pair in combinations(filter(None, each), 2))
        for each in product(*([*field, None] for field in fields))
    }


def _between(one: Contender, other: Contender) -> list[Source]:
    scopes = {contender.candidate.heading.scope for contender in (one, other)}
    found = {
        _TIED: bool(one.voucher.figures & other.voucher.figures),
        _OTHER_DATE: bool(one.end and other.end and abs(one.end - other.end) > SAME_DAY),
        _OTHER_SCOPE: scopes == {"consolidated", "parent"},
        _FAR_OFF: one.candidate.pages_from(other.candidate) > _FAR_PAGES,
    }
    return [source for source, holds in found.items() if holds]


def _give_verdict(
    main: Contender, best: _Set, rivals: dict[_Set, float], score: float, report: ReportContext
) -> None:
    """Record why a statement was chosen, and doubt it where the margin is narrow."""
    candidate = main.candidate
    for other in filter(None, best):
        for source in _between(main, other) if other is not main else ():
            candidate.weigh(source)
    margin, rival = candidate.score - report.settings.statement_score, None
    if rivals:
        second = max(rivals, key=rivals.__getitem__)
        if (lead := score - rivals[second]) < margin:
            margin, rival = lead, second[best.index(main)]
    candidate.verdict = Settled(
        _described(candidate),
        tuple(candidate.clues),
        _described(rival.candidate) if rival else None,
        tuple(rival.candidate.clues) if rival else (),
        margin,
    )
    if candidate.overridden:
        return
    if rival and margin < _SURE_MARGIN:
        candidate.doubts.append(
            f"the table on page {rival.candidate.page} could as well be the statement"
        )
    scopes = {other.candidate.heading.scope for other in filter(None, best)}
    if candidate.heading.scope == "parent" and "consolidated" in scopes:
        candidate.doubts.append("this is the parent's statement, but the others are the group's")
    if candidate.is_among_notes and not all(c.candidate.is_among_notes for c in best if c):
        candidate.doubts.append("this table stands among the notes, and may not be the statement")
    if candidate.score < report.settings.sure_statement_score:
        candidate.doubts.append("little shows that this table is the primary statement")
    if report.known.entity and is_another_entity(main.owner, report.known.entity, report):
        candidate.doubts.append(
            f"the entity was given as {report.known.entity}, but this is headed {main.owner}"
        )


def _described(candidate: StatementCandidate) -> str:
    scope = candidate.heading.scope
    return f"page {candidate.page}" + (f", {scope}" if scope else "")
