"""Location II (Silva 5.3.1): grow a run of rows up to its header and down to its last line."""

import re

from crossfoot.tables.layout import Context, Line
from crossfoot.tables.line_tests import (
    Zone,
    count_dates,
    has_date,
    is_caption,
    is_prose,
    starts_cells,
)
from crossfoot.tables.numbers import is_year
from crossfoot.tables.segment.signs import numbers_in

_REMARK = re.compile(r"[^\d:]{2,16}: ?[^\W\d]")
_HEADINGS_ABOVE = 3
_LONE_HEADINGS = 4
_TITLE_WIDTH = 24
_HANGING_INDENT = 8
_NEXT_HEADER_LINES = 3


def grow_up(
    lines: list[Line], first: int, limit: int, zone: Zone, context: Context
) -> tuple[int, int]:
    """Return where the header and the body start, above a table's first amounts."""
    while first > limit and starts_cells(lines, first - 1, zone.labels_end):
        first -= 1
    first = _over_empty_rows(lines, first, limit)
    above = range(first - 1, max(limit, first - 2 * context.settings.header_lines) - 1, -1)
    body, lowest = _up_to_header(lines, above, zone, context)
    top = (
        body if lowest is None else _header_top(lines, range(lowest, above.stop, -1), zone, context)
    )
    top += max(_title_length(lines[top:body]), _unit_length(lines[top:body]))
    while body < first and lines[body].kind == "rule":
        body += 1
    return top, body


def _is_empty_row(line: Line) -> bool:
    return line.kind in ("text", "rule") and line.blanks_above <= 1


def _over_empty_rows(lines: list[Line], first: int, limit: int) -> int:
    """Return the first row of a form, above any number that have only a translation or codes."""
    for index in range(first - 1, limit - 1, -1):
        if not _is_empty_row(lines[index]):
            break
        if lines[index].asides:
            first = index
    return first


def _is_cut_off(lines: list[Line], index: int, allowed: int, context: Context) -> bool:
    """Say whether too many blank lines stand under a line for it to be the table's."""
    line = lines[index]
    dated = line.kind == "cells" and has_date(line.tokens[-1].text)
    return lines[index + 1].blanks_above > (
        2 * context.settings.header_blanks if dated else allowed
    )


def _crosses(line: Line, zone: Zone, context: Context) -> bool:
    return line.tokens[-1].end > zone.last_start and is_prose(line, context)


def _up_to_header(
    lines: list[Line], above: range, zone: Zone, context: Context
) -> tuple[int, int | None]:
    """Pass the headings of the first rows. Return the body's start and the header's last line."""
    body, labels = above.start + 1, 0
    for index in above:
        line, blanks = lines[index], lines[index + 1].blanks_above
        if _is_cut_off(lines, index, context.settings.header_blanks, context):
            break
        if line.kind == "rule":
            continue
        if _heads_columns(line, zone, False, blanks):
            return index + 1, index
        labels += 1
        text, crosses = line.tokens[0].text, _crosses(line, zone, context)
        if labels > context.settings.header_lines // 2 or (crosses and text[-1] == "."):
            break
        ends_sentence = text[0].islower() and index > 0 and is_prose(lines[index - 1], context)
        adjoins = labels <= _HEADINGS_ABOVE and body == index + 1 and blanks <= 1
        if adjoins and not (crosses or ends_sentence):
            body = index
    return body, None


def _header_top(lines: list[Line], upwards: range, zone: Zone, context: Context) -> int:
    """Return a header's first line. One line of the stub's heading may stand between two of its."""
    top, labels = upwards.start, 0
    for index in upwards[1:]:
        line, blanks = lines[index], lines[index + 1].blanks_above
        if _is_cut_off(lines, index, context.settings.header_blanks // 2, context):
            break
        if line.kind == "rule":
            continue
        if _ends_header(lines, index, zone, context):
            break
        if _heads_columns(line, zone, True, blanks):
            top, labels = index, 0
            continue
        labels += 1
        in_stub = line.kind == "text" or (line.kind == "cells" and line.tokens[-1].end < zone.start)
        if labels > 1 or blanks or not in_stub or _crosses(line, zone, context):
            break
    return top


def _title_length(header: list[Line]) -> int:
    """A tall pile of lone lines over a header is a title, down to the last long one."""
    lone = header[: next((n for n, line in enumerate(header) if len(line.tokens) > 1), 0)]
    if sum(line.kind == "text" for line in lone) <= _LONE_HEADINGS:
        return 0
    long = [
        n
        for n, line in enumerate(lone, 1)
        if line.tokens and len(line.tokens[0].text) > _TITLE_WIDTH
    ]
    length = max(long, default=0)
    while not header[length].tokens:
        length += 1
    return length


def _unit_length(header: list[Line]) -> int:
    """A remark such as "Unit: thousands" stands at the right of a page, but is for every column."""
    lone = header[: next((n for n, line in enumerate(header) if len(line.tokens) > 1), 0)]
    remarks = [
        n for n, line in enumerate(lone, 1) if line.tokens and _REMARK.match(line.tokens[0].text)
    ]
    if not remarks:
        return 0
    length = remarks[-1]
    # It may run on, in brackets or set off from the headings.
    if length < len(lone) and lone[length].tokens:
        length += lone[length].tokens[0].text[0] == "(" or header[length + 1].blanks_above > 0
    while not header[length].tokens:
        length += 1
    return length


def _ends_header(lines: list[Line], index: int, zone: Zone, context: Context) -> bool:
    """Say whether a line above a header is the table's caption, or the prose that leads to it."""
    line = lines[index]
    first = line.tokens[0]
    if is_caption(first.text) and not zone.holds(first):
        return True
    above = lines[index - 1].tokens if index and not line.blanks_above else []
    if above and line.kind == "text" and is_caption(above[0].text):
        return first.text[0].islower() or any(token.start == first.start for token in above)
    if first.text[0] == "(":
        return False
    long = all(t.text.count(" ") >= context.settings.prose_words - 1 for t in line.tokens)
    running = any(token.text[0].islower() for token in line.tokens)
    if line.kind != "text":
        return long and running
    leads = first.text.endswith(":") and first.text.count(" ") > 1
    return (long or leads) and (running or first.start < zone.labels_end)


def _heads_columns(line: Line, zone: Zone, found: bool, blanks: int) -> bool:
    over = [token for token in line.tokens if zone.holds(token)]
    if not over or line.kind == "values":
        # Where fonts differ, a line of years can drift far from its columns.
        return line.kind == "cells" and sum(has_date(t.text) for t in line.tokens) > 1 and not found
    if len(line.tokens) > 1:
        return not found or not blanks or len(over) > 1 or len(over) == len(line.tokens)
    token = over[0]
    if count_dates(token.text) > 1 and token.centre > zone.start and not found:
        return True  # dates that have run together
    # A title is centred on the page, and so further left than a header of the amounts.
    reach = max(4, (zone.end - zone.start) // 3)
    on_page = abs(token.centre - zone.end / 2) < abs(token.centre - (zone.start + zone.end) / 2)
    if on_page and (blanks or token.start < zone.start) and found:
        return False
    return zone.start - reach <= token.start < max(zone.end + reach, zone.right)


def grow_down(lines: list[Line], last: int, limit: int, zone: Zone, context: Context) -> int:
    """Return the end of a table: after its last rule, wrapped label or closely set row."""
    below = lines[last + 1 :]
    if any(line.asides for line in below) and all(map(_is_empty_row, below)):
        return limit  # a form's empty rows, to the foot of the page
    for end in range(last + 1, limit):
        line = lines[end]
        if line.kind == "rule" or _ends_in_amount(line, zone, context):
            belongs = line.blanks_above <= 1
        elif line.blanks_above or lines[end - 1].kind == "rule" or _heads_next(lines, end, limit):
            belongs = False
        else:
            is_row = line.kind == "cells" and limit - end > _NEXT_HEADER_LINES
            belongs = (
                (is_row and not zone.holds(line.tokens[0]))
                or _ends_label(line, lines[last], zone)
                or _ends_cell(line, lines[max(0, end - 2) : end], zone)
            )
        if not belongs:
            return end
    return limit


def _heads_next(lines: list[Line], index: int, next_row: int) -> bool:
    """Say whether a line of dates stands over the amounts of the next table."""
    dates = [token for token in lines[index].tokens if has_date(token.text)]
    if len(dates) < 2 or next_row == len(lines) or next_row - index > 2 * _NEXT_HEADER_LINES:
        return False
    amounts = lines[next_row].amounts()
    return all(any(date.overlaps(a.start, a.end) for a in amounts) for date in dates)


def _ends_label(line: Line, row: Line, zone: Zone) -> bool:
    first = line.tokens[0]
    if first.text[0].islower() and "=" not in first.text and line.tokens[-1].end < zone.start:
        return True
    return first.start > row.tokens[0].start + _HANGING_INDENT and not zone.holds(first)


def _ends_cell(line: Line, above: list[Line], zone: Zone) -> bool:
    """Say whether a line stands under words that are among the amounts."""
    first = line.tokens[0]
    return first.start > zone.labels_end and any(
        token.kind == "text"
        and token.start > zone.labels_end
        and token.centre > zone.start
        and first.overlaps(token.start, token.end)
        for upper in above
        for token in upper.tokens
    )


def _ends_in_amount(line: Line, zone: Zone, context: Context) -> bool:
    token = line.tokens[-1]
    if line.kind != "text" or abs(token.end - zone.end) > 1 or token.text[-1].isalpha():
        return False
    _, numbers = numbers_in(token, context)
    return bool(numbers) and not is_year(numbers[-1].text)
