"""Tells a cash flow statement's opening balance from its closing one."""

from collections.abc import Container

from crossfoot.interpret.fit import CERTAIN, Fit, same_figures
from crossfoot.interpret.labels import Candidate
from crossfoot.interpret.lineage import is_section
from crossfoot.knowledge.taxonomy import Item, Taxonomy

_ENDS = ("opening", "closing")


def pair_balances(fit: Fit, taxonomy: Taxonomy, pinned: Container[int]) -> set[int]:
    """Give the two balances one concept. Return their rows if a sum proves which they are."""
    summed = _by_sum(fit)
    rows = summed or _by_order(fit)
    if not rows or any(index in pinned for index in rows):
        return set()
    readings = [
        (len(fit.entries[index].label), found.item)
        for index in rows
        for found in (*fit.ranked[index], *fit.entries[index].candidates)
        if found.item.timing in _ENDS
    ]
    usual = next((item for item in taxonomy.items if item.timing == "opening"), None)
    worded = max(readings, key=lambda reading: reading[0], default=(0, usual))[1]
    if worded is None:
        return set()
    twins = {
        item.timing: item
        for item in reversed(taxonomy.items)
        if (item.key, item.statement) == (worded.key, worded.statement)
    }
    if any(end not in twins for end in _ENDS):
        return set()
    for index, item in zip(rows, (twins["opening"], twins["closing"]), strict=True):
        likeness = max(1 if summed else CERTAIN, fit.entries[index].likeness)
        fit.give(index, [Candidate(item, likeness, False)])
    return set(summed or ())


def _by_sum(fit: Fit) -> tuple[int, int] | None:
    """The opening balance and the period's flows add up to the closing balance."""
    for total, parts in fit.parts.items():
        rest = [n for n in parts if not _is_flow(fit.entries[n].item)]
        balances = [n for n in rest if _may_be_opening(fit, n)] or rest
        whole = any(_is_net_flow(fit.entries[n].item) for n in parts)
        added = all(fit.entries[n].place.weight > 0 for n in parts)
        if whole and added and len(balances) == 1 and not _is_flow(fit.entries[total].item):
            return balances[0], total
    return None


def _by_order(fit: Fit) -> tuple[int, int] | None:
    rows = [
        (index, entry.item.timing)
        for index, entry in enumerate(fit.entries)
        if entry.cells and entry.item and entry.item.timing in _ENDS
    ]
    if len(rows) < len(_ENDS):
        return None
    (first, one), (second, other) = rows[:2]
    repeated = one == other and same_figures(fit.entries[first], fit.entries[second])
    return None if repeated or (other, one) == _ENDS else (first, second)


def _may_be_opening(fit: Fit, index: int) -> bool:
    return any(found.item.timing == "opening" for found in fit.entries[index].candidates)


def _is_flow(item: Item | None) -> bool:
    return item is not None and item.timing == "duration"


def _is_net_flow(item: Item | None) -> bool:
    return item is not None and _is_flow(item) and item.parent is None and is_section(item)
