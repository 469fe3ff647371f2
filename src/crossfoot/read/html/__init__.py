"""HTML and XHTML, alone or inside an SEC submission. Nothing in them is fetched or run."""

import codecs
import re

from crossfoot.model.document import Document
from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings
from crossfoot.read import sec
from crossfoot.read.diagnose import is_html
from crossfoot.read.encoding import Decoded
from crossfoot.read.text import read_text

_HEAD = 20_000
_DECLARED = re.compile(
    rb"""<(?:meta|\?xml)[^>]{0,200}?(?:charset|encoding) ?= ?["']?([\w-]+)""", re.I
)
_AS_BROWSERS_READ = {
    "ascii": "cp1252",
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "big5": "cp950",
    "euc_kr": "cp949",
}
_WEB_ARCHIVE = re.compile(rb"(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?Content-Type: *multipart/related", re.I)
_XML = re.compile(r"\s*<\?xml")
_HTML_ROOT = re.compile(r"<(?:\w+:)?html[\s>]", re.I)
_SHEET_ROOT = re.compile(r'<(?:\w+:)?Workbook\s|mimetype="[\w/.]+opendocument.spreadsheet')
_XBRL_ROOT = re.compile(r"<(?:[\w-]+:)?xbrl\s[^<>]*xmlns")


def unwrapped(data: bytes) -> bytes:
    """Return the HTML of a web page that was saved as one file (MHTML), or other data as it is."""
    if not _WEB_ARCHIVE.match(data, 0, _HEAD):
        return data
    from email import message_from_bytes

    parts = (own for own in message_from_bytes(data).walk() if own.get_content_subtype() == "html")
    pages = (part.get_payload(decode=True) for part in parts)
    return b"".join(page for page in pages if isinstance(page, bytes)) or data


def read_markup(
    data: bytes, decoded: Decoded, source: str, settings: ReadSettings
) -> Document | None:
    """Read a file that is HTML or holds some. Return None for plain text."""
    text = decoded.text
    if sec.is_submission(text):
        return _read_submission(decoded, source, settings)
    head = text[:_HEAD]
    if not (head.lstrip().startswith("<") and _HTML_ROOT.search(head)):
        if _XBRL_ROOT.search(head):
            raise InputError(
                "is an XBRL instance, which holds tagged figures and no printed statements; "
                "give the report itself (HTML or PDF), or open this with an XBRL tool"
            )
        if not is_html(text):
            if _SHEET_ROOT.search(head):
                raise InputError("is a spreadsheet saved as XML; save it as .xlsx or .ods")
            if _XML.match(head):
                raise InputError("is XML data, not a report; give the report as HTML or PDF")
            return None
    from crossfoot.read.html.reading import read_html

    if settings.encoding == "auto":
        decoded = _as_declared(data, decoded)
    return read_html([decoded.text], None, decoded, source, settings)


def _read_submission(decoded: Decoded, source: str, settings: ReadSettings) -> Document | None:
    """The text comes first, so that its line numbers stay those of the file."""
    reports = sec.reports(decoded.text)
    markups = [report for report in reports if is_html(report)]
    if not markups:
        return None
    from crossfoot.read.html.reading import read_html

    text = decoded.text
    if len(markups) == len(reports):
        text = text.partition("<DOCUMENT>")[0]
    front = read_text(decoded._replace(text=text), source, settings) if text.strip() else None
    return read_html(markups, front, decoded, source, settings)


def _as_declared(data: bytes, guessed: Decoded) -> Decoded:
    """Believe a declared code page, unless the bytes are plainly Unicode."""
    declared = _DECLARED.search(data, 0, _HEAD)
    if not declared or guessed.encoding.startswith("utf"):
        return guessed
    try:
        name = codecs.lookup(declared[1].decode()).name
        name = _AS_BROWSERS_READ.get(name, name)
        return guessed if name.startswith("utf") else Decoded(data.decode(name), name)
    except (LookupError, UnicodeError):
        return guessed
