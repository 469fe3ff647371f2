"""Runs the stages over one document."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.statements.breaks import titled_breaks
from crossfoot.knowledge.detect import detect, detect_language, language_for
from crossfoot.knowledge.plugin import NO_PLUGIN, Plugin
from crossfoot.model.document import Document
from crossfoot.model.result import Result
from crossfoot.model.settings import Settings
from crossfoot.model.table import Overrides, Table
from crossfoot.pipeline.finding import table_finder
from crossfoot.pipeline.outcome import result_of
from crossfoot.pipeline.pages import SHORT_REPORT, pages_lacking, pages_wanted, statement_pages
from crossfoot.pipeline.reading import Drafts, Reading
from crossfoot.pipeline.scans import read_scan
from crossfoot.pipeline.search import best_reading
from crossfoot.read import read_bytes, skim
from crossfoot.read.ocr.scan import Unrecognised
from crossfoot.tables.finder import Stages, TableFinder

_COVER_PAGES = 2  # their layout tells the entity's name


def process(
    document: Document,
    plugin: Plugin | None = None,
    settings: Settings | None = None,
    overrides: Overrides | None = None,
    stages: Stages | None = None,
) -> Result:
    """Read a document's tables, statements and facts. With no plugin given, detect one."""
    settings = settings or Settings()
    if isinstance(document, Unrecognised):
        again = partial(
            process, plugin=plugin, settings=settings, overrides=overrides, stages=stages
        )
        context = partial(_report, plugin=plugin, settings=settings)
        return read_scan(document.scan, settings.read, again, context)
    report = _report(document, plugin, settings)
    finder = table_finder(document, settings.tables, stages)
    if not settings.interpret.only_statements and not document.plain_pages:
        return _concluded(_first_reading(report, finder, overrides, None, {}), finder, None)
    laid_out = set(range(1, len(document.page_starts) + 1)) - document.plain_pages
    pages = laid_out if document.plain_pages else statement_pages(report)
    earlier: Drafts = {}
    while True:
        reading = _first_reading(report, finder, overrides, sorted(pages), earlier)
        tables = (table for draft in reading.drafts for table in draft.tables)
        if not (more := pages_wanted(reading.drafts, tables, pages, report) & laid_out):
            result = _concluded(reading, finder, sorted(pages))
            if not (more := pages_lacking(result, pages, report) & laid_out):
                return result
        pages = pages | more


def recognised(
    document: Document, plugin: Plugin | None, settings: Settings, pages: Iterable[int] = ()
) -> Document:
    """Return a document with the text of its scanned statements, and of some further pages."""
    if not isinstance(document, Unrecognised):
        return document
    document.scan.read(pages)
    return process(document, plugin, settings).document or document


def process_bytes(
    data: bytes,
    source: str,
    plugin: Plugin | None,
    settings: Settings,
    run: Callable[[Document], Result],
    password: str | None = None,
) -> Result:
    """Read a file and `run` it. For statements only, a PDF's other pages are not laid out."""
    if settings.interpret.only_statements and (
        skimmed := skim(data, source, settings.read, password, SHORT_REPORT)
    ):
        document = skimmed.document
        report = _report(document, plugin, settings)
        pages = statement_pages(report)
        pages |= set(range(1, min(_COVER_PAGES, len(document.page_starts)) + 1))
        while len(pages) < len(document.page_starts):
            result = run(document := skimmed.laid_out(pages))
            if not (more := pages_lacking(result, pages, replace(report, document=document))):
                return result
            pages |= more
    return run(read_bytes(data, source, settings.read, password=password))


def _first_reading(
    report: ReportContext,
    finder: TableFinder,
    overrides: Overrides | None,
    pages: list[int] | None,
    earlier: Drafts,
) -> Reading:
    taken = dict(overrides or {})
    tables = finder.tables(taken, pages)
    if breaks := titled_breaks(tables, report):
        taken = breaks | taken
        tables = finder.tables(taken, pages)
    return Reading(report, tables, taken, earlier)


def _concluded(reading: Reading, finder: TableFinder, pages: list[int] | None) -> Result:
    report = reading.report
    searched = best_reading(reading, finder, pages) if report.settings.feedback else None
    report.forget()
    return result_of(*searched) if searched else result_of(reading)


def interpret(
    document: Document,
    tables: Sequence[Table],
    plugin: Plugin | None = None,
    settings: Settings | None = None,
    overrides: Overrides | None = None,
) -> Result:
    """Interpret and check tables as they are given, without any repair."""
    report = _report(document, plugin, settings or Settings())
    return result_of(Reading(report, list(tables), dict(overrides or {})))


def _report(document: Document, plugin: Plugin | None, settings: Settings) -> ReportContext:
    if plugin is None:
        plugin, language = detect(document, settings.interpret, settings.taxonomy)
    elif plugin.name == NO_PLUGIN.name:
        # Titles, dates and units belong to a language, and need no taxonomy.
        language = detect_language(document, settings.interpret)
    else:
        language = language_for(document, plugin)
    return ReportContext(document, plugin, language, settings.interpret, settings.known)
