"""Location II (Silva 5.3): cut a table in two where a second statement starts under its header."""

from dataclasses import replace

from crossfoot.model.decisions import flag_key
from crossfoot.model.document import Document
from crossfoot.model.table import Overrides, Table

NEW_TABLE = "new table"
_NO_COLUMN = -3  # the decision is about the whole line


def part_key(line: int) -> str:
    """Name the decision that a new table starts on a line."""
    return flag_key("join", line, _NO_COLUMN)


def in_parts(table: Table, overrides: Overrides, document: Document) -> list[Table]:
    """Return a table, cut at each row that an override names. Every part has the header."""
    for index, row in enumerate(table.rows if overrides else ()):
        inside = index and table.rows[index - 1].kind != "header"
        if inside and overrides.get(part_key(row.first_line)) == NEW_TABLE:
            below = in_parts(_below(table, index, document), overrides, document)
            return [_above(table, index), *below]
    return [table]


def _above(table: Table, index: int) -> Table:
    last = table.rows[index - 1].last_line
    return replace(
        table,
        lines=tuple((start, min(end, last)) for start, end in table.lines if start <= last),
        cells=tuple(cell for cell in table.cells if cell.row < index),
        rows=table.rows[:index],
        flags=tuple(flag for flag in table.flags if flag.span.line <= last),
    )


def _below(table: Table, index: int, document: Document) -> Table:
    first = table.rows[index].first_line
    heads = sum(row.kind == "header" for row in table.rows)
    moved = (c._replace(row=c.row - index + heads) for c in table.cells if c.row >= index)
    return replace(
        table,
        page=document.page_of(first),
        lines=tuple((max(start, first), end) for start, end in table.lines if end >= first),
        cells=(*(cell for cell in table.cells if cell.row < heads), *moved),
        rows=(*table.rows[:heads], *table.rows[index:]),
        flags=tuple(flag for flag in table.flags if flag.span.line >= first),
    )
