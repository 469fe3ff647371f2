"""Read a PDF with pypdfium2 alone, keeping its geometry as hints."""

import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack, closing
from dataclasses import replace

import pypdfium2
from pypdfium2 import raw

from crossfoot.model.document import Document, Hints, RuleHint, WordHint
from crossfoot.model.settings import ReadSettings
from crossfoot.model.text import has_cjk
from crossfoot.read.characters import fill_wide
from crossfoot.read.diagnose import check_line_length
from crossfoot.read.files import check_text_size
from crossfoot.read.pdf import binding, faults
from crossfoot.read.pdf.drawing import Layer, layers_of
from crossfoot.read.pdf.geometry import Frame, Run
from crossfoot.read.pdf.glyphs import Glyphs
from crossfoot.read.pdf.inkless import widen_inkless
from crossfoot.read.pdf.marks import without_struck, without_watermarks
from crossfoot.read.pdf.opening import opened, title_and_author
from crossfoot.read.pdf.placing import place
from crossfoot.read.pdf.rows import rows_of
from crossfoot.read.pdf.ruling import rules_of
from crossfoot.read.pdf.scanned import straighten, tidy
from crossfoot.read.pdf.spelling import page_text
from crossfoot.read.pdf.visibility import sight_of

_Line = tuple[str, tuple[WordHint, ...]]
LaidOutPage = tuple[list[_Line], tuple[RuleHint, ...]]
_LEVEL = 0.001  # a slope of less moves no word out of its line


def read_with_pdfium(
    data: bytes, source: str, settings: ReadSettings, password: str | None
) -> Document:
    """Lay out each page as lines of text."""
    document = as_document(source, lay_out_pages(data, settings, password), settings)
    return replace(document, metadata=title_and_author(data, password))


def lay_out_pages(
    data: bytes, settings: ReadSettings, password: str | None, pages: Iterable[int] | None = None
) -> dict[int, LaidOutPage]:
    """Return the lines and rules of some pages, or of all, by their numbers."""
    found = {}
    with opened(data, password) as pdf:
        if pdf.get_formtype() == raw.FORMTYPE_ACRO_FORM:
            pdf.init_forms()  # draws the fields that hold a value but no picture of it
        check = within_limits(settings)
        for number in range(1, len(pdf) + 1) if pages is None else pages:
            with closing(_load_page(pdf, number - 1)) as page:
                found[number] = _read_page(page, settings)
            check(sum(len(text) for text, _ in found[number][0]))
    return found


def within_limits(settings: ReadSettings) -> Callable[[int], None]:
    """Return what to call with each page's size; it refuses too much text, or too long a time."""
    deadline, total = time.monotonic() + settings.max_pdf_seconds, 0

    def check(size: int) -> None:
        nonlocal total
        check_text_size(total := total + size, settings)
        if time.monotonic() > deadline:
            raise faults.too_slow(settings)

    return check


def as_document(source: str, pages: Mapping[int, LaidOutPage], settings: ReadSettings) -> Document:
    """Put pages, given in order, together."""
    lines: list[str] = []
    starts, words = [], {}
    for page_lines, _ in pages.values():
        starts.append(len(lines) + 1)
        for text, hints in page_lines:
            lines.append(text)
            if hints:
                words[len(lines)] = hints
    check_line_length(lines, settings)
    rules = {number: own for number, (_, own) in pages.items()}
    return Document(source, tuple(lines), tuple(starts), engine="pdfium", hints=Hints(words, rules))


def _load_page(pdf: pypdfium2.PdfDocument, index: int) -> pypdfium2.PdfPage:
    """Load a page, with what is typed into its form fields made part of its text."""
    page = pdf[index]
    has_fields = pdf.get_formtype() != raw.FORMTYPE_NONE and raw.FPDFPage_GetAnnotCount(page) > 0
    if has_fields and raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_SUCCESS:
        page.close()
        return pdf[index]
    return page


def _read_page(
    page: pypdfium2.PdfPage, settings: ReadSettings
) -> tuple[list[_Line], tuple[RuleHint, ...]]:
    """Return a page's lines and rules. Text that runs another way follows the rest, upright."""
    with ExitStack() as opened_texts:
        text_page = opened_texts.enter_context(closing(page.get_textpage()))
        text = page_text(text_page.raw)
        if not text.strip():
            return [], ()
        layers = layers_of(page.raw)
        if has_cjk(text) and widen_inkless(layers):
            text_page = opened_texts.enter_context(closing(page.get_textpage()))
            text = page_text(text_page.raw)
        directions = _visible_runs(page, binding.address(text_page.raw), text, layers)
    if not directions or not directions[0][1]:
        return [], ()
    main, runs = directions[0]
    rules = rules_of(layers, main, settings.rule_thickness)
    directions[0] = main, without_struck(without_watermarks(runs), rules)
    lines: list[_Line] = []
    for frame, runs in directions:
        if runs and (rows := rows_of(runs, settings)):
            lines += [("", ())] * (2 if lines else 0) + _lay_out(rows, frame, main, settings)
    return lines, rules


def _visible_runs(
    page: pypdfium2.PdfPage, text_page: int, text: str, layers: list[Layer]
) -> list[tuple[Frame, list[Run]]]:
    """Return the runs that a reader sees in each direction of writing, turned level."""
    sight = sight_of(page, text_page, text, layers)
    glyphs = Glyphs(text_page, sight.text, page.get_bbox())
    directions = list(glyphs.runs())
    for frame, runs in directions[:1]:
        slope = glyphs.slope(frame)
        if sight.recognised:
            runs[:] = tidy(runs)
        if runs and (sight.recognised or abs(slope) > _LEVEL):
            straighten(runs, slope)
    return directions


def _lay_out(
    rows: list[list[Run]], frame: Frame, main: Frame, settings: ReadSettings
) -> list[_Line]:
    for phrase in (phrase for row in rows for phrase in row):
        phrase.text = fill_wide(phrase.text)
    lines: list[_Line] = []
    for placed in place(rows, settings):
        text, hints = "", []
        for start, run in placed:
            text = text.ljust(start) + run.text
            box = (run.left, run.top, run.right, run.bottom)
            if frame is not main:
                box = frame.seen_from(main, box)
            hints.append(WordHint(start, len(text), box, run.font, run.size, run.bold))
        lines.append((text, tuple(hints)))
    return lines
