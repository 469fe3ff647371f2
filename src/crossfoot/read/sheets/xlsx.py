"""The visible cells of an Excel workbook (Office Open XML). No formula or macro is run."""

import posixpath
import re
from collections.abc import Iterator
from zipfile import ZipFile

from crossfoot.model.settings import ReadSettings
from crossfoot.read.archive import member, paths_in
from crossfoot.read.sheets.grid import Cell, CellCount, Sheet
from crossfoot.read.sheets.parts import Element, attributes, elements, name_of
from crossfoot.read.sheets.shown import BUILT_IN, shown

WORKBOOK = "xl/workbook.xml"
_ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_ESCAPED = re.compile(r"_x00(?:0[9AD])_")
_YES = ("1", "true")
_LAST_COLUMN = 16_384
_INDENT = 2  # spaces to a level
_MOST_LEVELS = 15


class Workbook:
    """A workbook's sheets. `uncalculated` counts the formulas that were saved with no value."""

    def __init__(self, archive: ZipFile, settings: ReadSettings) -> None:
        self._archive, self._settings = archive, settings
        self._count = CellCount(settings)
        self._from_1904 = False
        self.uncalculated = 0
        self._paths = {path.lower(): stored for path, stored in paths_in(archive).items()}
        self._targets = {"sharedStrings": "xl/sharedStrings.xml", "styles": "xl/styles.xml"}
        for own in self._part("xl/_rels/workbook.xml.rels", "Relationship"):
            path = posixpath.normpath(posixpath.join("xl", own.get("Target") or "")).lstrip("/")
            kind = posixpath.basename(own.get("Type") or "")
            self._targets |= {own.get("Id") or "": path, kind: path}
        self._strings = [_words(own) for own in self._part(self._targets["sharedStrings"], "si")]
        self._styles = list(self._read_styles())

    def sheets(self) -> Iterator[Sheet]:
        """Yield the sheets that are not hidden."""
        for element in self._part(WORKBOOK, "workbookPr", "sheet"):
            own = attributes(element)
            if name_of(element) == "workbookPr":
                self._from_1904 = own.get("date1904") in _YES
            elif own.get("state", "visible") == "visible":
                yield Sheet(own.get("name", ""), self._rows(self._targets[own["id"]]))

    def _part(self, path: str, *names: str) -> Iterator[Element]:
        if stored := self._paths.get(path.lower()):
            yield from elements(member(self._archive, stored, self._settings), self._count, *names)

    def _read_styles(self) -> Iterator[tuple[str, int]]:
        """Yield each style's number format and indentation."""
        codes = dict(BUILT_IN)
        for group in self._part(self._targets["styles"], "numFmts", "cellXfs"):
            for own in group.iterfind("{*}numFmt"):
                codes[int(own.get("numFmtId") or 0)] = own.get("formatCode") or ""
            for own in group.iterfind("{*}xf"):
                alignment = own.find("{*}alignment")
                levels = 0 if alignment is None else int(alignment.get("indent") or 0)
                yield codes.get(int(own.get("numFmtId") or 0), ""), min(levels, _MOST_LEVELS)

    def _rows(self, path: str) -> dict[int, list[Cell]]:
        rows: dict[int, list[Cell]] = {}
        hidden: set[int] = set()
        spans: dict[tuple[int, int], int] = {}
        number = 0
        for element in self._part(path, "col", "row", "mergeCell"):
            kind, is_hidden = name_of(element), element.get("hidden") in _YES
            if kind == "row":
                number = int(element.get("r") or number + 1)
                if not is_hidden:
                    rows[number] = [c for c in self._cells(element) if c.column not in hidden]
            elif kind == "col" and is_hidden and len(hidden) < _LAST_COLUMN:
                last = min(int(element.get("max") or 0), _LAST_COLUMN)
                hidden.update(range(max(1, int(element.get("min") or 1)), last + 1))
            elif kind == "mergeCell":
                (start, row), *_, (end, _) = 2 * _ADDRESS.findall(element.get("ref") or "")
                spans[int(row), _column(start)] = max(1, _column(end) - _column(start) + 1)
        return {
            number: [cell._replace(span=spans.get((number, cell.column), 1)) for cell in cells]
            for number, cells in rows.items()
        }

    def _cells(self, row: Element) -> Iterator[Cell]:
        column = 0
        for element in row.iterfind("{*}c"):
            address = _ADDRESS.match(element.get("r") or "")
            column = max(_column(address[1]) if address else 0, column + 1)
            if len(element) and (text := self._text(element)).strip():
                self._count.add(0, len(text))
                yield Cell(column, text)

    def _text(self, cell: Element) -> str:
        style, kind, value = int(cell.get("s") or 0), cell.get("t", "n"), cell.findtext("{*}v")
        code, levels = self._styles[style] if style < len(self._styles) else ("", 0)
        if kind == "inlineStr":
            value = "".join(map(_words, cell.iterfind("{*}is")))
        elif not value:
            self.uncalculated += kind != "str" and cell.find("{*}f") is not None
            return ""
        elif kind == "n":
            return shown(float(value), code, from_1904=self._from_1904)
        elif kind == "s":
            value = self._strings[int(value)]
        elif kind == "b":
            value = "TRUE" if value in _YES else "FALSE"
        elif kind == "d":
            value = value.partition("T")[0]
        return " " * _INDENT * levels + value


def _words(string: Element) -> str:
    """Join a string's runs, leaving out its reading aids and its raised footnote marks."""
    runs = (
        run
        for run in string.iterfind("{*}r")
        if run.find("{*}rPr/{*}vertAlign[@val='superscript']") is None
    )
    return _ESCAPED.sub(" ", "".join(own.findtext("{*}t") or "" for own in (string, *runs)))


def _column(letters: str) -> int:
    column = 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return column
