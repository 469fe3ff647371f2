"""Segmentation I (Silva 5.2.1): cut lines into cells, flagging the risky cuts."""

import re

from crossfoot.model.document import WIDE_FILLER
from crossfoot.model.table import Span
from crossfoot.model.text import has_cjk, unspace
from crossfoot.tables.layout import Area, Context, Line, Token
from crossfoot.tables.line_tests import is_marker
from crossfoot.tables.numbers import (
    DASH_SET,
    NOTE_MARK,
    RAISE,
    is_currency,
    is_year,
    kind_of,
    looks_like_amount,
)
from crossfoot.tables.ruled.lattice import BARS, TYPED_RULE
from crossfoot.tables.ruled.underlines import with_drawn_rules
from crossfoot.tables.segment import ideographs
from crossfoot.tables.segment.crowded import attach_far_minuses, cut_labels_off_amounts
from crossfoot.tables.segment.line_kinds import (
    classify,
    close_up_years,
    find_year_like_rows,
    raise_year_marks,
)
from crossfoot.tables.segment.signs import (
    SIGNS,
    attach_sides,
    attach_signs,
    drop_stray_brackets,
    is_numeric_word,
    numbers_in,
)
from crossfoot.tables.segment.wrapped import join_wrapped_amounts

_BARRED_CHUNK = re.compile(rf"[^\s{BARS}]+(?: [^\s{BARS}]+)*")
_JOINTED_RULE = re.compile(rf"(?<= )(?=[+├┼╞╠]){TYPED_RULE.pattern}")
_BAR = re.compile(f"[{BARS}]")
# Dots that lead to a number: solid, spaced, or the two that a long label leaves room for.
_LEADER = re.compile(
    r"\.{3,}+(?: \.+)*|(?: \.){3,}+\.?|\.(?: \.){2,}+| ?\.\.(?= )|(?: \.)+(?=  )|…+\.*"
)
_RULE = re.compile(rf"{TYPED_RULE.pattern}|[{DASH_SET}=_━═~]{{3,}}+|==")
# A bracket at the far left of its cell, against the cell before it.
_FAR_BRACKET = re.compile(r"\((?:(?<=[^\s$(]\()|(?<=[^\s$(] \())( {2,})(?=\d[\d,.]* ?\))")
# A page's number between dashes, and a count that a year labels: "- 4 -", "1999 - 2,546,011".
_DASHED_TEXT = re.compile(rf"[{DASH_SET}] ?\d{{1,3}} ?[{DASH_SET}]|(?:19|20)\d\d -(?: [\d,.]+)?")
_ANGLE_BRACKETS = re.compile(r"[<‹]( ?\d(?:[\d., ]{0,30}\d)? ?)[>›]")  # around a negative amount
_FIGURE_STARTS = frozenset("0123456789($")
# More letters than a currency has, and then a stop or a bracket.
_ENDS_IN_WORD = re.compile(r"[A-Za-z]{4}[.,:;)]{1,2}$")
_WORD_ENDING = 6  # characters
_DIGITS_APART = re.compile(r"\d \d")
_NOTE_MARK = re.compile(NOTE_MARK)
_LONGEST_NIL = 4
_LONGEST_CURRENCY = 3
_ENUMERATOR_GAP = 8


def tokenise(area: Area, context: Context) -> list[Line]:
    """Return the non-empty lines of an area, cut into tokens."""
    lines: list[Line] = []
    previous = area.first - 1
    for number in range(area.first, area.last + 1):
        text = context.document.lines[number - 1]
        if not text or number in context.running_lines:
            continue
        if line := _cut_line(number, text, area.gap, context):
            line.blanks_above = max(0, (number - previous) // context.line_spacing - 1)
            lines.append(line)
            previous = number
    cut_labels_off_amounts(lines, context)
    attach_far_minuses(lines, context)
    lines = join_wrapped_amounts(lines, context)
    close_up_years(lines, context)
    find_year_like_rows(lines, context)
    return with_drawn_rules(lines, context)


def _cut_line(number: int, text: str, gap: int, context: Context) -> Line | None:
    barred = "|" in text or (not text.isascii() and _BAR.search(text) is not None)
    text = _prepared(text, barred)
    tokens, rules = _tokens_and_rules(number, _chunks(text, barred), context)
    if rules and tokens:
        tokens, rules = _with_nils(tokens, rules)
    extents = tuple([(rule.start, rule.end) for rule in rules]) if rules else ()
    if not tokens:
        return Line(number, [], "rule", rules=extents) if rules else None
    if len(tokens) > 1:
        tokens = _mended(tokens, text, context)
    elif tokens[0].kind == "sign":
        tokens[0].kind = "text"
    if len(tokens) > 1 and not barred:
        tokens = _join_words(tokens, gap, text)
        tokens = ideographs.close_up(tokens) if has_cjk(text) else tokens
    return Line(number, tokens, classify(tokens, context), rules=extents)


def _tokens_and_rules(
    number: int, chunks: list[tuple[int, str]], context: Context
) -> tuple[list[Token], list[Token]]:
    tokens: list[Token] = []
    rules: list[Token] = []
    for start, words in chunks:
        token = Token(number, start, start + len(words), words, "text", start)
        first = words[0]
        if first.isalpha() and len(words) > _LONGEST_CURRENCY and words[-1].isalpha():
            tokens.append(token)
        elif first in _FIGURE_STARTS and " " not in words and kind_of(words) == "number":
            token.kind = "number"
            tokens.append(token)
        elif first.isalpha() and _ENDS_IN_WORD.search(words[-_WORD_ENDING:]):
            tokens.append(token)
        elif first not in "$(" and not first.isalnum() and all(map(_RULE.fullmatch, words.split())):
            rules += [
                Token(number, start + rule.start(), start + rule.end(), rule[0])
                for rule in _RULE.finditer(words)
            ]
        else:
            tokens += _cut_chunk(token, context)
    return tokens, rules


def _mended(tokens: list[Token], text: str, context: Context) -> list[Token]:
    """Give a line's numbers their signs and marks."""
    if "sign" in [token.kind for token in tokens]:
        tokens = attach_signs(tokens)
    if "  D" in text or "  C" in text:
        tokens = attach_sides(tokens)
    if ")" in text and text.count(")") > text.count("("):
        drop_stray_brackets(tokens, context)
    if " 20" in text or " 19" in text:
        raise_year_marks(tokens)
    return tokens


def _prepared(text: str, barred: bool) -> str:
    """Blank a line's dot leaders, and rewrite what would mislead the cutting. No column moves."""
    if ".." in text or ". ." in text or " .  " in text or "…" in text:
        text = _LEADER.sub(lambda leader: " " * len(leader[0]), text)
    if "※" in text:  # so that the note's number cannot be read as part of the amount
        text = _NOTE_MARK.sub(lambda mark: mark[0].translate(RAISE), text)
    if "<" in text or "‹" in text:
        text = _ANGLE_BRACKETS.sub(r"(\1)", text)
    if "(  " in text:
        text = _FAR_BRACKET.sub(r"\1(", text)
    if barred:  # a cell that spans rows may have its text on their rule
        text = _JOINTED_RULE.sub(lambda rule: f"|{rule[0][1:-1]}|", text)
    return text


def _chunks(text: str, barred: bool) -> list[tuple[int, str]]:
    """Return each stretch of text between wide spaces or bars, and where it starts."""
    if barred:
        return [(chunk.start(), chunk[0]) for chunk in _BARRED_CHUNK.finditer(text)]
    if "年" in text:
        text = ideographs.bind_dates(text)
    if "  " not in (words := text.strip()):
        return [(len(text) - len(text.lstrip()), words)] if words else []
    chunks, end = [], 0
    for part in filter(None, text.split("  ")):
        if words := part.strip():
            start = text.index(words, end)
            chunks.append((start, words))
            end = start + len(words)
    return chunks


def _with_nils(tokens: list[Token], rules: list[Token]) -> tuple[list[Token], list[Token]]:
    """Among other cells, a short rule is a nil."""
    for rule in rules:
        if len(rule.text) <= _LONGEST_NIL and kind_of(rule.text):
            rule.kind = "nil"
    nils = [rule for rule in rules if rule.kind == "nil"]
    return sorted(tokens + nils, key=lambda token: token.start), [
        r for r in rules if r.kind != "nil"
    ]


def _cut_chunk(token: Token, context: Context) -> list[Token]:
    """Cut text that has no two spaces in a row."""
    text = token.text
    if text == "$":
        token.kind = "sign"
        return [token]
    if WIDE_FILLER in text and kind_of(narrow := text.replace(WIDE_FILLER, "")):
        text = token.text = narrow
    if _DASHED_TEXT.fullmatch(text):
        return [token]
    kind = kind_of(text)
    if kind and (" " not in text or _is_one_number(text, context)):
        token.kind = kind
        return [token]
    if SIGNS.fullmatch(text):
        token.kind = "sign"
        return [token]
    if " " not in text or not (text[-1].isdigit() or is_numeric_word(text.rpartition(" ")[2])):
        return [token]
    if is_year(closed := unspace(text)):
        token.text, token.kind = closed, "number"
        return [token]
    return _cut_off_numbers(token, context)


def _cut_off_numbers(token: Token, context: Context) -> list[Token]:
    """Cut the numbers that end a text off it, where they are plainly amounts."""
    label, numbers = numbers_in(token, context)
    if label is None:
        return numbers
    amounts = [number for number in numbers if number.kind == "number"]
    if len(amounts) > 1 and all(looks_like_amount(amount.text) for amount in amounts):
        reason = "only one space parts the numbers from the text before them"
        if context.either("cut", numbers[0].span, reason, True, "cut", "whole"):
            return [label, *numbers]
    elif len(numbers) == 1 and numbers[0].kind == "sign" and numbers[0].text == "$":
        return [label, *numbers]
    return [token]


def _is_one_number(text: str, context: Context) -> bool:
    """Refuse "12 $", whose sign is the next column's, and "912 604" where spaces part cells."""
    if is_currency(text.rpartition(" ")[2]):
        return False
    return context.spaced_thousands or not _DIGITS_APART.search(text)


def _join_words(tokens: list[Token], gap: int, text: str) -> list[Token]:
    """Undo the cuts that justification and list markers cause."""
    joined = [tokens[0]]
    for index, token in enumerate(tokens[1:], 1):
        last = joined[-1]
        space = token.left - last.end
        if (last.kind != "text" and index > 1) or space > max(gap, _ENUMERATOR_GAP):
            join = False
        elif token.kind == "text" and index == 1 and is_marker(last.text):
            join = space <= _ENUMERATOR_GAP and (
                token.text[0].isalpha() or token.text[0] in "\"'“("
            )
        else:
            join = _runs_on(last, tokens[index : index + 2], gap)
        if join:
            last.text, last.end, last.kind = text[last.start : token.end], token.end, "text"
        else:
            joined.append(token)
    return joined


def _runs_on(last: Token, following: list[Token], gap: int) -> bool:
    """Say whether the first of the following tokens is more of the same sentence."""
    token, after = following[0], following[-1]
    space = token.left - last.end
    if last.text[-2:] == " -" and is_year(last.text[-6:-2]):
        return space <= _ENUMERATOR_GAP
    if last.kind != "text" or space >= gap:
        return False
    # A number inside a sentence has words close on both sides.
    return token.kind == "text" or (after.kind == "text" and after.left - token.end < gap)


def whole_span(line: Line) -> Span:
    """Return the stretch from a line's first token to its last."""
    return Span(line.number, line.tokens[0].left, line.tokens[-1].end)


def part_lines(lines: list[Line], chosen: set[Token], context: Context) -> list[list[Line]]:
    """Return the lines with only the chosen tokens, and with only the others."""
    sides: list[list[Line]] = [[], []]
    for side, wanted in zip(sides, (True, False), strict=True):
        own = [token for line in lines for token in line.tokens if (token in chosen) == wanted]
        left = min((token.left for token in own), default=0)
        right = max((token.end for token in own), default=0)
        blanks = 0
        for line in lines:
            tokens = [token for token in line.tokens if (token in chosen) == wanted]
            blanks = max(blanks, line.blanks_above)
            rules = tuple(rule for rule in line.rules if rule[0] < right and left < rule[1])
            if tokens or (rules and line.kind == "rule"):
                kind = line.kind if tokens == line.tokens else classify(tokens, context)
                side.append(Line(line.number, tokens, kind, blanks, rules))
                blanks = 0
    return sides
