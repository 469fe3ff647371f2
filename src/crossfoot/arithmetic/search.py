"""One search for sums.

Rows wait on a stack until a later row equals the last few of them; that row then takes their
place. Run upwards, the same finds totals that stand above their parts.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from itertools import combinations, takewhile

from crossfoot.arithmetic.chance import (
    LONGEST_SIGNED,
    Arithmetic,
    Cue,
    Figures,
    Parts,
    Sum,
    sign_choices,
)

_LONGEST = 80
# Rows for which all signs are tried.
_LONGEST_LEADING = 7
_LONGEST_UNANNOUNCED = 4
_LONGEST_BRIDGE = 7
_EARLIER_TOTALS = 10
_MOST_EARLIER = 3
# After this many totals that fit nothing, a table is no statement, and not worth a deep search.
_MOST_DOUBTS = 12
_LONGEST_NIL = 8
_LONGEST_IN_ONE_COLUMN = 6
_COLUMNS_TRIED = 3
_LONGEST_SKIPPED = 3
_OFFSETS = (0, 1, -1, 2, -2)  # by which rounding may leave such a sum out
# A total this large is a near miss if it is one digit out, or by one part in so many.
_LEAST_NEAR_MISS = 1000
_NEAR_MISS_PARTS = 500


def _may_be_breakdown(found: Sum) -> bool:
    """A total less the rows right under it is also that total split among them."""
    (first, _), *rest = found.parts
    return first + len(found.parts) == found.total and all(weight < 0 for _, weight in rest)


class Search(Arithmetic):
    """One pass over a table's rows, with a stack of those that no total has taken in yet."""

    def __init__(self, rows: Sequence[Figures], truncated: bool) -> None:
        super().__init__(rows, truncated)
        self._tried: dict[tuple[object, ...], Sum | None] = {}
        self._start()

    def afresh(self) -> "Search":
        """Return another search of the same rows, which shares the sums that were tried."""
        search = copy(self)
        search._start()
        return search

    def _start(self) -> None:
        self.open: list[int] = []
        self.sums: list[Sum] = []
        self.unexplained: set[int] = set()
        self.doubts = 0

    def leading(self, unmarked: bool) -> list[Sum]:
        """Find the totals that stand above their parts."""
        rows = self.rows
        for row in reversed(range(len(rows))):
            below = self.open[-1] if self.open else None
            marked = below is not None and rows[row].level < rows[below].level
            if below is not None and (marked or (unmarked and any(self.values[row]))):
                found = self._plain(row, Cue.MAYBE if marked else Cue.NONE, True)
                found = found or (self._signed(row, Cue.NONE, _LONGEST_LEADING) if marked else None)
                if found and self._may_lead(found, unmarked):
                    self._accept(Sum(row, tuple(sorted(found.parts)), found.holds))
            self.open.append(row)
        return self.sums

    def _may_lead(self, found: Sum, unmarked: bool) -> bool:
        head = self.rows[found.total]
        if head.nets:
            return False
        parts = [self.rows[row] for row, _ in found.parts]
        # Sales - costs = margin is also sales = costs + margin.
        if any(part.cue == Cue.TOTAL for part in parts) and head.cue != Cue.TOTAL:
            return False
        if head.running and any(part.running for part in parts):
            return False
        return unmarked or all(head.level < part.level for part in parts)

    def trailing(self, above: list[Sum], bold: bool) -> None:
        """Find the totals under their parts; if `bold`, differences that nothing announces."""
        taken = {row for found in above for row, _ in found.parts}
        heads = {found.total for found in above}
        self.sums = list(above)
        for row, figures in enumerate(self.rows):
            if row in taken:
                continue
            cue = figures.cue
            found = None
            if any(self.values[row]):
                found = self._explain(row, cue, bold, row in heads)
                if cue == Cue.TOTAL and not (found and found.holds):
                    found = self._other_side(row) or found
            elif cue == Cue.TOTAL:
                found = self._nil_total(row)
            if found:
                self._accept(found)
            elif cue and row not in heads:
                self.unexplained.add(row)
            self.doubts += bool(cue and not (found and found.holds) and row not in heads)
            self.open.append(row)
        self._bridge()
        self._break_down()
        self._adopt()

    def _explain(self, row: int, cue: Cue, bold: bool, heads: bool) -> Sum | None:
        plain = self._plain(row, cue, bool(cue) and not heads)
        if plain and plain.holds and not self.error(row, plain.parts):
            return plain
        signed = (
            self._signed(
                row,
                cue,
                LONGEST_SIGNED if cue and self.doubts <= _MOST_DOUBTS else _LONGEST_UNANNOUNCED,
            )
            if cue or bold
            else None
        )
        if plain and plain.holds:
            exact = signed and signed.holds and not self.error(row, signed.parts)
            longer = signed and len(signed.parts) > len(plain.parts)
            return signed if exact and longer else plain
        if signed or not cue or heads or self.doubts > _MOST_DOUBTS:
            return signed or plain
        return (
            self._around(row, cue)
            or plain
            or self._of_earlier_totals(row, cue)
            or self._signed_in_one_column(row, cue)
            or (self._near_miss(row) if cue == Cue.TOTAL else None)
        )

    def _other_side(self, row: int) -> Sum | None:
        """Take back "assets less liabilities" where the next total adds the two up again."""
        last = self.sums[-1] if self.sums else None
        if not last or self.open[-1:] != [last.total] or not last.nested:
            return None
        (whole, weight), *taken = last.parts
        if weight < 0 or not taken or any(sign > 0 for _, sign in taken):
            return None
        if self.values[row] != self.values[whole]:
            return None
        del self.sums[-1]
        self.open[-1:] = [whole, *(part for part, _ in taken), last.total]
        return Sum(row, (*((part, 1) for part, _ in taken), (last.total, 1)), True)

    def _accept(self, found: Sum) -> None:
        self.sums.append(found)
        if found.nested:
            used = {row for row, _ in found.parts}
            self.open = [row for row in self.open if row not in used]

    def _plain(self, row: int, cue: Cue, single: bool) -> Sum | None:
        """Try the last rows on the stack, added as printed."""
        stack = self.open[: -_LONGEST - 1 : -1]
        if (key := ("plain", row, cue, single, *stack)) not in self._tried:
            self._tried[key] = self._best_plain(row, cue, single, stack)
        return self._tried[key]

    def _best_plain(self, row: int, cue: Cue, single: bool, stack: list[int]) -> Sum | None:
        counts = set()
        for total, amounts in zip(self.values[row], self.columns, strict=True):
            left = total
            for count, part in enumerate(stack, 1) if left else ():
                left -= amounts[part]
                if -count <= left <= count:  # no slack is wider than a unit for each row
                    counts.add(count)
        best: tuple[tuple[bool, int], Sum] | None = None
        for count in sorted(counts):
            if not single and sum(any(self.values[part]) for part in stack[:count]) < 2:
                continue
            parts = tuple((part, 1) for part in self.open[-count:])
            if found := self.judge(row, parts, cue, count):
                rank = not found.holds, self.error(row, parts) if found.holds else 0
                # Nil rows just before the first part belong to the sum too.
                if (
                    best is None
                    or rank < best[0]
                    or (rank == best[0] and self._is_nil_part(stack[count - 1]))
                ):
                    best = rank, found
        return best[1] if best else None

    def _is_nil_part(self, row: int) -> bool:
        return not any(self.values[row]) and self.rows[row].cue != Cue.TOTAL

    def _nil_total(self, row: int) -> Sum | None:
        for count in range(1, min(len(self.open), _LONGEST_NIL) + 1):
            parts = tuple((part, 1) for part in self.open[-count:])
            if not any(map(sum, zip(*(self.values[part] for part, _ in parts), strict=True))):
                return Sum(row, parts, True)
        return None

    def _signed(self, row: int, cue: Cue, longest: int, column: int | None = None) -> Sum | None:
        """Try every choice of signs for the last few rows, and one run of minuses for more."""
        stack = self.open[: -1 - (_LONGEST if longest == LONGEST_SIGNED else longest) : -1]
        if (key := ("signed", row, cue, longest, column, *stack)) not in self._tried:
            self._tried[key] = self._best_signed(row, cue, longest, column, stack)
        return self._tried[key]

    def _best_signed(
        self, row: int, cue: Cue, longest: int, column: int | None, stack: list[int]
    ) -> Sum | None:
        columns = self.filled[row] if column is None else (column,)
        amounts = self.across(columns)
        keys = list(map(amounts.__getitem__, stack))
        best: tuple[tuple[int, int], Sum] | None = None
        for count, mask, ways in sign_choices(keys, amounts[row], longest, len(columns), bool(cue)):
            parts = tuple((stack[n], -1 if mask >> n & 1 else 1) for n in reversed(range(count)))
            found = self.judge(row, parts, cue, ways) if count > 1 or cue else None
            if found and (found.holds or column is not None):
                rank = self.error(row, parts) if found.holds else 0, mask.bit_count()
                if best is None or rank < best[0]:
                    best = rank, found
            if best and not best[0][0] and count > len(best[1].parts):
                break
        return best[1] if best else None

    def _signed_in_one_column(self, row: int, cue: Cue) -> Sum | None:
        columns = [column for column, value in enumerate(self.values[row]) if value]
        tried = columns[:_COLUMNS_TRIED] if len(columns) > 1 else []
        attempts = (self._signed(row, cue, _LONGEST_IN_ONE_COLUMN, column) for column in tried)
        return next(filter(None, attempts), None)

    def _around(self, row: int, cue: Cue) -> Sum | None:
        """Try the stack with a run left out: side notes, or the parts of a total that is wrong."""
        stack = self.open[-_LONGEST // 2 :]
        column = max(range(len(self.values[row])), key=lambda n: abs(self.values[row][n]))
        running = [0]
        for part in stack:
            running.append(running[-1] + self.values[part][column])
        size = len(stack)
        # A long run may be left out only at the end, or just above a total that fits nothing.
        ends = [size, *(end for end in range(size - 1, 0, -1) if stack[end] in self.unexplained)]
        gaps = [
            (end - length, end)
            for length in range(1, size + 1)
            for end in (range(size, 0, -1) if length <= _LONGEST_SKIPPED else ends)
            if end >= length
        ]
        starts: dict[int, list[int]] = {}
        for first, before in enumerate(running[:-1]):
            starts.setdefault(before, []).append(first)
        near = {before - off for before in starts for off in _OFFSETS}
        for start, end in gaps:
            wanted = running[-1] - (running[end] - running[start]) - self.values[row][column]
            for off in _OFFSETS if wanted in near else ():
                for first in starts.get(wanted + off, ()):
                    kept = stack[first:start] + stack[end:]
                    parts = tuple((part, 1) for part in kept)
                    found = (
                        first < start
                        and len(kept) > 1
                        and self.judge(row, parts, cue, len(gaps) * size)
                    )
                    if found and found.holds:
                        self._blame(stack[start:end], stack[end] if end < size else None)
                        return found
        return None

    def _blame(self, skipped: list[int], following: int | None) -> None:
        """Rows that a later total passes over, just above an unexplained total, are its parts."""
        if following in self.unexplained and following is not None and len(skipped) > 1:
            self.unexplained.discard(following)
            self._accept(Sum(following, tuple((row, 1) for row in skipped), False))

    def _of_earlier_totals(self, row: int, cue: Cue) -> Sum | None:
        """Try two or three rows that other totals have already taken in."""
        earlier = sorted({found.total for found in self.sums if found.total < row} | set(self.open))
        earlier = [part for part in earlier if any(self.values[part])][-_EARLIER_TOTALS:]
        column = max(range(len(self.values[row])), key=lambda n: abs(self.values[row][n]))
        if abs(self.values[row][column]) <= self.slack(_MOST_EARLIER):
            return None  # what any exact sum leaves over, within rounding
        amounts = {part: self.values[part][column] for part in earlier}
        # The last part is looked up by what the others leave, to within a unit.
        by_size = {
            abs(amount) + off: part for part, amount in amounts.items() for off in (1, -1, 0)
        }
        starts: list[Parts] = [((part, 1),) for part in earlier]
        starts += [((a, 1), (b, sign)) for a, b in combinations(earlier, 2) for sign in (1, -1)]
        for start in starts:
            left = self.values[row][column] - sum([amounts[part] * sign for part, sign in start])
            if (last := by_size.get(abs(left), -1)) > start[-1][0]:
                parts = (*start, (last, 1 if left * amounts[last] >= 0 else -1))
                found = self.judge(row, parts, cue, 4 * len(earlier) ** len(parts) / len(parts))
                if found and found.holds:
                    return Sum(row, parts, True, nested=False)
        return None

    def _near_miss(self, row: int) -> Sum | None:
        """Take a declared total that is one digit, or very little, from the rows above."""
        totals = [(self.columns[n], self.values[row][n]) for n in self.filled[row]]
        if any(abs(total) < _LEAST_NEAR_MISS for _, total in totals):
            return None
        left = [total for _, total in totals]
        for count, part in enumerate(self.open[: -_LONGEST - 1 : -1], 1):
            left = [rest - amounts[part] for rest, (amounts, _) in zip(left, totals, strict=True)]
            if count > 1 and all(
                len(str(miss).rstrip("0")) <= 1 or _NEAR_MISS_PARTS * miss < abs(total)
                for miss, (_, total) in zip(map(abs, left), totals, strict=True)
            ):
                return Sum(row, tuple((part, 1) for part in self.open[-count:]), False)
        return None

    def _bridge(self) -> None:
        """Find the results that nothing announces, by the totals that are left over above them."""
        totals = {found.total for found in self.sums}
        leftover = set(self.open)
        taken = {row for found in self.sums if found.nested for row, _ in found.parts}
        under_heads = {row for found in self.sums if found.leads for row, _ in found.parts}
        bridges: list[Sum] = []
        before, self.open = self.open, []
        for row in range(len(self.rows)):
            free = row not in totals and row not in under_heads and any(self.values[row])
            if free and (found := self._result_of_leftovers(row, totals)):
                bridges.append(found)
                totals.add(row)
                del self.open[-len(found.parts) :]
            if row in leftover:
                self.open.append(row)
        self.open = before
        taken.update(row for found in bridges for row, _ in found.parts)
        for found in bridges:
            if found.total in taken or not _may_be_breakdown(found):
                self._accept(found)

    def _result_of_leftovers(self, row: int, totals: set[int]) -> Sum | None:
        if totals.isdisjoint(self.open[-_LONGEST_BRIDGE:]) or len(self.open) < 2:
            return None
        if any(found.parts[0][0] < self.open[-1] < found.total for found in self.sums):
            return None
        found = self._signed(row, Cue.NONE, _LONGEST_BRIDGE)
        return found if found and found.parts[0][0] in totals and found.parts[0][1] > 0 else None

    def _adopt(self) -> None:
        """Find leftover rows that head a run of a later total's parts."""
        totals = {found.total for found in self.sums}
        for row in [row for row in self.open if row not in totals and any(self.values[row])]:
            for index, outer in enumerate(self.sums):
                first = next((n for n, (part, _) in enumerate(outer.parts) if part > row), None)
                if (
                    first is None
                    or not outer.nested
                    or outer.leads
                    or outer.parts[first][0] - row > LONGEST_SIGNED
                ):
                    continue
                later = outer.parts[first:]
                runs = (later[:count] for count in self.near_counts(row, later))
                found = next(
                    (
                        s
                        for run in runs
                        if (s := self.judge(row, run, Cue.NONE, len(run))) and s.holds
                    ),
                    None,
                )
                # A section may be all that its grand total has.
                inner = self.rows[outer.total].final and not self.rows[row].final
                whole = inner and row == outer.parts[0][0] - 1
                if found and (whole or len(found.parts) < len(outer.parts)):
                    rest = outer.parts[first + len(found.parts) :]
                    self.sums[index] = replace(outer, parts=(*outer.parts[:first], (row, 1), *rest))
                    self.sums.append(found)
                    self.open.remove(row)
                    break

    def _break_down(self) -> None:
        """Find leftover rows that split the row above them, as shares of a result do."""
        totals = {found.total for found in self.sums}
        leftover = {row for row in self.open if row not in totals}
        for row, figures in enumerate(self.rows):
            if figures.nets or (figures.final and row in totals) or not any(self.values[row]):
                continue
            below = takewhile(leftover.__contains__, range(row + 1, row + 1 + LONGEST_SIGNED))
            parts = tuple((part, 1) for part in below)
            for count in self.near_counts(row, parts):
                found = self.judge(row, parts[:count], Cue.NONE, count)
                if found and found.holds:
                    self._accept(found)
                    break
