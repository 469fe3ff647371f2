"""How well an item suits a row's place among the totals, headings and rows around it."""

from collections import Counter, defaultdict
from collections.abc import Callable

from crossfoot.interpret.labels import Candidate
from crossfoot.interpret.lineage import direction, is_half, is_section, lineage, sums_over
from crossfoot.interpret.sheet import Entry, Sheet
from crossfoot.knowledge.taxonomy import Item

CERTAIN = 0.9  # a likeness from which a row's item is evidence about its neighbours
AS_GOOD = 0.015  # two wordings this close in score are tied
_PLAUSIBLE = 0.8

# What it costs an item, out of a likeness of 1, that the row ...
_WRONG_SECTION = 0.35  # adds into one section, and the item into another
_WRONG_GROUP = 0.04  # likewise for a small group, or anywhere in an income statement
_EACH_WRONG_TOTAL = 0.005
_WRONG_HEADING = 0.12  # is right under another section's heading, and no total speaks for it
_SECOND_BEST_HEADING = 0.015
_BEFORE_ITS_HEADING = 0.02
_OWN_TOTAL = 0.1  # would be a part of itself
_OWN_PART = 0.05  # would be the total of itself and more
_OVER_SIBLING = 0.07  # would take in a row that is added beside it
_PART_OUTSIDE, _SHARE_OUTSIDE = 0.015, 0.03  # adds up rows that are no part of the item
_UNSUPPORTED = 0.05  # adds up rows whose labels never stand under the item
_WRONG_LAYOUT = 0.025  # is in a balance sheet with current sections, or without, unlike the item
_WRONG_WAY = 0.06  # moves cash the other way
_UNSUMMED_SHARE = 0.3  # of a cost, for a row in no sum, or in a schedule beside the statement
_HALF, _NEARLY_ALL = 0.5, 0.8
_HEADING_READINGS, _HEADING_TIE = 3, 0.008
# These only settle ties.
_NEIGHBOUR, _NEIGHBOUR_ROWS = 0.001, 8
_UNSEEN_GROUP = 0.003
_NARROWER = 0.006  # with no other part beside it, a line is the whole
_NO_CONCEPT = 0.008
_NOTHING_DEDUCTED = 0.015
_ECHO = 0.03


class Fit:
    """A sheet's hierarchy and the items given so far, kept so that each question is quick."""

    def __init__(self, sheet: Sheet) -> None:
        self.kind, self.entries = sheet.kind, sheet.entries
        self.parts: dict[int, list[int]] = {}
        self.totals = [self._chain(n, lambda e: e.place.total) for n in range(len(self.entries))]
        self.headings = [
            self._chain(n, lambda e: e.place.heading) for n in range(len(self.entries))
        ]
        self.ranked: dict[int, list[Candidate]] = {}
        self._within: dict[int, list[int]] = defaultdict(list)
        # For each total, how many of its rows have a candidate under each item.
        self._possible: dict[int, Counter[Item]] = defaultdict(Counter)
        self._known: Counter[int] = Counter()
        self._rows: dict[Item, set[int]] = defaultdict(set)
        # The certain rows that add into each item, by the total that they add into on the page.
        self._adding: dict[Item, dict[int | None, set[int]]] = defaultdict(dict)
        self._below: dict[Item, set[int]] = defaultdict(set)
        # For each row, the first that has its label and its figures.
        firsts: dict[tuple[object, ...], Entry] = {}
        self._originals = [
            firsts.setdefault((entry.label.casefold(), *map(entry.printed, sheet.lanes)), entry)
            for entry in self.entries
        ]
        for index, entry in enumerate(self.entries):
            entry.item, entry.likeness = None, 0
            if entry.place.total is not None:
                self.parts.setdefault(entry.place.total, []).append(index)
            groups = {group for found in entry.candidates for group in found.item.ancestors()}
            for total in self.totals[index]:
                self._within[total].append(index)
                if entry.cells and entry.candidates:
                    self._possible[total].update(groups)
                    self._known[total] += 1

    def give(self, index: int, ranked: list[Candidate]) -> None:
        """Give a row the first of its ranked candidates, or no item."""
        entry = self.entries[index]
        self._file(index, set.discard)
        self.ranked[index] = ranked
        entry.item, entry.likeness, entry.negating = ranked[0] if ranked else (None, 0, False)
        self._file(index, set.add)

    def cost(self, index: int, item: Item) -> float:
        """Return what it costs to give a row an item that its place speaks against."""
        over = {
            found
            for total in self.totals[index]
            if (found := self.entries[total].item) and self._is_binding(total, found)
        }
        foreign = [self._crossing(section) for section in over - lineage(item)]
        cost = max(foreign, default=0) + _EACH_WRONG_TOTAL * len(foreign)
        cost += self._heading_cost(index, item, bool(over & lineage(item)))
        if not self.entries[index].cells:
            return cost
        if item in over and not self._repeats_total(index):
            cost += _OWN_TOTAL
        cost += self._left_out_cost(index, item, over) + self._total_cost(index, item)
        cost += _OVER_SIBLING * self.takes_in_sibling(index, item)
        return cost + self._layout_cost(index, item) + self._way_cost(index, item)

    def leaning(self, index: int, item: Item, rivals: set[Item]) -> float:
        """Return a little for an item that goes with the rest of the page, to settle a tie."""
        entry = self.entries[index]
        unseen = [
            group
            for group in item.ancestors()
            if group not in rivals and not _has_other(self._below[group], index)
        ]
        leaning = -_UNSEEN_GROUP * len(unseen)
        if entry.cells and index not in self.parts:
            leaning -= _NO_CONCEPT * (not item.concept and not item.standard)
            leaning -= _NARROWER * any(whole.concept for whole in rivals & sums_over(item).keys())
        if item.parent in rivals and self._lacks_deduction(item.parent):
            leaning -= _NOTHING_DEDUCTED
        original = self._originals[index]
        if original is not entry and original.item and any(map(entry.printed, entry.cells)):
            leaning += _ECHO * (original.item.key == item.key)
        # Statements follow the taxonomy's order more often than not.
        above = reversed(self.entries[max(0, index - _NEIGHBOUR_ROWS) : index])
        if previous := next((row.item for row in above if row.item), None):
            shared = (lineage(item) & lineage(previous)) - rivals
            leaning += _NEIGHBOUR * len(shared)
        return leaning

    def takes_in_sibling(self, index: int, item: Item) -> bool:
        """Say whether a row added beside this one is a part of the item, or shares it."""
        entry, total = self.entries[index], self.entries[index].place.total
        if total is None:
            return False
        if _has_other(self._adding[item].get(total, set()), index):
            return True
        narrower = any(item in sums_over(found.item) for found in entry.candidates)
        return narrower and any(
            n != index and self.entries[n].place.total == total and self._is_certain(n)
            for n in self._rows[item]
        )

    def has_rows_outside(self, total: int, item: Item) -> bool:
        """Say whether a summed row that belongs to an item stands outside a total."""
        inside = {total, *self._within[total]}
        adding = (rows for over, rows in self._adding[item].items() if over is not None)
        own = {n for n in self._rows[item] if self._is_certain(n) and self.totals[n]}
        return any(rows - inside for rows in (own, *adding))

    def _chain(self, index: int, step: Callable[[Entry], int | None]) -> list[int]:
        chain: dict[int, None] = {}
        while (following := step(self.entries[index])) is not None and following not in chain:
            chain[index := following] = None
        return list(chain)

    def _file(self, index: int, action: Callable[[set[int], int], None]) -> None:
        entry = self.entries[index]
        if entry.item is None:
            return
        action(self._rows[entry.item], index)
        for group in lineage(entry.item):
            action(self._below[group], index)
        for group in sums_over(entry.item) if self._is_certain(index) else ():
            if not (is_half(group) and self._may_be_outside(index, group)):
                action(self._adding[group].setdefault(entry.place.total, set()), index)

    def _may_be_outside(self, index: int, group: Item) -> bool:
        """A label that fits either half of a balance sheet says nothing of where one ends."""
        entry = self.entries[index]
        least = wording_score(entry, entry.item) - AS_GOOD
        return any(c.score >= least and group not in lineage(c.item) for c in entry.candidates)

    def _is_certain(self, index: int) -> bool:
        """Judge by wording, since a row's place may look wrong only through its neighbours."""
        entry = self.entries[index]
        if not entry.cells or entry.likeness < _PLAUSIBLE:
            return False
        return max(entry.likeness, wording_score(entry, entry.item)) > CERTAIN

    def _lacks_deduction(self, net: Item | None) -> bool:
        """A gross amount is shown only with what is taken from it."""
        if net is None or self.kind != "balance_sheet":
            return False
        deductions = [child for child in net.children if child.weight < 0]
        return bool(deductions) and not any(self._below.get(child) for child in deductions)

    def _is_binding(self, total: int, item: Item) -> bool:
        """A total rules its rows if half of them agree, or nearly all where it is a guess."""
        entry, support = self.entries[total], self._support(total, item)
        guessed = bool(entry.label) and entry.likeness < CERTAIN and not wording_score(entry, item)
        return support >= (_NEARLY_ALL if guessed else _HALF)

    def _support(self, total: int, item: Item) -> float:
        """Return the share of a total's known rows whose labels allow them under an item."""
        known = self._known[total]
        return self._possible[total][item] / known if known else bool(item.children) / 2

    def _crossing(self, group: Item) -> float:
        # Income statements are arranged freely, and so are the last lines of a cash flow statement.
        free = self.kind == "income_statement" or (self.kind == "cash_flow" and not group.parent)
        strict = is_section(group) and not free
        return _WRONG_SECTION if strict else _WRONG_GROUP

    def _heading_cost(self, index: int, item: Item, in_its_total: bool) -> float:
        """A heading's reach, and its reading, are less sure than a total's."""
        cost, own = 0.0, lineage(item)
        for depth, heading in enumerate(self.headings[index]):
            head = self.entries[heading]
            if not head.item or not head.item.children or head.item in own:
                continue
            if head.item.measure != item.measure and "money" not in (
                item.measure,
                head.item.measure,
            ):
                continue  # share counts follow per-share figures with no heading of their own
            readings = self.ranked[heading][:_HEADING_READINGS]
            fitting = next((found for found in readings if found.item in own), None)
            if fitting is None:
                cost += _WRONG_GROUP if depth or in_its_total else _WRONG_HEADING
            elif fitting.score < head.likeness - _HEADING_TIE:
                cost += _SECOND_BEST_HEADING
        later = (n for n in self._rows.get(item.parent or item, ()) if n > index)
        if item.parent and any(not self.entries[n].cells for n in later):
            cost += _BEFORE_ITS_HEADING * (item.parent not in self._heads(index))
        return cost

    def _heads(self, index: int) -> list[Item | None]:
        return [self.entries[heading].item for heading in self.headings[index]]

    def _left_out_cost(self, index: int, item: Item, over: set[Item]) -> float:
        """An item adds into a group whose total is on the page, and the row does not."""
        cost, inside = 0.0, {index, *self.totals[index]}
        for group in sums_over(item).keys() - over:
            for total in self._rows.get(group, ()):
                if total in self.parts and total not in inside and index not in self.totals[total]:
                    beside = self.kind == "cash_flow" and self._top(total) != self._top(index)
                    apart = beside or not self.totals[index]
                    cost += self._crossing(group) * (_UNSUMMED_SHARE if apart else 1)
        return cost

    def _top(self, index: int) -> int:
        return self.totals[index][-1] if self.totals[index] else index

    def _total_cost(self, index: int, item: Item) -> float:
        """A total's item stands over the items of its parts."""
        parts = self.parts.get(index, ())
        if len(parts) < 2 or item.timing == "closing":
            return 0
        if not item.weight and not item.children and item.parent and item.parent.concept:
            # A share of a line, such as the owners' share of profit, is often all of it.
            return _PART_OUTSIDE + self._total_cost(index, item.parent)
        found = [(n, part) for n in parts if (part := self.entries[n].item)]
        outside = [n for n, part in found if item not in lineage(part)]
        cost = _SHARE_OUTSIDE * len(outside) / max(1, len(found))
        cost += _PART_OUTSIDE * any(map(self._is_certain, outside))
        cost += _OWN_PART * any(self._must_be(n, item) for n, part in found if part is item)
        return cost + _UNSUPPORTED * (1 - self._support(index, item))

    def _must_be(self, index: int, item: Item) -> bool:
        """Say whether a part has no reading but its total's item, for another amount."""
        alone = all(found.item.concept == item.concept for found in self.ranked[index])
        return alone and self._is_certain(index) and not self._repeats_total(index)

    def _layout_cost(self, index: int, item: Item) -> float:
        """Prefer an item inside a current section if the page has one, and outside if not."""
        if self.kind != "balance_sheet" or item.parent is None or is_section(item):
            return 0
        deducted = item.weight < 0 and not is_section(item.parent)
        if deducted and _has_other(self._below[item.parent], index):
            return 0  # it goes with what it is taken from, wherever that stands
        section = next(filter(is_section, item.ancestors()), item.parent)
        if self._is_parted(section):
            return _WRONG_LAYOUT
        sides = [group.parent for group in item.ancestors() if is_half(group) and group.parent]
        return _WRONG_LAYOUT if sides and not any(map(self._is_parted, sides)) else 0

    def _is_parted(self, side: Item) -> bool:
        return any(self._rows.get(child) and is_half(child) for child in side.children)

    def _way_cost(self, index: int, item: Item) -> float:
        """A payment lowers cash, and a receipt raises it."""
        entry = self.entries[index]
        if self.kind != "cash_flow" or item.signed or item.timing != "duration":
            return 0
        weight = entry.place.weight * direction(item) if self.totals[index] else 0
        for total in self.totals[index]:
            weight *= self.entries[total].place.weight
        flows = [weight * value for lane in entry.cells if (value := entry.printed(lane))]
        return _WRONG_WAY if flows and all(flow < 0 for flow in flows) else 0

    def _repeats_total(self, index: int) -> bool:
        total = self.entries[index].place.total
        return total is not None and same_figures(self.entries[index], self.entries[total])


def same_figures(one: Entry, other: Entry) -> bool:
    """Say whether two rows agree, sign apart, wherever both have a figure."""
    shared = one.cells.keys() & other.cells.keys()
    return all(abs(one.printed(lane)) == abs(other.printed(lane)) for lane in shared)


def wording_score(entry: Entry, item: Item | None) -> float:
    """Return how like an item a row's label is, its place aside; 0 for a loose match."""
    return next((found.score for found in entry.candidates if found.item is item), 0)


def _has_other(rows: set[int], index: int) -> bool:
    return len(rows) > (index in rows)
