"""Location II (Silva 5.3.2): part what stands side by side, and drop false tables."""

import re
from collections import Counter
from itertools import dropwhile, pairwise
from statistics import median_low

from crossfoot.tables.boxed import is_boxed
from crossfoot.tables.layout import Band, Context, Grid, Line, Token
from crossfoot.tables.numbers import is_year
from crossfoot.tables.tokenise import part_lines

_PROSE_LINES = 4
_PROSE_WIDTH = 28
_GUTTER_SLACK = 2
_GUTTERS_TRIED = 3
_TITLE_REACH = 10  # a title stands within this part of the width from the middle
_MARK = re.compile(r"[^\w\s]|\(?\w{1,3}[.)]|\d{1,2}(?:\.\d{1,2})*\.?")


def part_prose(lines: list[Line], context: Context) -> list[list[Line]]:
    """Part the columns of a page where prose runs beside prose, or beside a table."""
    if is_boxed(lines):
        return [lines]
    strips, pending = [], [lines]
    while pending:
        strip = pending.pop()
        if parts := _part_at_gutter(strip, context):
            pending += reversed(parts)
        else:
            strips.append(strip)
    return strips


def _part_at_gutter(lines: list[Line], context: Context) -> list[list[Line]]:
    """Return the strips that the likeliest gutter makes, or none."""
    starts = Counter(
        token.start
        for line in lines
        if len(line.tokens) > 1
        for token in line.tokens
        if token.kind == "text" and token.start > _PROSE_WIDTH and token.text[0].isalpha()
    )
    for start, count in starts.most_common(_GUTTERS_TRIED):
        if count < _PROSE_LINES - 1:
            break
        gutter = start - _GUTTER_SLACK
        strips, done = [], 0
        for first, last in _clear_stretches(lines, gutter):
            stretch = lines[first:last]
            ours = {token for line in stretch for token in line.tokens if token.start < gutter}
            left, right = part_lines(stretch, ours, context)
            if _stand_apart(left, right, context):
                strips += [lines[done:first], left, right]
                done = last
        if strips:
            return [strip for strip in (*strips, lines[done:]) if strip]
    return []


def part_tables(grid: Grid, context: Context) -> list[list[Line]] | None:
    """Return the lines of each half of a grid that is two tables, each with labels and amounts."""
    bands = grid.bands
    labels = [index for index, band in enumerate(bands) if _holds_labels(band, len(grid.body))]
    if len(labels) != 2:
        return None
    first, second = labels
    # Codes before the first table's labels come before the second's too.
    split = (
        second - first if all(band.numeric for band in bands[second - first : second]) else second
    )
    left, right = (
        sum(_is_filled(b) for b in side) for side in (bands[first:split], bands[second:])
    )
    if not left or not right or abs(left - right) > 1:
        return None
    edge = (
        min(token.left for token in bands[split].tokens) if split < second else bands[split].start
    )
    edge = (min(edge, bands[split - 1].end) + edge) // 2
    heads = [
        Counter(t.text for line in grid.header for t in line.tokens if (t.centre < edge) == side)
        for side in (True, False)
    ]
    ragged = len(bands[first].lines ^ bands[second].lines) > 1
    if not (heads[0] & heads[1]) and not (
        left == right and (left > 1 or ragged or not grid.header)
    ):
        return None
    # A title is centred over both.
    reach = bands[-1].end // _TITLE_REACH
    header = list(
        dropwhile(
            lambda line: line.kind == "text" and abs(line.tokens[0].centre - edge) < reach,
            grid.header,
        )
    )
    ours = {token for line in header for token in line.tokens if token.centre < edge}
    ours.update(token for line in grid.body for token in line.tokens if token.col < split)
    return part_lines([*header, *grid.body], ours, context)


def is_table(grid: Grid, context: Context) -> bool:
    """Refuse lone lines, prose, lists and the labels of charts."""
    bands = grid.bands
    rows = [line for line in grid.body if line.kind in ("values", "cells")]
    if len(bands) < 2 or not rows:
        return False
    if is_boxed(grid.body):
        return True
    numeric = [band for band in bands if band.numeric]
    if not any(line.kind == "values" for line in rows):
        return _is_table_of_words(grid, context)
    if len(rows) == 1:
        amounts = rows[0].amounts()
        page_number = all(a.text.strip("()- ").isdigit() and len(a.text) <= 4 for a in amounts)
        marks = len(amounts) == len(rows[0].tokens) and all(len(a.text) == 1 for a in amounts)
        return not marks and (bool(grid.header) or not page_number)
    if not numeric:
        return len(rows) >= context.settings.text_table_rows
    labelled = sum(line.tokens[0].kind == "text" and line.kind == "values" for line in rows)
    fill = sum(len(band.tokens) for band in bands) / (len(rows) * len(bands))
    return fill >= context.settings.least_fill or 2 * labelled >= len(rows)


def _is_table_of_words(grid: Grid, context: Context) -> bool:
    """Refuse prose in columns, and lists and numbered headings, whose first column is marks."""
    bands = [band for band in grid.bands if len(band.tokens) > 1]
    if len(bands) < 2 or all(_is_prose(band.tokens, context) for band in bands):
        return False
    firsts = [line.tokens[0] for line in grid.header if line.tokens] + bands[0].tokens
    if 2 * sum(_runs_on(token, context) for token in firsts) > len(firsts):
        return False
    marks = sum(_MARK.fullmatch(token.text) is not None for token in firsts)
    return len(bands) > 2 or marks < len(firsts) - len(firsts) // 4


def is_contents(grid: Grid) -> bool:
    """Say whether a table sets headings against rising page numbers."""
    numeric = [band for band in grid.bands[1:] if band.numeric]
    return numeric == grid.bands[-1:] and _are_pages(grid.bands[-1])


def _clear_stretches(lines: list[Line], gutter: int) -> list[tuple[int, int]]:
    """Return the runs of lines that leave a position blank, and are no wide table's."""
    stops = [-1]
    across = [line.kind == "values" and _runs_across(line.tokens, gutter) for line in lines]
    for index, line in enumerate(lines):
        tokens = line.tokens
        if any(t.start < gutter and t.end > gutter + 2 * _GUTTER_SLACK for t in tokens):
            stops.append(index)
        elif across[index] and sum(across[max(0, index - 2) : index + 3]) > 1:
            top = index
            while top - 1 > stops[-1] and _may_head(lines[top - 1]):
                top -= 1
            stops += range(top, index + 1)
    stops.append(len(lines))
    return [(above + 1, below) for above, below in pairwise(stops) if below - above > _PROSE_LINES]


def _runs_across(tokens: list[Token], gutter: int) -> bool:
    """Say whether a row has amounts on both sides of a position, and no label between them."""
    return all(token.kind != "text" for token in tokens[1:]) and any(
        left.start < gutter <= right.start
        and left.kind == right.kind == "number"
        and not is_year(right.text)
        for left, right in pairwise(tokens[1:])
    )


def _may_head(line: Line) -> bool:
    return all(
        token.end - token.start < _PROSE_WIDTH and not token.text.endswith((".", ":"))
        for token in line.tokens
    )


def _stand_apart(left: list[Line], right: list[Line], context: Context) -> bool:
    """One side is prose, and the other is prose too or a table complete in itself."""
    prose = [
        _is_prose([line.tokens[0] for line in side if line.kind == "text"], context)
        and not _has_stub(side)
        for side in (left, right)
    ]
    whole = [
        sum(line.kind == "values" and _is_label(line.tokens[0]) for line in side) > 1
        for side in (left, right)
    ]
    if all(whole) and (
        all(any(map(_leads_in, side)) for side in (left, right)) or _are_unlike(left, right)
    ):
        return True
    bare = sum(line.kind == "values" and not _is_label(line.tokens[0]) for line in right)
    if 2 * bare > len(right):
        return False
    return (prose[0] and (prose[1] or whole[1])) or (prose[1] and whole[0])


def _are_unlike(left: list[Line], right: list[Line]) -> bool:
    """Say whether two tables have neither their rows nor their number of columns in common."""
    one, other = (
        {line.number: len(line.amounts()) for line in side if line.kind == "values"}
        for side in (left, right)
    )
    labels = [line.tokens[0].text for line in right if line.number in other and line.tokens]
    if 2 * len(set(labels)) <= len(labels):  # placeholders among the amounts of one table
        return False
    ragged = len(one.keys() ^ other.keys()) > max(2, len(one.keys() | other.keys()) // 3)
    return ragged and abs(median_low(one.values()) - median_low(other.values())) > 1


def _has_stub(lines: list[Line]) -> bool:
    """Say whether sentences have short labels to their left, and so are cells of a table."""
    starts = Counter(
        line.tokens[-1].start
        for line in lines
        if line.tokens and len(line.tokens[-1].text) >= _PROSE_WIDTH
    )
    margin = max(starts, key=starts.__getitem__, default=0)
    labels = sum(
        line.kind in ("text", "cells")
        and line.tokens[0].end < margin
        and line.tokens[0].text[0].isupper()
        for line in lines
    )
    return labels >= max(2, len(lines) // 8)


def _is_label(token: Token) -> bool:
    return token.kind == "text" or is_year(token.text)


def _leads_in(line: Line) -> bool:
    """Say whether a line ends the sentence that introduces a table."""
    return (
        line.kind == "text" and line.tokens[0].text[0].islower() and line.tokens[0].text[-1] == ":"
    )


def _is_prose(tokens: list[Token], context: Context) -> bool:
    return sum(_runs_on(token, context) for token in tokens) >= max(2, len(tokens) // 4)


def _runs_on(token: Token, context: Context) -> bool:
    """Say whether a line is from the middle of a sentence: long, and starting in lower case."""
    return (
        token.text[0].islower()
        and token.end - token.start >= _PROSE_WIDTH
        and token.text.count(" ") >= context.settings.prose_words // 2
    )


def _holds_labels(band: Band, rows: int) -> bool:
    wordy = sum(sum(map(str.isalpha, token.text[:12])) > 3 for token in band.tokens)
    return not band.numeric and wordy >= max(3, rows // 5, len(band.tokens) // 2)


def _is_filled(band: Band) -> bool:
    return band.numeric and len(band.tokens) > 2


def _are_pages(band: Band) -> bool:
    pages = [
        int(token.text) for token in band.tokens if token.text.isascii() and token.text.isdigit()
    ]
    return (
        len(pages) >= max(4, len(band.tokens) - 1)
        and pages == sorted(pages)
        and pages[0] < pages[-1] < 1000
    )
