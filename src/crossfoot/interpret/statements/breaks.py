"""Parts statements that the table stages took for one table, as they cannot tell a title."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.statements.candidates import head_dates
from crossfoot.interpret.statements.titles import read_heading, title_kind
from crossfoot.model.decisions import flag_key
from crossfoot.model.document import plain
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.table import Row, Table
from crossfoot.model.text import fold
from crossfoot.tables.boundaries.parts import NEW_TABLE, part_key

_FEWEST_ROWS = 3
_FEWEST_KNOWN = 2
_MANY_YEARS = 5


def titled_breaks(tables: list[Table], report: ReportContext) -> dict[str, str]:
    """Return overrides that start a new table at each statement's title."""
    return dict(
        pair
        for table in tables
        for pair in (*_between_pages(table, report), *_among_rows(table, tables, report))
    )


def _between_pages(table: Table, report: ReportContext) -> Iterator[tuple[str, str]]:
    """A title over a table with no header was taken for a page's head."""
    kind = read_heading(table, 0, report).kind if len(table.lines) > 1 else None
    for (_, end), (start, _) in pairwise(table.lines) if kind else ():
        rows = (row.first_line for row in table.rows if row.kind == "data")
        data = next((line for line in rows if line >= start), start)
        lines = [plain(line).strip() for line in report.document.lines[end : data - 1]]
        own = title_kind([line for line in lines if line], report.wording)
        if own in STATEMENT_KINDS and own != kind:
            yield flag_key("join", start, 0), "split"


def _among_rows(
    table: Table, tables: list[Table], report: ReportContext
) -> Iterator[tuple[str, str]]:
    """A title among the rows starts a statement, if the labels change with it."""
    starts = {start for start, _ in table.lines}
    rows, done = table.rows, 0
    for index in range(_FEWEST_ROWS, len(rows) - _FEWEST_ROWS):
        row = rows[index]
        if row.kind != "section" or row.first_line in starts or row.label.endswith(":"):
            continue
        if not report.wording.any_title.search(fold(row.label)):
            continue
        kind = title_kind([row.label], report.wording)
        if kind in STATEMENT_KINDS and _likeliest(rows[index + 1 :], report, kind) == kind:
            above = _likeliest(rows[done:index], report, kind)
            changes = above not in (None, kind)
            if changes and not (_is_summary(table, report) or _has_own_table(kind, tables, report)):
                done = index
                yield part_key(row.first_line), NEW_TABLE


def _is_summary(table: Table, report: ReportContext) -> bool:
    """A review of many years has headings such as "Balance sheet" too."""
    years, _ = head_dates(table, report)
    return len(years) >= _MANY_YEARS or read_heading(table, 0, report).secondary


def _has_own_table(kind: str, tables: list[Table], report: ReportContext) -> bool:
    headings = (read_heading(table, 0, report) for table in tables if not table.contents)
    return any(heading.kind == kind and not heading.extra_words for heading in headings)


def _likeliest(rows: Sequence[Row], report: ReportContext, favoured: str) -> str | None:
    """Return the statement that most labels are of, if there are enough to tell."""
    known = [report.labels.known(row.label) for row in rows if row.label and row.kind == "data"]
    counts = {kind: sum(kind in own for own in known) for kind in STATEMENT_KINDS}
    best = max(counts, key=lambda kind: (counts[kind], kind == favoured))
    return best if len(known) >= _FEWEST_ROWS and counts[best] >= _FEWEST_KNOWN else None
