"""Segmentation II (Silva 5.5.2): stack header lines into cells, and spread them over columns."""

from crossfoot.tables.layout import ColumnDraft, Grid, HeaderCell, Line
from crossfoot.tables.line_tests import REFERENCE_LENGTH, has_date
from crossfoot.tables.ruled.boxed import boxed_headers, is_boxed
from crossfoot.tables.spans.header_cells import DIGITS, columns_under, place_headings

_FEW_COLUMNS = 4
_FEWEST_TURNS = 2
_WIDEST_REACH = 12  # columns to either side of those that a heading stands over


def stack_headers(grid: Grid, label_col: int) -> list[HeaderCell]:
    """Return a grid's header cells, each over the columns that it governs."""
    if is_boxed(grid.body):
        return boxed_headers(grid)
    placed: list[tuple[list[HeaderCell], Line | None]] = []
    below: list[HeaderCell] = []
    underline: Line | None = None
    for line in reversed(grid.header):
        if line.tokens:
            cells = place_headings(line, grid.columns, label_col, below, underline)
            below = cells + below
            placed.append((cells, underline))
        underline = line if line.kind == "rule" else None
    heads = [[cell for cell in cells if cell.first > label_col] for cells, _ in placed]
    if _is_staggered(heads):
        return _stack([cells for cells, _ in reversed(placed)])
    below = []
    for index, (cells, (_, underline)) in enumerate(zip(heads, placed, strict=True)):
        above = heads[index + 1] if index + 1 < len(heads) else []
        if _is_shared(cells, above) and len(below) <= len(cells):
            _spread(cells, grid.columns, label_col, above, underline)
            continue
        _spread(cells, grid.columns, label_col, below, underline)
        below = cells + below
    if len(heads) == 1 and len(heads[0]) == 1 and len(grid.columns) - label_col > _FEW_COLUMNS:
        room = range(label_col + 1, len(grid.columns))
        _centre(heads[0][0], grid.columns, ["-"] * len(grid.columns), room, [], True)
    _adopt_neighbours([cell for cells in heads for cell in cells], grid.columns)
    return _stack([cells for cells, _ in reversed(placed)])


def _is_staggered(heads: list[list[HeaderCell]]) -> bool:
    """Say whether the columns' heads are on alternate lines, as where they differ in height."""
    cols = [{cell.first for cell in cells} for cells in heads if cells]
    threes = zip(cols, cols[1:], cols[2:], strict=False)
    turns = sum(
        not low & middle and not middle & high and bool(low & high) for low, middle, high in threes
    )
    return turns >= max(_FEWEST_TURNS, len(cols) // 2)


def _adopt_neighbours(cells: list[HeaderCell], columns: list[ColumnDraft]) -> None:
    """A date over the middle of three headed columns is for all, if the outer two have none."""
    dated = [cell for cell in cells if has_date(cell.tokens[0].text)]
    taken = {col for cell in dated for col in range(cell.first, cell.last + 1)}
    for cell in dated:
        line = cell.tokens[0].line
        lower = {c.first for c in cells if c.tokens[0].line > line and c not in dated}
        level = {n for c in cells if c.tokens[0].line <= line for n in range(c.first, c.last + 1)}
        sides = {cell.first - 1, cell.last + 1}
        free = {cell.first, *sides} <= lower and sides.isdisjoint(taken | level)
        if free and all(_holds_amounts(columns[col]) for col in sides):
            cell.first, cell.last = min(sides), max(sides)
            taken |= sides


def _holds_amounts(column: ColumnDraft) -> bool:
    return column.numeric and any(len(token.text) > REFERENCE_LENGTH + 1 for token in column.tokens)


def _is_shared(cells: list[HeaderCell], above: list[HeaderCell]) -> bool:
    """Say whether a line holds units or remarks, each for several of the headings above it."""
    texts = [cell.tokens[0].text for cell in cells]
    if not 0 < 2 * len(cells) <= len(above) or any(map(has_date, texts)):
        return False
    dated = len(cells) > 1 and all(has_date(cell.tokens[0].text) for cell in above)
    return dated or all(text[0] == "(" and text[-1] == ")" for text in texts)


def _spread(
    cells: list[HeaderCell],
    columns: list[ColumnDraft],
    label_col: int,
    below: list[HeaderCell],
    underline: Line | None,
) -> None:
    """Widen the cells of one line over the columns that they govern."""
    texts = [""] * len(columns)
    for cell in below:
        for column in range(cell.first, cell.last + 1):
            texts[column] += cell.tokens[0].text
    wrapped = [_wraps(cell, below) for cell in cells]
    if not any(wrapped) and _spread_evenly(cells, texts, label_col):
        return
    extents = underline.rules if underline else ()
    for index, cell in enumerate(cells):
        low = cells[index - 1].last + 1 if index else label_col + 1
        high = cells[index + 1].first - 1 if index + 1 < len(cells) else len(columns) - 1
        if low == high:
            continue
        token = cell.tokens[0]
        # A rule that runs under the labels too closes the header, and groups nothing.
        rules = [r for r in extents if token.overlaps(*r) and r[0] > columns[label_col].start + 2]
        if len(rules) == 1 and sum(other.tokens[0].overlaps(*rules[0]) for other in cells) == 1:
            ruled = [c for c in columns_under(*rules[0], columns, label_col) if low <= c <= high]
            if ruled and (below or len(ruled) > 1):
                cell.first, cell.last = min(ruled[0], cell.first), max(ruled[-1], cell.last)
                continue
        under = [
            c
            for c in columns_under(token.start + 1, token.end - 1, columns, label_col)
            if low <= c <= high
        ]
        cell.first, cell.last = min([cell.first, *under]), max([cell.last, *under])
        if below and (len(under) > 1 or not wrapped[index]):
            _centre(cell, columns, texts, range(low, high + 1), below, len(cells) == 1)


def _wraps(cell: HeaderCell, below: list[HeaderCell]) -> bool:
    """Say whether a heading runs on into the words just under it."""
    upper = cell.tokens[0]
    return any(
        lower.first == lower.last == cell.first
        and lower.tokens[0].line <= upper.line + 2
        and lower.tokens[0].text[0].islower()
        and upper.overlaps(lower.tokens[0].start, lower.tokens[0].end)
        and 2 * len(lower.tokens[0].text) > len(upper.text)
        for lower in below
    )


def _spread_evenly(cells: list[HeaderCell], texts: list[str], label_col: int) -> bool:
    """Where the headings beneath repeat, give each repetition to one cell."""
    for skipped in (0, 1):
        heads = cells[skipped:]
        if len(heads) < 2:
            break
        for size in range((len(texts) - label_col - 1) // len(heads), 1, -1):
            start = len(texts) - size * len(heads)
            groups = [texts[first : first + size] for first in range(start, len(texts), size)]
            inside = all((cell.first - start) // size == n for n, cell in enumerate(heads))
            if inside and all(groups[0]) and all(group == groups[0] for group in groups):
                if skipped and cells[0].first >= start:
                    continue
                for index, cell in enumerate(heads):
                    cell.first = start + index * size
                    cell.last = cell.first + size - 1
                return True
    return False


def _centre(
    cell: HeaderCell,
    columns: list[ColumnDraft],
    texts: list[str],
    room: range,
    below: list[HeaderCell],
    alone: bool,
) -> None:
    """Take the run of headed columns that a cell is best centred over."""
    token = cell.tokens[0]
    own = columns[cell.first]
    single = cell.first == cell.last
    lowers = {lower.first: lower.tokens[0] for lower in below if lower.first == lower.last}

    def error(first: int, last: int) -> float:
        off = min(
            abs(token.centre - (left + columns[last].end) / 2)
            for left in (columns[first].left, columns[first].start)
        )
        if first in lowers and last in lowers:  # headings may be set otherwise than their cells
            off = min(off, abs(token.centre - (lowers[first].start + lowers[last].end) / 2))
        alike = len({DIGITS.sub("0", text) for text in texts[first : last + 1]}) == 1
        if first == last:
            # A heading set flush with its column is as well placed as a centred one.
            flush = first in lowers and lowers[first].end == token.end
            edges = abs(token.end - own.end), abs(token.start - own.start)
            return 0 if flush else min(off, min(edges) + 1)
        return off + (-1.5 if alike and (alone or not single) else 1.5 if single else 0)

    runs = [
        (first, last)
        for first in range(
            min(cell.first, max(room.start, cell.first - _WIDEST_REACH)), cell.first + 1
        )
        for last in range(
            cell.last, max(cell.last, min(room.stop - 1, cell.last + _WIDEST_REACH)) + 1
        )
        if all(texts[first : cell.first]) and all(texts[cell.last + 1 : last + 1])
    ]
    # A run should not cut a lower heading in two.
    inner = {col for lower in below for col in range(lower.first + 1, lower.last + 1)}
    runs = [run for run in runs if run[0] not in inner and run[1] + 1 not in inner] or runs
    cell.first, cell.last = min(runs, key=lambda run: (round(error(*run)), run[0] - run[1]))


def _stack(placed: list[list[HeaderCell]]) -> list[HeaderCell]:
    """Join cells that stand over the same columns on successive lines, and number the levels."""
    stacked: list[HeaderCell] = []
    lowest: dict[int, HeaderCell] = {}
    for cells in placed:
        for cell in cells:
            columns = range(cell.first, cell.last + 1)
            above = {lowest[column] for column in columns if column in lowest}
            only = next(iter(above)) if len(above) == 1 else None
            if only and (only.first, only.last) == (cell.first, cell.last):
                only.tokens += cell.tokens
                continue
            cell.level = cell.last_level = max((other.level + 1 for other in above), default=0)
            stacked.append(cell)
            lowest.update(dict.fromkeys(columns, cell))
    depth = max((cell.level for cell in stacked), default=0)
    for cell in stacked:
        if all(lowest[column] is cell for column in range(cell.first, cell.last + 1)):
            cell.last_level = depth
    return stacked
