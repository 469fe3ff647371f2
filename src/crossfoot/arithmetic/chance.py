"""Rows of figures, and whether one is the sum of others or agrees with them only by chance."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import accumulate
from math import inf
from typing import NamedTuple

Parts = tuple[tuple[int, int], ...]  # row and weight

# Most rows for which every choice of signs is tried.
LONGEST_SIGNED = 11
_LISTED_KEYS = 6
_MOST_MASKS = 64
# A sum that holds in some columns only must be this much less likely to be chance.
_PARTIAL_ODDS = 30


class Cue(IntEnum):
    """How much a row looks like a total, before any arithmetic."""

    NONE = 0
    MAYBE = 1
    TOTAL = 2


_CHANCE = {Cue.NONE: 0.002, Cue.MAYBE: 0.05, Cue.TOTAL: 0.3}


class Figures(NamedTuple):
    """A row's amounts as whole multiples of the last printed place; None is a blank."""

    values: tuple[int | None, ...]
    cue: Cue = Cue.NONE
    level: tuple[int, ...] = ()  # rows set alike have the same; a heading's is lower
    final: bool = False  # a grand total, which only a row that `nets` may take in
    nets: bool = False
    running: bool = False  # a running result, which is no part of one above it


@dataclass(frozen=True, slots=True)
class Sum:
    """A row that is the weighted sum of others, in at least one column or by its place."""

    total: int
    parts: Parts
    holds: bool  # in every column
    nested: bool = True  # the parts belong to this total and no other

    @property
    def leads(self) -> bool:
        """Whether the total stands above its parts."""
        return self.total < self.parts[0][0]


class Arithmetic:
    """Tries sums on the rows of one table."""

    def __init__(self, rows: Sequence[Figures], truncated: bool) -> None:
        self.rows = rows
        self.values = [tuple(value or 0 for value in row.values) for row in rows]
        self.columns = list(zip(*self.values, strict=True))
        self.filled = [
            tuple([n for n, value in enumerate(row.values) if value is not None]) for row in rows
        ]
        self.truncated = truncated
        self._across: dict[tuple[int, ...], list[int]] = {}

    def across(self, columns: tuple[int, ...]) -> list[int]:
        """Return each row's total over some columns."""
        if columns not in self._across:
            self._across[columns] = [sum([own[n] for n in columns]) for own in self.values]
        return self._across[columns]

    def near_counts(self, row: int, parts: Parts) -> Iterator[int]:
        """Yield how many of the first parts, two or more, may make a row in every column."""
        amounts, columns = self.across(self.filled[row]), len(self.filled[row])
        left = amounts[row]
        for count, (part, weight) in enumerate(parts, 1):
            left -= weight * amounts[part]
            if count > 1 and abs(left) <= columns * count:
                yield count

    def slack(self, count: int) -> int:
        """Each rounded figure may be half a unit out; each truncated one, a whole unit."""
        return count if self.truncated else (count + 1) // 2

    def error(self, row: int, parts: Parts) -> int:
        """Return how far a sum is out, over all the columns in which the total is not blank."""
        columns = map(self.columns.__getitem__, self.filled[row])
        return sum([abs(own[row] - sum([own[part] * w for part, w in parts])) for own in columns])

    def judge(self, row: int, parts: Parts, cue: Cue, ways: float) -> Sum | None:
        """Accept a sum that agrees too well for chance, in all columns or in some."""
        if not self.rows[row].nets and any(self.rows[part].final for part, _ in parts):
            return None
        chance, failed, error = ways, 0, 0
        seen = set()
        for column in self.filled[row]:
            amounts = self.columns[column]
            terms = [amounts[part] * weight for part, weight in parts]
            difference = abs(amounts[row] - sum(terms))
            if difference and difference > self.slack(len(terms) - terms.count(0)):
                failed += 1
            elif (size := max(*map(abs, terms), abs(amounts[row]), 1)) not in seen:
                seen.add(size)
                error += difference
                chance *= min(1, (2 * difference + 1) / size)
        if failed:
            repeated = sum(any(self.values[part]) for part, _ in parts) == 1
            likely = chance * _PARTIAL_ODDS**failed < _CHANCE[cue]
            return Sum(row, parts, False) if likely and not (repeated and cue < Cue.TOTAL) else None
        if chance < _CHANCE[cue] or (cue and not error and ways <= len(parts) + 1):
            return Sum(row, parts, True)
        return None


def sign_choices(
    keys: list[int], target: int, longest: int, columns: int, runs: bool
) -> Iterator[tuple[int, int, float]]:
    """Yield how many keys, which of them to subtract, and the number of ways tried so far."""
    masks = _masks(keys[:longest], target, columns)
    for count, own in enumerate(masks, 1):
        for mask in own[:_MOST_MASKS]:
            if mask:
                # Subtracting all but the first is the usual case, and needs little proof.
                usual = mask == (1 << count - 1) - 1 or count == 1
                yield count, mask, count + 1 if usual else 2**count
    if runs and len(keys) > longest >= LONGEST_SIGNED:
        yield from _runs_of_minuses(keys, target, longest, columns)


def _masks(keys: list[int], target: int, columns: int) -> Iterator[list[int]]:
    """Yield, for one key more each time, the choices of signs that reach the target.

    The totals of the first keys are listed, and looked up for each total of the others.
    """
    totals = [0]
    for count, key in enumerate(keys[:_LISTED_KEYS], 1):
        totals = [total + key for total in totals] + [total - key for total in totals]
        slack = columns * (count + 1) // 2
        low, high = target - slack, target + slack
        yield [mask for mask, total in enumerate(totals) if low <= total <= high]
    ordered, wanted = [*sorted(totals), inf], [target]
    for count, key in enumerate(keys[_LISTED_KEYS:], _LISTED_KEYS + 1):
        wanted = [rest - key for rest in wanted] + [rest + key for rest in wanted]
        slack = columns * (count + 1) // 2
        yield [
            later << _LISTED_KEYS | mask
            for later, rest in enumerate(wanted)
            if ordered[bisect_left(ordered, rest - slack)] <= rest + slack
            for mask, total in enumerate(totals)
            if abs(total - rest) <= slack
        ]


def _runs_of_minuses(
    keys: list[int], target: int, shortest: int, columns: int
) -> Iterator[tuple[int, int, float]]:
    """Yield the choices that subtract one key, or a run of them at either end."""
    running = [0, *accumulate(keys)]
    # Twice what such a run can come to, or what it can leave of the total.
    doubled = [*sorted([2 * amount for amount in (*running, *keys)]), inf]
    for count in range(shortest + 1, len(keys) + 1):
        slack, excess = columns * (count + 1) // 2, running[count] - target
        sought = (excess, 2 * running[count] - excess, 2 * running[count - 1] - excess)
        if all(doubled[bisect_left(doubled, own - slack)] > own + slack for own in sought):
            continue
        for start in range(count):
            for end in {start + 1, count - 1, count} if start else range(1, count + 1):
                if end > start and abs(excess - 2 * (running[end] - running[start])) <= slack:
                    yield count, (1 << end) - (1 << start), 4 * count * count
