"""Works out a statement's sums and hierarchy, before any concept is settled."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal

from crossfoot.arithmetic.rounding import unit_of
from crossfoot.arithmetic.sums import Cue, Figures, Sum, find_sums
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import PeriodColumn, StatementDraft, StatementRow, places_of
from crossfoot.interpret.rows.ledger import sign_bare_results, sign_ledger_marks
from crossfoot.interpret.rows.measures import find_share_counts, settle_measures
from crossfoot.interpret.rows.strays import footnote_marks, strays
from crossfoot.interpret.wording.label_forms import forms_of
from crossfoot.knowledge.lineage import is_half, lineage, sets_off, standard_name
from crossfoot.knowledge.wording import common_data
from crossfoot.model.text import fold
from crossfoot.tables.structure.hierarchy import Outline, arrange, level

_CLEAR_MATCH = 0.88
_AS_LIKELY = 0.03
_ROWS_ABOVE = 6
_LEAST_INDENT = 1


def build_structure(draft: StatementDraft, report: ReportContext) -> None:
    """Give each row its candidates, its measure, and its place under headings and totals."""
    _arrange_rows(draft, report)
    if _clear_strays(draft, report):
        _arrange_rows(draft, report)
    while draft.kind == "balance_sheet" and _part_heading_from_total(draft, report):
        _arrange_rows(draft, report)


def _clear_strays(draft: StatementDraft, report: ReportContext) -> bool:
    """Take out the figures that belong to the page and not to the statement; say if any do."""
    unwanted, marked = strays(draft, report.document), footnote_marks(draft)
    for row in marked:
        row.cells = {}
    if unwanted or marked:
        draft.rows = [row for row in draft.rows if row not in unwanted and (row.label or row.cells)]
        draft.sums = []
    return bool(unwanted or marked)


def _part_heading_from_total(draft: StatementDraft, report: ReportContext) -> bool:
    """A section's unlabelled total may share its line with the next heading; say if any does."""
    count = len(draft.rows)
    for found in draft.sums:
        row, first = draft.rows[found.total], found.parts[0][0]
        if not found.holds or not 0 < first < found.total < count - 1:
            continue
        heading, below = draft.rows[first - 1], draft.rows[found.total + 1]
        halves = all(own.likely and all(map(is_half, own.likely)) for own in (heading, row))
        other = halves and not heading.cells and set(heading.likely).isdisjoint(row.likely)
        opens = below.cells and below.indent > row.indent
        if other and opens and not says_total(row.label, report):
            draft.rows.insert(found.total + 1, replace(row, cells={}))
            row.label = ""
            draft.sums = []
            return True
    return False


def _arrange_rows(draft: StatementDraft, report: ReportContext) -> None:
    outline = [
        Outline(
            "" if e.cells and is_bare_total(e.label, report) else e.label, e.indent, bool(e.cells)
        )
        for e in draft.rows
    ]
    _place(draft, outline)
    labels, of_which = report.labels[draft.kind], report.wording.rows["of_which"]
    for row in draft.rows:
        row.candidates = labels.candidates(row.label, draft.heading(row))
        least = max([_CLEAR_MATCH, *(best.score - _AS_LIKELY for best in row.candidates[:1])])
        row.likely = [found.item for found in row.candidates if found.score >= least]
        row.aside = of_which.pattern.match(fold(row.label)) is not None
    _extend_asides(draft)
    settle_measures(draft, report.wording)
    sign_ledger_marks(draft)
    draft.sums = _sums(draft, report)
    while draft.kind == "income_statement" and sign_bare_results(draft):
        draft.sums = _sums(draft, report)
    _place(draft, outline)
    find_share_counts(draft, report.wording)
    if draft.kind == "balance_sheet":
        _find_noted_results(draft, report)


def says_total(label: str, report: ReportContext) -> bool:
    """Say whether a label starts or ends with a word for "total"."""
    words = next(iter(forms_of(label, report.wording)), ("",))[0]
    match = report.wording.rows["total"].search(words)
    return bool(match and (not match.start() or match.end() == len(words)))


def is_bare_total(label: str, report: ReportContext) -> bool:
    """Say whether a label is empty, or says "total" and no more."""
    forms = forms_of(label, report.wording)
    return not forms or not report.wording.rows["total"].strip(forms[0][0])


def _extend_asides(draft: StatementDraft) -> None:
    """A list after "of which" goes on in the rows that are set further in, or in as far."""
    least, whole = None, None  # the list's indent, and the row that it splits
    for row in draft.rows:
        if least is not None and row.label and row.indent >= least:
            row.aside = True
        elif row.aside and row.cells:
            is_set_in = whole is not None and row.indent > whole.indent
            least = row.indent + (0 if is_set_in else _LEAST_INDENT + 1)
        else:
            least, whole = None, row


def _find_noted_results(draft: StatementDraft, report: ReportContext) -> None:
    """The period's result may be noted under a balance sheet, outside its sums."""
    labels, results = report.labels["income_statement"], common_data()["outermost"]["last"]
    for row in draft.below_sums()[:1]:
        if row.cells and not row.likely:
            best = (labels.candidates(row.label) or labels.near(row.label))[:1]
            row.aside |= any(standard_name(found.item.standard) in results for found in best)


def _place(draft: StatementDraft, outline: list[Outline]) -> None:
    for row, place in zip(draft.rows, arrange(outline, draft.sums), strict=True):
        row.place = place


def _sums(draft: StatementDraft, report: ReportContext) -> list[Sum]:
    """Find the sums among the rows of money, numbered as the statement's rows are."""
    indexes = [
        n for n, e in enumerate(draft.rows) if e.cells and e.measure == "money" and not e.aside
    ]
    rows = [draft.rows[at] for at in indexes]
    steps = {
        column: _usual_unit(rows, column) * draft.coarseness(column) for column in draft.columns
    }
    figures = []
    for index, row in enumerate(rows):
        numbers = [(row.number(column), step) for column, step in steps.items()]
        sided = row.likely if draft.kind == "balance_sheet" else []
        figures.append(
            Figures(
                tuple(round(number.value / step) if number else None for number, step in numbers),
                _cue(row, rows[max(0, index - _ROWS_ABOVE) : index], report),
                level(row.label, row.indent),
                final=bool(sided) and all(item.parent is None and item.children for item in sided),
                nets=any(map(sets_off, sided[:1])),
                running=draft.kind == "income_statement" and _is_running_result(row),
            )
        )
    return [
        Sum(
            indexes[s.total],
            tuple((indexes[at], weight) for at, weight in s.parts),
            s.holds,
            s.nested,
        )
        for s in find_sums(figures, draft.truncated)
    ]


def _is_running_result(row: StatementRow) -> bool:
    results = common_data()["running_results"]
    return any(standard_name(item.standard) in results for item in row.likely[:1])


def _usual_unit(rows: list[StatementRow], column: PeriodColumn) -> Decimal:
    """Return the last place that most of a column's figures are printed to."""
    numbers = (row.number(column) for row in rows)
    places = Counter(places_of(number) for number in numbers if number and number.value)
    return unit_of(max(places, key=lambda count: (places[count], -count), default=0))


def _cue(row: StatementRow, above: list[StatementRow], report: ReportContext) -> Cue:
    if not row.label or says_total(row.label, report):
        return Cue.TOTAL
    totals = [item for item in row.likely if item.children]
    parts = (part for other in above for part in other.likely) if totals else ()
    if any(total is not part and total in lineage(part) for part in parts for total in totals):
        return Cue.MAYBE
    if any(item.timing == "closing" or sets_off(item) for item in row.likely):
        return Cue.MAYBE
    # A rule also follows a total, so it says little of a row that the plugin knows as no total.
    return Cue.MAYBE if row.ruled and (totals or not row.likely) else Cue.NONE
