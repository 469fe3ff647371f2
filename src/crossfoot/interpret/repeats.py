"""Settles the items that several rows claim, and the rows that split a concept."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container

from crossfoot.interpret.fit import CERTAIN, Fit, same_figures
from crossfoot.interpret.labels import Candidate
from crossfoot.interpret.lineage import is_section
from crossfoot.interpret.sheet import Entry
from crossfoot.knowledge.taxonomy import Item

RIVAL_MARGIN = 0.15  # how far behind its best reading a row's next may be
_TOO_CLOSE = 0.03
# What strengthens a row's claim, or weakens it.
_SAYS_TOTAL, _IN_A_SUM, _HAS_WAY_OUT = 0.02, 0.03, 0.025

Slot = tuple[object, ...]


def drop_repeats(
    fit: Fit, pinned: Container[int], proven: Container[int], says_total: Callable[[str], bool]
) -> None:
    """Let one row keep an item that several claim with different figures."""
    entries = fit.entries
    rows = [n for n, entry in enumerate(entries) if entry.cells and entry.item]
    unproven = [n for n in rows if n not in proven]
    over_rival = {t for n in unproven for t in fit.totals[n] if entries[t].item is entries[n].item}
    can_yield = {n for n in rows if _fallbacks(fit, n, _TOO_CLOSE)}

    def claim(index: int) -> tuple[bool, bool, float]:
        entry = entries[index]
        worth = entry.likeness + _SAYS_TOTAL * says_total(entry.label)
        worth += _IN_A_SUM * bool(fit.totals[index] or index in fit.parts)
        is_whole = index in over_rival and entry.likeness > CERTAIN - _TOO_CLOSE
        outranks = is_whole or index in proven
        return index in pinned, outranks, worth - _HAS_WAY_OUT * (index in can_yield)

    holders: dict[Slot, int] = {}
    waiting = sorted(rows, key=claim, reverse=True)
    for index in waiting:
        entry = entries[index]
        if entry.item is None or entry.item.concept is None:
            continue
        held = holders.setdefault(_slot(entry.item), index)
        holder = entries[held]
        if held == index or index in pinned or same_figures(holder, entry):
            continue
        yields = index in can_yield and held not in can_yield
        explained = yields or held in fit.totals[index] or held in pinned or held in proven
        if holder.likeness - entry.likeness < _TOO_CLOSE and not explained:
            holder.rival = entry.label
        # A row falls back on its next choice only after all first choices are in.
        fit.give(index, _fallbacks(fit, index, RIVAL_MARGIN))
        waiting.append(index)


def drop_lone_members(fit: Fit) -> None:
    """A row that is the only one of its concept, and not one of a line's parts, splits nothing."""
    entries = fit.entries
    counts = Counter(entry.item.concept for entry in entries if entry.cells and entry.item)
    for index, entry in enumerate(entries):
        item = entry.item
        if not (item and item.dimensions and not item.standard and counts[item.concept] == 1):
            continue
        whole = item.parent
        if not (whole and whole.parent and whole.concept == item.concept):
            continue
        total = entries[fit.totals[index][0]] if fit.totals[index] else None
        splits = total and total.item and total.item.standard and total.item is whole.parent
        if fit.kind == "income_statement" and total and splits and not same_figures(entry, total):
            continue
        fit.give(index, [Candidate(whole, entry.likeness, entry.negating)])


def settle_members(fit: Fit) -> None:
    """Rows with no item of their own, under a heading that has one, split that concept."""
    groups: dict[int, list[Entry]] = defaultdict(list)
    for index, entry in enumerate(fit.entries):
        if entry.cells and entry.place.heading is not None and index not in fit.parts:
            groups[entry.place.heading].append(entry)
    for heading, members in groups.items():
        head = fit.entries[heading]
        if not head.item or head.likeness < CERTAIN or is_section(head.item) or len(members) < 2:
            continue
        if all(_may_split(entry, head, head.item) for entry in members):
            for entry in members:
                entry.item, entry.likeness, entry.member = head.item, CERTAIN, entry.label


def _may_split(entry: Entry, head: Entry, item: Item) -> bool:
    unsettled = entry.item is None and entry.likeness < 1 and bool(entry.label)
    return unsettled and entry.indent > head.indent and entry.measure == item.measure


def _fallbacks(fit: Fit, index: int, margin: float) -> list[Candidate]:
    entry = fit.entries[index]
    taken = _slot(entry.item) if entry.item else None
    return [
        found
        for found in fit.ranked[index]
        if _slot(found.item) != taken and found.score > entry.likeness - margin
    ]


def _slot(item: Item) -> Slot:
    return item.concept, item.dimensions, item.timing
