"""Bytes to pages of lines."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from crossfoot.model.document import Document
from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings
from crossfoot.read import files, ocr
from crossfoot.read.diagnose import check_line_count
from crossfoot.read.encoding import decode
from crossfoot.read.html import read_markup, unwrapped
from crossfoot.read.names import is_named_zip
from crossfoot.read.sec import is_submission
from crossfoot.read.sheets.markdown import markdown_text
from crossfoot.read.sheets.separated import separated_text
from crossfoot.read.text import read_text

if TYPE_CHECKING:
    from crossfoot.read.pdf.skimming import SkimmedPdf

__all__ = ["load_bytes", "read_bytes", "read_document", "skim"]

_ZIP, _OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def load_bytes(path: str | Path, settings: ReadSettings) -> bytes:
    """Return a file's content, or raise an InputError that says why not."""
    with _naming(str(path)):
        if any(map(is_named_zip, Path(path).parts[:-1])):
            from crossfoot.read import archive

            if holder := archive.holder_of(Path(path)):
                return archive.load(holder, Path(path).relative_to(holder).as_posix(), settings)
        return files.load(Path(path), settings)


def read_document(
    path: str | Path, settings: ReadSettings, *, password: str | None = None
) -> Document:
    """Read a report from a file, or from one in a zip archive."""
    return read_bytes(load_bytes(path, settings), str(path), settings, password=password)


def read_bytes(
    data: bytes, source: str, settings: ReadSettings, *, password: str | None = None
) -> Document:
    """Read a report from memory. Its content tells its format; `source` is only its name."""
    with _naming(source):
        return _read(data, source, settings, password, packed=False)


def _read(
    data: bytes, source: str, settings: ReadSettings, password: str | None, packed: bool
) -> Document:
    data = files.unpack(data, settings)
    if data.startswith((_ZIP, _OFFICE)):
        from crossfoot.read import archive
        from crossfoot.read.sheets.workbook import read_workbook

        if document := read_workbook(data, source, settings):
            return document
        if data.startswith(_ZIP) and not packed:
            return _read(archive.only_report(data, settings), source, settings, password, True)
    elif files.is_pdf(data):
        from crossfoot.read.pdf import read_pdf

        return read_pdf(data, source, settings, password)
    elif files.is_image(data) and ocr.is_wanted(settings):
        from crossfoot.read.ocr.opening import scanned_image

        return scanned_image(data, source, settings)
    files.refuse_other_formats(data)
    files.check_text_size(len(data), settings)
    return _read_written(data, source, settings)


def _read_written(data: bytes, source: str, settings: ReadSettings) -> Document:
    """Read a file of characters, which may be markup or separated cells."""
    data = unwrapped(data)
    decoded = decode(data, settings)
    if "<" in decoded.text and (document := read_markup(data, decoded, source, settings)):
        return document
    check_line_count(decoded.text, settings)
    if not is_submission(decoded.text):
        cells = markdown_text(decoded.text, settings) or separated_text(decoded.text, settings)
        decoded = decoded._replace(text=cells or decoded.text)
    return read_text(decoded, source, settings)


def skim(
    data: bytes, source: str, settings: ReadSettings, password: str | None, short: int = 0
) -> "SkimmedPdf | None":
    """Return a PDF's words with no page laid out yet; None for what must be read whole.

    So must a PDF of no more than `short` pages.
    """
    if not files.is_pdf(data) or settings.pdf_engine == "pdftotext":
        return None
    from crossfoot.read.pdf.skimming import skim_pdf

    return skim_pdf(data, source, settings, password, short)


@contextmanager
def _naming(source: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(f"{source}: {error}") from None
