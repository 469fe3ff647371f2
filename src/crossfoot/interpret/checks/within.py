"""Checks a statement's arithmetic (Silva 5.7.4): sums, rollups and identities."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from crossfoot.arithmetic.rounding import Printed, adds_up, unit_of
from crossfoot.interpret.concepts.sides import find_sides
from crossfoot.interpret.concepts.standards import standard
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import (
    COLUMN_AXIS,
    PeriodColumn,
    StatementDraft,
    StatementRow,
    places_of,
)
from crossfoot.knowledge.lineage import weight_into
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import Check, CheckKind

Weighted = tuple[StatementRow, int]
# A row, the column in which it is taken, and its weight.
Addend = tuple[StatementRow, PeriodColumn, int]
_SURE_MATCH = 0.87


def verify(draft: StatementDraft, report: ReportContext) -> list[Check]:
    """Return every check that can be made within one statement."""
    checker = Checker(draft, report)
    within_columns = (checker.sums, checker.rollups, checker.attributions, checker.identities)
    return [*(check for checks in within_columns for check in checks()), *checker.across()]


class Checker:
    """Makes the checks of one statement."""

    def __init__(self, draft: StatementDraft, report: ReportContext) -> None:
        self.draft, self.report = draft, report
        self.rows = draft.rows
        self.truncated = draft.truncated
        self.coarseness = {column: draft.coarseness(column) for column in draft.columns}
        self.summed = {found.total for found in draft.sums}

    def sums(self) -> Iterator[Check]:
        """Check the sums that the numbers showed, column by column."""
        for found in self.draft.sums:
            total = self.rows[found.total]
            parts = [(self.rows[row], weight) for row, weight in found.parts]
            known = total.item and any(e.item and weight_into(e.item, total.item) for e, _ in parts)
            yield from self._in_each_column("rollup" if known else "sum", total, parts, "its rows")

    def rollups(self) -> Iterator[Check]:
        """Check the taxonomy's totals for which the numbers showed no sum."""
        for index, total in enumerate(self.rows):
            if index in self.summed or not total.cells or not total.item or total.member:
                continue
            if total.match_score < _SURE_MATCH or total.measure != "money":
                continue
            if parts := self._rows_of(index, -1) or self._rows_of(index, 1):
                checks = list(self._in_each_column("rollup", total, parts, "its rows"))
                # One row under a total may be a mere part that is singled out.
                if len(parts) > 1 or all(check.passed for check in checks):
                    yield from checks

    def attributions(self) -> Iterator[Check]:
        """Prove the owners' and the minorities' shares of a result, however far below it they are.

        Shares that do not make it up may be of another result, and are left unproven.
        """
        loose = {r.standard: r for r in self.rows if r.place.total is None and r.measure == "money"}
        for rule in common_data()["attributions"]:
            total = next((r for r in self.rows if r.standard == standard(rule["total"])), None)
            parts = [(loose[name], 1) for name in map(standard, rule["parts"]) if name in loose]
            if total and len(parts) > 1:
                checks = self._in_each_column("rollup", total, parts, "its shares")
                yield from (check for check in checks if check.passed)

    def _rows_of(self, index: int, step: int) -> list[Weighted]:
        """Return the loose rows beside a total that belong under it, and unknown ones between."""
        total = self.rows[index]
        rows: list[Weighted] = []
        known = 0
        for row in self.rows[index + 1 :] if step > 0 else reversed(self.rows[:index]):
            if not row.cells or row.aside or row.measure != "money":
                continue
            if (owner := row.place.total) is not None:
                # A row of a subtotal on this side is passed over; any other's ends the run.
                if owner == total.place.total or (owner > index) == (step < 0):
                    break
                continue
            if row.item and total.item:
                weight = weight_into(row.item, total.item) if row.item is not total.item else 0
                if not weight:
                    break
                rows.append((row, weight * (-1 if row.negated != total.negated else 1)))
                known = len(rows)
            else:
                rows.append((row, 1))
        return rows[:known][::step]

    def identities(self) -> list[Check]:
        """Check that the two sides of a balance sheet agree."""
        if self.draft.kind != "balance_sheet":
            return []
        named = list(self._named_sides())
        found = list(self._found_sides())
        if named and all(check.passed for check in named):
            # Net assets may be matched in their turn by the one fund that they consist of.
            seen = {term[:2] for term in (named[0].total, *named[0].parts)}
            fresh = (c for c in found if c.passed and seen.isdisjoint(p[:2] for p in c.parts))
            return [*named, *(check for check in fresh if len(check.parts) == 1)]
        if not (named and found):
            return named or found
        # The named rows may leave some out, such as deferred inflows, or be no grand totals.
        has_more = len(found[0].parts) > len(named[0].parts)
        terms = {term[:2] for term in (named[0].total, *named[0].parts)}
        inner = any(
            (row.table.id, row.table_row) in terms and row.place.total is not None
            for row in self.rows
        )
        return found if (has_more or inner) and all(check.passed for check in found) else named

    def _named_sides(self) -> Iterator[Check]:
        rows = {row.standard: row for row in self.rows if row.standard and not row.member}
        for identity in common_data()["identities"]:
            total = rows.get(standard(identity["total"]))
            options = [[standard(name) for name in names] for names in identity["parts"]]
            present = next((names for names in options if rows.keys() >= set(names)), None)
            if total and present:
                parts = [rows[name] for name in present]
                signed = [(part, -1 if part.negated != total.negated else 1) for part in parts]
                yield from self._identity(total, signed)

    def _found_sides(self) -> Iterator[Check]:
        if sides := find_sides(self.draft):
            parts = [(self.rows[row], weight) for row, weight in sides.parts]
            yield from self._identity(self.rows[sides.total], parts)

    def _identity(self, total: StatementRow, parts: list[Weighted]) -> Iterator[Check]:
        against = " and ".join(self._name(part) for part, _ in parts)
        return self._in_each_column("identity", total, parts, against)

    def across(self) -> Iterator[Check]:
        """Check that gross less depreciation is net, in each row."""
        columns = {
            (column.period, column.dimensions.get(COLUMN_AXIS)): column
            for column in self.draft.columns
        }
        for (period, side), gross in columns.items():
            less, net = columns.get((period, "depreciation")), columns.get((period, None))
            if side != "gross" or not (less and net):
                continue
            for row in self.rows:
                if gross in row.cells and net in row.cells:
                    weight = -1 if row.printed(less) * row.printed(gross) >= 0 else 1
                    addends = [(row, gross, 1), (row, less, weight)]
                    yield self.check("across", row, net, addends, "the columns beside it")

    def _in_each_column(
        self,
        kind: CheckKind,
        total: StatementRow,
        parts: Sequence[Weighted],
        against: str,
    ) -> Iterator[Check]:
        for column in total.cells:
            if any(column in part.cells for part, _ in parts):
                addends = [(row, self._filled(row, column), weight) for row, weight in parts]
                yield self.check(kind, total, column, addends, against)

    def _filled(self, row: StatementRow, column: PeriodColumn) -> PeriodColumn:
        """A row that nothing is written off may give only its net amount."""
        if column in row.cells or column.dimensions.get(COLUMN_AXIS) != "gross":
            return column
        own = [other for other in row.cells if other.period == column.period]
        return own[0] if len(own) == 1 and not own[0].dimensions else column

    def check(
        self,
        kind: CheckKind,
        total: StatementRow,
        column: PeriodColumn,
        addends: Sequence[Addend],
        against: str,
    ) -> Check:
        """Compare a total with its parts, allowing for rounding and for what is immaterial."""
        addends = [addend for addend in addends if addend[1] in addend[0].cells]
        amount = total.printed(column)
        difference = amount - sum(row.printed(own) * weight for row, own, weight in addends)
        immaterial = abs(amount) * Decimal(str(self.report.settings.materiality))
        passed = abs(difference) <= immaterial or self._is_rounding((total, column, 1), addends)
        terms = tuple(
            row.term(own, -weight if (own in row.turned) != (column in total.turned) else weight)
            for row, own, weight in addends
        )
        message = describe(self._name(total), total.line(column), difference, against, self.report)
        return Check(kind, total.term(column), terms, difference, passed, message)

    def _is_rounding(self, total: Addend, addends: Sequence[Addend]) -> bool:
        """Each figure has its own interval. A nil shows no places, and takes the finest."""
        numbers = [(row.number(own), weight) for row, own, weight in (total, *addends)]
        finest = max((places_of(n) for n, _ in numbers if n and n.value), default=0)
        figures = [
            Printed(number.value * weight, unit_of(places_of(number)))
            if number and number.value
            else Printed(Decimal(0), unit_of(finest))
            for number, weight in numbers
        ]
        coarseness = self.coarseness[total[1]]
        parts = [Printed(value, unit * coarseness) for value, unit in figures[1:]]
        if len(parts) == 1 and not parts[0].value:
            return False
        return adds_up(figures[0], parts, self.truncated)

    def _name(self, row: StatementRow) -> str:
        return self.draft.name(row) or "The unlabelled total"


def describe(name: str, line: int, difference: Decimal, against: str, report: ReportContext) -> str:
    """Put a check in a bookkeeper's words."""
    place = f"{name} (page {report.document.page_of(line)}, line {line})"
    if not difference:
        return f"{place} equals {against}"
    return f"{place} is {abs(difference):,f} {'more' if difference > 0 else 'less'} than {against}"
