"""Turns the page's signs into the concepts' own.

A sum on the page and the taxonomy's weights together fix a row's sign against its total's. That
leaves one choice for each tree of sums, which goes to whatever keeps most rows as expected.
"""

from collections import defaultdict

from crossfoot.interpret.lineage import direction, lineage, weight_into
from crossfoot.interpret.sheet import Entry, Sheet
from crossfoot.knowledge.taxonomy import Item

_WITHIN_ROUNDING = 2  # a sum cannot tell the sign of a figure this small
_SIGNED_VOTE = 0.6  # an item that may be negative says less about how the page is signed


def settle_signs(sheet: Sheet) -> None:
    """Mark the rows whose figures are printed with the opposite of their concept's sign."""
    trees: dict[Entry, list[tuple[Entry, int]]] = defaultdict(list)
    for entry in sheet.entries:
        if entry.cells and entry.item:
            root, sign = _root(entry, sheet)
            trees[root].append((entry, sign))
    for rows in trees.values():
        turn = -1 if sum(sign * _expectation(entry) for entry, sign in rows) < 0 else 1
        for entry, sign in rows:
            if entry.item and entry.item.concept:
                tiny = all(abs(entry.printed(lane)) <= _WITHIN_ROUNDING for lane in entry.cells)
                unproven = tiny and not entry.item.signed
                entry.negated = (_expectation(entry) if unproven else sign * turn) < 0


def _root(entry: Entry, sheet: Sheet) -> tuple[Entry, int]:
    """Return the row that heads a row's tree of sums, and the row's sign against it."""
    root, sign = entry, 1
    for _ in sheet.entries:
        if (link := _link(root, sheet)) is None:
            break
        root, sign = link[0], sign * link[1]
    side_note = root is entry and entry.item and not entry.item.weight and entry.measure == "money"
    if side_note and entry.place.heading is not None and sheet.kind == "cash_flow":
        # Side notes under one heading are signed alike.
        return sheet.entries[entry.place.heading], sign
    return root, sign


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
        # One side of a balance sheet says nothing of how the other is signed.
        if sheet.kind == "balance_sheet" and lineage(item).isdisjoint(lineage(total.item)):
            return None
        ours, theirs = direction(item), direction(total.item)
        return (total, weight * ours * theirs) if ours and theirs else None
    return None


def _expectation(entry: Entry) -> float:
    """Return how strongly a row's figures suggest taking them as printed (+) or turned (-)."""
    values = [value for lane in entry.cells if (value := entry.printed(lane))]
    if not values or entry.item is None:
        return 0
    if entry.negating:
        return -1 if all(value > 0 for value in values) else 1
    if entry.item.signed:
        return _SIGNED_VOTE * _as_flow(entry, entry.item)
    return -1 if all(value < 0 for value in values) else 1


def _as_flow(entry: Entry, item: Item) -> int:
    """In a cash flow statement's sums, what a row adds is its effect on cash."""
    if item.statement != "cash_flow" or entry.place.total is None:
        return 1
    return direction(item) * entry.place.weight or 1
