"""Finds a table's amount columns, and what each is for.

A group is one period's amounts. It is one column, or an inner and an outer one; references to
notes, percentages and changes are in none.
"""

import re
from collections import Counter
from collections.abc import KeysView
from dataclasses import dataclass, field
from itertools import combinations, groupby, pairwise
from operator import itemgetter

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.frame.across import Footing, footings, is_percentage, is_written_down
from crossfoot.interpret.frame.heads import Header, headers_of, years_back
from crossfoot.interpret.frame.references import without_references
from crossfoot.interpret.overrides import NONE, role_key
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Cell, Table
from crossfoot.model.text import fold

_WORD = re.compile(r"[^\W\d]{4}")
_LETTERS = re.compile(r"[^\W\d]{2}")
_MOST_GHOSTS = 10
_UNEVEN_COST = 20
_PEER_SHARE = 0.6
_LARGEST_PER_CENT = 1000
PART = "part"


@dataclass(slots=True, eq=False)
class ColumnGroup:
    """The columns of one table that hold one period's amounts."""

    cols: list[int]
    header: Header
    amounts: dict[int, float] = field(default_factory=dict)  # by row
    side: str | None = None  # "gross", "depreciation" or PART, as the arithmetic shows
    whole: "ColumnGroup | None" = None  # the net amount or total that it goes into
    role: str | None = None  # as a reviewer gave it

    @property
    def rows(self) -> KeysView[int]:
        """The rows in which it has an amount."""
        return self.amounts.keys()


def column_groups(
    table: Table, expected: int | None, balances: bool, report: ReportContext, decisions: Decisions
) -> list[ColumnGroup]:
    """Return a table's groups. One without a header is parted into the `expected` number."""
    by_column: dict[int, list[Cell]] = {}
    for cell in table.cells:
        if cell.role == "data":
            by_column.setdefault(cell.col, []).append(cell)
    roles = {col: decisions.overrides.get(role_key(table, col)) for col in by_column}
    numeric = [
        col
        for col, cells in sorted(by_column.items())
        if roles[col] != NONE
        and 2 * sum(cell.number is not None for cell in cells) >= (1 if roles[col] else len(cells))
    ]
    amounts = [{c.row: float(c.number.value) for c in by_column[n] if c.number} for n in numeric]
    cols = [
        col
        for index, col in enumerate(numeric)
        if roles[col]
        or not (_is_in_per_cent(table, col, by_column[col]) or is_percentage(amounts, index))
    ]
    cols = without_references(table, cols, by_column, roles, report, decisions)
    groups = [
        ColumnGroup([col], header, amounts[numeric.index(col)], role=roles[col])
        for col, header in zip(cols, headers_of(table, cols, report), strict=True)
    ]
    groups = _without_movements(groups, report)
    found = footings([group.amounts for group in groups])
    changes = [_relate(groups, footing, balances, report) for footing in found]
    changes += [
        g for g in groups if _is_called_a_change(table, g, report) and not _stands_alone(g, groups)
    ]
    kept = [group for group in groups if group.role or group not in changes]
    if found or _are_all_named(kept, report):
        return kept
    return _join_inner_and_outer(kept, table, expected, report)


def _are_all_named(groups: list[ColumnGroup], report: ReportContext) -> bool:
    """Say whether several columns each have words of their own for a head, and no date."""
    heads = [group.header.own.text for group in groups]
    dated = any(report.mentions(head) or years_back(head, report) is not None for head in heads)
    return len(set(heads)) == len(heads) > 2 and all(map(_WORD.search, heads)) and not dated


def _without_movements(groups: list[ColumnGroup], report: ReportContext) -> list[ColumnGroup]:
    """A ledger prints the period's movements between the opening and the closing balance."""
    backs = [years_back(group.header.own.text, report) for group in groups]
    ledger = backs in ([1, None, 0], [1, 0, 0], [1, None, None, 0])
    # A stray cell or two under the first head make no opening balances.
    return (
        [groups[0], groups[-1]]
        if ledger and 2 * len(groups[0].rows) > len(groups[-1].rows)
        else groups
    )


def _relate(
    groups: list[ColumnGroup], footing: Footing, balances: bool, report: ReportContext
) -> ColumnGroup | None:
    """Mark the columns that make up another. Return the one that is only a change, if any is."""
    *parts, total = groups[footing.first : footing.total + 1]
    first, second, words = parts[0], parts[-1], report.wording.columns
    times = [_time(group, report) for group in (*parts, total)]
    worded = words["gross"].search(fold(first.header.own.text))
    apart = not worded and times[0] is not None and times[-2] not in (None, times[0])
    if len(parts) == 2 and balances and not apart and footing.weight:
        subtracted = footing.weight < 0 or min(second.amounts.values()) < 0
        if subtracted and (worded or is_written_down(first.amounts, second.amounts)):
            first.side, second.side = "gross", "depreciation"
            first.whole = second.whole = total
            return None
    if footing.weight < 1:
        # "Half year, first quarter, second quarter" is a difference, and no mere change.
        return total if not report.dates.lengths(total.header.own.text) or balances else None
    if len(parts) == 2 and balances and None not in times[::2] and times[0] != times[2]:
        return second
    for part in parts:
        part.side, part.whole = None if apart else PART, total
    return None


def _time(group: ColumnGroup, report: ReportContext) -> object:
    """Return what a head says of time, as far as needed to tell two periods apart."""
    text = group.header.own.text
    said = (*report.mentions(text), years_back(text, report), report.dates.months_into_year(text))
    return None if said == (None, None) else said


def _is_in_per_cent(table: Table, col: int, cells: list[Cell]) -> bool:
    numbers = [cell.number for cell in cells if cell.number and cell.number.kind != "nil"]
    signed = 2 * sum(number.kind == "percent" for number in numbers) > len(numbers)
    # The sign of the next column may have drifted over the amounts.
    small = 2 * sum(abs(number.value) < _LARGEST_PER_CENT for number in numbers) >= len(numbers)
    return signed or (small and any("%" in head for head in table.columns[col].header[-1:]))


def _is_called_a_change(table: Table, group: ColumnGroup, report: ReportContext) -> bool:
    worded = [head for head in table.columns[group.cols[0]].header if _LETTERS.search(head)]
    dated = any(map(report.mentions, table.columns[group.cols[0]].header[-1:]))
    heads = table.columns[group.cols[0]].header[-1:] if dated else worded[-1:]
    return any(report.wording.columns["change"].search(fold(head)) for head in heads)


def _stands_alone(group: ColumnGroup, groups: list[ColumnGroup]) -> bool:
    """A change is worked out from other amounts in its row; say if many of these have none."""
    others = {row for other in groups if other is not group for row in other.rows}
    return len(groups) > 1 and 3 * len(group.rows - others) > len(group.rows)


def _join_inner_and_outer(
    groups: list[ColumnGroup], table: Table, expected: int | None, report: ReportContext
) -> list[ColumnGroup]:
    """Part the columns into as few runs as there are periods, so that hardly a row collides."""
    names = [_distinguishing(group, report) for group in groups]
    # Neighbours under the same date count as one heading.
    heads = [
        next(run)[1].header
        for _, run in groupby(
            (pair for pair in zip(names, groups, strict=True) if pair[0]), itemgetter(0)
        )
    ]
    ends = [table.columns[group.cols[0]].end for group in groups]

    def cost(runs: list[range]) -> tuple[int, int, int]:
        pairs = [(groups[a], groups[b]) for run in runs for a, b in combinations(run, 2)]
        mixed = sum(len({names[n] for n in run} - {""}) != bool(heads) for run in runs)
        width = sum(ends[run[-1]] - ends[run[0]] for run in runs)
        uneven = max(map(len, runs)) - min(map(len, runs))
        return sum(len(a.rows & b.rows) for a, b in pairs), mixed, width + _UNEVEN_COST * uneven

    usual = _usual_in_a_row(groups)
    fewest = max(len(heads), usual) if heads else expected or usual
    for count in range(max(1, fewest), len(groups) if len(groups) <= _MOST_GHOSTS else 0):
        options = (
            [range(start, end) for start, end in pairwise((0, *cuts, len(groups)))]
            for cuts in combinations(range(1, len(groups)), count - 1)
        )
        runs = min(options, key=cost)
        if not any(_are_peers(groups[a], groups[b]) for g in runs for a, b in combinations(g, 2)):
            return [
                _merged(
                    [groups[n] for n in run],
                    [names[n] for n in run],
                    heads[at] if count == len(heads) else None,
                )
                for at, run in enumerate(runs)
            ]
    return groups


def _are_peers(one: ColumnGroup, other: ColumnGroup) -> bool:
    """Columns that fill the same rows are no inner and outer pair."""
    return len(one.rows & other.rows) > max(1, _PEER_SHARE * max(len(one.rows), len(other.rows)))


def _merged(groups: list[ColumnGroup], names: list[str], header: Header | None) -> ColumnGroup:
    header = (
        header or next((s for s, name in zip(groups, names, strict=True) if name), groups[0]).header
    )
    units = [
        s.header.own.text
        for s, name in zip(groups, names, strict=True)
        if not name and s.header.own.text not in header.own.text
    ]
    return ColumnGroup(
        [col for group in groups for col in group.cols],
        header._replace(own=header.own._replace(text=" ".join([header.own.text, *units]))),
        {row: amount for group in groups for row, amount in group.amounts.items()},
        role=next(filter(None, (group.role for group in groups)), None),
    )


def _distinguishing(group: ColumnGroup, report: ReportContext) -> str:
    """Return what a column's header says beyond its unit."""
    text = group.header.own.text
    folded = fold(text)
    columns = report.wording.columns
    dates = [str(mention[:3]) for mention in report.mentions(text) if mention.year]
    words = [
        kind
        for kind in columns
        if kind not in ("notes", "forecast_marks") and columns[kind].search(folded)
    ]
    words += [k for k in ("parent", "consolidated") if report.wording.titles[k].search(folded)]
    lengths = [str(length) for length in report.dates.lengths(text)] if dates else []
    return " ".join(dates + words + lengths)


def _usual_in_a_row(groups: list[ColumnGroup]) -> int:
    """Return how many amounts a full row has: a little over the median."""
    counts = sorted(Counter(row for group in groups for row in group.rows).values())
    return counts[(len(counts) - 1) * 3 // 5] if counts else 0
