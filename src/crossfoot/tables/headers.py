"""Segmentation II (Silva 5.5.2): stack header lines into cells, and spread them over columns."""

import itertools
import re
from functools import cache

from crossfoot.tables.boxed import boxed_headers, is_boxed
from crossfoot.tables.functions import has_date
from crossfoot.tables.layout import Band, Grid, HeaderCell, Line, Token

_DIGITS = re.compile(r"\d+")
_WORD = re.compile(r"\S+")
# What it costs, in columns of distance, to leave a header cell over no column.
_UNPLACED = 14
_LONGEST_DATE = 20


def stack_headers(grid: Grid, label_col: int) -> list[HeaderCell]:
    """Return a grid's header cells. A heading over nothing adds an empty column at the right."""
    if is_boxed(grid.body):
        return boxed_headers(grid)
    placed: list[tuple[Line, list[HeaderCell]]] = []
    below: list[HeaderCell] = []
    underline: Line | None = None
    for line in reversed(grid.header):
        if line.tokens:
            tokens = [
                piece
                for token in line.tokens
                for piece in _unglue(token, grid.bands, label_col, below)
            ]
            cells = _place(tokens, grid.bands, label_col)
            _spread(
                [cell for cell in cells if cell.first > label_col],
                grid.bands,
                label_col,
                below,
                underline,
            )
            below = cells + below
            placed.append((line, cells))
        underline = line if line.kind == "rule" else None
    return _stack(placed[::-1])


def _over(start: float, end: float, bands: list[Band], label_col: int) -> list[int]:
    return [
        index
        for index, band in enumerate(bands)
        if index > label_col and start < band.end and band.start < end
    ]


def _unglue(
    token: Token, bands: list[Band], label_col: int, below: list[HeaderCell]
) -> list[Token]:
    """Cut the headings of neighbouring columns that stand one space apart."""
    columns = _over(token.start - 1, token.end + 1, bands, label_col)
    words = list(_WORD.finditer(token.text))
    room = len(bands) - label_col - 1 if has_date(token.text) else len(columns)
    if room < 2 or len(words) < 2:
        return [token]
    for count in range(min(room, len(words)), 1, -1):
        size, rest = divmod(len(words), count)
        groups = [words[index : index + size] for index in range(0, len(words), size)]
        if not rest and len({_shape(group) for group in groups}) == 1:
            return [_piece(token, group) for group in groups]
    if any(cell.first in columns for cell in below) or not 1 < len(columns) <= len(words):
        return [token]
    # With no heading beneath, each column needs one: cut where a word ends with its column.
    groups = [[] for _ in columns]
    for word in words:
        centre = token.start + (word.start() + word.end()) / 2
        index = sum(centre > bands[column].end + 1 for column in columns[:-1])
        groups[index].append(word)
    shared = all(bands[a].lines & bands[b].lines for a, b in itertools.pairwise(columns))
    if all(groups) and shared and not any(group[0][0][0].islower() for group in groups[1:]):
        return [_piece(token, group) for group in groups]
    return [token]


def _shape(words: list[re.Match[str]]) -> tuple[str, ...]:
    """Return what dates of one format have in common; a lone word is only like itself."""
    dated = any(_DIGITS.search(word[0]) for word in words)
    return tuple(
        "a" if dated and word[0].rstrip(".,").isalpha() else _DIGITS.sub("0", word[0]).rstrip(",")
        for word in words
    )


def _piece(token: Token, words: list[re.Match[str]]) -> Token:
    start, end = words[0].start(), words[-1].end()
    return Token(token.line, token.start + start, token.start + end, token.text[start:end])


def _place(tokens: list[Token], bands: list[Band], label_col: int) -> list[HeaderCell]:
    """Give each token its nearest column, keeping their order and one token to a column."""

    def distance(token: Token, band: Band) -> float:
        gap = max(band.left - token.end, token.start - band.end, 0)
        # A date heads amounts rather than the footnote marks beside them.
        gap += _UNPLACED * (
            not band.numeric and band is not bands[label_col] and has_date(token.text)
        )
        return gap + abs(token.centre - (band.left + band.end) / 2) / 100

    @cache
    def best(index: int, column: int) -> tuple[float, tuple[int, ...]]:
        if index == len(tokens):
            return 0, ()
        if column == len(bands):
            cost, rest = best(index + 1, column)
            return cost + _unplaced(tokens[index]), (column, *rest)
        # Several tokens may share the stub's heading.
        cost, rest = best(index + 1, column + (column != label_col))
        here = distance(tokens[index], bands[column])
        if column == label_col:
            here = _stub_distance(tokens[index], bands, label_col, here)
        return min((cost + here, (column, *rest)), best(index, column + 1))

    overlaps = [_over(token.start, token.end, bands, -1) for token in tokens]
    firsts = [
        columns[0]
        for token, columns in zip(tokens, overlaps, strict=True)
        if len(columns) == 1 and distance(token, bands[columns[0]]) < 1
    ]
    if (
        len(set(firsts)) == len(tokens)
        and label_col not in firsts[1:]
        and (firsts[0] != label_col or tokens[0].start <= bands[label_col].start + 2)
    ):
        columns = tuple(firsts)
    else:
        columns = best(0, 0)[1]
    cells: list[HeaderCell] = []
    limit = len(bands)
    for token, column in zip(tokens, columns, strict=True):
        if column == limit:
            column = len(bands)
            bands.append(Band([], token.start, token.end, token.start, True))
        if cells and cells[-1].first == column:
            cells[-1].tokens.append(token)
        else:
            cells.append(HeaderCell([token], column, column))
    return cells


def _stub_distance(token: Token, bands: list[Band], label_col: int, distance: float) -> float:
    """Long labels reach under the headings of the first columns, which are not theirs."""
    if label_col + 1 < len(bands) and token.start > bands[label_col].start + 2:
        if token.end > bands[label_col + 1].left or has_date(token.text):
            return distance + _unplaced(token)
        return min(max(distance, 3), _UNPLACED / 2)
    return distance


def _unplaced(token: Token) -> int:
    """A short date heads a column however far it has drifted."""
    dated = has_date(token.text) and len(token.text) <= _LONGEST_DATE
    return 5 * _UNPLACED if dated else _UNPLACED


def _spread(
    cells: list[HeaderCell],
    bands: list[Band],
    label_col: int,
    below: list[HeaderCell],
    underline: Line | None,
) -> None:
    """Widen the cells of one line over the columns that they govern."""
    texts = [""] * len(bands)
    for cell in below:
        for column in range(cell.first, cell.last + 1):
            texts[column] += cell.tokens[0].text
    if _spread_evenly(cells, texts, label_col):
        return
    for index, cell in enumerate(cells):
        low = cells[index - 1].last + 1 if index else label_col + 1
        high = cells[index + 1].first - 1 if index + 1 < len(cells) else len(bands) - 1
        if low == high:
            continue
        token = cell.tokens[0]
        rules = [rule for rule in (underline.rules if underline else ()) if token.overlaps(*rule)]
        if len(rules) == 1 and sum(other.tokens[0].overlaps(*rules[0]) for other in cells) == 1:
            ruled = [c for c in _over(*rules[0], bands, label_col) if low <= c <= high]
            if ruled and (below or len(ruled) > 1):
                cell.first, cell.last = min(ruled[0], cell.first), max(ruled[-1], cell.last)
                continue
        under = [
            c for c in _over(token.start + 1, token.end - 1, bands, label_col) if low <= c <= high
        ]
        cell.first, cell.last = min([cell.first, *under]), max([cell.last, *under])
        if below:
            _centre(cell, bands, texts, low, high, len(cells) == 1)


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
    cell: HeaderCell, bands: list[Band], texts: list[str], low: int, high: int, alone: bool
) -> None:
    """Take the run of headed columns that a cell is best centred over."""
    token = cell.tokens[0]
    own = bands[cell.first]
    single = cell.first == cell.last

    def error(first: int, last: int) -> float:
        off = min(
            abs(token.centre - (left + bands[last].end) / 2)
            for left in (bands[first].left, bands[first].start)
        )
        alike = len({_DIGITS.sub("0", text) for text in texts[first : last + 1]}) == 1
        if first == last:
            # A heading set flush with its column is as well placed as a centred one.
            return min(off, abs(token.end - own.end) + 1, abs(token.start - own.start) + 1)
        return off + (-1.5 if alike and (alone or not single) else 1.5 if single else 0)

    runs = [
        (first, last)
        for first in range(max(low, cell.first - 8), cell.first + 1)
        for last in range(cell.last, min(high, cell.last + 8) + 1)
        if all(texts[first : cell.first]) and all(texts[cell.last + 1 : last + 1])
    ]
    cell.first, cell.last = min(runs, key=lambda run: (round(error(*run)), run[0] - run[1]))


def _stack(placed: list[tuple[Line, list[HeaderCell]]]) -> list[HeaderCell]:
    """Join cells that stand over the same columns on successive lines, and number the levels."""
    stacked: list[HeaderCell] = []
    lowest: dict[int, HeaderCell] = {}
    for _, cells in placed:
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
