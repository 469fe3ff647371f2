"""Segmentation I (Silva 5.2.2): link cells vertically into columns.

Every gap between two cells of a line asks for a boundary, and every cell objects to one that
runs through it. Boundaries go where the asking outweighs the objections.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from itertools import accumulate, pairwise
from operator import attrgetter, sub

from crossfoot.model.errors import LimitError
from crossfoot.model.table import Alignment
from crossfoot.tables.layout import Block, ColumnDraft, Context, Grid, Line, Token, numbered
from crossfoot.tables.line_tests import is_box_code, is_words
from crossfoot.tables.ruled.boxed import boxed_columns, is_boxed
from crossfoot.tables.segment.drift import link_by_count, link_by_years, pushed_amounts
from crossfoot.tables.segment.inset import inset_labels
from crossfoot.tables.segment.recut import recut

# Two numbers never share a cell, and a number that strays is no proof against a boundary.
_TEXT_WEIGHT = 3
_NUMBER_WEIGHT = 1
_NUMBER_GAP_WEIGHT = 9
_LAST_GAP_WEIGHT = 6
_HEADING_REACH = 6  # columns from its amounts, within which a heading is plainly theirs
_start = attrgetter("start")


def link_columns(block: Block, context: Context) -> Grid:
    """Return a block with each cell of its body in a column."""
    if is_boxed(block.body):
        return boxed_columns(block)
    columns = _link(block.body, context)
    if recut(block.body, columns, context):
        columns = _link(block.body, context)
    if counted := link_by_count(block.body, columns, context):
        columns = counted
        _place_lone_cells(block.body, columns)
    columns = _with_asides(block, link_by_years(block, columns) or columns)
    if len(columns) > context.settings.max_columns:
        raise LimitError(
            f"the table at line {block.body[0].number} has {len(columns)} columns; the limit is "
            f"{context.settings.max_columns} (setting tables.max_columns)"
        )
    return Grid(block.header, block.body, _with_empty_columns(block, columns))


def alignment(column: ColumnDraft) -> Alignment:
    """Return the edge, or middle, that most of a column's cells share."""
    tokens = column.tokens
    right = _commonest([token.end - token.text.endswith(")") for token in tokens])
    if column.numeric and right == len(tokens):
        return "right"
    shared: dict[Alignment, int] = {
        "right": right,
        "left": _commonest([token.start for token in tokens]),
        "centre": _commonest([(token.start + token.end) // 2 for token in tokens]),
    }
    usual: Alignment = "right" if column.numeric else "left"
    return max(shared, key=lambda side: (shared[side], side == usual))


def _commonest(positions: list[int]) -> int:
    return max(map(positions.count, set(positions)), default=0)


def _link(body: list[Line], context: Context) -> list[ColumnDraft]:
    """Link a body, with the cells that are pushed aside or set in taken in their places."""
    shifts = pushed_amounts(body, context) | inset_labels(body)
    for token, shift in shifts.items():
        token.move(-shift)
    columns = _link_in_place(body, context)
    for token, shift in shifts.items():
        token.move(shift)
    return columns


def _link_in_place(body: list[Line], context: Context) -> list[ColumnDraft]:
    rows = [line for line in body if line.kind in ("values", "cells")]
    boundaries = _boundaries(rows)
    groups: list[list[Token]] = [[] for _ in range(len(boundaries) + 1)]
    for line in rows:
        _place(line, boundaries, context)
        for token in line.tokens:
            groups[token.col].append(token)
    # How many cells follow each one in its line: the same all down a true column.
    followers = {token: after for line in rows for after, token in enumerate(reversed(line.tokens))}
    columns = [
        column
        for group in _amounts_apart_from_labels(groups)
        for column in _purify(ColumnDraft.of(group), followers, context)
    ]
    columns = numbered(_merge_ghosts(columns, followers, context))
    _place_lone_cells(body, columns)
    return columns


def _place_lone_cells(body: list[Line], columns: list[ColumnDraft]) -> None:
    for line in body:
        if line.kind == "text":
            _place_alone(line.tokens[0], columns)


def _amounts_apart_from_labels(groups: list[list[Token]]) -> list[list[Token]]:
    """Amounts do not share a column with the labels after them, however ragged those are."""
    parted: list[list[Token]] = []
    labels: list[Token] = []
    for group in filter(None, groups):
        if labels and ColumnDraft.of(group).numeric:
            parted.append(labels)
            labels = []
        if _holds_labels_too(group):
            parted.append([token for token in group if token.kind != "text"])
            labels += [token for token in group if token.kind == "text"]
        else:
            parted.append(labels + group)
            labels = []
    return [*parted, labels] if labels else parted


def _holds_labels_too(group: list[Token]) -> bool:
    shared = sum(
        one.line == other.line and one.kind == "number" and one.col > 0 and is_words(other)
        for one, other in pairwise(group)
    )
    return shared > 1 and 2 * shared >= sum(token.kind != "text" for token in group)


def _with_asides(block: Block, columns: list[ColumnDraft]) -> list[ColumnDraft]:
    """Give the lines their translations and box codes back, in columns of their own."""
    asides = [token for line in block.body for token in line.asides]
    if not asides:
        return columns
    places: dict[int, list[Token]] = defaultdict(list)
    for token in asides:
        before = sum(
            c.end <= token.start + 1 or not c.numeric for c in columns if c.start < token.start
        )
        places[before if is_box_code(token.text) else len(columns)].append(token)
    for line in (*block.header, *block.body):
        if line.asides:
            line.tokens, line.asides = sorted(line.tokens + line.asides, key=_start), []
    return _inserted(block.body, columns, {at: ColumnDraft.of(own) for at, own in places.items()})


def _with_empty_columns(block: Block, columns: list[ColumnDraft]) -> list[ColumnDraft]:
    """Add a column for a heading that stands clear between those of two columns of amounts."""
    lines = [line.tokens for line in reversed(block.header)]
    heads = max(lines, key=lambda tokens: sum(map(is_words, tokens)), default=[])

    def nearest(token: Token) -> int | None:
        gaps = [max(own.left - token.end, token.start - own.end) for own in columns]
        return gaps.index(min(gaps)) if min(gaps) <= _HEADING_REACH else None

    added = {}
    for before, token, after in zip(heads, heads[1:], heads[2:], strict=False):
        place = sum(column.end < token.start for column in columns)
        if not 0 < place < len(columns) or columns[place].left <= token.end:
            continue
        numeric = columns[place - 1].numeric and columns[place].numeric
        if numeric and is_words(token) and (nearest(before), nearest(after)) == (place - 1, place):
            added[place] = ColumnDraft([], token.start, token.end, token.start, True)
    return _inserted(block.body, columns, added) if added else columns


def _inserted(
    body: list[Line], columns: list[ColumnDraft], added: dict[int, ColumnDraft]
) -> list[ColumnDraft]:
    """Return the columns with others, each before the one whose index it is given."""
    for token in (token for line in body for token in line.tokens):
        token.col = token.last_col = token.col + sum(place <= token.col for place in added)
    columns = list(columns)
    for place in sorted(added, reverse=True):
        columns.insert(place, added[place])
    return numbered(columns)


def _boundaries(rows: list[Line]) -> list[int]:
    width = max(token.end for line in rows for token in (line.tokens[0], line.tokens[-1])) + 1
    changes = [0] * (width + 1)
    gaps: dict[tuple[int, int], int] = defaultdict(int)
    for line in rows:
        for token in line.tokens:
            weight = _TEXT_WEIGHT if token.kind == "text" else _NUMBER_WEIGHT
            changes[token.start] += weight
            changes[token.end] -= weight
        for left, right in pairwise(line.tokens):
            if right.kind == "text":
                weight = _TEXT_WEIGHT
            elif left.kind == "text":
                weight = _LAST_GAP_WEIGHT if line.tokens[-1].kind != "text" else _TEXT_WEIGHT
            else:
                weight = _NUMBER_GAP_WEIGHT
            gaps[left.end, max(right.start, left.end + 1)] += weight
    crossing = list(accumulate(changes))
    ends = {token.end for line in rows for token in line.tokens}
    boundaries = sorted(
        x for x in ends if 0 < x < width - 1 and crossing[x - 1] and not crossing[x]
    )
    while open_gaps := [gap for gap in gaps if not _holds_boundary(gap, boundaries)]:
        changes = [0] * (width + 1)
        for start, end in open_gaps:
            changes[start] += gaps[start, end]
            changes[end] -= gaps[start, end]
        gains = list(map(sub, accumulate(changes), crossing))
        if (best := max(gains)) <= 0:
            break
        boundaries = sorted([*boundaries, len(gains) - 1 - gains[::-1].index(best)])
    return boundaries


def _holds_boundary(gap: tuple[int, int], boundaries: list[int]) -> bool:
    index = bisect_right(boundaries, gap[0] - 1)
    return index < len(boundaries) and boundaries[index] < gap[1]


def _place(line: Line, boundaries: list[int], context: Context) -> None:
    """Put text in the column where it starts, and a number where most of it stands."""
    previous = None
    for token in line.tokens:
        first = bisect_right(boundaries, token.start)
        token.col = first
        if token.kind != "text" and first < len(boundaries) and boundaries[first] < token.end - 1:
            token.col = bisect_right(boundaries, token.centre)
            options = ("right", "left") if token.col > first else ("left", "right")
            side = context.decide("column", token.span, "it stands between two columns", *options)
            token.col = first + (side == "right")
        if previous and previous.col >= token.col and "text" not in (previous.kind, token.kind):
            token.col = min(previous.col + 1, len(boundaries))
        previous = token


def _place_alone(token: Token, columns: list[ColumnDraft]) -> None:
    """A line's only cell goes to the text column that it starts in, or else to the labels."""
    texts = [index for index, column in enumerate(columns) if not column.numeric] or [0]
    under = [index for index in texts if token.overlaps(columns[index].start, columns[index].end)]
    inside = [
        index
        for index, column in enumerate(columns)
        if column.left - 2 <= token.start and token.end <= column.end + 2
    ]
    before = [index for index in texts if columns[index].start <= token.start]
    token.col = token.last_col = (under or inside or before[-1:] or texts)[0]


def _purify(
    column: ColumnDraft, followers: dict[Token, int], context: Context
) -> list[ColumnDraft]:
    """Part one period's outer column from the next one's inner, where the two touch."""
    if not column.numeric or len(counts := Counter([followers[t] for t in column.tokens])) < 2:
        return [column]
    most = max(counts)
    left = [token for token in column.tokens if followers[token] == most]
    right = [token for token in column.tokens if followers[token] != most]
    apart = min(token.end for token in right) - max(token.end for token in left)
    if min(len(left), len(right)) > 1 and apart > context.settings.drift:
        return [ColumnDraft.of(left), ColumnDraft.of(right)]
    return [column]


def _merge_ghosts(
    columns: list[ColumnDraft], followers: dict[Token, int], context: Context
) -> list[ColumnDraft]:
    """Rejoin neighbours that never share a line, where indentation or drift parted them."""
    while True:
        pairs = [
            (right.start - left.end, index)
            for index, (left, right) in enumerate(pairwise(columns))
            if _are_one(columns, index, followers, context)
        ]
        if not pairs:
            return columns
        _, index = min(pairs)
        columns[index : index + 2] = [
            ColumnDraft.of(columns[index].tokens + columns[index + 1].tokens)
        ]


def _are_one(
    columns: list[ColumnDraft], index: int, followers: dict[Token, int], context: Context
) -> bool:
    rule = _belong_together(columns, index, followers, context)
    return context.second_opinion.merges(columns, index, rule) if context.second_opinion else rule


def _belong_together(
    columns: list[ColumnDraft], index: int, followers: dict[Token, int], context: Context
) -> bool:
    left, right = columns[index], columns[index + 1]
    if not left.lines.isdisjoint(right.lines):
        return False
    space, drift = right.start - left.end, context.settings.drift
    if not left.numeric and not right.numeric:
        return index == 0 or space <= drift
    if left.numeric != right.numeric:
        return space <= 0 and index > 0
    if {followers[t] for t in left.tokens}.isdisjoint([followers[t] for t in right.tokens]) and min(
        len(left.tokens), len(right.tokens)
    ) > 1:
        return False
    small, large = sorted((left, right), key=lambda column: len(column.tokens))
    if len(small.tokens) > max(1, context.settings.ghost_share * len(large.tokens)):
        short = all(token.end - token.start <= drift for token in small.tokens)
        return space <= drift if short and len(columns) > 3 else space < drift - 1
    if space > 2 * drift:
        return False
    reason = "it stands beside the column rather than in it"
    side = "left" if small is right else "right"
    return context.either("column", small.tokens[0].span, reason, True, side, "apart")
