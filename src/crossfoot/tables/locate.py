"""Location I (Silva 5.1): skim a page for lines that may belong to tables."""

import itertools
import re

from crossfoot.model.document import Document
from crossfoot.model.settings import TableSettings
from crossfoot.tables.layout import Area, Context
from crossfoot.tables.numbers import DASH_SET

_GAP = re.compile(r" {2,}")
_LEADER = re.compile(r"\.\.\.\.|\. \. \. |……|[|│║]")
_LAST_CELL = re.compile(rf"[\d{DASH_SET}][ )%€*]{{0,3}}$")
_JUSTIFIED_LINES = 3
_LINES_BELOW = 3
_HANGING_INDENT = 8


def locate(page: int, context: Context) -> list[Area]:
    """Return the stretches of a page around its lines with wide interior spaces."""
    document, settings = context.document, context.settings
    lines = document.lines
    filled = [number for number in document.page_lines(page) if lines[number - 1]]
    texts = [lines[number - 1].lstrip() for number in filled]
    threshold = _threshold(texts, settings, context.justified_gap)
    if document.hints:  # the reader has measured the gaps
        threshold = settings.least_gap
        rules = document.hints.rules.get(page, ())
        # A ruled table may have tall cells, or sideways headings that follow the page's text.
        if filled and any(rule.bottom - rule.top > rule.right - rule.left for rule in rules):
            return [Area(filled[0], filled[-1], threshold)]
    wide = " " * threshold
    candidates = [
        index
        for index, text in enumerate(texts)
        if wide in text
        or ("  " in text and _LAST_CELL.search(text, max(0, len(text) - 5)))
        or (
            (".." in text or ". ." in text or "|" in text or not text.isascii())
            and _LEADER.search(text)
        )
    ]
    areas: list[list[int]] = []
    for index in candidates:
        if areas and index - areas[-1][1] <= settings.header_lines + _LINES_BELOW + 1:
            areas[-1][1] = index
        else:
            areas.append([index, index])
    return [
        Area(
            filled[max(0, first - settings.header_lines)],
            filled[_last_line(filled, last, context)],
            threshold,
        )
        for first, last in areas
    ]


def _last_line(filled: list[int], last: int, context: Context) -> int:
    """Go a few lines past the last wide one, and on through the cell that hangs from it."""
    lines = context.document.lines
    row = lines[filled[last] - 1]
    hanging = " " * (len(row) - len(row.lstrip()) + _HANGING_INDENT)
    while last + 1 < len(filled) and lines[filled[last + 1] - 1].startswith(hanging):
        last += 1
    return min(len(filled) - 1, last + _LINES_BELOW)


def justified_gap(texts: list[str], settings: TableSettings) -> int:
    """Return the widest space that justification puts between the words of these lines."""
    widths = []
    for text in texts:
        if "  " in text and text[-1].isalpha() and text.count(" ") > settings.prose_words:
            gaps = [len(gap) for gap in _GAP.findall(text)]
            # Justification pads many gaps a little; a table has a few wide ones.
            if len(gaps) > 2 and max(gaps) < settings.most_gap and text[0].islower():
                widths.append(max(gaps))
    return sorted(widths)[len(widths) * 9 // 10] if len(widths) >= _JUSTIFIED_LINES else 1


def line_spacing(document: Document) -> int:
    """Return 2 for a double-spaced document, else 1."""
    lines = document.lines[:2000]
    adjacent = sum(1 for upper, lower in itertools.pairwise(lines) if upper and lower)
    return 2 if 20 * adjacent < sum(map(bool, lines)) - 1 else 1


def _threshold(texts: list[str], settings: TableSettings, document_gap: int) -> int:
    """A page goes by its own prose; one without any, cautiously by the document's."""
    gap = justified_gap(texts, settings)
    return max(settings.least_gap, (gap if gap > 1 else min(document_gap, 2)) + 1)
