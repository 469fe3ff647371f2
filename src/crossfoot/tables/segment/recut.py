"""Takes back the tokeniser's one-space decisions once the columns are known (Silva 5.2.2)."""

import itertools
import re
from collections import Counter
from statistics import median_low, mode
from unicodedata import category

from crossfoot.tables.layout import ColumnDraft, Context, Line, Token
from crossfoot.tables.numbers import is_year, kind_of, looks_like_amount
from crossfoot.tables.segment.line_kinds import classify
from crossfoot.tables.segment.signs import attach_signs, numbers_in

Extent = tuple[int, int]
_NOTES = re.compile(r"(?:\d\d?(?:\.\d\d?)?,? )+(?:[^\W\d]{1,3}|&) \d\d?(?:\.\d\d?)?")
_SHORTEST_CODE = 3
_LEADING_AMOUNT = re.compile(r"(\(?-?\d[\d.,]*[.,]\d+\)?) (?=\D)")


def recut(body: list[Line], columns: list[ColumnDraft], context: Context) -> bool:
    """Cut the cells that run over a column of numbers, and say whether any changed."""
    changed = _cut_at_text_columns(body, columns, context) | _cut_codes(body, columns[0])
    cores = [_core(column) for column in columns if column.numeric and len(column.tokens) > 1]
    tails = {
        token: found
        for line in body
        for token in line.tokens
        if token.kind == "text"
        and not _lists_notes(token, line)
        and (found := _tail(token, context))
    }
    cores += _piles([numbers[-1] for _, numbers in tails.values()], len(body), context)
    cores.sort()
    changed = _attach_minus_column(body, columns, context) or changed
    for line in body:
        if not any(token in tails or _may_hold_two(token) for token in line.tokens):
            continue
        free = [core for core in cores if _is_free(core, line)]
        tokens: list[Token] = []
        for token in line.tokens:
            if token in tails:
                tokens += _cut_tail(token, *tails[token], free, line, context)
            elif token.kind == "text":
                tokens += _cut_head(token, free)
            elif " " in token.text:
                tokens += _cut_number(token, cores, line, context)
            else:
                tokens.append(token)
        if len(tokens) != len(line.tokens):
            line.tokens = attach_signs(tokens)
            line.kind = classify(line.tokens, context)
            changed = True
    return changed


def _cut_at_text_columns(body: list[Line], columns: list[ColumnDraft], context: Context) -> bool:
    """Cut text that runs on into a column of words where that column's cells start or end."""
    rows = [line for line in body if len(line.tokens) > 1]
    changed = False
    for col, column in enumerate(columns):
        if not col or column.numeric or 2 * len(column.lines) < max(len(rows) + 1, 4):
            continue
        start, end = _core(column)
        initial = mode(category(token.text[0]) for token in column.tokens)
        for line in rows:
            token = next((t for t in line.tokens if t.col < col and t.end > start + 1), None)
            if line.number in column.lines or not token or token.kind != "text":
                continue
            slack = context.settings.drift if abs(token.end - end) <= 1 else 1
            offsets = sorted(range(-slack, slack + 1), key=abs)
            cuts = [start + offset - token.start for offset in offsets]
            cuts = [n for n in cuts if 1 < n < len(token.text) and token.text[n - 1] == " "]
            cut = next((n for n in cuts if category(token.text[n]) == initial), None)
            if cut is None:
                continue
            tail = Token(token.line, token.start + cut, token.end, token.text[cut:], col=col)
            reason = "only one space parts the cell from the one before it"
            if context.either("cut", tail.span, reason, True, "cut", "whole"):
                token.text = token.text[:cut].rstrip()
                token.end = token.start + len(token.text)
                line.tokens.insert(line.tokens.index(token) + 1, tail)
                changed = True
    return changed


def _cut_codes(body: list[Line], codes: ColumnDraft) -> bool:
    """Cut a code off its label, where the other rows' codes make the first column."""
    widths = Counter(len(token.text) for token in codes.tokens if token.text.isdecimal())
    width, count = next(iter(widths.most_common(1)), (0, 0))
    if width < _SHORTEST_CODE or count <= max(2, len(codes.tokens) // 2):
        return False
    start = median_low(token.start for token in codes.tokens)
    firsts = [line for line in body if line.tokens and line.tokens[0].start == start]
    changed = False
    for line in firsts:
        token = line.tokens[0]
        code, _, label = token.text.partition(" ")
        if len(code) == width and code.isdecimal() and label[:1].isalpha() and not is_year(code):
            line.tokens[:1] = [
                Token(token.line, start, start + width, code, "number"),
                Token(token.line, start + width + 1, token.end, label),
            ]
            line.kind = "cells" if line.kind == "text" else line.kind
            changed = True
    return changed


def _lists_notes(token: Token, line: Line) -> bool:
    """Say whether a cell after the label is references with a short word between: "16 and 17"."""
    return token is not line.tokens[0] and _NOTES.fullmatch(token.text) is not None


def _may_hold_two(token: Token) -> bool:
    """Say whether a token starts with a number, or a nil, that one space parts from the rest."""
    text = token.text
    return (
        " " in text
        and (token.kind != "text" or not text[0].isalpha())
        and (text[:2] != "$ " or " " in text[2:])
    )


def _core(column: ColumnDraft) -> Extent:
    """Return where a column's numbers usually stand."""
    end = median_low(token.end for token in column.tokens)
    return min(end - 1, median_low(token.start for token in column.tokens)), end


def _is_free(core: Extent, line: Line) -> bool:
    return not any(token.kind != "text" and token.overlaps(*core) for token in line.tokens)


def _tail(token: Token, context: Context) -> tuple[Token, list[Token]] | None:
    text = token.text
    if " " not in text or text[-1].isalpha() or text[-1] in ":,;.":
        return None
    if text[-1] == ")" and text[-3:-1].isalpha():
        return None
    label, numbers = numbers_in(token, context)
    if label and any(map(str.isalpha, label.text)) and any(n.kind != "sign" for n in numbers):
        return label, numbers
    return None


def _piles(numbers: list[Token], rows: int, context: Context) -> list[Extent]:
    """Return the columns that show only as amounts ending at one position, after their text."""
    ends = Counter(number.end for number in numbers if looks_like_amount(number.text))
    least = max(context.settings.pile, rows // 2)
    return [(end - 2, end) for end, count in ends.items() if count >= least]


def _cut_tail(
    token: Token,
    label: Token,
    numbers: list[Token],
    free: list[Extent],
    line: Line,
    context: Context,
) -> list[Token]:
    """Cut numbers off a label where they stand in columns that the row leaves empty."""
    slack = 1 if line.kind == "text" else context.settings.drift
    first = len(numbers)
    while first and (
        numbers[first - 1].kind == "sign"
        or any(abs(numbers[first - 1].end - end) <= slack for _, end in free)
    ):
        first -= 1
    while first < len(numbers) - 1 and numbers[first].kind == numbers[first + 1].kind == "sign":
        first += 1
    lined_up = any(n.kind != "sign" and not is_year(n.text) for n in numbers[first:])
    if not lined_up:
        first = len(numbers) - 1
        near = any(abs(numbers[-1].end - end) <= 4 * context.settings.drift for _, end in free)
        if not near or numbers[first].kind != "number":
            return [token]
    reason = "only one space parts the number from the text before it"
    if not context.either("cut", numbers[first].span, reason, lined_up, "cut", "whole"):
        return [token]
    text = token.text[: numbers[first].start - token.start].rstrip()
    return [Token(label.line, label.start, label.start + len(text), text), *numbers[first:]]


def _cut_head(token: Token, free: list[Extent]) -> list[Token]:
    """Cut an amount off the label of the table beside it."""
    match = _LEADING_AMOUNT.match(token.text) if free and not token.text[0].isalpha() else None
    if not match or not kind_of(match[1]):
        return [token]
    end = token.start + len(match[1])
    if not any(token.start < core_end and start < end for start, core_end in free):
        return [token]
    return [
        Token(token.line, token.start, end, match[1], "number"),
        Token(token.line, end + 1, token.end, token.text[match.end() :]),
    ]


def _cut_number(token: Token, cores: list[Extent], line: Line, context: Context) -> list[Token]:
    """Cut "912 604", "- 512" or "1,234 (5)" in two where it stands over two columns."""
    text = token.text
    offset = token.end - len(text)
    cuts = [
        index
        for index, character in enumerate(text)
        if character == " " and kind_of(text[:index]) and kind_of(text[index + 1 :])
    ]
    others = [other for other in line.tokens if other is not token and other.kind != "text"]
    free = [core for core in cores if not any(other.overlaps(*core) for other in others)]
    near = [core for core in free if token.overlaps(core[0] - len(text), core[1] + len(text))]
    if not cuts or len(near) < 2:
        return [token]
    under = [core for core in near if token.overlaps(*core)]
    cuts.sort(key=lambda index: abs(offset + index - (under or near)[0][1]))
    options = [f"cut after {text[:index]}" for index in cuts]
    # A long dash at the end of an empty column is that column's nil, and no minus.
    nil = text[0] in "—–" and any(
        abs(end - token.start) <= context.settings.drift for _, end in near
    )
    options.insert(len(options) if len(under) > 1 or nil else 0, "whole")
    reason = "one space may part two numbers or the groups of one"
    chosen = context.decide("cut", token.span, reason, *options)
    if chosen == "whole":
        return [token]
    head = chosen.removeprefix("cut after ")
    tail = text[len(head) + 1 :]
    middle = max(token.start + 1, offset + len(head))
    return [
        Token(token.line, token.start, middle, head, kind_of(head) or "text", token.left),
        Token(token.line, middle + 1, token.end, tail, kind_of(tail) or "text"),
    ]


def _attach_minus_column(body: list[Line], columns: list[ColumnDraft], context: Context) -> bool:
    """Spreadsheets set a minus at the far left of its cell, where it looks like a nil."""
    changed = False
    lines = {line.number: line for line in body if line.tokens}
    for column, following in itertools.pairwise(columns):
        if not all(token.text == "-" for token in column.tokens) or not following.numeric:
            continue
        numbers = {
            t.line: t for t in following.tokens if t.kind == "number" and t.text[0].isdigit()
        }
        if not column.lines <= numbers.keys():
            continue
        # A total that repeats the one amount before the dash has added a nil.
        repeats = sum(
            [token.text for token in lines[line].tokens].count(numbers[line].text) > 1
            for line in column.lines
        )
        few = 3 * len(column.tokens) < 2 * len(following.tokens)
        likely = few and 2 * repeats <= len(column.tokens)
        reason = "the dashes may be minus signs or a column of nils"
        if context.either("sign", column.tokens[0].span, reason, likely, "minus", "nil"):
            for dash in column.tokens:
                number = numbers[dash.line]
                number.text, number.left = f"-{number.text}", dash.start
                lines[dash.line].tokens.remove(dash)
            changed = True
    return changed
