"""Location II (Silva 5.3.2): part the columns of a page, and the pages of a spread."""

from collections import Counter
from itertools import pairwise
from statistics import median_low

from crossfoot.tables.layout import Context, Line, Token
from crossfoot.tables.line_tests import is_words
from crossfoot.tables.numbers import is_year, looks_like_amount
from crossfoot.tables.ruled.boxed import is_boxed
from crossfoot.tables.segment.cells import part_lines

_PROSE_LINES = 4
_PROSE_WIDTH = 28
_GUTTER_SLACK = 2
_GUTTERS_TRIED = 3
_WIDEST_OUTDENT = 20
_STRIP = 4
_STATEMENT_ROWS = 8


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


def reads_as_prose(tokens: list[Token], context: Context) -> bool:
    """Say whether the lines of a column are sentences that run on."""
    return sum(runs_on(token, context) for token in tokens) >= max(2, len(tokens) // 4)


def runs_on(token: Token, context: Context) -> bool:
    """Say whether a line is from the middle of a sentence: long, and starting in lower case."""
    return (
        token.text[0].islower()
        and token.end - token.start >= _PROSE_WIDTH
        and token.text.count(" ") >= context.settings.prose_words // 2
    )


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
        gutter = _blank_before(start, lines) or start - _GUTTER_SLACK
        strips, done = [], 0
        for first, last in _clear_stretches(lines, gutter):
            stretch = lines[first:last]
            if not any(line.tokens[-1].start >= gutter for line in stretch if line.tokens):
                continue
            ours = {token for line in stretch for token in _left_of(gutter, line.tokens)}
            left, right = part_lines(stretch, ours, context)
            rest = (*lines[:first], *lines[last:])
            is_spread = all(len(line.amounts()) < 2 for line in rest if line.kind == "values")
            if (is_spread and _are_pages(left, right)) or _stand_apart(left, right, context):
                strips += [lines[done:first], left, right]
                done = last
        if strips:
            return [strip for strip in (*strips, lines[done:]) if strip]
    return []


def _blank_before(margin: int, lines: list[Line]) -> int | None:
    """Return the nearest strip that all lines leave blank; codes stand left of the labels."""
    ends = [line.tokens[-1].end for line in lines if line.kind == "values"]
    first = max([margin - _WIDEST_OUTDENT, *(end for end in ends if end < margin)])
    near = [t for line in lines for t in line.tokens if t.end > first and t.start < margin]
    inked = {x for token in near for x in range(token.start, token.end)}
    strips = range(margin - _GUTTER_SLACK, first, -1)
    return next((x for x in strips if inked.isdisjoint(range(x - _STRIP, x + 1))), None)


def _left_of(gutter: int, tokens: list[Token]) -> list[Token]:
    return with_drifted_amounts(tokens, sum(token.start < gutter for token in tokens))


def with_drifted_amounts(tokens: list[Token], count: int) -> list[Token]:
    """Return a line's first tokens, and the amounts between them and the next table's label."""
    label = next((n for n in range(count, len(tokens)) if tokens[n].kind == "text"), count)
    drifted = count > 0 and all(looks_like_amount(token.text) for token in tokens[count:label])
    return tokens[: label if drifted else count]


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
        reads_as_prose([line.tokens[0] for line in side if line.kind == "text"], context)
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
    if whole[1] and _is_chart_beside(left, right):
        return True
    bare = sum(line.kind == "values" and not _is_label(line.tokens[0]) for line in right)
    if 2 * bare > len(right):
        return False
    return (prose[0] and (prose[1] or whole[1])) or (prose[1] and whole[0])


def _is_chart_beside(left: list[Line], right: list[Line]) -> bool:
    """Say whether the left side is loose figures, on other lines than the rows of a table."""
    rows = {line.number for line in right if line.kind == "values" and _is_label(line.tokens[0])}
    figures = [line for line in left if line.kind == "values"]
    loose = sum(line.number not in rows and line.tokens[0].kind != "text" for line in figures)
    return min(loose, len(rows)) > _PROSE_LINES and 2 * loose > len(figures)


def _are_unlike(left: list[Line], right: list[Line]) -> bool:
    """Say whether two tables have neither their rows nor their number of columns in common."""
    one, other = _amounts_by_line(left), _amounts_by_line(right)
    labels = [line.tokens[0].text for line in right if line.number in other and line.tokens]
    if 2 * len(set(labels)) <= len(labels):  # placeholders among the amounts of one table
        return False
    return (
        _are_ragged(one, other) and abs(median_low(one.values()) - median_low(other.values())) > 1
    )


def _are_pages(left: list[Line], right: list[Line]) -> bool:
    """Say whether each side is a long table with labels and rows of its own, as on a spread."""
    one, other = _amounts_by_line(left), _amounts_by_line(right)
    worded = [
        sum(line.kind == "values" and any(map(is_words, line.tokens[:2])) for line in side)
        for side in (left, right)
    ]
    return min(worded) >= _STATEMENT_ROWS and 2 * worded[1] > len(other) and _are_ragged(one, other)


def _amounts_by_line(lines: list[Line]) -> dict[int, int]:
    return {line.number: len(line.amounts()) for line in lines if line.kind == "values"}


def _are_ragged(one: dict[int, int], other: dict[int, int]) -> bool:
    return len(one.keys() ^ other.keys()) > max(2, len(one.keys() | other.keys()) // 3)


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
