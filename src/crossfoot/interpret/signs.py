"""Turns the page's signs into the concepts' own.

A sum on the page and the taxonomy's weights together fix a row's sign against its total's. That
leaves one choice for each tree of sums, which goes to whatever keeps most rows as expected.
"""

from collections import defaultdict

from crossfoot.interpret.match import lineage
from crossfoot.interpret.sheet import Entry, Sheet
from crossfoot.knowledge.taxonomy import Item


def settle_signs(sheet: Sheet) -> None:
    """Mark the rows whose figures are printed with the opposite of their concept's sign."""
    trees: dict[Entry, list[tuple[Entry, int]]] = defaultdict(list)
    for entry in sheet.entries:
        if entry.cells and entry.item:
            root, sign = entry, 1
            for _ in sheet.entries:
                if (link := _link(root, sheet)) is None:
                    break
                root, sign = link[0], sign * link[1]
            # Side notes under one heading are signed alike.
            noted = root is entry and not entry.item.weight and entry.measure == "money"
            if noted and entry.place.heading is not None and sheet.kind == "cash_flow":
                root = sheet.entries[entry.place.heading]
            trees[root].append((entry, sign))
    for rows in trees.values():
        turn = -1 if sum(sign * _expectation(entry) for entry, sign in rows) < 0 else 1
        for entry, sign in rows:
            entry.negated = sign * turn < 0 and bool(entry.item and entry.item.concept)
            # A sum within rounding cannot tell the sign of a figure that small.
            if (
                all(abs(entry.printed(lane)) <= 2 for lane in entry.cells)
                and entry.item
                and not entry.item.signed
            ):
                entry.negated = _expectation(entry) < 0 and bool(entry.item.concept)


def weight_into(item: Item, total: Item) -> int:
    """Return the weight with which an item adds into another, or 0 if it does not."""
    if total not in lineage(item):
        return 0
    weight = 1
    for link in lineage(item) - lineage(total):
        weight *= link.weight
    return weight


def _link(entry: Entry, sheet: Sheet) -> tuple[Entry, int] | None:
    """Return the nearest known total over a row, and the row's sign against it."""
    item, weight, total = entry.item, 1, entry
    for _ in sheet.entries:
        if item is None or total.place.total is None:
            break
        weight *= total.place.weight
        total = sheet.entries[total.place.total]
        if total.item is None:
            continue
        if known := weight_into(item, total.item):
            return total, weight * known
        if not total.item.children or total.item in lineage(item) or item in lineage(total.item):
            return None
        ours, theirs = _direction(item), _direction(total.item)
        return (total, weight * ours * theirs) if ours and theirs else None
    return None


def _direction(item: Item) -> int:
    """Return which way a positive fact points in its statement, or 0 if that is unknown."""
    if item.statement == "cash_flow":
        return weight_into(item, [item, *item.ancestors()][-1])
    return {"credit": 1, "debit": -1, None: 0}[item.balance]


def _expectation(entry: Entry) -> float:
    """Return how strongly a row's figures suggest taking them as printed (+) or turned (-)."""
    values = [value for lane in entry.cells if (value := entry.printed(lane))]
    if not values or entry.item is None:
        return 0
    positive = all(value > 0 for value in values)
    if entry.negating:
        return -1 if positive else 1
    if entry.item.signed:
        return 0.6
    return -1 if all(value < 0 for value in values) else 1
