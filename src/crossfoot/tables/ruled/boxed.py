"""The header, columns and rows of a ruled table, read from the boxes of its tokens."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from itertools import product

from crossfoot.tables.layout import Block, ColumnDraft, Grid, HeaderCell, Line, RowDraft, Token
from crossfoot.tables.line_tests import has_date, starts_with_marker

_COLUMN_MARKS = re.compile(r"[A-Za-z]+1(?:2(?:3(?:45?6?)?)?)")


def is_boxed(lines: list[Line]) -> bool:
    """Say whether some lines are those of a ruled table."""
    return bool(lines and lines[0].tokens and lines[0].tokens[0].box)


def boxed_block(lines: list[Line]) -> Block:
    """Part a ruled table's header from its body."""
    rows: dict[int, list[Token]] = defaultdict(list)
    amounts: set[int] = set()
    for line in lines:
        for token in line.tokens:
            rows[token.room.row].append(token)
        if line.kind == "values" and not _numbers_columns(line):
            amounts.update(token.room.row for token in line.amounts() if token.room.col)
    last = _last_header_row(rows, amounts)
    below = (n for n, line in enumerate(lines) if any(t.room.row > last for t in line.tokens))
    count = next(below, 0)
    return Block(lines[:count], lines[count:])


def _numbers_columns(line: Line) -> bool:
    """Say whether a line is a form's "A  B  1  2"."""
    marks = "".join(token.text for token in line.tokens)
    return len(marks) == len(line.tokens) and _COLUMN_MARKS.fullmatch(marks) is not None


def _last_header_row(rows: dict[int, list[Token]], amounts: set[int]) -> int:
    """The header is the first row, and those that its cells reach into or divide over."""
    numeric = 3 * len(amounts) > len(rows)
    stub = _stub([token for tokens in rows.values() for token in tokens])
    reach, divides, last = -1, False, -1
    for row in sorted(rows)[:-1]:
        tokens = rows[row]
        over = [token for token in tokens if token.room.col > stub]
        unlabelled = len(over) == len(tokens)
        if last < 0:
            figures = row in amounts and 2 * sum(t.kind != "text" for t in over) >= len(over)
            heads = unlabelled or not figures
        elif row in amounts:
            heads = unlabelled and row <= reach and tokens[0].kind != "text"
        elif numeric:
            heads = bool(over) and (unlabelled or any(has_date(token.text) for token in over))
        else:
            heads = bool(over) and (divides or (unlabelled and row <= reach))
        if not heads:
            break
        last, reach = row, max(reach, *(token.room.last_row for token in tokens))
        divides = any(token.room.last_col > token.room.col for token in over or tokens)
    return last


def _stub(tokens: list[Token]) -> int:
    """Return the first column, or the second where that names what the first has codes for."""
    first, second, *_ = [*sorted({token.room.col for token in tokens}), 0]

    def is_words(col: int) -> bool:
        own = [any(map(str.isalpha, token.text)) for token in tokens if token.room.col == col]
        return 2 * sum(own) > len(own)

    return second if not is_words(first) and is_words(second) else first


def boxed_columns(block: Block) -> Grid:
    """Make as few columns as give every box its own: ruled margins and slivers are none."""
    tokens = [token for line in (*block.header, *block.body) for token in line.tokens]
    places: list[int] = []
    for last, first in sorted({(token.room.last_col, token.room.col) for token in tokens}):
        if not places or places[-1] < first:
            places.append(last)
    header_lines = {line.number for line in block.header}
    groups: list[list[Token]] = [[] for _ in places]
    heads: list[list[Token]] = [[] for _ in places]
    for token in tokens:
        token.col = bisect_left(places, token.room.col)
        token.last_col = bisect_right(places, token.room.last_col) - 1
        in_body = token.line not in header_lines
        if in_body and token.kind != "text" and token.col:
            token.col = token.last_col
        if token.col == token.last_col:
            (groups if in_body else heads)[token.col].append(token)
    columns = []
    for group, head in zip(groups, heads, strict=True):
        column = ColumnDraft.of(group or head)
        columns.append(column if group else ColumnDraft([], column.start, column.end, column.left))
    return Grid(block.header, block.body, columns)


def boxed_headers(grid: Grid) -> list[HeaderCell]:
    """Return a header cell for each box. Boxes that broken rules make overlap are one."""
    tokens = [token for line in grid.header for token in line.tokens]
    # A head over several columns may have no rule between it and theirs.
    under = {token for token in tokens if any(_stands_over(wide, token) for wide in tokens)}
    wides = {wide for wide in tokens if any(_stands_over(wide, token) for token in under)}
    places = {token: (token.room.row, token in under) for token in tokens}
    levels = sorted(set(places.values()))
    owners: dict[tuple[int, int], HeaderCell] = {}
    cells = []
    for token in sorted(tokens, key=places.__getitem__):
        level = bisect_left(levels, places[token])
        last = places[token] if token in wides else (token.room.last_row, True)
        last_level = bisect_right(levels, last) - 1
        squares = list(product(range(level, last_level + 1), range(token.col, token.last_col + 1)))
        if owner := next((owners[square] for square in squares if square in owners), None):
            owner.tokens.append(token)
        else:
            cells.append(HeaderCell([token], token.col, token.last_col, level, last_level))
            owners.update(dict.fromkeys(squares, cells[-1]))
    # A level whose every box went to the one above is no row.
    used = sorted({cell.level for cell in cells})
    for cell in cells:
        cell.level, cell.last_level = (
            used.index(cell.level),
            bisect_right(used, cell.last_level) - 1,
        )
    return cells


def _stands_over(wide: Token, token: Token) -> bool:
    inside = wide.col <= token.col and token.last_col <= wide.last_col
    narrower = token.last_col - token.col < wide.last_col - wide.col
    return inside and narrower and wide.room.row == token.room.row and wide.line < token.line


def boxed_rows(grid: Grid, label_col: int) -> list[RowDraft] | None:
    """Return the rows of a body that is ruled row by row, and None for any other."""
    drafts: dict[int, RowDraft] = defaultdict(lambda: RowDraft([], [], []))
    for line in grid.body:
        for token in line.tokens:
            draft = drafts[token.room.row]
            (draft.labels if token.col == label_col else draft.others).append(token)
            if line not in draft.lines[-1:]:
                draft.lines.append(line)
    if any(map(_holds_several, drafts.values())) or (len(drafts) == 1 and len(grid.body) > 3):
        return None
    rows = sorted(drafts)
    taken_from = [len(rows)] * len(grid.columns)  # the next row with a cell, for each column
    for index, row in reversed(list(enumerate(rows))):
        tokens = drafts[row].labels + drafts[row].others
        for token in tokens:
            end = min(
                bisect_right(rows, token.room.last_row), *taken_from[token.col : token.last_col + 1]
            )
            if token.kind == "text":
                spans = drafts[row].row_spans
                spans[token.col] = min(end - index, spans.get(token.col, len(rows)))
        for token in tokens:
            taken_from[token.col : token.last_col + 1] = [index] * (token.last_col + 1 - token.col)
    return [drafts[row] for row in rows]


def _holds_several(draft: RowDraft) -> bool:
    """Say whether a ruled row is several: it starts anew, or has numbers one under another."""
    later_labels = set(draft.labels[1:])
    for line in draft.lines[1:]:
        starts = [token.text[0].isupper() for token in line.tokens]
        if line.blanks_above and len(starts) > 1 and all(starts) and line.tokens[0] in later_labels:
            return True
    if any(token.kind == "number" for token in draft.others) and any(
        starts_with_marker(label.text) and label.text[0].isalnum() for label in draft.labels[1:]
    ):
        return True
    cells = Counter(token.col for token in draft.others)
    numbers = Counter(token.col for token in draft.others if token.kind != "text")
    return any(1 < count >= cells[col] - 1 for col, count in numbers.items())
