"""Segmentation I (Silva 5.2.1): what stands one space after an amount is seldom part of it."""

import re
from bisect import bisect_left, bisect_right
from itertools import pairwise

import regex

from crossfoot.model.document import plain
from crossfoot.tables.layout import Context, Line, Token
from crossfoot.tables.line_tests import has_date
from crossfoot.tables.numbers import is_currency, is_year, kind_of, looks_like_amount
from crossfoot.tables.segment.line_kinds import classify

# An amount, and a label or code. Fewer ideographs would be the amount's unit.
_AMOUNT_AND_LABEL = regex.compile(
    r"([-(△]?\d{1,3}(?: \d{3})+(?:[.,]\d\d)?\)?|[-(△]?\d[\d.,]*\)?|\( \d[\d.,]* \)) "
    r"(?=(?:\d+ )?(?:\p{Lu}(?:\p{L}|\d{3})|(?:[\p{Lo}・]\p{Co}? ?){4}))"
)
_MINUS_AFTER = re.compile(r" -(?:(?<=\d -)|(?<=\d\) -))(?:  |$)")


def cut_labels_off_amounts(lines: list[Line], context: Context) -> None:
    """Part an amount from the label of the next table, its box's code, or its translation."""
    found = [(line, pair) for line in lines for pair in _amounts_with_labels(line)]
    if not found:
        return
    numbers = [token for line in lines for token in line.tokens[1:] if token.kind == "number"]
    numbers += [amount for _, (_, amount) in found]
    amounts = sorted(token.end for token in numbers if looks_like_amount(token.text))
    drift = context.settings.drift
    for line, (token, amount) in found:
        place = line.tokens.index(token)
        alike = bisect_right(amounts, amount.end + drift) - bisect_left(amounts, amount.end - drift)
        follows = line.tokens[place - 1].kind != "text"
        # A bare number may be the label's own code, unless it stands in a column of amounts.
        if looks_like_amount(amount.text):
            two_sided = len(found) > 1 and place == 1 and line.tokens[-1].kind == "number"
            likely = follows or two_sided or alike > context.settings.pile
        else:
            likely = follows and alike > 1
        if not likely:
            continue
        reason = "only one space parts the number from the text after it"
        if context.either("cut", amount.span, reason, True, "cut", "whole"):
            label = Token(
                line.number, amount.end + 1, token.end, token.text[len(amount.text) + 1 :]
            )
            line.tokens[place : place + 1] = [amount, label]
            line.kind = classify(line.tokens, context)


def _amounts_with_labels(line: Line) -> list[tuple[Token, Token]]:
    """Return the cells after the first that start with an amount, each with that amount."""
    pairs = []
    for token in line.tokens[1:]:
        if token.kind != "text" or token.text[0].isalpha():
            continue
        match = _AMOUNT_AND_LABEL.match(token.text)
        if not match or not kind_of(match[1]) or is_year(match[1]):
            continue
        rest = plain(token.text[match.end() :])
        if not (has_date(rest) or is_currency(rest)):
            end = token.start + len(match[1])
            pairs.append((token, Token(token.line, token.start, end, match[1], "number")))
    return pairs


def attach_far_minuses(lines: list[Line], context: Context) -> None:
    """Spreadsheets set a minus at the far left of its cell, against the amount before it."""
    dashes = [
        (line, dash, following)
        for line in lines
        if line.kind == "values" and _MINUS_AFTER.search(context.document.line(line.number))
        for (before, dash), following in zip(
            pairwise(line.tokens), [*line.tokens[2:], None], strict=True
        )
        if dash.text == "-" and before.kind == "number" and dash.start == before.end + 1
    ]
    signed = [(line, dash, n) for line, dash, n in dashes if n and n.text[0].isdigit()]
    # One that ends a line, or stands before no amount, is a nil or a trailing minus.
    if len(signed) < max(2, len(dashes)):
        return
    reason = "the dashes may be minus signs or nils"
    if context.either("sign", dashes[0][1].span, reason, True, "minus", "nil"):
        for line, dash, number in signed:
            number.text, number.left = f"-{number.text}", dash.start
            line.tokens.remove(dash)
