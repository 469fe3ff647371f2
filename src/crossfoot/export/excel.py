"""Reports as an Excel workbook: key figures by year, each statement, then every fact."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import islice
from types import ModuleType
from typing import Any, NamedTuple

from crossfoot.export.figures import notes_on, summary_of, table_of
from crossfoot.export.report import FACT_COLUMNS, Report, dimensions_text, printable
from crossfoot.export.text import facts_of, kind_name, period_text, rows_of
from crossfoot.figures.items import key_items
from crossfoot.figures.records import Figure
from crossfoot.figures.summary import Summary, amount
from crossfoot.model.errors import CrossfootError
from crossfoot.model.result import Fact, Period, Result, Statement

# Excel's own limits.
MAX_ROWS = 1_048_576
MAX_TEXT = 32_767
MAX_DIGITS = 15
FIRST_DAY = date(1900, 3, 1)  # its calendar is a day out before this

FLAGGED_COLOUR = "#FFD9A8"
CORRECTED_COLOUR = "#D5EBD3"
RESTATED_COLOUR = "#DCE9FB"
DERIVED_COLOUR = "#EEEEEE"
_SUMMARY_HEADS = {
    "entity": "Entity",
    "fiscal_year": "Year",
    "period_end": "Ended",
    "months": "Months",
    "currency": "Currency",
}
_HEADER_ROW = 4
_AMOUNTS = {"value", "converted_value", "rate", "original_value", "first_value"}
_DAYS = {"period_start", "period_end"}

Sheet = Any  # XlsxWriter is untyped


class _Column(NamedTuple):
    heading: str
    repeat: int  # tells apart two amounts of one row that have the same heading


def xlsxwriter() -> ModuleType:
    """Return the library that writes workbooks, or say how to get it."""
    from importlib import import_module

    try:
        return import_module("xlsxwriter")
    except ImportError:
        raise CrossfootError("--format xlsx needs XlsxWriter: install the `excel` extra") from None


def workbook(reports: Sequence[Report]) -> bytes:
    """Return the content of an .xlsx file."""
    book = _Book()
    if (summary := summary_of(reports)).rows:
        book.add_summary(summary)
    sheets = list(_sheet_names(reports))
    if len(reports) > 1:
        book.add_contents(sheets)
    for name, report, statement in sheets:
        book.add_statement(name, report, statement)
    book.add_facts(reports)
    return book.closed()


def summary_workbook(summary: Summary) -> bytes:
    """Return an .xlsx file of key figures: the table, then a row for each figure."""
    book = _Book()
    book.add_summary(summary)
    names, rows = table_of(summary, long=True)
    book.add_list("Figures", names, (dict(zip(names, row, strict=True)) for row in rows), len(rows))
    return book.closed()


def _sheet_names(reports: Sequence[Report]) -> Iterator[tuple[str, Report, Statement]]:
    """Name sheets by kind: a report's own title may be too long, or hold forbidden signs."""
    used: Counter[str] = Counter()
    for number, report in enumerate(reports, 1):
        for statement in report.result.statements:
            name = f"{number} {kind_name(statement)}" if len(reports) > 1 else kind_name(statement)
            used[name] += 1
            yield name if used[name] == 1 else f"{name} ({used[name]})", report, statement


class _Book:
    def __init__(self) -> None:
        self._content = io.BytesIO()
        self.workbook = xlsxwriter().Workbook(self._content, {"in_memory": True, "use_zip64": True})
        self._styles: dict[str, Any] = {}

    def closed(self) -> bytes:
        self.workbook.close()
        return self._content.getvalue()

    def add_summary(self, summary: Summary) -> None:
        sheet, first = self.workbook.add_worksheet("Summary"), len(_SUMMARY_HEADS)
        labels = [key_items()[item].label for item in summary.items]
        self._header(sheet, 0, [*_SUMMARY_HEADS.values(), *labels])
        sheet.freeze_panes(1, 2)
        sheet.set_column(0, 0, 40)
        sheet.set_column(1, first - 1, 11)
        sheet.set_column(first, first + len(labels), 18)
        for at, row in enumerate(summary.rows, 1):
            for col, name in enumerate(_SUMMARY_HEADS):
                value = getattr(row, name)
                self._field(sheet, at, col, name, str(value) if name in _DAYS else value, None)
            for item, figure in row.cells.items():
                col = first + summary.items.index(item)
                self._number(sheet, at, col, amount(figure), _colour(figure), notes_on(figure))
        sheet.autofilter(0, 0, len(summary.rows), first + len(labels) - 1)
        key = "Grey: derived. Blue: restated. Orange: needs review. Each has a note."
        self._text(sheet, len(summary.rows) + 2, 0, key, italic=True)

    def add_contents(self, sheets: list[tuple[str, Report, Statement]]) -> None:
        sheet = self.workbook.add_worksheet("Contents")
        self._header(sheet, 0, ["sheet", "source", "entity", "page", "needs_review"])
        sheet.set_column(0, 2, 36)
        for row, (name, report, statement) in enumerate(sheets, 1):
            sheet.write_url(row, 0, f"internal:'{name}'!A1", string=name)
            self._text(sheet, row, 1, report.result.source)
            self._text(sheet, row, 2, report.result.entity)
            sheet.write_number(row, 3, statement.page)
            sheet.write_boolean(row, 4, statement.needs_review)

    def add_statement(self, name: str, report: Report, statement: Statement) -> None:
        result, sheet = report.result, self.workbook.add_worksheet(name)
        facts = facts_of(result, statement)
        grid = _grid(facts)
        columns = list(dict.fromkeys(column for row in grid.values() for column in row))
        converted = [c for c in columns if any(_is_converted(r.get(c)) for r in grid.values())]
        target = next((f.converted_currency for f in facts if f.converted_currency), None)
        unit = f"In units of {statement.currency}" if statement.currency else "In units"
        self._text(sheet, 0, 0, statement.title or name, bold=True)
        place = f"{result.source}, page {statement.page}"
        self._text(sheet, 1, 0, f"{result.entity}: {place}" if result.entity else place)
        self._text(sheet, 2, 0, f"{unit}, signed as printed. Orange: flagged. Green: corrected.")
        headings = [c.heading for c in columns] + [f"{c.heading} in {target}" for c in converted]
        self._header(sheet, _HEADER_ROW, ["label", *headings, "concept"])
        sheet.freeze_panes(_HEADER_ROW + 1, 1)
        sheet.set_column(0, 0, 60)
        sheet.set_column(1, len(headings), 24)
        sheet.set_column(len(headings) + 1, len(headings) + 1, 50)
        sections = _sections(result, statement) if grid else {}
        order = sorted(
            grid.keys() | sections.keys(), key=lambda k: (statement.tables.index(k[0]), k)
        )
        for row, key in enumerate(order, _HEADER_ROW + 1):
            if key not in grid:
                self._text(sheet, row, 0, sections[key], bold=True)
                continue
            first = next(iter(grid[key].values()))
            self._text(sheet, row, 0, first.label)
            self._text(sheet, row, len(headings) + 1, first.concept)
            for column, fact in grid[key].items():
                self._amount(sheet, row, 1 + columns.index(column), fact.value, report, fact)
                if column in converted and fact.converted_value is not None:
                    col = 1 + len(columns) + converted.index(column)
                    self._amount(sheet, row, col, fact.converted_value, report, fact)

    def add_facts(self, reports: Sequence[Report]) -> None:
        records = (record for report in reports for record in report.fact_records())
        count = sum(len(report.result.facts) for report in reports)
        self.add_list("Facts", FACT_COLUMNS, records, count)

    def add_list(
        self, title: str, columns: Sequence[str], records: Iterator[dict[str, Any]], count: int
    ) -> None:
        for number, _ in enumerate(range(0, count or 1, MAX_ROWS - 1), 1):
            sheet = self.workbook.add_worksheet(title if number == 1 else f"{title} ({number})")
            self._header(sheet, 0, columns)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, len(columns) - 1, 18)
            row = 0
            for row, record in enumerate(islice(records, MAX_ROWS - 1), 1):
                for col, (name, value) in enumerate(record.items()):
                    mark = name == "value" and record["needs_review"]
                    self._field(sheet, row, col, name, value, FLAGGED_COLOUR if mark else None)
            sheet.autofilter(0, 0, row, len(columns) - 1)

    def _field(
        self, sheet: Sheet, row: int, col: int, name: str, value: Any, colour: str | None
    ) -> None:
        if value is None:
            return
        if name in _AMOUNTS:
            self._number(sheet, row, col, Decimal(value), colour, [])
        elif name in _DAYS and (day := date.fromisoformat(value)) >= FIRST_DAY:
            sheet.write_datetime(row, col, day, self._style(num_format="yyyy-mm-dd"))
        elif isinstance(value, str):
            self._text(sheet, row, col, value)
        else:
            sheet.write(row, col, value)

    def _amount(
        self, sheet: Sheet, row: int, col: int, value: Decimal, report: Report, fact: Fact
    ) -> None:
        colour, notes = None, []
        if report.status(fact) == "corrected" or report.original_value(fact) is not None:
            original = report.original_value(fact)
            colour = CORRECTED_COLOUR
            notes.append("Corrected" if original is None else f"Corrected; was {original:,f}")
        if fact.needs_review:
            colour = FLAGGED_COLOUR
            notes += fact.reasons or ["Needs review"]
        self._number(
            sheet, row, col, value.copy_negate() if fact.negated and value else value, colour, notes
        )

    def _number(
        self, sheet: Sheet, row: int, col: int, value: Decimal, colour: str | None, notes: list[str]
    ) -> None:
        whole, _, fraction = f"{value.copy_abs():f}".partition(".")
        if len((whole + fraction).strip("0")) > MAX_DIGITS:
            notes = [*notes, f"Excel keeps {MAX_DIGITS} digits; exactly {value:f}"]
        pattern = "#,##0." + "0" * min(len(fraction), MAX_DIGITS) if fraction else "#,##0"
        fill = {"bg_color": colour} if colour else {}
        sheet.write_number(row, col, float(value), self._style(num_format=pattern, **fill))
        if notes:
            note = "\n".join(map(printable, notes))[:MAX_TEXT]
            sheet.write_comment(row, col, note, {"x_scale": 2.5, "y_scale": 1.5})

    def _header(self, sheet: Sheet, row: int, headings: Sequence[str]) -> None:
        for col, heading in enumerate(headings):
            self._text(sheet, row, col, heading, bold=True, bottom=1, text_wrap=True)

    def _text(self, sheet: Sheet, row: int, col: int, text: str | None, **style: object) -> None:
        if not text:
            return
        text, look = printable(text)[:MAX_TEXT], self._style(**style)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter takes such a string for its own markup, and would not escape it.
            sheet.write_rich_string(row, col, text[0], look, text[1:], look)
        else:
            sheet.write_string(row, col, text, look)

    def _style(self, **properties: object) -> Any:
        key = repr(properties)
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format(properties)
        return self._styles[key]


def _colour(figure: Figure) -> str | None:
    if figure.needs_review:
        return FLAGGED_COLOUR
    if figure.restated:
        return RESTATED_COLOUR
    return DERIVED_COLOUR if figure.derived else None


def _is_converted(fact: Fact | None) -> bool:
    return fact is not None and fact.converted_currency not in (None, fact.currency)


def _grid(facts: list[Fact]) -> dict[tuple[int, int], dict[_Column, Fact]]:
    """Arrange facts by row and heading, which brings inner and outer amount columns together."""
    grid: dict[tuple[int, int], dict[_Column, Fact]] = {}
    for fact in facts:
        row = grid.setdefault((fact.table, fact.row), {})
        end = fact.period_end
        period = period_text(Period(end, fact.period_start)) if end else f"column {fact.col}"
        heading = f"{period} {dimensions_text(fact.dimensions)}".strip()
        row[_Column(heading, sum(column.heading == heading for column in row))] = fact
    return grid


def _sections(result: Result, statement: Statement) -> dict[tuple[int, int], str]:
    rows = rows_of(result, statement)
    return {place: row.label for place, row in rows.items() if row.kind == "section"}
