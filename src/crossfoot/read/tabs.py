"""Replace tabs by spaces.

A tab is a jump to the next tab stop (old filings), a separator between cells (text pasted from a
spreadsheet) or one blank character (a glyph that pdftotext passed on). Each block is judged alone.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto
from functools import partial
from itertools import zip_longest

from crossfoot.model.errors import LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.alignment import agreement, figure_ends
from crossfoot.read.files import check_text_size

_GAP = 3  # spaces between the columns that we lay out
_REACH = 4  # lines without tabs (headings, blanks) that a block may bridge
_PADDED = re.compile(r"\t  +\S|\S   +\S")
_WORD = re.compile(r"[^\W\d]{2}")


class Tab(Enum):
    """What a tab can be."""

    STOP = auto()
    SEPARATOR = auto()
    GLYPH = auto()


def expand_tabs(lines: list[str], settings: ReadSettings, likely: Tab | None) -> None:
    """Replace the tabs of lines in place, given what the kind of document makes them."""
    blocks = list(_blocks(lines))
    if likely is None:
        padded = [bool(_PADDED.search(lines[index])) for block in blocks for index in block]
        mixed = sum(padded) > (1 - settings.tab_agreement) * len(padded)
        likely = Tab.STOP if mixed else Tab.SEPARATOR
    for block in blocks:
        tabbed = [lines[index] for index in block]
        stopped = [line.expandtabs(settings.tab_width) for line in tabbed]
        if likely is Tab.GLYPH:
            blanked = [line.replace("\t", " ") for line in tabbed]
            chosen = max(blanked, stopped, key=partial(_fit, lines, block))
        elif _are_separators(tabbed, stopped, likely, settings.tab_agreement):
            chosen = _lay_out(_grid(tabbed, settings), settings)
        else:
            chosen = stopped
        for index, line in zip(block, chosen, strict=True):
            lines[index] = line


def _blocks(lines: list[str]) -> Iterator[list[int]]:
    block: list[int] = []
    for index in [index for index, line in enumerate(lines) if "\t" in line]:
        if block and _ends_block(lines, block[-1], index):
            yield block
            block = []
        block.append(index)
    if block:
        yield block


def _ends_block(lines: list[str], last: int, following: int) -> bool:
    if following - last > _REACH + 1:
        return True
    # After a break, a row with no label is the head of another table.
    between = [line for line in lines[last + 1 : following] if line.strip()]
    return len(between) > 1 and lines[following].startswith("\t")


def _fit(lines: list[str], block: list[int], replacements: list[str]) -> int:
    replaced = dict(zip(block, replacements, strict=True))
    around = range(max(0, block[0] - _REACH), min(len(lines), block[-1] + _REACH + 1))
    return agreement(replaced.get(index, lines[index]) for index in around)


def _are_separators(tabbed: list[str], stopped: list[str], likely: Tab, share: float) -> bool:
    rows = [pair for pair in zip(tabbed, stopped, strict=True) if "\t" in pair[0].strip()]
    if len(rows) < 2:
        return False
    enough = share * len(rows)
    ends = [len(line.rstrip(" )")) for _, line in rows]
    starts = [
        len(line.rstrip()) - len(raw.rstrip().rpartition("\t")[2].lstrip()) for raw, line in rows
    ]
    aligned = max(_most_alike(ends), _most_alike(starts)) >= enough
    rectangular = _most_alike([raw.count("\t") for raw, _ in rows]) >= enough
    if likely is Tab.SEPARATOR:
        unpadded = sum(not _PADDED.search(raw) for raw, _ in rows) >= enough
        return unpadded and (rectangular or not aligned)
    # Spreadsheets pad their accounting formats, but never leave a column to spaces alone.
    spaced = any(re.search(r"[\w.)]   +\S|\t   ", raw) for raw, _ in rows)
    figures = sum(bool(figure_ends(line)) for _, line in rows) > len(rows) / 2
    return rectangular and figures and not aligned and not spaced


def _most_alike(values: list[int]) -> int:
    return Counter(values).most_common(1)[0][1]


def _grid(tabbed: list[str], settings: ReadSettings) -> list[list[str]]:
    """Cut lines into cells. The first keeps its indentation."""
    _check_size(_GAP * max(line.count("\t") for line in tabbed), len(tabbed), settings)
    rows = [
        [label.rstrip(), *(" ".join(cell.split()) for cell in cells)]
        for label, *cells in (line.split("\t") for line in tabbed)
    ]
    filled = [row for row in rows if sum(map(bool, row)) > 1]
    lengths = Counter(map(len, filled))
    usual, count = lengths.most_common(1)[0]
    if (
        count >= settings.tab_agreement * len(filled)
        and usual == max(lengths)
        and _keeps_blanks(rows, usual)
    ):
        return rows
    # Rows of unequal length do not say which cells are blank; amounts stand at the right.
    compact = [_compact(row) for row in rows]
    width = max(map(len, compact))
    amounts = Counter(len(row) - 1 for row in compact if len(row) > 1).most_common(1)
    grid = []
    for row, (label, *cells) in zip(rows, compact, strict=True):
        blanks = width - 1 - len(cells)
        if len(cells) == 1 and len(row) == 2 and row[0]:
            blanks = width - 1 - amounts[0][0]  # only its trailing tabs were trimmed
        grid.append([label, *[""] * blanks, *cells])
    return grid


def _keeps_blanks(rows: list[list[str]], usual: int) -> bool:
    """Say whether a cell's place in its row is its column."""
    short = [row for row in rows if len(row) < usual and sum(map(bool, row[1:])) > 1]
    return not short or any("" in row[1:] for row in rows if any(row[1:]))


def _compact(row: list[str]) -> list[str]:
    """Drop blank cells, and put a sign or bracket that stands alone back with its figure."""
    label, cells = row[0], [cell for cell in row[1:] if cell]
    if not label and cells and _is_label(cells[0], cells[1:]):
        label = "  " * row.index(cells[0]) + cells.pop(0)
    joined: list[str] = []
    for cell in cells:
        if joined and (cell in (")", "%", ")%") or _is_currency_sign(joined[-1])):
            joined[-1] += cell
        else:
            joined.append(cell)
    return [label, *joined]


def _is_label(cell: str, rest: list[str]) -> bool:
    """Tell an indented label from the first of a row of column heads."""
    return bool(_WORD.search(cell)) and not any(
        _WORD.search(other) or re.fullmatch(r"(?:19|20)\d\d", other) for other in rest
    )


def _is_currency_sign(cell: str) -> bool:
    return len(cell) == 1 and unicodedata.category(cell) == "Sc"


def _lay_out(grid: list[list[str]], settings: ReadSettings) -> list[str]:
    """Set cells in columns: text to the left, columns of figures to the right."""
    formats = []
    for place, column in enumerate(zip_longest(*grid, fillvalue="")):
        # A title alone on its row may run over the columns.
        cells = [cell for cell, row in zip(column, grid, strict=True) if cell and any(row[1:])]
        figures = sum(not _WORD.search(cell) for cell in cells)
        justify = str.rjust if place and 2 * figures >= len(cells) else str.ljust
        formats.append((justify, max(map(len, cells), default=0)))
    _check_size(sum(width + _GAP for _, width in formats), len(grid), settings)
    return [
        (" " * _GAP).join(
            justify(cell, width) for cell, (justify, width) in zip(row, formats, strict=False)
        )
        for row in grid
    ]


def _check_size(width: int, rows: int, settings: ReadSettings) -> None:
    check_text_size(width * rows, settings)
    if width > settings.max_line_length:
        raise LimitError(
            f"its tab-separated columns are wider than the limit of "
            f"{settings.max_line_length:,} characters (read.max_line_length)"
        )
