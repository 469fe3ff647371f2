"""Checks the figures that two statements share."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import permutations
from typing import NamedTuple

from crossfoot.arithmetic.rounding import Printed, adds_up, unit_of
from crossfoot.interpret.checks.within import describe
from crossfoot.interpret.concepts.standards import standard
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import PeriodColumn, StatementDraft, StatementRow, places_of
from crossfoot.knowledge.lineage import key_item_name
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import Check, Period
from crossfoot.model.table import lines_of

_SAME_DAY = timedelta(days=7)
_OUT_BY_A_SCALE = 50
_RECONCILIATION_LINES = 15
_TELLING_DIGITS = 4
_SURE_MATCH = 0.9


class _Figure(NamedTuple):
    draft: StatementDraft
    row: StatementRow
    column: PeriodColumn

    @property
    def amount(self) -> Printed:
        """The figure with its scale, in its concept's sign."""
        number = self.row.number(self.column)
        places = places_of(number) if number else 0
        value = self.row.printed(self.column) * (-1 if self.row.negated else 1)
        return Printed(value * self.column.scale, unit_of(places) * self.column.scale)


def period_of(row: StatementRow, column: PeriodColumn) -> Period | None:
    """Return a fact's period: its column's, or the day on which that opens or closes."""
    period = column.period
    timing = row.item.timing if row.item and row.item.concept else row.balance
    timing = timing or (row.item.timing if row.item else "duration")
    if period is None or period.start is None or timing == "duration":
        return period
    return Period(period.start - timedelta(days=1) if timing == "opening" else period.end)


def ties(
    drafts: list[StatementDraft], report: ReportContext
) -> Iterator[tuple[StatementDraft, StatementDraft, Check]]:
    """Yield a statement, the one that it carries a figure from, and the check of that figure."""
    vouched: set[StatementDraft] = set()
    for tie in common_data()["ties"]:
        for figure, origin in _carried(drafts, tie["from"], tie["to"], tie["standards"]):
            check = _tie(figure, origin, report)
            namesakes = {standard(name) for name in tie["standards"]}
            if origin.row.standard not in namesakes and _is_key(figure, origin):
                figure.draft.misnamed.add(figure.row)
            if not tie.get("definitions_differ"):
                vouched.update([figure.draft] if check.passed else [])
            elif not check.passed and _is_other_definition(
                figure, origin, figure.draft in vouched, report
            ):
                continue
            yield figure.draft, origin.draft, check


def _carried(
    drafts: list[StatementDraft], source_kind: str, kind: str, names: list[str]
) -> Iterator[tuple[_Figure, _Figure]]:
    """Yield each figure that is carried over, with the nearest of those that it may come from."""
    standards = {standard(name) for name in names}
    for draft, source in permutations(drafts, 2):
        if (source.kind, draft.kind, source.dimensions) != (source_kind, kind, draft.dimensions):
            continue
        origins = _figures(source, standards)
        for figure in _figures(draft, standards):
            if matching := [origin for origin in origins if _same_column(figure, origin)]:
                matching += _other_results(figure, matching[0])
                yield figure, min(matching, key=lambda origin: abs(_gap(figure, origin)))


def _other_results(figure: _Figure, origin: _Figure) -> list[_Figure]:
    """Return the other results that have the figure. A key item must then be another key item."""
    source = origin.draft
    rows = [source.rows[found.total] for found in source.sums]
    if _is_key(figure, origin):
        # A concept that the row's own words allow is for the search to prove, and to keep.
        allowed = {found.item.standard for found in figure.row.candidates}
        sure = (row for row in rows if _are_sure_results(row, origin.row, source))
        rows = [row for row in sure if row.standard not in allowed]
    others = (_Figure(source, row, origin.column) for row in rows if origin.column in row.cells)
    return [other for other in others if not _gap(figure, other)]


def _is_key(figure: _Figure, origin: _Figure) -> bool:
    return key_item_name(figure.row.standard, origin.draft.kind) is not None


def _are_sure_results(one: StatementRow, other: StatementRow, source: StatementDraft) -> bool:
    """Say whether two rows are beyond doubt the results before and after tax, or the like."""
    named = source.kind == "income_statement" and key_item_name(one.standard, source.kind)
    return bool(named) and min(one.match_score, other.match_score) >= _SURE_MATCH


def _figures(draft: StatementDraft, standards: set[str]) -> list[_Figure]:
    rows = [row for row in draft.rows if row.standard in standards and not row.member]
    return [_Figure(draft, row, column) for row in rows for column in row.cells]


def _same_column(one: _Figure, other: _Figure) -> bool:
    ours, theirs = period_of(one.row, one.column), period_of(other.row, other.column)
    if not (ours and theirs) or one.column.dimensions != other.column.dimensions:
        return False
    return all(
        abs((a or date.min) - (b or date.min)) <= _SAME_DAY
        for a, b in zip(ours, theirs, strict=True)
    )


def _gap(figure: _Figure, origin: _Figure) -> Decimal:
    return figure.amount.value - origin.amount.value


def _tie(figure: _Figure, origin: _Figure, report: ReportContext) -> Check:
    draft, row, column = figure
    difference = _gap(figure, origin) / column.scale * (-1 if row.negated else 1)
    line = origin.row.line(origin.column)
    against = f"{origin.draft.name(origin.row) or 'the total'} on line {line}"
    message = describe(draft.name(row), row.line(column), difference, against, report)
    term = origin.row.term(origin.column, -1 if origin.row.negated != row.negated else 1)
    passed = adds_up(figure.amount, [origin.amount])
    return Check("tie", row.term(column), (term,), difference, passed, message)


def _is_other_definition(
    figure: _Figure, origin: _Figure, vouched: bool, report: ReportContext
) -> bool:
    """Say whether two figures that differ are both right: each adds up, and they go together."""
    small, large = sorted(abs(end.amount.value) for end in (figure, origin))
    if not (_is_summed(figure) and _is_summed(origin)) or large > _OUT_BY_A_SCALE * small:
        return False
    return vouched or _is_another_row(figure, origin) or _is_reconciled(figure, origin, report)


def _is_summed(figure: _Figure) -> bool:
    spot = figure.row.term(figure.column)[:3]
    return any(
        check.passed and check.kind != "tie" and term[:3] == spot
        for check in figure.draft.checks
        for term in (check.total, *check.parts)
    )


def _is_another_row(figure: _Figure, origin: _Figure) -> bool:
    """The difference is a line of the other statement, such as an overdraft."""
    gap = abs(_gap(figure, origin)) / origin.column.scale
    return any(abs(abs(row.printed(origin.column)) - gap) <= 1 for row in origin.draft.rows)


def _is_reconciled(figure: _Figure, origin: _Figure, report: ReportContext) -> bool:
    """A note sets both figures side by side."""
    faces = lines_of((*figure.draft.tables, *origin.draft.tables))
    ours, theirs = (_lines_with(end, report) - faces for end in (figure, origin))
    return any(abs(one - other) <= _RECONCILIATION_LINES for one in ours for other in theirs)


def _lines_with(figure: _Figure, report: ReportContext) -> set[int]:
    number = figure.row.number(figure.column)
    if number is None or len(number.printed) < _TELLING_DIGITS:
        return set()
    return {n for n, line in enumerate(report.document.lines, 1) if number.printed in line}
