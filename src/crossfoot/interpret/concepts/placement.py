"""How well an item suits a row's place among the totals, headings and rows around it."""

from collections import Counter, defaultdict
from collections.abc import Callable

from crossfoot.interpret.draft import StatementDraft, StatementRow
from crossfoot.interpret.wording.labels import ConceptCandidate
from crossfoot.knowledge.lineage import (
    direction,
    halves_around,
    is_half,
    is_section,
    lineage,
    standard_name,
    sums_over,
)
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data

CERTAIN = 0.9  # a match score from which a row's item is evidence about its neighbours
VERY_WORDING = 0.95  # from this score a label is a listed one, not a pattern or a likeness
AS_GOOD = 0.015  # two wordings this close in score are tied
_PLAUSIBLE = 0.8

# What it costs an item, out of a match score of 1, that the row ...
_WRONG_SECTION = 0.35  # adds into one section, and the item into another
_WRONG_GROUP = 0.04  # likewise for a small group, or anywhere in an income statement
_EACH_WRONG_TOTAL = 0.005
_WRONG_HEADING = 0.12  # is right under another section's heading, and no total speaks for it
_SECOND_BEST_HEADING = 0.015
_BEFORE_ITS_HEADING = 0.02
_OWN_TOTAL = 0.1  # would be a part of itself
_OWN_PART = 0.05  # would be the total of itself and more
_OVER_SIBLING = 0.07  # would take in a row that is added beside it
# Adds up rows that are no part of the item.
_PART_OUTSIDE = 0.015
_SHARE_OUTSIDE = 0.03
_SPLIT_SHARE = 0.1  # is shared out below itself, and the item is but one of the shares
_UNSUPPORTED = 0.05  # adds up rows whose labels never stand under the item
_WRONG_LAYOUT = 0.025  # is in a balance sheet with current sections, or without, unlike the item
_LATE_RESULT = 0.2  # is no longer at the top of a cash flow statement
_EARLY_SHARE = 0.35  # is added up before there is any result to share out
_WRONG_WAY = 0.06  # moves cash the other way
_UNSUMMED_SHARE = 0.3  # of a cost, for a row in no sum, or in a schedule beside the statement
_HALF = 0.5
_NEARLY_ALL = 0.8
_HEADING_READINGS = 3
_HEADING_TIE = 0.008
# These only settle ties.
_NEIGHBOUR = 0.001
_NEIGHBOUR_ROWS = 8
_UNSEEN_GROUP = 0.003
_NARROWER = 0.006  # with no other part beside it, a line is the whole
_NO_CONCEPT = 0.008
_NOTHING_DEDUCTED = 0.015
_ECHO = 0.03


class Placement:
    """A statement's hierarchy and the items given so far, kept so that each question is quick."""

    def __init__(self, draft: StatementDraft) -> None:
        self.kind, self.rows = draft.kind, draft.rows
        self._results = common_data()["outermost"]["last"]
        self.parts: dict[int, list[int]] = {}
        self.totals = [self._chain(n, lambda e: e.place.total) for n in range(len(self.rows))]
        self.headings = [self._chain(n, lambda e: e.place.heading) for n in range(len(self.rows))]
        self.ranked: dict[int, list[ConceptCandidate]] = {}
        self.changes = 0  # how often a row has been given anything new
        self._within: dict[int, list[int]] = defaultdict(list)
        # For each total, how many of its rows have a candidate under each item.
        self._possible: dict[int, Counter[Item]] = defaultdict(Counter)
        self._known: Counter[int] = Counter()
        self._rows: dict[Item, set[int]] = defaultdict(set)
        # The certain rows that add into each item, by the total that they add into on the page.
        self._adding: dict[Item, dict[int | None, set[int]]] = defaultdict(dict)
        self._below: dict[Item, set[int]] = defaultdict(set)
        # For each row, the first that has its label and its figures.
        firsts: dict[tuple[object, ...], StatementRow] = {}
        self._originals = [
            firsts.setdefault((row.label.casefold(), *map(row.printed, draft.columns)), row)
            for row in self.rows
        ]
        for index, row in enumerate(self.rows):
            row.item, row.match_score = None, 0
            if row.place.total is not None:
                self.parts.setdefault(row.place.total, []).append(index)
            parents = (found.item.parent for found in row.candidates)
            groups = frozenset[Item]().union(*map(lineage, filter(None, parents)))
            for total in self.totals[index]:
                self._within[total].append(index)
                if row.cells and row.candidates:
                    self._possible[total].update(groups)
                    self._known[total] += 1

    def give(self, index: int, ranked: list[ConceptCandidate]) -> None:
        """Give a row the first of its ranked candidates, or no item."""
        row = self.rows[index]
        best = ranked[0] if ranked else (None, 0, False)
        if self.ranked.get(index) == ranked and (row.item, row.match_score, row.negating) == best:
            return
        self.changes += 1
        self._file(index, set.discard)
        self.ranked[index] = ranked
        row.item, row.match_score, row.negating = best
        self._file(index, set.add)

    def cost(self, index: int, item: Item) -> float:
        """Return what it costs to give a row an item that its place speaks against."""
        over = {
            found
            for total in self.totals[index]
            if (found := self.rows[total].item) and self._is_binding(total, found)
        }
        foreign = [self._crossing(section) for section in over - lineage(item)]
        cost = max(foreign, default=0) + _EACH_WRONG_TOTAL * len(foreign)
        cost += self._heading_cost(index, item, bool(over & lineage(item)))
        if not self.rows[index].cells:
            return cost
        if item in over and not self._repeats_total(index):
            cost += _OWN_TOTAL
        cost += self._left_out_cost(index, item, over) + self._total_cost(index, item)
        cost += _OVER_SIBLING * self.takes_in_sibling(index, item)
        cost += _LATE_RESULT * self._is_late_result(index, item)
        cost += _EARLY_SHARE * self._is_early_share(index, item)
        return cost + self._layout_cost(index, item) + self._way_cost(index, item)

    def leaning(self, index: int, item: Item, rivals: set[Item]) -> float:
        """Return a little for an item that goes with the rest of the page, to settle a tie."""
        row = self.rows[index]
        unseen = [
            group
            for group in item.ancestors()
            if group not in rivals and not _has_other(self._below[group], index)
        ]
        leaning = -_UNSEEN_GROUP * len(unseen)
        if row.cells and index not in self.parts:
            leaning -= _NO_CONCEPT * (not item.concept and not item.standard)
            leaning -= _NARROWER * any(whole.concept for whole in rivals & sums_over(item).keys())
        if item.parent in rivals and self._lacks_deduction(item.parent):
            leaning -= _NOTHING_DEDUCTED
        original = self._originals[index]
        if original is not row and original.item and any(map(row.printed, row.cells)):
            leaning += _ECHO * (original.item.key == item.key)
        # Statements follow the taxonomy's order more often than not.
        above = reversed(self.rows[max(0, index - _NEIGHBOUR_ROWS) : index])
        if previous := next((at.item for at in above if at.item), None):
            shared = (lineage(item) & lineage(previous)) - rivals
            leaning += _NEIGHBOUR * len(shared)
        return leaning

    def takes_in_sibling(self, index: int, item: Item) -> bool:
        """Say whether a row added beside this one is a part of the item, or shares it."""
        row, total = self.rows[index], self.rows[index].place.total
        if total is None:
            return False
        if _has_other(self._adding[item].get(total, set()), index):
            return True
        narrower = any(item in sums_over(found.item) for found in row.candidates)
        return narrower and any(
            n != index and self.rows[n].place.total == total and self._is_certain(n)
            for n in self._rows[item]
        )

    def has_rows_outside(self, total: int, item: Item) -> bool:
        """Say whether a summed row that belongs to an item stands outside a total."""
        inside = {total, *self._within[total]}
        adding = (rows for over, rows in self._adding[item].items() if over is not None)
        own = {n for n in self._rows[item] if self._is_certain(n) and self.totals[n]}
        return any(rows - inside for rows in (own, *adding))

    def _chain(self, index: int, step: Callable[[StatementRow], int | None]) -> list[int]:
        chain: dict[int, None] = {}
        while (following := step(self.rows[index])) is not None and following not in chain:
            chain[index := following] = None
        return list(chain)

    def _file(self, index: int, action: Callable[[set[int], int], None]) -> None:
        row = self.rows[index]
        if row.item is None:
            return
        action(self._rows[row.item], index)
        for group in lineage(row.item):
            action(self._below[group], index)
        for group in sums_over(row.item) if self._is_certain(index) else ():
            if not (is_half(group) and self._may_be_outside(index, group)):
                action(self._adding[group].setdefault(row.place.total, set()), index)

    def _may_be_outside(self, index: int, group: Item) -> bool:
        """A label that fits either half of a balance sheet says nothing of where one ends."""
        row = self.rows[index]
        # What its heading adds is no evidence, since the heading's reach is the question.
        least = min(wording_score(row, row.item), 1) - AS_GOOD
        return any(c.score >= least and group not in lineage(c.item) for c in row.candidates)

    def _is_certain(self, index: int) -> bool:
        """Judge by wording, since a row's place may look wrong only through its neighbours."""
        row = self.rows[index]
        if not row.cells or row.match_score < _PLAUSIBLE:
            return False
        return max(row.match_score, wording_score(row, row.item)) > CERTAIN

    def _lacks_deduction(self, net: Item | None) -> bool:
        """A gross amount is shown only with what is taken from it."""
        if net is None or self.kind != "balance_sheet":
            return False
        deductions = [child for child in net.children if child.weight < 0]
        return bool(deductions) and not any(self._below.get(child) for child in deductions)

    def _is_binding(self, total: int, item: Item) -> bool:
        """A total rules its rows if half of them agree, or nearly all where it is a guess."""
        row, support = self.rows[total], self._support(total, item)
        guessed = bool(row.label) and row.match_score < CERTAIN and not wording_score(row, item)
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
            head = self.rows[heading]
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
            elif fitting.score < head.match_score - _HEADING_TIE:
                cost += _SECOND_BEST_HEADING
        later = (n for n in self._rows.get(item.parent or item, ()) if n > index)
        if item.parent and any(not self.rows[n].cells for n in later):
            cost += _BEFORE_ITS_HEADING * (item.parent not in self._heads(index))
        return cost

    def _heads(self, index: int) -> list[Item | None]:
        return [self.rows[heading].item for heading in self.headings[index]]

    def _left_out_cost(self, index: int, item: Item, over: set[Item]) -> float:
        """An item adds into a group whose total is on the page, and the row does not."""
        cost, inside = 0.0, {index, *self.totals[index]}
        for group in sums_over(item).keys() - over:
            for total in self._rows.get(group, ()):
                if total in self.parts and total not in inside and index not in self.totals[total]:
                    beside = self.kind == "cash_flow" and self._top(total) != self._top(index)
                    apart = beside or self._is_unsummed(index, item, group)
                    cost += self._crossing(group) * (_UNSUMMED_SHARE if apart else 1)
        return cost

    def _is_unsummed(self, index: int, item: Item, group: Item) -> bool:
        """A row is in no sum, or in one that belongs to a group and is added into nothing."""
        top = self.rows[self._top(index)].item
        return not self.totals[index] or (top in lineage(item) and group in sums_over(top or item))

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
        found = [(n, part) for n in parts if (part := self.rows[n].item)]
        outside = [n for n, part in found if item not in lineage(part)]
        cost = _SHARE_OUTSIDE * len(outside) / max(1, len(found))
        cost += _PART_OUTSIDE * any(map(self._is_certain, outside))
        cost += _OWN_PART * any(self._must_be(n, item) for n, part in found if part is item)
        below = [part for n, part in found if n > index and self.kind == "income_statement"]
        cost += _SPLIT_SHARE * _is_only_a_share(item, below)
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
        below, above = halves_around(item)
        is_shown = self._rows.get
        wrong = any(map(is_shown, below)) or (above and not any(map(is_shown, above)))
        return _WRONG_LAYOUT if wrong else 0

    def _is_late_result(self, index: int, item: Item) -> bool:
        """A cash flow statement starts from the result; gains and losses further down adjust it."""
        if self.kind != "cash_flow" or standard_name(item.standard) not in self._results:
            return False
        inexact = wording_score(self.rows[index], item) < VERY_WORDING
        return inexact and sum(bool(row.cells) for row in self.rows[:index]) > 1

    def _is_early_share(self, index: int, item: Item) -> bool:
        """A result is shared out below it, so a row that is added up above every total is none."""
        if self.kind != "income_statement" or item.weight or not self.totals[index]:
            return False
        early = index < min(self.parts) and wording_score(self.rows[index], item) < 1
        is_share = item.signed and bool(item.parent and item.standard)
        return early and is_share and len(self.totals[index]) > 1

    def _way_cost(self, index: int, item: Item) -> float:
        """A payment lowers cash, and a receipt raises it."""
        row = self.rows[index]
        if self.kind != "cash_flow" or item.signed or item.timing != "duration":
            return 0
        weight = row.place.weight * direction(item) if self.totals[index] else 0
        for total in self.totals[index]:
            weight *= self.rows[total].place.weight
        flows = [weight * value for column in row.cells if (value := row.printed(column))]
        return _WRONG_WAY if flows and all(flow < 0 for flow in flows) else 0

    def _repeats_total(self, index: int) -> bool:
        total = self.rows[index].place.total
        return total is not None and same_figures(self.rows[index], self.rows[total])


def same_figures(one: StatementRow, other: StatementRow) -> bool:
    """Say whether two rows agree, sign apart, wherever both have a figure."""
    shared = one.cells.keys() & other.cells.keys()
    return all(abs(one.printed(column)) == abs(other.printed(column)) for column in shared)


def deducts(parts: list[StatementRow]) -> bool:
    """Say whether some parts of a sum are taken from the others."""
    signs = {amount * row.place.weight > 0 for row in parts for amount in row.amounts()}
    return len(signs) > 1


def wording_score(row: StatementRow, item: Item | None) -> float:
    """Return how like an item a row's label is, its place aside; 0 for a loose match."""
    return next((found.score for found in row.candidates if found.item is item), 0)


def _is_only_a_share(item: Item, parts: list[Item]) -> bool:
    """A result that is shared out with a minority is the whole, and not the parent's share."""
    shares = {standard_name(part.standard) for part in parts}
    return any(
        rule["part"] == standard_name(item.standard)
        and shares.intersection(rule["unless"]) - {rule["whole"]}
        for rule in common_data()["stand_ins"]
    )


def _has_other(rows: set[int], index: int) -> bool:
    return len(rows) > (index in rows)
