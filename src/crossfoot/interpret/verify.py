"""Checks a sheet's arithmetic (Silva 5.7.4): its sums, the taxonomy's rollups, its identities."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from crossfoot.interpret.fit import same_figures
from crossfoot.interpret.lineage import weight_into
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import COLUMN_AXIS, Entry, Lane, Sheet
from crossfoot.knowledge.taxonomy import STANDARD_PREFIX
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import Check, CheckKind
from crossfoot.model.rounding import within_rounding

# A row, the lane in which it is taken, and its weight.
Addend = tuple[Entry, Lane, int]
_SURE_MATCH = 0.87


def verify(sheet: Sheet, report: Report) -> list[Check]:
    """Return every check that can be made within one statement."""
    checker = Checker(sheet, report)
    return [*checker.sums(), *checker.rollups(), *checker.identities(), *checker.across()]


def settle_standards(sheet: Sheet) -> None:
    """Give each row its `standard`; the parent's share is the whole where there is no other."""
    for entry in sheet.entries:
        entry.standard = entry.item.standard if entry.item and entry.cells else None
    present = {entry.standard for entry in sheet.entries}
    for rule in common_data()["stand_ins"]:
        if not present & {standard(name) for name in rule["unless"]}:
            for entry in sheet.entries:
                if entry.standard == standard(rule["part"]):
                    entry.standard = standard(rule["whole"])
    # Two concepts may share a standard; only the larger line can then carry it.
    holders: dict[tuple[object, ...], Entry] = {}
    for entry in sorted(sheet.entries, key=lambda entry: (_depth(entry, sheet), -entry.likeness)):
        if entry.standard and entry.item and not entry.member:
            holder = holders.setdefault((entry.standard, entry.item.timing), entry)
            if not same_figures(holder, entry):
                entry.standard = None


def standard(name: str) -> str:
    """Return a standard concept's prefixed name."""
    return f"{STANDARD_PREFIX}:{name}"


def _depth(entry: Entry, sheet: Sheet) -> int:
    depth = 0
    while entry.place.total is not None and depth < len(sheet.entries):
        entry, depth = sheet.entries[entry.place.total], depth + 1
    return depth


class Checker:
    """Makes the checks of one sheet."""

    def __init__(self, sheet: Sheet, report: Report) -> None:
        self.sheet, self.report = sheet, report
        self.entries = sheet.entries
        self.decimals = sheet.decimals
        # How many half units each figure may be out.
        self.looseness = {
            lane: sheet.coarseness(lane) * (1 + sheet.truncated) for lane in sheet.lanes
        }
        self.summed = {found.total for found in sheet.sums}

    def sums(self) -> Iterator[Check]:
        """Check the sums that the numbers showed, lane by lane."""
        for found in self.sheet.sums:
            total = self.entries[found.total]
            parts = [(self.entries[row], weight) for row, weight in found.parts]
            known = total.item and any(e.item and weight_into(e.item, total.item) for e, _ in parts)
            yield from self._in_each_lane("rollup" if known else "sum", total, parts, "its rows")

    def rollups(self) -> Iterator[Check]:
        """Check the taxonomy's totals for which the numbers showed no sum."""
        for index, total in enumerate(self.entries):
            if index in self.summed or not total.cells or not total.item or total.member:
                continue
            if total.likeness < _SURE_MATCH or total.measure != "money":
                continue
            if parts := self._rows_of(index, -1) or self._rows_of(index, 1):
                checks = list(self._in_each_lane("rollup", total, parts, "its rows"))
                # One row under a total may be a mere part that is singled out.
                if len(parts) > 1 or all(check.passed for check in checks):
                    yield from checks

    def _rows_of(self, index: int, step: int) -> list[tuple[Entry, int]]:
        """Return the loose rows beside a total that belong under it, and unknown ones between."""
        total = self.entries[index]
        rows: list[tuple[Entry, int]] = []
        known = 0
        for entry in self.entries[index + 1 :] if step > 0 else reversed(self.entries[:index]):
            if not entry.cells or entry.aside or entry.measure != "money":
                continue
            if (owner := entry.place.total) is not None:
                # A row of a subtotal on this side is passed over; any other's ends the run.
                if owner == total.place.total or (owner > index) == (step < 0):
                    break
                continue
            if entry.item and total.item:
                weight = weight_into(entry.item, total.item) if entry.item is not total.item else 0
                if not weight:
                    break
                rows.append((entry, weight * (-1 if entry.negated != total.negated else 1)))
                known = len(rows)
            else:
                rows.append((entry, 1))
        return rows[:known][::step]

    def identities(self) -> Iterator[Check]:
        """Check that the two sides of a balance sheet agree."""
        rows = {
            entry.standard: entry for entry in self.entries if entry.standard and not entry.member
        }
        checked = False
        for identity in common_data()["identities"]:
            total = rows.get(standard(identity["total"]))
            for names in identity["parts"] if total and self.sheet.kind == "balance_sheet" else ():
                parts = [rows[name] for name in map(standard, names) if name in rows]
                if total and len(parts) == len(names):
                    signed = [(part, -1 if part.negated != total.negated else 1) for part in parts]
                    against = " and ".join(self._name(part) for part in parts)
                    for check in self._in_each_lane("identity", total, signed, against):
                        checked = True
                        yield check
                    break
        if not checked and self.sheet.kind == "balance_sheet":
            yield from self._equal_sides()

    def _equal_sides(self) -> Iterator[Check]:
        """With no concepts to go by, two grand totals that agree in some lane are the sides."""
        roots = [
            entry
            for index, entry in enumerate(self.entries)
            if entry.cells and entry.place.total is None and (index in self.summed or entry.item)
        ]
        for index, second in enumerate(roots):
            for first in roots[:index]:
                lanes = first.cells.keys() & second.cells.keys()
                if any(first.printed(lane) == second.printed(lane) != 0 for lane in lanes):
                    yield from self._in_each_lane(
                        "identity", first, [(second, 1)], self._name(second)
                    )
                    return

    def across(self) -> Iterator[Check]:
        """Check that gross less depreciation is net, in each row."""
        lanes = {(lane.period, lane.dimensions.get(COLUMN_AXIS)): lane for lane in self.sheet.lanes}
        for (period, side), gross in lanes.items():
            less, net = lanes.get((period, "depreciation")), lanes.get((period, None))
            if side != "gross" or not (less and net):
                continue
            for entry in self.entries:
                if gross in entry.cells and net in entry.cells:
                    weight = -1 if entry.printed(less) * entry.printed(gross) >= 0 else 1
                    addends = [(entry, gross, 1), (entry, less, weight)]
                    yield self.check("across", entry, net, addends, "the columns beside it")

    def _in_each_lane(
        self, kind: CheckKind, total: Entry, parts: Sequence[tuple[Entry, int]], against: str
    ) -> Iterator[Check]:
        for lane in total.cells:
            if any(lane in part.cells for part, _ in parts):
                yield self.check(kind, total, lane, [(e, lane, w) for e, w in parts], against)

    def check(
        self, kind: CheckKind, total: Entry, lane: Lane, addends: Sequence[Addend], against: str
    ) -> Check:
        """Compare a total with its parts, allowing for rounding and for what is immaterial."""
        addends = [addend for addend in addends if addend[1] in addend[0].cells]
        values = [entry.printed(own) * weight for entry, own, weight in addends]
        amount = total.printed(lane)
        difference = amount - sum(values)
        rounded = [(value, self.decimals) for value in values if value or len(values) > 1]
        looseness = self.looseness[lane]
        rounded += [(Decimal(0), self.decimals)] * (len(rounded) * (looseness - 1))
        immaterial = abs(amount) * Decimal(str(self.report.settings.materiality))
        passed = within_rounding(amount, self.decimals, rounded) or abs(difference) <= immaterial
        terms = tuple(entry.term(own, weight) for entry, own, weight in addends)
        message = describe(self._name(total), total.line(lane), difference, against, self.report)
        return Check(kind, total.term(lane), terms, difference, passed, message)

    def _name(self, entry: Entry) -> str:
        return self.sheet.name(entry) or "The unlabelled total"


def describe(name: str, line: int, difference: Decimal, against: str, report: Report) -> str:
    """Put a check in a bookkeeper's words."""
    place = f"{name} (page {report.document.page_of(line)}, line {line})"
    if not difference:
        return f"{place} equals {against}"
    return f"{place} is {abs(difference):,f} {'more' if difference > 0 else 'less'} than {against}"
