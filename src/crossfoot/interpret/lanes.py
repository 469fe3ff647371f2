"""Finds a table's amount columns, and what each is for.

A lane is one period's amounts. It is one column, or an inner and an outer one; references to
notes, percentages and changes are in none.
"""

import re
from dataclasses import dataclass, field
from itertools import combinations, pairwise

from crossfoot.interpret.periods import Header
from crossfoot.interpret.report import Report
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Cell, Span, Table
from crossfoot.model.text import fold

_REFERENCE = re.compile(r"\(?\d{1,2}(?:[.,]\d{1,2}){0,2}\)?")
_CODE = re.compile(r"\d{3,8}")
_MOST_GHOSTS = 10


@dataclass(slots=True, eq=False)
class Strip:
    """The columns of one table that make a lane."""

    cols: list[int]
    header: Header
    rows: set[int] = field(default_factory=set)


def amount_strips(
    table: Table, expected: int | None, report: Report, decisions: Decisions
) -> list[Strip]:
    """Return a table's lanes. One without a header is parted into the `expected` number."""
    by_column: dict[int, list[Cell]] = {}
    for cell in table.cells:
        if cell.role == "data":
            by_column.setdefault(cell.col, []).append(cell)
    numeric = [
        col
        for col, cells in sorted(by_column.items())
        if 2 * sum(cell.number is not None for cell in cells) >= len(cells)
    ]
    cols = [col for col in numeric if not _is_aside(table, col, by_column[col], report)]
    if len(cols) > 1 and _is_references(table, cols, by_column, report, decisions):
        del cols[0]
    strips = [
        Strip([col], _header(table, col), {cell.row for cell in by_column[col] if cell.number})
        for col in cols
    ]
    return _join_inner_and_outer(strips, table, expected, report)


def _header(table: Table, col: int) -> Header:
    column = table.columns[col]

    def distance(cell: Cell) -> float:
        centre = sum(span.start + span.end for span in cell.spans) / 2 / max(1, len(cell.spans))
        return abs(centre - (column.start + column.end) / 2)

    others = [
        cell
        for cell in table.cells
        if cell.role == "header" and not cell.col <= col < cell.col + cell.col_span
    ]
    return Header(" ".join(column.header), tuple(c.text for c in sorted(others, key=distance)))


def _is_aside(table: Table, col: int, cells: list[Cell], report: Report) -> bool:
    """Say whether a column holds percentages or changes."""
    numbers = [cell.number for cell in cells if cell.number and cell.number.kind != "nil"]
    if 2 * sum(number.kind == "percent" for number in numbers) > len(numbers):
        return True
    header = table.columns[col].header
    if not header:
        return False
    return "%" in header[-1] or bool(report.wording.columns["change"].search(fold(header[-1])))


def _is_references(
    table: Table,
    cols: list[int],
    by_column: dict[int, list[Cell]],
    report: Report,
    decisions: Decisions,
) -> bool:
    """Say whether the first column of numbers refers to notes, or gives line codes."""
    cells, column = by_column[cols[0]], table.columns[cols[0]]
    texts = [cell.number.printed for cell in cells if cell.number and cell.number.kind != "nil"]
    short = sum(_REFERENCE.fullmatch(text) is not None for text in texts) >= 0.8 * len(texts)
    codes = all(_CODE.fullmatch(text) for text in texts) and len({len(text) for text in texts}) == 1
    if not (short or codes):
        return False
    own = column.header[-1] if column.header else ""
    if report.wording.columns["notes"].search(fold(own)):
        likely = not report.mentions(own) or len(cols) > 2
    else:
        dated = any(mention.year for mention in report.mentions(own))
        rows = {cell.row for cell in cells}
        # A reference stands beside an amount; an inner column's figure stands alone.
        beside = sum(any(c.row == row for col in cols[1:] for c in by_column[col]) for row in rows)
        widest = max(sum(c.row == row for col in cols for c in by_column[col]) for row in rows)
        headed = sum(bool(report.mentions(" ".join(table.columns[c].header))) for c in cols[1:])
        full = len(rows) >= 0.9 * len({cell.row for cell in by_column[cols[1]]})
        likely = not dated and 2 * beside >= len(rows) and bool(texts)
        likely = likely and (widest > headed if headed else not full or len(cols) > 2)
        likely = likely and (short or len(texts) > 4)
    span = Span(table.first_line, column.start, column.end)
    reason = "the first column of numbers may refer to notes or hold amounts"
    return decisions.either("notes", span, reason, likely, "notes", "amounts")


def _join_inner_and_outer(
    strips: list[Strip], table: Table, expected: int | None, report: Report
) -> list[Strip]:
    """Part the columns into as many runs as there are periods, so that few rows collide."""
    names = [_distinguishing(strip, report) for strip in strips]
    headed = [name for name, _ in _runs(names) if name]
    count = len(headed) or expected or _most_in_a_row(strips)
    if not headed and count != _most_in_a_row(strips):
        count = max(count, _most_in_a_row(strips)) if expected is None else count
    if count >= len(strips) or len(strips) > _MOST_GHOSTS:
        return strips

    def cost(cuts: tuple[int, ...]) -> tuple[int, int, int]:
        groups = [range(start, end) for start, end in pairwise((0, *cuts, len(strips)))]
        mixed = sum(len({names[n] for n in group} - {""}) != bool(headed) for group in groups)
        collisions = sum(
            len(strips[a].rows & strips[b].rows)
            for group in groups
            for a, b in combinations(group, 2)
        )
        width = sum(
            table.columns[strips[group[-1]].cols[0]].end
            - table.columns[strips[group[0]].cols[0]].end
            for group in groups
        )
        return collisions, mixed, width + 20 * (max(map(len, groups)) - min(map(len, groups)))

    cuts = min(combinations(range(1, len(strips)), count - 1), key=cost)
    joined: list[Strip] = []
    heads = [strips[index].header for _, index in _runs(names)]
    for position, (start, end) in enumerate(pairwise((0, *cuts, len(strips)))):
        group = sorted(strips[start:end], key=lambda strip: not names[strips.index(strip)])
        own = Strip([], heads[position] if heads else group[0].header)
        joined.append(own)
        for strip in group:
            # Columns that fill the same rows are no inner and outer pair.
            if 2 * len(own.rows & strip.rows) > max(2, min(len(own.rows), len(strip.rows))):
                joined.append(strip)
                continue
            own.cols = sorted(own.cols + strip.cols)
            own.rows |= strip.rows
            if strip.header.own not in own.header.own and not names[strips.index(strip)]:
                own.header = own.header._replace(own=f"{own.header.own} {strip.header.own}")
    return sorted(joined, key=lambda strip: strip.cols)


def _distinguishing(strip: Strip, report: Report) -> str:
    """Return what a column's header says beyond its unit."""
    text = strip.header.own
    folded = fold(text)
    columns = report.wording.columns
    dates = [str(mention[:3]) for mention in report.mentions(text) if mention.year]
    words = [kind for kind in columns if kind != "notes" and columns[kind].search(folded)]
    words += [k for k in ("parent", "consolidated") if report.wording.titles[k].search(folded)]
    lengths = [str(length) for length in report.dates.lengths(text)] if dates else []
    return " ".join(dates + words + lengths)


def _runs(names: list[str]) -> list[tuple[str, int]]:
    named = [(name, index) for index, name in enumerate(names) if name]
    return [entry for n, entry in enumerate(named) if not n or named[n - 1][0] != entry[0]]


def _most_in_a_row(strips: list[Strip]) -> int:
    """Return how many amounts a full row has, a rare extra one aside."""
    counts = sorted(
        sum(row in s.rows for s in strips) for row in set().union(*(s.rows for s in strips))
    )
    return counts[len(counts) * 3 // 4] if counts else 0
