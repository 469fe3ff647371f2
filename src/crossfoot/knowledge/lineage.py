"""How a taxonomy's items stand to one another."""

from functools import lru_cache

from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import StatementKind

# An item with this many under it is a section: a row cannot be both in it and out of it.
_SECTION_SIZE = 14
_CACHED_ITEMS = 20_000


@lru_cache(maxsize=_CACHED_ITEMS)
def lineage(item: Item) -> frozenset[Item]:
    """Return an item and all that it stands under."""
    return frozenset((item, *item.ancestors()))


@lru_cache(maxsize=_CACHED_ITEMS)
def sums_over(item: Item) -> dict[Item, int]:
    """Return the items that an item adds into, the nearest first, with its weight in each."""
    if item.parent is None or not item.weight:
        return {}
    higher = {total: weight * item.weight for total, weight in sums_over(item.parent).items()}
    return {item.parent: item.weight, **higher}


def weight_into(item: Item, total: Item) -> int:
    """Return the weight with which an item adds into another, or 0 if it does not."""
    return 1 if item is total else sums_over(item).get(total, 0)


@lru_cache(maxsize=_CACHED_ITEMS)
def direction(item: Item) -> int:
    """Return which way a positive fact points in its statement, or 0 if that is unknown."""
    if item.statement == "cash_flow":
        return weight_into(item, [item, *item.ancestors()][-1])
    return {"credit": 1, "debit": -1, None: 0}[item.balance]


@lru_cache(maxsize=_CACHED_ITEMS)
def is_section(item: Item) -> bool:
    """Say whether an item is a main part of its statement, rather than a line or a small group."""
    return _size(item) >= _SECTION_SIZE


@lru_cache(maxsize=_CACHED_ITEMS)
def is_line(item: Item) -> bool:
    """Say whether an item is a concept that is not made up of other concepts."""
    return bool(item.concept) and all(child.concept == item.concept for child in item.children)


@lru_cache(maxsize=_CACHED_ITEMS)
def is_half(item: Item) -> bool:
    """Say whether an item is a section that some statements do without, such as a current one."""
    return standard_name(item.standard) in common_data()["optional_sections"]


@lru_cache(maxsize=_CACHED_ITEMS)
def halves_around(item: Item) -> tuple[list[Item], list[Item]]:
    """Return the halves of an item's section; and any that it stands in, with their fellows."""
    section = next(filter(is_section, item.ancestors()), item.parent)
    sides = [group.parent for group in item.ancestors() if is_half(group) and group.parent]
    below = list(filter(is_half, section.children)) if section else []
    return below, [half for side in sides for half in filter(is_half, side.children)]


@lru_cache(maxsize=_CACHED_ITEMS)
def standard_name(standard: str | None) -> str:
    """Return a standard concept's name without its prefix, as `common.toml` writes it."""
    return (standard or "").rpartition(":")[2]


def key_item_name(standard: str | None, statement: StatementKind) -> str | None:
    """Return what a bookkeeper calls a standard concept, if it is a key item."""
    names: dict[str, str] = common_data()["key_items"][statement]
    return names.get(standard_name(standard))


@lru_cache(maxsize=_CACHED_ITEMS)
def sets_off(item: Item) -> bool:
    """Say whether an item takes one side of a balance sheet from the other."""
    if item.statement != "balance_sheet" or item.parent or not item.concept:
        return False
    return not item.children or any(child.weight < 0 for child in item.children)


@lru_cache(maxsize=_CACHED_ITEMS)
def is_caption(item: Item) -> bool:
    """Say whether an item only heads others, and so has no amount of its own."""
    if item.concept or item.standard or not item.children:
        return False
    return not any(child.weight for child in item.children)


@lru_cache(maxsize=_CACHED_ITEMS)
def _size(item: Item) -> int:
    return sum(1 + _size(child) for child in item.children)
