"""Find the encoding of a text file, and decode it."""

import codecs
import re
from typing import NamedTuple

from crossfoot.model.errors import InputError, SettingsError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.code_pages import guess

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 65_536
_NOT_TEXT = re.compile("[\x00-\x06\x0e-\x1f\ue000-\uf8ff\ufffd]")


class Decoded(NamedTuple):
    """Text, and how it was got from bytes."""

    text: str
    encoding: str
    warnings: tuple[str, ...] = ()


def decode(data: bytes, settings: ReadSettings) -> Decoded:
    """Decode a file in the encoding that is set, marked or found; refuse a binary one."""
    if settings.encoding != "auto":
        decoded = _decode_as_set(data, settings.encoding)
    elif encoding := _marked(data) or _unmarked_utf16(data):
        decoded = _decode_leniently(data, encoding)
    else:
        try:
            decoded = Decoded(data.decode(), "utf-8")
        except UnicodeDecodeError:
            _refuse_binary(data[:_SAMPLE].decode("latin-1"), settings)
            decoded = _decode_as_guessed(data)
    # pdftotext gives control characters for a font that names no glyphs, but never a zero.
    if decoded.encoding != "utf-8" or "\0" in decoded.text[:_SAMPLE] or b"\n" not in data:
        _refuse_binary(decoded.text[:_SAMPLE], settings)
    return decoded._replace(text=decoded.text.removeprefix("\ufeff"))


def _decode_as_set(data: bytes, encoding: str) -> Decoded:
    try:
        return Decoded(data.decode(encoding), codecs.lookup(encoding).name)
    except UnicodeError:
        raise InputError(f"is not {encoding} text, as --encoding or read.encoding says") from None
    except (LookupError, ValueError):
        raise SettingsError(f"read.encoding: no encoding is named {encoding!r}") from None


def _decode_as_guessed(data: bytes) -> Decoded:
    encoding, doubtful_word = guess(data)
    decoded = _decode_leniently(data, encoding)
    if not doubtful_word:
        return decoded
    warning = (
        f"its encoding is a guess: {encoding} gives {doubtful_word!r}; "
        "if that is wrong, give --encoding or save the file as UTF-8"
    )
    return decoded._replace(warnings=(*decoded.warnings, warning))


def _decode_leniently(data: bytes, encoding: str) -> Decoded:
    text = data.decode(encoding, "replace")
    if lost := text.count("\ufffd"):
        warning = f"{lost} characters are not valid {encoding}; give --encoding if that is wrong"
        return Decoded(text, encoding, (warning,))
    return Decoded(text, encoding)


def _refuse_binary(sample: str, settings: ReadSettings) -> None:
    if len(_NOT_TEXT.findall(sample)) > settings.binary_share * len(sample):
        raise InputError("is a binary file of no known format; save it as PDF or text")


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """Spaces, digits and line ends put a zero into every other byte, in any language."""
    if b"\0" not in data[:_SAMPLE]:
        return None
    even, odd = data[:_SAMPLE:2], data[1:_SAMPLE:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > max(len(high) / 10, 4 * low.count(0)):
            return encoding
    return None
