"""Says which statements were not found, and whether the report evidently has them."""

from collections.abc import Collection, Sequence

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import StatementDraft
from crossfoot.interpret.statements.titles import is_among_notes, title_kind
from crossfoot.knowledge.lineage import standard_name
from crossfoot.knowledge.wording import common_data
from crossfoot.model.document import plain
from crossfoot.model.result import STATEMENT_KINDS, StatementKind
from crossfoot.model.table import Table, lines_of
from crossfoot.model.text import fold, unspace

_NAMES = {
    "balance_sheet": "balance sheet",
    "income_statement": "income statement",
    "cash_flow": "cash flow statement",
}
_LAST_LINES = {
    "income_statement": "result for the period",
    "cash_flow": "financing cash flow or change in cash",
}
_LONGEST_TITLE = 110  # characters
_SHORTEST_TITLE = 12  # a word such as "Results" announces nothing
_LINES_TO_TABLE = 12
_FEWEST_ROWS = 5
_EMPTY_PAGE_LINES = 6  # a page with no more holds a picture, if anything


def missing_statements(
    found: Collection[StatementKind],
    used: Sequence[Table],
    tables: Sequence[Table],
    report: ReportContext,
) -> tuple[list[str], list[str]]:
    """Return reasons for review, and warnings. `used` has the tables of the statements found."""
    missing = [kind for kind in STATEMENT_KINDS if kind not in found]
    announced = _announced(missing, used, tables, report)
    pages = {
        kind: report.document.page_of(announced[kind]) for kind in missing if kind in announced
    }
    reasons = [
        f"no {_NAMES[k]} was found, though page {page} has its title" for k, page in pages.items()
    ]
    absent = [kind for kind in missing if kind not in pages]
    if absent == ["income_statement"] == missing:
        reasons.append(f"no {_NAMES[absent.pop()]} was found, though the other statements were")
    if "balance_sheet" in absent:
        reasons.insert(0, f"no {_NAMES[absent.pop(0)]} was found")
    if not absent or not found:
        return reasons, []
    return reasons, [f"no {' or '.join(map(_NAMES.__getitem__, absent))} was found"]


def missing_ends(drafts: Sequence[StatementDraft]) -> list[str]:
    """Name the statements that lack their last line: they may be cut short, or be other tables."""
    reasons = []
    for kind, last_line in _LAST_LINES.items():
        own = [draft for draft in drafts if draft.kind == kind and not draft.dimensions]
        named = {standard_name(row.standard) for d in own for row in d.rows if row.standard}
        if named and named.isdisjoint(common_data()["endings"][kind]):
            page = own[0].tables[0].page
            reasons.append(f"no {last_line} was found in the {_NAMES[kind]} on page {page}")
    return reasons


def _announced(
    kinds: list[StatementKind],
    used: Sequence[Table],
    tables: Sequence[Table],
    report: ReportContext,
) -> dict[str, int]:
    """Return the line of a title that heads unread figures or a picture, or stands in contents."""
    titles = report.wording.titles
    kinds = [kind for kind in kinds if titles[kind].ends(report.folded)]
    if not kinds:
        return {}
    taken = lines_of(used)
    contents = lines_of(table for table in tables if table.contents)
    starts = [
        table.first_line
        for table in tables
        if table.first_line not in taken
        and not table.contents
        and sum(row.kind == "data" for row in table.rows) >= _FEWEST_ROWS
    ]
    rows = {
        row.first_line for t in tables if not t.contents for row in t.rows if row.kind == "data"
    }
    announced: dict[str, int] = {}
    for number, line in enumerate(report.document.lines, 1):
        if not line or number in taken or number in rows:
            continue
        heads = any(-_LINES_TO_TABLE // 2 <= start - number <= _LINES_TO_TABLE for start in starts)
        if heads or number in contents or _is_on_empty_page(number, report):
            text = unspace(plain(line)).strip()
            words = fold(text)
            named = len(words) <= _LONGEST_TITLE and any(_names(k, words, report) for k in kinds)
            if named and not is_among_notes(number, report):
                announced.setdefault(title_kind([text], report.wording) or "", number)
    return announced


def _names(kind: StatementKind, words: str, report: ReportContext) -> bool:
    title = report.wording.titles[kind].search(words)
    return title is not None and len(title[0].encode()) >= _SHORTEST_TITLE


def _is_on_empty_page(number: int, report: ReportContext) -> bool:
    document = report.document
    lines = document.page_lines(document.page_of(number))
    return len(lines) < 100 and sum(bool(document.line(n)) for n in lines) <= _EMPTY_PAGE_LINES
