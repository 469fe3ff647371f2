"""Location II (Silva 5.3.2): drop the text of charts, which their axes give away."""

from collections import Counter, defaultdict
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise, zip_longest
from math import inf

from crossfoot.tables.layout import Context, Line, Token, lines_between
from crossfoot.tables.line_tests import is_words
from crossfoot.tables.numbers import is_year, parse
from crossfoot.tables.ruled.boxed import is_boxed
from crossfoot.tables.segment.cells import part_lines

_LINES_UNDER_AXIS = 3
_LONGEST_CELL = 48  # longer text beside a chart is prose
_COLUMN_SHARE = 0.75
_TABLE_ROWS = 6
_TITLE_OUTDENT = 12  # characters by which a title may start left of its labels
_TICK_LENGTH = 4  # characters of a figure on a scale that need not be round, as "-1.2"


def drop_charts(lines: list[Line], context: Context) -> list[Line]:
    """Return the lines without the scales, legends and labels of charts."""
    if is_boxed(lines):
        return lines
    ticks: dict[int, list[Token]] = defaultdict(list)
    for line in lines:
        for token in line.tokens:
            if token.kind == "number" and (len(token.text) <= _TICK_LENGTH or _is_round(token)):
                ticks[token.end].append(token)
    dropped: set[Token] = set()
    least = context.settings.axis_ticks
    for end in sorted(ticks):
        # A scale's figures drift by a column or two in plain text.
        near = [
            token
            for other in range(end, end + context.settings.drift + 1)
            for token in ticks.get(other, ())
        ]
        if len(near) >= least:
            near.sort(key=lambda token: token.line)
            for axis in _scales(near, least):
                if not dropped.issuperset(axis):
                    dropped.update(_chart(axis, lines, context))
    for line, following in zip_longest(lines, lines[1:]):
        heads = following and len(following.tokens) > least
        if len(line.tokens) > least and not heads and _is_level_scale(line):
            dropped.update(line.tokens)
    if not dropped:
        return lines
    kept = part_lines(lines, dropped, context)[1]
    for upper, lower in pairwise(kept):
        lower.blanks_above = max(0, (lower.number - upper.number) // context.line_spacing - 1)
    return kept


def _is_round(token: Token) -> bool:
    return token.text[-1] == "%" or token.text.endswith(("0", ".5", ",5", "25", "75"))


@lru_cache(maxsize=1024)
def _value(text: str) -> Decimal:
    number = parse(text)
    return number.value if number else Decimal(0)


def _scales(tokens: list[Token], least: int) -> list[list[Token]]:
    """Return the runs of numbers that fall by equal steps."""
    values = [_value(token.text) for token in tokens]
    runs: list[list[Token]] = []
    step = None
    for (upper, lower), (high, low) in zip(pairwise(tokens), pairwise(values), strict=True):
        if high - low == step:
            runs[-1].append(lower)
        elif high > low and not is_year(upper.text):
            runs.append([upper, lower])
            step = high - low
        else:
            step = None
    return [run for run in runs if len(run) >= least]


def _chart(axis: list[Token], lines: list[Line], context: Context) -> list[Token]:
    """Return the tokens beside and just under a scale, unless it is a column of a table."""
    left = min(token.left for token in axis)
    ticks = {token.line: token for token in axis}
    extent = lines_between(lines, axis[0].line, axis[-1].line)
    beside = lines[extent]
    rows = [line for line in beside if line.number in ticks]
    # The rows of a table have their other cells in columns too.
    ends: dict[int, int] = defaultdict(int)
    starts: dict[int, int] = defaultdict(int)
    others = [t for row in rows for t in row.tokens if t is not ticks[row.number]]
    twins = {t for run in _twin_scales(others, len(axis)) for t in run}
    for token in others:
        if token not in twins and token.end - token.start < _LONGEST_CELL:
            ends[token.end // 2] += 1
            starts[token.start // 2] += 1
    dense = axis[-1].line - axis[0].line < len(axis) and bool(others)
    if dense or max([0, *ends.values(), *starts.values()]) >= _COLUMN_SHARE * len(axis):
        return []
    reason = "its figures fall by equal steps, as on the scale of a chart"
    if not context.either("edge", axis[0].span, reason, True, "chart", "table"):
        return []
    under = lines[extent.stop : extent.stop + _LINES_UNDER_AXIS]
    for line in under:
        if line.blanks_above > 1 or not line.tokens or line.tokens[0].start < left - 2:
            break
        beside.append(line)
    # What stands left of the scale is the chart's too, unless it is a table of its own.
    labelled = sum(
        line.tokens[0].kind == "text" and any(t.end < left for t in line.amounts())
        for line in beside
        if line.tokens
    )
    edge = left if labelled >= len(axis) / 2 else 0
    reach = _table_at_right(max(token.end for token in axis), lines)
    return [t for line in beside for t in line.tokens if t.end > edge and t.start < reach]


def _table_at_right(scale_end: int, lines: list[Line]) -> float:
    """Return where a chart must end, if a table's labels stand to the right of its scale."""
    margins = Counter(
        label.start
        for line in lines
        for label, amount in pairwise(line.tokens)
        if label.start > scale_end and is_words(label) and amount.kind == "number"
    )
    margin, rows = next(iter(margins.most_common(1)), (0, 0))
    return max(scale_end, margin - _TITLE_OUTDENT) if rows >= _TABLE_ROWS else inf


def _twin_scales(tokens: list[Token], ticks: int) -> list[list[Token]]:
    """Return the scales of a second axis, or of the chart alongside."""
    columns: list[list[Token]] = []
    for token in sorted((t for t in tokens if t.kind == "number"), key=lambda t: t.start):
        if not columns or token.start > columns[-1][-1].end + 2:
            columns.append([])
        columns[-1].append(token)
    least = max(3, ticks // 2)
    return [run for c in columns for run in _scales(sorted(c, key=lambda t: t.line), least)]


def _is_level_scale(line: Line) -> bool:
    """Say whether a line is nothing but figures that rise from 0 or 1 by equal steps."""
    if any(token.kind != "number" for token in line.tokens) or _value(line.tokens[0].text) > 1:
        return False
    steps = {high - low for low, high in pairwise(_value(token.text) for token in line.tokens)}
    return len(steps) == 1 and min(steps) > 0
