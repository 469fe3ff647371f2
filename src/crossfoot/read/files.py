"""Open a file, unpack it and tell its format, within the size limits."""

import io
import re
import zlib
from pathlib import Path

from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.ocr import OCR_ADVICE

_MEGABYTE = 1_000_000
_GZIP = b"\x1f\x8b"
_PDF = re.compile(rb"\A(?:\xef\xbb\xbf)?\s*%PDF-|%PDF-\d\.\d\s+(?:%|\d+ \d+ obj)")
_PDF_HEADER_REACH = 1024  # PDF readers accept this much before the header
_IMAGE = (
    rb"(?s:\x89PNG|\xff\xd8\xff|GIF8[79]a|II[*+]\x00|MM\x00[*+]|RIFF.{4}WEBP|BM.{4}\x00{4}"
    rb"|\x00{3}\x0cjP  )"
)
_OTHER_FORMATS = (
    (
        rb"PK\x03\x04",
        "a binary zip archive or office document; unpack it, or save it as PDF or text",
    ),
    (rb"\xd0\xcf\x11\xe0", "a binary office document; save it as PDF or text"),
    (rb"\{\\rtf", "an RTF document; save it as PDF or text"),
    (rb"%!PS", "a PostScript file; convert it to PDF with ps2pdf"),
    (rb"(?s:.{4})ftyp(?:hei[cx]|mif1|avif)", "a HEIC or AVIF photograph; save it as JPEG"),
    (_IMAGE, f"a binary image, not text; {OCR_ADVICE}"),
    (
        rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|\x1f\x8b|(?s:.{257})ustar[\x00 ]",
        "a binary archive; unpack it first",
    ),
)


def load(path: Path, settings: ReadSettings) -> bytes:
    """Read a file or pipe, never more of it than the limit."""
    try:
        if path.is_dir():
            raise InputError("is a directory, not a file")
        _check_file_size(path.stat().st_size, settings)
        with path.open("rb") as stream:
            data = _read_past(stream, settings.max_file_mb)
    except FileNotFoundError:
        raise InputError("no such file") from None
    except OSError as error:
        raise InputError(f"cannot be opened: {(error.strerror or str(error)).lower()}") from None
    except ValueError:
        raise InputError("is not a valid file name") from None
    _check_file_size(len(data), settings)
    return data


def unpack(data: bytes, settings: ReadSettings) -> bytes:
    """Return the content of a gzip file, or any other data as it is."""
    _check_file_size(len(data), settings)
    if not data.startswith(_GZIP):
        return data
    import gzip

    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            data = _read_past(stream, settings.max_expanded_mb)
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip file is damaged or cut short") from None
    if len(data) > settings.max_expanded_mb * _MEGABYTE:
        raise LimitError(
            f"expands beyond the limit of {settings.max_expanded_mb} MB (read.max_expanded_mb)"
        )
    return data


def is_pdf(data: bytes) -> bool:
    """Say whether data has a PDF header."""
    return _PDF.search(data, 0, _PDF_HEADER_REACH) is not None


def is_image(data: bytes) -> bool:
    """Say whether data is a picture of a well-known format."""
    return re.match(_IMAGE, data) is not None


def refuse_other_formats(data: bytes) -> None:
    """Name a well-known format that is neither text nor PDF."""
    for signature, advice in _OTHER_FORMATS:
        if re.match(signature, data):
            raise InputError(f"is {advice}")


def check_text_size(size: int, settings: ReadSettings) -> None:
    """Refuse more text than the limit."""
    if size > settings.max_text_mb * _MEGABYTE:
        raise LimitError(
            f"holds more text than the limit of {settings.max_text_mb} MB (read.max_text_mb)"
        )


def _check_file_size(size: int, settings: ReadSettings) -> None:
    if size > settings.max_file_mb * _MEGABYTE:
        raise LimitError(
            f"is larger than the limit of {settings.max_file_mb} MB (read.max_file_mb)"
        )


def _read_past(stream: io.BufferedIOBase, megabytes: int) -> bytes:
    """Read to the end, or to just past a limit. One large read would reserve the whole limit."""
    content = io.BytesIO()
    while content.tell() <= megabytes * _MEGABYTE and (chunk := stream.read(_MEGABYTE)):
        content.write(chunk)
    return content.getvalue()
