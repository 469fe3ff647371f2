"""Bytes to pages of lines."""

import re
import subprocess
from pathlib import Path

from crossfoot.model.document import Document
from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings

__all__ = ["load_bytes", "read_bytes", "read_document"]

_TAG = re.compile(r"</?(?:TABLE|CAPTION|S|C|FN|PAGE|F\d+)>")


def load_bytes(path: str | Path, settings: ReadSettings) -> bytes:
    """Return a file's content."""
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot be opened: {error.strerror}") from None


def read_document(
    path: str | Path, settings: ReadSettings, *, password: str | None = None
) -> Document:
    """Read a report from a file."""
    return read_bytes(load_bytes(path, settings), str(path), settings, password=password)


def read_bytes(
    data: bytes, source: str, settings: ReadSettings, *, password: str | None = None
) -> Document:
    """Read a report from memory."""
    if data.startswith(b"%PDF-"):
        command = ["pdftotext", "-layout", "-", "-"]
        data = subprocess.run(command, input=data, capture_output=True, check=True).stdout
    lines, starts = [], [1]
    for number, line in enumerate(data.decode(errors="replace").rstrip().split("\n"), 1):
        starts += [number] * (line.count("\f") + line.count("<PAGE>"))
        line = line.replace("\f", "").replace("\xa0", " ").expandtabs(settings.tab_width)
        if line.startswith("- -"):
            line = line[2:]
        lines.append(_TAG.sub(lambda tag: " " * len(tag[0]), line).rstrip())
    return Document(source, tuple(lines), tuple(starts), encoding="utf-8")
