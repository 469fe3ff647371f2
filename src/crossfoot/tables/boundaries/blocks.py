"""Location II (Silva 5.3): part an area into tables, and trim page headers and footers."""

import re
from itertools import pairwise, takewhile

from crossfoot.tables.boundaries.asides import set_aside
from crossfoot.tables.boundaries.edges import grow_down, grow_up
from crossfoot.tables.boundaries.left_figures import move_left_figures
from crossfoot.tables.boundaries.text_tables import is_wordy, text_blocks
from crossfoot.tables.layout import Block, Context, Line
from crossfoot.tables.line_tests import (
    LONGEST_DATE,
    PLACEHOLDER_LENGTH,
    Zone,
    has_date,
    is_caption,
    is_footnote,
    is_header_within,
    is_prose,
)
from crossfoot.tables.ruled.boxed import boxed_block, is_boxed
from crossfoot.tables.segment.cells import whole_span

_NEIGHBOURS = 3
_PARAGRAPH_LINES = 4
_PAGE_NUMBER_DIGITS = 3
_DATE_LINES = 4  # over which the day, month and year of a head may be spread
# A form has a box for each digit of a month's last day: "31122024".
_BOXED_DATE = re.compile(r"(?:2[89]|3[01])(?:0\d|1[012])20\d\d")
_REMARK = re.compile(r"\((?:\d|[^\W\d_]{4}[^()]*)\)")  # "(1)", "(Restated)"


def find_blocks(lines: list[Line], context: Context) -> list[Block]:
    """Return the tables among some lines, in order."""
    if is_boxed(lines):
        return [boxed_block(lines)]
    move_left_figures(lines, context)
    lines = set_aside(lines, context)
    for index, line in enumerate(lines):
        if line.kind == "values" and _is_in_header(lines, index):
            line.kind = "cells"
    rows = [index for index in range(len(lines)) if _is_row(lines, index, context)]
    blocks: list[Block] = []
    free_from = 0
    runs = _runs(lines, rows, context)
    for run in runs:
        _trim(run, lines, context)
    runs = [run for run in runs if not _is_text_table(lines, run, context)]
    for run, following in zip(runs, [*runs[1:], [len(lines)]], strict=False):
        zone = Zone.of([lines[index] for index in run])
        top, body = grow_up(lines, run[0], free_from, zone, context)
        end = grow_down(lines, run[-1], following[0], zone, context)
        blocks += text_blocks(_without_strays(lines[free_from:top]), context)
        blocks.append(Block(lines[top:body], lines[body:end]))
        free_from = end
    return blocks + text_blocks(_without_strays(lines[free_from:]), context)


def _is_text_table(lines: list[Line], run: list[int], context: Context) -> bool:
    """Say whether some rows with amounts are only a few cells of a table of words."""
    if any(len(lines[index].tokens) < 2 for index in run):
        return False
    if is_wordy(lines[run[0] : run[-1] + 1]):
        return True
    left, rows = lines[run[0]].tokens[0].start, 0
    for line in reversed(lines[max(0, run[0] - 2 * context.settings.header_lines) : run[0]]):
        if line.kind == "values" or line.blanks_above > 1 or is_prose(line, context):
            break
        if line.kind == "cells" and abs(line.tokens[0].start - left) <= 1:
            rows += line.tokens[0].text[0].isupper()
    return rows > max(_NEIGHBOURS, len(run))


def _without_strays(lines: list[Line]) -> list[Line]:
    """Leave out the page headers and footers that were trimmed from tables of amounts."""
    return [
        line
        for line in lines
        if line.kind != "values"
        or len(line.tokens) > 1 + bool(line.blanks_above)
        or not _is_page_number(line)
    ]


def _is_row(lines: list[Line], index: int, context: Context) -> bool:
    line = lines[index]
    if line.kind != "values":
        return False
    if len(line.tokens) == 1 and _is_page_number(line):
        around = lines[max(0, index - 2 * _NEIGHBOURS) : index + _NEIGHBOURS]
        rows = [other for other in around if other.kind == "values" and len(other.tokens) > 1]
        if not rows or line.tokens[0].end < min(row.tokens[0].end for row in rows):
            return False
        # Alone between blank lines or at the edge of a page, it is most likely the page's.
        following = lines[index + 1] if index + 1 < len(lines) else None
        alone = line.blanks_above > 0 and (following is None or following.blanks_above > 0)
        if alone and not (index and lines[index - 1].kind == "rule"):
            near = [other for other in lines[max(0, index - 4) : index] if other.kind == "values"]
            fits = any(len(other.amounts()) == 1 and _lines_up(line, [other]) for other in near)
            reason = "a number alone on its line may be the page's"
            return context.either("edge", line.tokens[0].span, reason, fits, "keep", "drop")
    return True


def _is_in_header(lines: list[Line], index: int) -> bool:
    """Say whether a line is the wrapped day of a date, numbers the columns, or remarks on them."""
    cells = lines[index].tokens[1:]
    if len(cells) > 1 and all(_REMARK.fullmatch(token.text) for token in cells):
        return any(token.kind == "text" for token in cells)
    if all(_BOXED_DATE.fullmatch(token.text) for token in lines[index].amounts()):
        return index > 0 and lines[index - 1].kind in ("text", "cells") and _is_bare(lines[index])
    if _numbers_columns(lines, index) or _has_mark_among_dates(lines[index]):
        return True
    if not all(token.text.isdigit() and len(token.text) <= 2 for token in lines[index].tokens):
        return False
    if index and lines[index - 1].kind not in ("text", "cells"):
        return False
    below = takewhile(lambda line: line.kind != "values", lines[index + 1 : index + _DATE_LINES])
    ends = (token.text for line in below for token in line.tokens[-2:])
    return any(has_date(text) and len(text) <= LONGEST_DATE for text in ends)


def _is_bare(line: Line) -> bool:
    return line.tokens[0].kind != "text" or len(line.amounts()) > 1


def _numbers_columns(lines: list[Line], index: int) -> bool:
    """Say whether a line under headings counts their columns: "a  b  1  2"."""
    texts = [token.text for token in lines[index].tokens]
    if len(texts) <= 2 or any(len(text) > 2 for text in texts) or not 0 < index < len(lines) - 1:
        return False
    above = next((line for line in reversed(lines[:index]) if line.tokens), lines[0])
    numbers = [int(text) for text in texts if text.isdecimal()]
    counting = all(b - a == 1 for a, b in pairwise(numbers)) and len(numbers) > 1
    lettered = all(len(text) == 1 and text.isalpha() for text in texts if not text.isdecimal())
    return counting and lettered and above.kind in ("text", "cells")


def _has_mark_among_dates(line: Line) -> bool:
    """Say whether a line's one number is a footnote's, before the dates that head the columns."""
    amounts = line.amounts()
    if len(amounts) != 1 or len(amounts[0].text) > 2 or len(line.tokens) <= _NEIGHBOURS:
        return False
    return all(token.kind == "text" and has_date(token.text) for token in line.tokens[-2:])


def _is_page_number(line: Line) -> bool:
    amounts = line.amounts()
    text = amounts[0].text.strip("- ") if len(amounts) == 1 else ""
    return text.isdigit() and len(text) <= _PAGE_NUMBER_DIGITS


def _lines_up(line: Line, others: list[Line]) -> bool:
    return all(
        any(token.overlaps(a.start - 1, a.end + 1) for other in others for a in other.amounts())
        for token in line.amounts()
    )


def _runs(lines: list[Line], rows: list[int], context: Context) -> list[list[int]]:
    """Group the rows, parting them where a header or a paragraph comes between."""
    runs = [[rows[0]]] if rows else []
    for position, (above, below) in enumerate(pairwise(rows), 1):
        between = [line for line in lines[above + 1 : below] if line.tokens]
        if between:
            near = runs[-1][-_NEIGHBOURS:] + rows[position : position + _NEIGHBOURS]
            if _parts_tables(between, [lines[index] for index in near], context):
                runs.append([])
        runs[-1].append(below)
    return runs


def _parts_tables(between: list[Line], neighbours: list[Line], context: Context) -> bool:
    zone = Zone.of(neighbours)
    spaced = any(line.blanks_above for line in between)
    for line in between:
        if line.kind == "cells" and not spaced and _fills_gaps(line, neighbours):
            continue
        if is_header_within(line, neighbours, zone, spaced):
            return True
        if line.blanks_above and is_caption(line.tokens[0].text) and between[-1].kind == "cells":
            return True
    across = [
        line for line in between if is_prose(line, context) and line.tokens[0].end > zone.last_start
    ]
    sentence = any(line.tokens[-1].text[-1] in ".。" for line in between)
    paragraph = len(across) >= _PARAGRAPH_LINES or (across and sentence and len(between) > 1)
    if spaced and not paragraph:
        texts = [" ".join(token.text for token in line.tokens) for line in between]
        paragraph = any(map(is_footnote, texts)) and any(text[-1] in ".:" for text in texts)
    if not paragraph and len(between) <= context.settings.label_lines:
        return False
    reason = "the text may end the table or stand inside it"
    # A form prints all its lines, however many in a row are empty.
    empty_rows = not paragraph and _are_empty_rows(between, zone)
    return context.either("edge", whole_span(between[0]), reason, not empty_rows, "end", "continue")


def _are_empty_rows(lines: list[Line], zone: Zone) -> bool:
    return all(line.blanks_above <= 1 and line.tokens[-1].end <= zone.start for line in lines)


def _fills_gaps(line: Line, rows: list[Line]) -> bool:
    """Say whether a line holds parts of tall cells, where the row next to it has nothing."""
    return any(
        abs(row.number - line.number) == 1
        and row.tokens[0].kind == "text"
        and not any(own.overlaps(t.start, t.end) for own in line.tokens for t in row.tokens)
        for row in rows
    ) and not any(has_date(token.text) for token in line.tokens)


def _trim(run: list[int], lines: list[Line], context: Context) -> None:
    """Drop page headers, footers and the figures of the table's own header from a run's ends."""
    for end in (-1, 0):
        while len(run) > 1:
            line = lines[run[end]]
            inner = run[-2] if end else run[1]
            others = run[-2 * _NEIGHBOURS - 1 : -1] if end else run[1 : 2 * _NEIGHBOURS + 1]
            near = [lines[index] for index in others]
            low, high = sorted((inner, run[end]))
            apart = high - low > 1 or lines[high].blanks_above > 0
            if not (apart and len(line.amounts()) == 1 and _is_stray(line, near, lines[low:high])):
                break
            reason = "the line may be a page's header or footer, or a row"
            if context.either("edge", whole_span(line), reason, False, "keep", "drop"):
                break
            del run[end]
    for count in (1, 2):
        adjacent = len(run) > count + 1 and run[count - 1] - run[0] < count
        if adjacent and _is_numbered_header(lines, run[count - 1 :]):
            for _ in range(count):
                lines[run.pop(0)].kind = "cells"
            break


def _is_numbered_header(lines: list[Line], run: list[int]) -> bool:
    """Say whether the first line with figures ends a header, as ranges and sizes do."""
    first = run[0]
    line, above, below = lines[first], lines[first - 1], lines[first + 1]
    if not first or line.blanks_above or not above.tokens:
        return False
    zone = Zone.of([lines[index] for index in run[1 : 1 + _NEIGHBOURS]])
    if not all(map(zone.holds, above.tokens)) or not (below.kind == "rule" or below.blanks_above):
        return False
    words = [
        t
        for t in line.tokens[1:]
        if t.kind == "text"
        and len(t.text) > PLACEHOLDER_LENGTH
        and t.start >= zone.start - len(t.text)
    ]
    if len(words) > 1 and not any(has_date(token.text) for token in above.tokens):
        return True
    across = any(
        start <= line.tokens[0].start and zone.last_start < end for start, end in below.rules
    )
    return across and len(line.amounts()) > max(_NEIGHBOURS, 2 * len(above.tokens))


def _is_stray(line: Line, rows: list[Line], between: list[Line]) -> bool:
    if not line.amounts()[0].text.strip("- ").isdigit():
        return False
    if not _lines_up(line, rows):
        return _is_page_number(line) or len(between) > 2
    full = all(len(row.amounts()) > 1 for row in rows)
    rightmost = line.tokens[-1].end >= max(row.tokens[-1].start for row in rows)
    return full and (rightmost or line.blanks_above > 1) and _is_page_number(line) and len(rows) > 1
