"""Where a run's or an export's reports go: standard output, one file, or a file each."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, TYPE_CHECKING

import click

from crossfoot.export.formats import SUFFIXES, Format
from crossfoot.export.lines import csv_header
from crossfoot.export.report import Report
from crossfoot.model.errors import CrossfootError

if TYPE_CHECKING:
    from crossfoot.knowledge.taxonomy import Taxonomy

_LONGEST_STEM = 60  # characters; a file name may hold 255 bytes
# No command writes these, so naming one as the output is a slip: `-o` for `--db`, or `-o *.pdf`.
_NEVER_REPLACED = {b"SQLite format 3\0": "a database", b"%PDF-": "a PDF"}


class OutputError(CrossfootError):
    """The output cannot be written."""


class _Abandoned(Exception):
    pass


class Output:
    """Takes rendered reports in order. A file replaces an earlier one only once it is whole."""

    def __init__(self, format: Format, target: str | None, reports: int) -> None:
        self.format = format
        self.path = Path(target) if target and target != "-" else None
        self.is_folder = names_folder(target)
        if format == "xbrl" and self.path and reports > 1 and not self.is_folder:
            if self.path.suffix:
                raise click.UsageError("XBRL takes a file per report: --output must be a FOLDER/")
            self.is_folder = True
        if format == "xbrl" and not self.path:
            raise click.UsageError("--format xbrl writes a schema too, so it needs --output")
        if format == "xlsx":
            from crossfoot.export.excel import xlsxwriter

            xlsxwriter()
            if not self.path and sys.stdout.isatty():
                raise click.UsageError("--format xlsx needs --output")
        self._held: list[Report] = []
        self._names: set[str] = set()
        self._protected: set[str] = set()
        self._stream: IO[bytes] | None = None

    def protect(self, paths: Iterable[str | Path]) -> None:
        """Refuse to write over these files."""
        if self.path and self.is_folder:
            self._protected.update(map(os.path.realpath, paths))
        elif self.path:
            refuse_to_replace(self.path, paths)

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Open the destination now, so that a bad one fails before the work, not after."""
        with suppress(_Abandoned), ExitStack() as stack:
            if self.path and self.is_folder:
                with _naming(self.path):
                    self.path.mkdir(parents=True, exist_ok=True)
            elif self.format != "xbrl":
                self._stream = stack.enter_context(_file(self.path)) if self.path else None
                self.write(self._header())
            yield
            if self.format in ("xlsx", "html") and not self.is_folder:
                self.write(self._whole(self._held))

    def add(
        self, source: str, output: str | Report, taxonomy: Callable[[], "Taxonomy"]
    ) -> list[str]:
        """Write or hold one report, and return any warnings about it."""
        if isinstance(output, Report) and output.result.error:
            return []
        if self.format == "xbrl":
            from crossfoot.export.xbrl import write_instance

            assert self.path and isinstance(output, Report)
            path = self._path_for(source) if self.is_folder else self.path
            warnings: list[str] = write_instance(output.result, taxonomy(), path)
            return warnings
        if not self.is_folder:
            if isinstance(output, Report):
                self._held.append(output)
            else:
                self.write(_encoded(output))
        elif output:
            content = self._whole([output]) if isinstance(output, Report) else _encoded(output)
            path = self._path_for(source)
            with _file(path) as stream, _naming(path):
                stream.write(self._header() + content)
        return []

    def abandon(self) -> None:
        """Leave the `opened` block at once, and keep any earlier file as it was."""
        raise _Abandoned

    def _header(self) -> bytes:
        return csv_header().encode() if self.format == "csv" else b""

    def _whole(self, reports: list[Report]) -> bytes:
        if self.format == "xlsx":
            from crossfoot.export.excel import workbook

            return workbook(reports)
        from crossfoot.review.static import render_html

        return _encoded(render_html(reports))

    def write(self, content: bytes) -> None:
        """Write to the one file, or to standard output."""
        stream = self._stream or sys.stdout.buffer
        with _naming(self.path or "standard output"):
            stream.write(content)
            stream.flush()

    def _path_for(self, source: str) -> Path:
        """Name a report's file after it, apart from every other even where case is ignored."""
        assert self.path
        stem = Path(source.removesuffix(".gz")).stem.lstrip(".")[:_LONGEST_STEM]
        name = stem = stem if stem.strip("-") else "report"
        number = 1
        while (
            name.casefold() in self._names
            or os.path.realpath(self.path / (name + SUFFIXES[self.format])) in self._protected
        ):
            number += 1
            name = f"{stem}_{number}"
        self._names.add(name.casefold())
        return self.path / (name + SUFFIXES[self.format])


def names_folder(target: str | None) -> bool:
    """Say whether --output asks for a file each."""
    if not target or target == "-":
        return False
    return target.endswith(("/", os.sep)) or os.path.isdir(target)  # noqa: PTH112 - never raises


def refuse_to_replace(path: Path, inputs: Iterable[str | Path]) -> None:
    """Fail if writing a file would destroy an input, a database or a PDF."""
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise OutputError(f"{path}: is an input, so it cannot be the output")
    head = b""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                head = stream.read(max(map(len, _NEVER_REPLACED)))
    for mark, kind in _NEVER_REPLACED.items():
        if head.startswith(mark):
            raise OutputError(f"{path}: is {kind}, which the output would replace")


def write_file(content: str | bytes, target: str | None, inputs: Iterable[str | Path]) -> None:
    """Write one whole file, or standard output, but never over an input."""
    if names_folder(target):
        raise click.UsageError("--output must be a file")
    output = Output("text", target, 1)
    output.protect(inputs)
    with output.opened():
        output.write(_encoded(content) if isinstance(content, str) else content)


def _encoded(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


@contextmanager
def _naming(name: Path | str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{name}: cannot be written: {error.strerror}") from None


@contextmanager
def _file(path: Path) -> Iterator[IO[bytes]]:
    with _naming(path):
        # A device, pipe or link is written through, not replaced.
        direct = path.is_symlink() or (path.exists() and not path.is_file())
        draft = path if direct else path.with_name(f".crossfoot-{os.getpid()}.part")
        stream = draft.open("wb")
    try:
        yield stream
        with _naming(path):
            stream.close()
            if not direct:
                if path.exists():
                    draft.chmod(path.stat().st_mode)
                draft.replace(path)
    finally:
        with suppress(OSError):
            stream.close()
        if not direct:
            draft.unlink(missing_ok=True)
