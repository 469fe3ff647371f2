"""Zip archives as folders, within limits of count, size and nesting. Nothing goes to disk."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.code_pages import guess
from crossfoot.read.names import is_named_zip, reports_among

_MEGABYTE = 1_000_000
_ENTRY = b"PK\x01\x02"
_NAMED_IN_UTF8 = 0x800
_NO_REPORTS = (".", "__MACOSX", "~$")  # the last is Excel's mark on an open workbook
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError)


@contextmanager
def opened(content: bytes | Path, settings: ReadSettings) -> Iterator[zipfile.ZipFile]:
    """Yield an open archive, and turn its faults into ours."""
    if isinstance(content, bytes) and content.count(_ENTRY) > 2 * settings.max_archive_files:
        raise _too_many(settings)  # before its list takes up memory
    try:
        with zipfile.ZipFile(io.BytesIO(content) if isinstance(content, bytes) else content) as own:
            if len(own.filelist) > settings.max_archive_files:
                raise _too_many(settings)
            yield own
    except NotImplementedError:
        raise InputError("the zip archive is packed by an unknown method; unpack it") from None
    except _FAULTS:
        raise InputError("the zip archive is damaged or cut short") from None


def member(archive: zipfile.ZipFile, name: str, settings: ReadSettings) -> bytes:
    """Return the content of one file of an archive."""
    try:
        entry = archive.getinfo(name)
    except KeyError:
        raise InputError(f"the zip archive lacks {name}") from None
    if entry.flag_bits & 1:
        raise InputError("is encrypted in its zip archive; unpack it first")
    if entry.file_size > settings.max_expanded_mb * _MEGABYTE:
        raise LimitError(
            f"expands beyond the limit of {settings.max_expanded_mb} MB (read.max_expanded_mb)"
        )
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotImplementedError  # the other methods cannot be stopped at a limit
    with archive.open(entry) as stream:
        return stream.read(entry.file_size)  # and no more, should the size be a lie


def paths_in(archive: zipfile.ZipFile) -> dict[str, str]:
    """Return each file's path as its maker saw it, with the name that `member` takes."""
    files = [entry for entry in archive.filelist if not entry.filename.endswith(("/", "\\"))]
    # Windows writes names in a code page and macOS in UTF-8, and neither says so.
    unmarked = {
        entry.filename: entry.orig_filename.encode("cp437", "replace")
        for entry in files
        if not (entry.flag_bits & _NAMED_IN_UTF8 or entry.filename.isascii())
    }
    encoding = guess(b"\n".join(unmarked.values())).encoding if unmarked else "ascii"
    paths: dict[str, str] = {}
    for stored in (entry.filename for entry in files):
        name = unmarked[stored].decode(encoding, "replace") if stored in unmarked else stored
        path = str(PurePosixPath(name.replace("\\", "/"))).lstrip("/")
        paths[stored if path in paths else path] = stored
    return paths


class Contents:
    """The reports of an archive, by their paths through any archives inside it."""

    def __init__(self, content: bytes | Path, settings: ReadSettings) -> None:
        self._settings = settings
        self._files = self._size = 0
        names = list(dict.fromkeys(self._names(content, 1)))
        self.reports = reports_among(names)
        self.passed_over = len(names) - len(self.reports)

    def _names(self, content: bytes | Path, depth: int) -> Iterator[str]:
        settings = self._settings
        if depth > settings.max_archive_depth:
            raise LimitError(
                f"nests archives deeper than the limit of {settings.max_archive_depth} "
                "(read.max_archive_depth)"
            )
        with opened(content, settings) as archive:
            self._count(archive)
            for name, stored in sorted(paths_in(archive).items()):
                if any(part.startswith(_NO_REPORTS) for part in name.split("/")):
                    continue
                if is_named_zip(name):
                    inner = self._names(member(archive, stored, settings), depth + 1)
                    yield from (f"{name}/{own}" for own in inner)
                else:
                    yield name

    def _count(self, archive: zipfile.ZipFile) -> None:
        settings = self._settings
        self._files += len(archive.filelist)
        self._size += sum(entry.file_size for entry in archive.filelist)
        if self._files > settings.max_archive_files:
            raise _too_many(settings)
        if self._size > settings.max_archive_mb * _MEGABYTE:
            raise LimitError(
                f"expands beyond the limit of {settings.max_archive_mb} MB (read.max_archive_mb)"
            )


def holder_of(path: Path) -> Path | None:
    """Return the archive that a path such as reports.zip/2023.pdf leads into."""
    return next((p for p in path.parents if is_named_zip(p.name) and p.is_file()), None)


def load(content: bytes | Path, name: str, settings: ReadSettings, depth: int = 1) -> bytes:
    """Return a file by its path through an archive."""
    with opened(content, settings) as archive:
        names = paths_in(archive)
        path = PurePosixPath(name.lstrip("/"))
        if str(path) in names:
            return member(archive, names[str(path)], settings)
        for inner in path.parents if depth < settings.max_archive_depth else ():
            if is_named_zip(inner.name) and str(inner) in names:
                data = member(archive, names[str(inner)], settings)
                return load(data, str(path.relative_to(inner)), settings, depth + 1)
    raise InputError("no such file in the zip archive")


def only_report(data: bytes, settings: ReadSettings) -> bytes:
    """Return the report of an archive that is given where one report is wanted."""
    reports = Contents(data, settings).reports
    if not reports:
        raise InputError("is a zip archive or office document with no report; save it as PDF")
    if len(reports) > 1:
        raise InputError(
            f"is a zip archive of {len(reports)} reports; name one, as in ARCHIVE.zip/{reports[0]}"
        )
    return load(data, reports[0], settings)


def _too_many(settings: ReadSettings) -> LimitError:
    return LimitError(
        f"holds more files than the limit of {settings.max_archive_files:,} "
        "(read.max_archive_files)"
    )
