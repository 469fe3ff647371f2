"""The visible cells of an OpenDocument spreadsheet, which saves each as it is shown."""

from collections.abc import Iterator
from zipfile import ZipFile

from crossfoot.model.settings import ReadSettings
from crossfoot.read.archive import member
from crossfoot.read.sheets.grid import Cell, CellCount, Sheet
from crossfoot.read.sheets.parts import Element, attributes, elements, name_of
from crossfoot.read.sheets.shown import shown

MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_LAST_COLUMN = 16_384
_MOST_SPACES = 40


def sheets(archive: ZipFile, settings: ReadSettings) -> Iterator[Sheet]:
    """Yield the sheets that are not hidden."""
    count = CellCount(settings)
    unseen: set[str | None] = set()  # the styles of hidden sheets
    indented: set[str | None] = set()
    content = member(archive, "content.xml", settings)
    for element in elements(content, count, "style", "table"):
        own = attributes(element)
        if name_of(element) == "style":
            looks = {name: value for part in element for name, value in attributes(part).items()}
            if looks.get("display") == "false":
                unseen.add(own["name"])
            if looks.get("margin-left", "").lstrip("0.")[:1].isdecimal():
                indented.add(own["name"])
        elif own.get("style-name") not in unseen:
            yield Sheet(own.get("name", ""), _rows(element, indented, count))


def _rows(table: Element, indented: set[str | None], count: CellCount) -> dict[int, list[Cell]]:
    hidden: list[bool] = []
    for own in map(attributes, table.iter("{*}table-column")):
        repeats = min(_times(own, "columns-repeated"), _LAST_COLUMN - len(hidden))
        hidden += [own.get("visibility", "visible") != "visible"] * repeats
    rows: dict[int, list[Cell]] = {}
    number = 0
    for row in table.iter("{*}table-row"):
        own = attributes(row)
        repeats = _times(own, "rows-repeated")
        if own.get("visibility", "visible") == "visible":
            cells = [
                c for c in _cells(row, indented, count) if not any(hidden[c.column : c.column + 1])
            ]
            if cells:
                count.add((repeats - 1) * len(cells), repeats * sum(len(c.text) for c in cells))
                rows |= dict.fromkeys(range(number, number + repeats), cells)
        number += repeats
    return rows


def _cells(row: Element, indented: set[str | None], count: CellCount) -> Iterator[Cell]:
    column = 0
    for element in row:
        own = attributes(element)
        repeats = _times(own, "columns-repeated")
        if name_of(element) == "table-cell" and (text := _text(element, own)).strip():
            count.add(repeats - 1)
            text = "  " * (own.get("style-name") in indented) + text
            span = _times(own, "columns-spanned")
            yield from (Cell(column + step, text, span) for step in range(repeats))
        column += repeats


def _times(own: dict[str, str], what: str) -> int:
    return max(1, int(own.get("number-" + what, 1)))


def _text(cell: Element, own: dict[str, str]) -> str:
    if "date-value" in own:  # as shown, its day and month could be either way round
        return own["date-value"].partition("T")[0]
    text = " ".join(map(_words, cell.iterfind("{*}p")))
    if "value" in own and not text.strip("#"):  # a column too narrow for it shows ###
        return shown(float(own["value"]), "")
    return text


def _words(element: Element) -> str:
    if name_of(element) in ("s", "tab", "line-break"):
        return " " * min(int(attributes(element).get("c", 1)), _MOST_SPACES)
    return (element.text or "") + "".join(_words(own) + (own.tail or "") for own in element)
