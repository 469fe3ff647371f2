"""Works out a sheet's sums and hierarchy, before any concept is settled."""

from decimal import Decimal

from crossfoot.interpret.label_forms import forms_of
from crossfoot.interpret.lineage import lineage
from crossfoot.interpret.measures import settle_measures
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Entry, Sheet
from crossfoot.knowledge.taxonomy import Item
from crossfoot.model.text import fold
from crossfoot.tables.hierarchy import Outline, arrange, level
from crossfoot.tables.sums import Cue, Figures, Sum, find_sums

_CLEAR_MATCH, _AS_LIKELY = 0.88, 0.03
_ROWS_ABOVE = 6


def build_structure(sheet: Sheet, report: Report) -> None:
    """Give each row its candidates, its measure, and its place under headings and totals."""
    outline = [
        Outline(
            "" if e.cells and is_bare_total(e.label, report) else e.label, e.indent, bool(e.cells)
        )
        for e in sheet.entries
    ]
    _place(sheet, outline)
    labels, of_which = report.labels[sheet.kind], report.wording.rows["of_which"]
    for entry in sheet.entries:
        entry.candidates = labels.candidates(entry.label, sheet.heading(entry))
        least = max([_CLEAR_MATCH, *(best.score - _AS_LIKELY for best in entry.candidates[:1])])
        entry.likely = [found.item for found in entry.candidates if found.score >= least]
        entry.aside = of_which.pattern.match(fold(entry.label)) is not None
    settle_measures(sheet, report.wording)
    sheet.sums = _sums(sheet, report)
    _place(sheet, outline)


def says_total(label: str, report: Report) -> bool:
    """Say whether a label starts or ends with a word for "total"."""
    words = next(iter(forms_of(label, report.wording)), ("",))[0]
    match = report.wording.rows["total"].search(words)
    return bool(match and (not match.start() or match.end() == len(words)))


def is_bare_total(label: str, report: Report) -> bool:
    """Say whether a label is empty, or says "total" and no more."""
    forms = forms_of(label, report.wording)
    return not forms or not report.wording.rows["total"].strip(forms[0][0])


def _place(sheet: Sheet, outline: list[Outline]) -> None:
    for entry, place in zip(sheet.entries, arrange(outline, sheet.sums), strict=True):
        entry.place = place


def _sums(sheet: Sheet, report: Report) -> list[Sum]:
    """Find the sums among the rows of money, numbered as the sheet's entries are."""
    rows = [
        n for n, e in enumerate(sheet.entries) if e.cells and e.measure == "money" and not e.aside
    ]
    entries = [sheet.entries[row] for row in rows]
    steps = {lane: Decimal(sheet.coarseness(lane)).scaleb(-sheet.decimals) for lane in sheet.lanes}
    figures = []
    for index, entry in enumerate(entries):
        numbers = [(entry.number(lane), step) for lane, step in steps.items()]
        sided = entry.likely if sheet.kind == "balance_sheet" else []
        figures.append(
            Figures(
                tuple(round(number.value / step) if number else None for number, step in numbers),
                _cue(entry, entries[max(0, index - _ROWS_ABOVE) : index], report),
                level(entry.label, entry.indent),
                final=bool(sided) and all(item.parent is None and item.children for item in sided),
                nets=any(map(_sets_off, sided[:1])),
            )
        )
    return [
        Sum(rows[s.total], tuple((rows[row], weight) for row, weight in s.parts), s.holds, s.nested)
        for s in find_sums(figures, sheet.truncated)
    ]


def _cue(entry: Entry, above: list[Entry], report: Report) -> Cue:
    if not entry.label or says_total(entry.label, report):
        return Cue.TOTAL
    totals = [item for item in entry.likely if item.children]
    parts = (part for other in above for part in other.likely) if totals else ()
    if any(total is not part and total in lineage(part) for part in parts for total in totals):
        return Cue.MAYBE
    if any(item.timing == "closing" or _sets_off(item) for item in entry.likely):
        return Cue.MAYBE
    # A rule also follows a total, so it says little of a row that the plugin knows as no total.
    return Cue.MAYBE if entry.ruled and (totals or not entry.likely) else Cue.NONE


def _sets_off(item: Item) -> bool:
    """Say whether an item takes one side of a balance sheet from the other."""
    if item.statement != "balance_sheet" or item.parent or not item.concept:
        return False
    return not item.children or any(child.weight < 0 for child in item.children)
