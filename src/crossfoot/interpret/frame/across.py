"""What a table's columns are to one another, from the arithmetic across its rows.

Heads are often missing, cut short or set over the wrong column. The figures still show which column
is a percentage, a change, a net amount or a total.
"""

from collections.abc import Callable, Mapping, Sequence
from statistics import median
from typing import NamedTuple

Amounts = Mapping[int, float]  # by row
_NEARLY_ALL = 0.85
_FEWEST_ROWS = 3
_ROWS_TO_REPEAT = 6
_ROUNDING = 1.5
_MOST_PARTS = 12
_LEAST_BASE = 20  # times a percentage; a translation into dollars is proportional too
_PER_CENT = 100


class Footing(NamedTuple):
    """Columns `first` up to `total` make that one, the second of two with `weight`."""

    first: int
    total: int
    weight: int = 1  # 0 where the first is taken from the second


def footings(columns: Sequence[Amounts]) -> list[Footing]:
    """Return the runs of neighbouring columns that add across."""
    found: list[Footing] = []
    for total in range(2, len(columns)):
        # A net amount may be compared with last year's in its turn.
        free = found[-1].total + (total != found[-1].total + 2) if found else 0
        for first in range(total - 2, max(free, total - _MOST_PARTS) - 1, -1):
            parts = columns[first:total]
            signs = {1: [1] * len(parts)} | ({-1: [1, -1], 0: [-1, 1]} if len(parts) == 2 else {})
            if found and first == found[-1].total:
                del signs[1]
            weights = (w for w, own in signs.items() if _adds_up(parts, own, columns[total]))
            if (weight := next(weights, None)) is not None:
                found.append(Footing(first, total, weight))
                break
    return found


def _adds_up(parts: Sequence[Amounts], signs: list[int], total: Amounts) -> bool:
    rows = [row for row, value in total.items() if value and any(row in part for part in parts)]
    busy = [row for row in rows if sum(bool(part.get(row)) for part in parts) > 1]

    def holds(row: int) -> bool:
        made = sum(sign * part.get(row, 0) for sign, part in zip(signs, parts, strict=True))
        return abs(made - total[row]) <= min(_ROUNDING, abs(total[row]) / _PER_CENT)

    proving = sum(map(holds, busy))
    # A total beside one full part and an all but empty one is the same figures again.
    repeated = (
        len(parts) == 2
        and min(signs) > 0
        and len(rows) >= _ROWS_TO_REPEAT
        and len(busy) < len(rows) / 2
    )
    enough = proving >= max(0 if repeated else _FEWEST_ROWS, _NEARLY_ALL * len(busy))
    return enough and _nearly_all(holds, rows)


def is_percentage(columns: Sequence[Amounts], index: int) -> bool:
    """Say whether a column is the one before as a share of a total, or the growth of two."""
    shares = {row: value for row, value in columns[index].items() if value}
    if not index or len(shares) <= _FEWEST_ROWS:
        return False
    if median(map(abs, shares.values())) > _PER_CENT:
        return False
    earlier = columns[max(0, index - 3) : index]
    pairs = [(new, old) for new in earlier for old in earlier if new is not old]
    return _is_share(shares, columns[index - 1]) or any(_is_growth(shares, *p) for p in pairs)


def _is_share(shares: Amounts, amounts: Amounts) -> bool:
    largest = max(shares, key=lambda row: abs(shares[row]))
    base = abs(amounts.get(largest, 0) / shares[largest])
    whole = _PER_CENT in shares.values() or abs(shares[largest]) <= _PER_CENT
    if base < _LEAST_BASE or not whole:
        return False
    return _nearly_all(
        lambda row: abs(abs(amounts.get(row, 0)) / base - abs(shares[row])) <= _ROUNDING, [*shares]
    ) and all(row in amounts for row in shares)


def _is_growth(shares: Amounts, new: Amounts, old: Amounts) -> bool:
    def holds(row: int) -> bool:
        growth = (new.get(row, 0) - old[row]) / old[row] * _PER_CENT
        return abs(abs(growth) - abs(shares[row])) <= _ROUNDING / 2

    rows = [row for row in shares if old.get(row)]
    return len(rows) > _FEWEST_ROWS and _nearly_all(holds, rows)


def is_written_down(gross: Amounts, less: Amounts) -> bool:
    """Say whether a column takes something off some rows of another, and nothing off the rest."""
    taken = {row: value for row, value in less.items() if value}
    one_way = len({value > 0 for value in taken.values()}) == 1
    smaller = all(abs(value) <= abs(gross.get(row, 0)) for row, value in taken.items())
    return one_way and smaller and sum(map(bool, gross.values())) > len(taken)


def _nearly_all(holds: Callable[[int], bool], rows: list[int]) -> bool:
    return sum(map(holds, rows)) >= _NEARLY_ALL * len(rows)
