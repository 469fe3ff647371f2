"""What a line looks like: a header, a caption, a footnote or prose."""

import re
from functools import lru_cache
from statistics import median_low
from typing import NamedTuple

import regex

from crossfoot.model.text import has_cjk
from crossfoot.tables.layout import Context, Line, Token
from crossfoot.tables.numbers import DASHES, FOOTNOTE, is_year

_YEAR = re.compile(r"(?<![\d,.])(?:19|20)\d\d(?![\d,])|\d[./-]\d\d?[./-](?:\d\d| ?N\b)|\d{3}\W?年")
_REFERENCE = re.compile(r"\(?\d\d?(?:\.\d\d?)?\)?")
_CAPTION = re.compile(
    r"[^\W\d_]{4,9}\.? (?:[A-Z]{1,3}[-.]?)?\d{1,3}(?:[-.–] ?\d{1,3}){0,2}[a-z]?"
    r"(?:[.:](?!\d)| [-–—] )"
)
_FOOTNOTE = re.compile(rf" *{FOOTNOTE} +[^\W\d]\S*(?: +\S+){{7}}")
_ENUMERATOR = regex.compile(
    r"\(?(?:\p{LC}{1,2}|[IVXivx]{1,5}|\d{1,2})(?:\.\d{1,2})*[.)]{1,2}"
    r"|[•·▪■□●◦○◆♦❖➢➤►▶✓✔§o\uf000-\uf8ff\uff66-\uff9f]"
)
PLACEHOLDER_LENGTH = 4  # characters of what stands in for an amount, as "n.a." does
REFERENCE_LENGTH = 4  # characters of a reference to a note or a page, as in "(12)"
LONGEST_DATE = 20  # characters of a date that heads a column
_WORD_LETTERS = 4
_LABEL_START = 12  # characters in which a label shows its first word


class Zone(NamedTuple):
    """Where the amounts of some rows stand."""

    start: int  # of the first column of numbers
    last_start: int  # of the last
    end: int
    labels_end: int  # where the longer labels end
    right: int  # where the rows end, with any columns of words after the amounts

    @classmethod
    def of(cls, rows: list[Line]) -> "Zone":
        """Measure the zone on lines with amounts."""
        amounts = [found for line in rows if (found := line.amounts())] or [rows[0].tokens]
        starts = sorted(_first_amount(found).left for found in amounts)
        ends = sorted(line.tokens[0].end for line in rows if line.tokens[0].kind == "text")
        return cls(
            starts[len(starts) // 4],
            median_low(found[-1].start for found in amounts),
            max(found[-1].end for found in amounts),
            ends[len(ends) // 2] if ends else 0,
            max(line.tokens[-1].end for line in rows),
        )

    def holds(self, token: Token) -> bool:
        """Say whether a token stands over the amounts rather than the labels."""
        return token.start >= min(self.labels_end, self.start - 2) and (
            token.centre >= self.start - (self.start - self.labels_end) / 6
            or token.end > self.start + 2
        )


@lru_cache(maxsize=1024)
def has_date(text: str) -> bool:
    """Say whether a text holds a year or a date in figures."""
    return _YEAR.search(text) is not None


def count_dates(text: str) -> int:
    """Return how many years and dates in figures a text holds."""
    return len(_YEAR.findall(text))


@lru_cache(maxsize=1024)
def is_marker(text: str) -> bool:
    """Say whether a text is a bullet, or an enumerator such as "II." or "b)"."""
    return text in DASHES or _ENUMERATOR.fullmatch(text) is not None


def starts_with_marker(text: str) -> bool:
    """Say whether a label starts with a bullet or an enumerator."""
    first = text.partition(" ")[0]
    return first != text and is_marker(first)


def is_box_code(text: str) -> bool:
    """Say whether a cell could name a box of a tax form: "AB", "1A"."""
    return len(text) == 2 and text.isalnum() and text.isupper()


def is_words(token: Token) -> bool:
    """Say whether a cell starts with words, as a label does and a code does not."""
    start = token.text[:_LABEL_START]
    if len(start) >= _WORD_LETTERS and start[:_WORD_LETTERS].isalpha():
        return True
    return sum(map(str.isalpha, start)) >= _WORD_LETTERS


def is_open(text: str, longest_word: int) -> bool:
    """Say whether a text stops where no cell ends: on a comma, a bracket or a short word."""
    word = text.rpartition(" ")[2]
    return (
        text[-1] in ",;&/-–—、"
        or text.count("(") > text.count(")")
        or (word != text and len(word) <= longest_word and word.isalpha() and word.islower())
    )


def is_prose(line: Line, context: Context) -> bool:
    """Say whether a line is one run of many words."""
    return (
        line.kind == "text" and line.tokens[0].text.count(" ") >= context.settings.prose_words - 1
    )


def is_caption(text: str) -> bool:
    """Say whether a text starts with a word and a number, as "Table 2.1:" does."""
    return _CAPTION.match(text) is not None


def is_footnote(text: str) -> bool:
    """Say whether a line starts a sentence with a footnote's mark."""
    return _FOOTNOTE.match(text) is not None


def _first_amount(amounts: list[Token]) -> Token:
    """Pass over a short number that stands before longer ones, as references to notes do."""
    longer = len(amounts) > 1 and any(len(token.text) > REFERENCE_LENGTH for token in amounts[1:])
    return amounts[1] if longer and _REFERENCE.fullmatch(amounts[0].text) else amounts[0]


def is_header_within(line: Line, neighbours: list[Line], zone: Zone, spaced: bool) -> bool:
    """Say whether a line between two rows heads a new table."""
    amounts = [token for row in neighbours for token in row.amounts()]
    over = [
        token
        for token in line.tokens
        if zone.holds(token) and any(token.overlaps(a.left - 3, a.end + 3) for a in amounts)
    ]
    if line.kind == "cells" and sum(token.kind == "number" for token in line.tokens[1:]) > 1:
        return True
    if len(line.tokens) > 1 and all(is_year(token.text) for token in line.tokens):
        return True
    if _heads_out_of_line(line, neighbours, zone, spaced):
        return True
    if any(_YEAR.search(token.text) for token in over):
        return len(line.tokens) > 1 or over[0].start >= zone.start - 2
    if len(over) < 2:
        wordy = [t for t in line.tokens[1:] if zone.holds(t) and t.text[0].isupper()]
        return spaced and sum(len(token.text) > PLACEHOLDER_LENGTH for token in wordy) > 1
    if all(len(token.text) <= PLACEHOLDER_LENGTH for token in over):
        return len(over) == len(line.tokens)
    return spaced or len(over) == len(line.tokens)


def _heads_out_of_line(line: Line, neighbours: list[Line], zone: Zone, spaced: bool) -> bool:
    """Headings centred in wide columns may stand over none of the amounts."""
    heads = line.tokens[1:]
    if len(heads) < 2 or not zone.holds(heads[-1]) or any(t.kind == "number" for t in heads):
        return False
    if all(has_date(token.text) and len(token.text) <= LONGEST_DATE for token in heads):
        return spaced
    fits = any(len(row.amounts()) == len(heads) for row in neighbours)
    return spaced and fits and all(has_cjk(t.text) and len(t.text) > 2 for t in heads)


def starts_cells(lines: list[Line], index: int, labels_end: int) -> bool:
    """Say whether a line holds the tops of the first row's tall cells, rather than headings."""
    line, following = lines[index], lines[index + 1]
    if line.kind in ("values", "rule") or following.blanks_above or not following.tokens:
        return False
    below = [token for lower in lines[index + 1 : index + 3] for token in lower.tokens]
    under = [
        next((t for t in below if t.overlaps(own.start, own.end)), None) for own in line.tokens
    ]
    return line.tokens[-1].start > labels_end and all(
        token and token.text[0].islower() and len(token.text) > PLACEHOLDER_LENGTH
        for token in under
    )
