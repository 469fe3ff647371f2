"""A workbook as a document, with a page to each sheet."""

from dataclasses import replace

from crossfoot.model.document import Document
from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings
from crossfoot.read import archive
from crossfoot.read.encoding import Decoded
from crossfoot.read.sheets import ods, xls, xlsx
from crossfoot.read.sheets.grid import Cell, Sheet, lay_out
from crossfoot.read.sheets.parts import damaged
from crossfoot.read.text import read_text

_MOST_BLANKS = 3
_ZIP = b"PK"
_XLS_STREAMS = tuple(f"{name}\0".encode("utf-16-le") for name in ("Workbook", "Book"))


def read_workbook(data: bytes, source: str, settings: ReadSettings) -> Document | None:
    """Read a zip archive or binary office document. Return None if it is no workbook."""
    if not data.startswith(_ZIP):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError("is an encrypted office document; save it without a password")
        if not any(stream in data for stream in _XLS_STREAMS):
            return None
        return _document(xls.sheets(data, settings), "xls", source, settings)
    with archive.opened(data, settings) as package:
        names = {path.lower() for path in archive.paths_in(package)}
        if "xl/workbook.bin" in names:
            raise InputError("is a binary Excel workbook (.xlsb); save it as .xlsx")
        try:
            if xlsx.WORKBOOK in names:
                book = xlsx.Workbook(package, settings)
                sheets = list(book.sheets())
                return _document(sheets, "xlsx", source, settings, book.uncalculated)
            kind = archive.member(package, "mimetype", settings) if "mimetype" in names else b""
            if kind.startswith(ods.MEDIA_TYPE):
                return _document(list(ods.sheets(package, settings)), "ods", source, settings)
        except (ValueError, LookupError):
            raise damaged() from None
        if kind or "[content_types].xml" in names:
            raise InputError("is an office document that is no workbook; save it as PDF")
    return None


def _document(
    sheets: list[Sheet], engine: str, source: str, settings: ReadSettings, uncalculated: int = 0
) -> Document:
    if not any(cells for sheet in sheets for cells in sheet.rows.values()):
        raise InputError("the workbook has no visible cells")
    text = "\f".join("\n".join(_lines(sheet, settings)) + "\n" for sheet in sheets)
    warning = (
        f"{uncalculated} formulas were saved with no value, and were left out; "
        "open the workbook in a spreadsheet program and save it again"
    )
    decoded = Decoded(text, "utf-8", (warning,) if uncalculated else ())
    return replace(read_text(decoded, source, settings), encoding=None, engine=engine)


def _lines(sheet: Sheet, settings: ReadSettings) -> list[str]:
    rows: list[list[Cell]] = []
    last = None
    for number, cells in sorted(sheet.rows.items()):
        if cells:
            rows += [[]] * (0 if last is None else min(number - last - 1, _MOST_BLANKS)) + [cells]
            last = number
    # A tab's name may be the statement's only title. One with digits is "Sheet1", or a false date.
    title = [] if any(map(str.isdigit, sheet.name)) else [" ".join(sheet.name.split()), ""]
    return title + lay_out(rows, settings)
