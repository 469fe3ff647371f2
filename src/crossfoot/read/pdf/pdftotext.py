"""Read a PDF through poppler's `pdftotext -layout`."""

import subprocess

from crossfoot.model.document import Document
from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.diagnose import check_line_count
from crossfoot.read.files import check_text_size
from crossfoot.read.pdf import faults
from crossfoot.read.text import page_starts, split_lines

# The PDF goes in by a pipe, so that no file name can be taken for an option.
_OPTIONS = ("-layout", "-enc", "UTF-8", "-eol", "unix", "-", "-")
_CANNOT_OPEN, _NOT_PERMITTED = 1, 3  # exit codes


def read_with_pdftotext(
    program: str, data: bytes, source: str, settings: ReadSettings, password: str | None
) -> Document:
    """Make a document whose line numbers are those of pdftotext's output."""
    run = _run(program, data, settings)
    if password and _wants_password(run):
        # pdftotext takes a password only as an argument, where any user could see it.
        from crossfoot.read.pdf.opening import decrypted

        run = _run(program, decrypted(data, password), settings)
    if run.returncode:
        raise _fault(run, password)
    check_text_size(len(run.stdout), settings)
    text = run.stdout.decode("utf-8", "replace").replace("\t", " ").replace("\r", " ")
    check_line_count(text, settings)
    lines = split_lines(text, settings)
    return Document(source, tuple(lines), page_starts(text), engine="pdftotext")


def _run(program: str, data: bytes, settings: ReadSettings) -> subprocess.CompletedProcess[bytes]:
    try:
        return subprocess.run(
            [program, *_OPTIONS], input=data, capture_output=True, timeout=settings.max_pdf_seconds
        )
    except subprocess.TimeoutExpired:
        raise faults.too_slow(settings) from None
    except OSError as error:
        raise InputError(f"pdftotext cannot be started: {error.strerror}") from None


def _wants_password(run: subprocess.CompletedProcess[bytes]) -> bool:
    return run.returncode == _CANNOT_OPEN and b"Incorrect password" in run.stderr


def _fault(run: subprocess.CompletedProcess[bytes], password: str | None) -> InputError:
    if _wants_password(run):
        return faults.locked(password)
    if run.returncode == _NOT_PERMITTED:
        return InputError("the PDF forbids copying its text, and this pdftotext obeys that")
    if run.returncode == _CANNOT_OPEN or b"Syntax Error" in run.stderr:
        return faults.damaged()
    said = run.stderr.decode("utf-8", "replace").strip().rpartition("\n")[2] or "no message"
    return InputError(f"pdftotext failed with status {run.returncode} ({said}); try pdfium")
