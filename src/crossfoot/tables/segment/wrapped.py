"""Segmentation I (Silva 5.2.1): join the halves of an amount that was too long for its cell."""

import re

from crossfoot.tables.layout import Context, Line, Token
from crossfoot.tables.numbers import kind_of
from crossfoot.tables.segment.line_kinds import classify

_FIRST_HALF = re.compile(r"[-(]?\d{1,3}([,.])\d{3}(?:\1\d{3})*+(?P<rest>[.,]\d{0,2})?")
_SECOND_HALF = re.compile(r"[.,]?\d[\d.,]*\)?")
_LONG = 10  # characters; a shorter amount fits in any cell
_CENTS = re.compile(r"\d[.,]\d\d\)?$")
_FLUSH = 2  # columns by which the halves' right edges may differ


def join_wrapped_amounts(lines: list[Line], context: Context) -> list[Line]:
    """Return the lines with each wrapped amount whole, on the line of its row."""
    joined = False
    for index, line in enumerate(lines[:-1]):
        for upper in [
            t
            for t in line.tokens
            if t.text == "-" or (len(t.text) >= _LONG and _FIRST_HALF.fullmatch(t.text))
        ]:
            below = lines[index + 1 : index + 3]
            joined |= _join(upper, line, below, context)
    return [line for line in lines if line.tokens or line.rules] if joined else lines


def _join(upper: Token, line: Line, below: list[Line], context: Context) -> bool:
    """Cells are centred in their row, so that its label may stand between the halves."""
    for steps, other in enumerate(below):
        if other.blanks_above > 1:
            break
        lower = next((t for t in other.tokens if t.overlaps(upper.start, upper.end + 1)), None)
        if lower is None:
            continue
        is_whole_row = upper.text == "-" and line.tokens[0].kind == "text" and len(line.tokens) > 2
        if is_whole_row or not _are_halves(upper, lower, bool(steps) and below[0].kind != "rule"):
            break
        reason = "the amount seems to run on in the line below"
        if not context.either("cut", upper.span, reason, True, "join", "apart"):
            break
        host = below[0] if steps and below[0].tokens else line
        start = min(upper.start, lower.start)
        whole = Token(host.number, start, upper.end, upper.text + lower.text, "number")
        whole.pieces = (upper.span, lower.span)
        line.tokens.remove(upper)
        other.tokens.remove(lower)
        host.tokens = sorted([*host.tokens, whole], key=lambda token: token.start)
        for changed in (line, host, other):
            changed.kind = classify(changed.tokens, context)
        return True
    return False


def _are_halves(upper: Token, lower: Token, around_label: bool) -> bool:
    whole = upper.text + lower.text
    if not _SECOND_HALF.fullmatch(lower.text) or kind_of(whole) != "number":
        return False
    if abs(upper.end - lower.end) > _FLUSH and abs(upper.start - lower.start) > _FLUSH:
        return False
    if upper.text == "-":
        return around_label and len(lower.text) > _LONG and _CENTS.search(whole) is not None
    if not kind_of(upper.text) or lower.text[0] in ".,":
        return True
    # "1,234,567.8" is whole by itself, unless its last cent stands under it.
    return len(lower.text) == 1 and _CENTS.search(whole) is not None
