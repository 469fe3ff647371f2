"""Settles the items that several rows claim, and the rows that split a concept."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container

from crossfoot.interpret.concepts.placement import CERTAIN, Placement, same_figures
from crossfoot.interpret.draft import StatementRow
from crossfoot.interpret.wording.labels import ConceptCandidate
from crossfoot.knowledge.lineage import is_section
from crossfoot.knowledge.taxonomy import Item

RIVAL_MARGIN = 0.15  # how far behind its best reading a row's next may be
_TOO_CLOSE = 0.03
_OTHER_PER_SHARE = 0.06
# What strengthens a row's claim, or weakens it.
_SAYS_TOTAL = 0.02
_IN_A_SUM = 0.03
_HAS_WAY_OUT = 0.025

Slot = tuple[object, ...]


def drop_repeats(
    placement: Placement,
    overridden: Container[int],
    proven: Container[int],
    says_total: Callable[[str], bool],
) -> None:
    """Let one row keep an item that several claim with different figures."""
    rows = placement.rows
    indexes = [n for n, row in enumerate(rows) if row.cells and row.item]
    can_yield = {n for n in indexes if _fallbacks(placement, n, _TOO_CLOSE)}
    claims = _claims(placement, indexes, proven, says_total)
    waiting = sorted(
        indexes,
        key=lambda n: (
            n in overridden,
            claims[n][0],
            claims[n][1] - _HAS_WAY_OUT * (n in can_yield),
        ),
        reverse=True,
    )
    holders: dict[Slot, int] = {}
    for index in waiting:
        row = rows[index]
        if row.item is None or row.item.concept is None:
            continue
        held = holders.setdefault(_slot(row.item), index)
        if held == index or index in overridden or _is_repeat(placement, index, held):
            continue
        yields = index in can_yield and held not in can_yield
        settled = held in placement.totals[index] or held in overridden or held in proven
        if not (yields or settled) and _is_rival(row, rows[held]):
            rows[held].rival = row
        # A row falls back on its next choice only after all first choices are in.
        margin = _TOO_CLOSE if _is_split_line(placement, row, rows[held]) else RIVAL_MARGIN
        placement.give(index, _fallbacks(placement, index, margin))
        waiting.append(index)


def _claims(
    placement: Placement,
    indexes: list[int],
    proven: Container[int],
    says_total: Callable[[str], bool],
) -> dict[int, tuple[bool, float]]:
    """Return for each row whether a sum speaks for it, and how well it fits its item."""
    rows = placement.rows
    unproven = [n for n in indexes if n not in proven]
    over_rival = {t for n in unproven for t in placement.totals[n] if rows[t].item is rows[n].item}
    claims = {}
    for index in indexes:
        row = rows[index]
        worth = row.match_score + _SAYS_TOTAL * says_total(row.label)
        worth += _IN_A_SUM * bool(placement.totals[index] or index in placement.parts)
        closes = None if row.label else row.place.closes
        headed = closes is not None and rows[closes].item is row.item
        is_whole = index in over_rival and (headed or row.match_score > CERTAIN - _TOO_CLOSE)
        claims[index] = is_whole or index in proven, worth
    return claims


def _is_repeat(placement: Placement, index: int, held: int) -> bool:
    """Equal figures are one fact, but basic and diluted earnings are often equal."""
    row, holder = placement.rows[index], placement.rows[held]
    timings = {end.item.timing for end in (row, holder) if end.item}
    if len(timings) > 1 and index in placement.parts:
        return True  # a total that reconciles the closing balance, and is flagged if it differs
    other_measure = row.measure != "money" and row.label != holder.label
    return same_figures(holder, row) and not (
        other_measure and _fallbacks(placement, index, _OTHER_PER_SHARE)
    )


def _is_split_line(placement: Placement, row: StatementRow, holder: StatementRow) -> bool:
    """One label in two groups of costs is one kind of cost, and no looser item fits either."""
    is_cost = placement.kind == "income_statement" and row.measure == "money"
    return is_cost and row.label == holder.label


def _is_rival(row: StatementRow, holder: StatementRow) -> bool:
    """A nil or a deduction takes nothing from the holder's claim, nor does a worse wording."""
    if same_figures(holder, row) or not row.amounts():
        return False
    if (
        holder.item
        and not holder.item.signed
        and max(row.amounts()) < 0 < min(holder.amounts(), default=0)
    ):
        return False
    return holder.match_score - row.match_score < _TOO_CLOSE


def drop_lone_members(placement: Placement) -> None:
    """A row that is the only one of its concept, and not one of a line's parts, splits nothing."""
    rows = placement.rows
    counts = Counter(row.item.concept for row in rows if row.cells and row.item)
    for index, row in enumerate(rows):
        item = row.item
        if not (item and item.dimensions and not item.standard and counts[item.concept] == 1):
            continue
        whole = item.parent
        if not (whole and whole.parent and whole.concept == item.concept):
            continue
        total = rows[placement.totals[index][0]] if placement.totals[index] else None
        splits = total and total.item and total.item.standard and total.item is whole.parent
        if (
            placement.kind == "income_statement"
            and total
            and splits
            and not same_figures(row, total)
        ):
            continue
        placement.give(index, [ConceptCandidate(whole, row.match_score, row.negating)])


def settle_members(placement: Placement) -> None:
    """Rows with no item of their own, under a heading that has one, split that concept."""
    groups: dict[int, list[StatementRow]] = defaultdict(list)
    for index, row in enumerate(placement.rows):
        if row.cells and row.place.heading is not None and index not in placement.parts:
            groups[row.place.heading].append(row)
    for heading, members in groups.items():
        head = placement.rows[heading]
        if not head.item or head.match_score < CERTAIN or is_section(head.item) or len(members) < 2:
            continue
        if all(_may_split(row, head, head.item) for row in members):
            for row in members:
                row.item, row.match_score, row.member = head.item, CERTAIN, row.label


def _may_split(row: StatementRow, head: StatementRow, item: Item) -> bool:
    unsettled = row.item is None and row.match_score < 1 and bool(row.label)
    return unsettled and row.indent > head.indent and row.measure == item.measure


def _fallbacks(placement: Placement, index: int, margin: float) -> list[ConceptCandidate]:
    row = placement.rows[index]
    taken = _slot(row.item) if row.item else None
    return [
        found
        for found in placement.ranked[index]
        if _slot(found.item) != taken and found.score > row.match_score - margin
    ]


def _slot(item: Item) -> Slot:
    return item.concept, item.dimensions, "closing" if item.timing == "instant" else item.timing
