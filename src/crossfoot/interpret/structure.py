"""Works out a sheet's sums and hierarchy, before any concept is settled."""

import re
from decimal import Decimal

from crossfoot.interpret.labels import forms_of
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Entry, Sheet, places_of
from crossfoot.knowledge.taxonomy import Item
from crossfoot.model.result import Measure
from crossfoot.model.text import fold
from crossfoot.tables.hierarchy import Outline, arrange, level
from crossfoot.tables.sums import Cue, Figures, Sum, find_sums

_ASIDES = re.compile(r"\([^()]*\d[^()]*\)")
_CLEAR_MATCH, _AS_LIKELY = 0.88, 0.03
_LARGEST_PER_SHARE = 100_000
_FEWEST_SHARES = 10


def build_structure(sheet: Sheet, report: Report) -> None:
    """Give each row its candidates, its measure, and its place under headings and totals."""
    entries = sheet.entries
    _place(sheet, report)
    for entry in entries:
        entry.candidates = report.labels[sheet.kind].candidates(entry.label, sheet.heading(entry))
        folded = fold(entry.label)
        entry.aside = bool(entry.label and report.wording.rows["of_which"].pattern.match(folded))
    decimals = sheet.decimals
    for entry in entries:
        if entry.cells:
            entry.measure = _measure(entry, sheet, decimals, report)
    summed = [n for n, e in enumerate(entries) if e.cells and e.measure == "money" and not e.aside]
    decimals = sheet.decimals
    steps = {lane: Decimal(sheet.coarseness(lane)).scaleb(-decimals) for lane in sheet.lanes}
    figures = [
        Figures(
            tuple(
                round(number.value / step) if (number := entries[n].number(lane)) else None
                for lane, step in steps.items()
            ),
            _cue(entries[n], [entries[m] for m in summed[max(0, at - 6) : at]], report),
            level(entries[n].label, entries[n].indent),
            *_sides(entries[n], sheet),
        )
        for at, n in enumerate(summed)
    ]
    sheet.sums = [
        Sum(summed[s.total], tuple((summed[row], w) for row, w in s.parts), s.holds, s.nested)
        for s in find_sums(figures, sheet.truncated)
    ]
    _place(sheet, report)


def says_total(label: str, report: Report) -> bool:
    """Say whether a label starts or ends with a word for "total"."""
    words = next(iter(forms_of(label, report.wording)), ("",))[0]
    match = report.wording.rows["total"].search(words)
    return bool(match and (not match.start() or match.end() == len(words)))


def is_bare_total(label: str, report: Report) -> bool:
    """Say whether a label is empty, or says "total" and no more."""
    forms = forms_of(label, report.wording)
    return not forms or not report.wording.rows["total"].strip(forms[0][0])


def _place(sheet: Sheet, report: Report) -> None:
    rows = [
        Outline(
            "" if e.cells and is_bare_total(e.label, report) else e.label, e.indent, bool(e.cells)
        )
        for e in sheet.entries
    ]
    for entry, place in zip(sheet.entries, arrange(rows, sheet.sums), strict=True):
        entry.place = place


def _cue(entry: Entry, above: list[Entry], report: Report) -> Cue:
    if not entry.label or says_total(entry.label, report):
        return Cue.TOTAL
    items = _likely(entry)
    parents = {parent for other in above for item in _likely(other) for parent in item.ancestors()}
    if any(item in parents or item.timing == "closing" or _sets_off(item) for item in items):
        return Cue.MAYBE
    # A rule also follows a total, so it says little of a row that the plugin knows as no total.
    leaf = items and not any(item.children for item in items)
    return Cue.MAYBE if entry.ruled and not leaf else Cue.NONE


def _sides(entry: Entry, sheet: Sheet) -> tuple[bool, bool]:
    """Say whether a row ends one side of a balance sheet, and whether it may set two off."""
    items = _likely(entry) if sheet.kind == "balance_sheet" else []
    final = bool(items) and all(item.parent is None and item.children for item in items)
    return final, any(map(_sets_off, items[:1]))


def _sets_off(item: Item) -> bool:
    """Say whether an item takes one side of a balance sheet from the other."""
    if item.statement != "balance_sheet" or item.parent or not item.concept:
        return False
    return not item.children or any(child.weight < 0 for child in item.children)


def _likely(entry: Entry) -> list[Item]:
    best = entry.candidates[0].score if entry.candidates else 0
    return [c.item for c in entry.candidates if c.score >= max(_CLEAR_MATCH, best - _AS_LIKELY)]


def _measure(entry: Entry, sheet: Sheet, decimals: int, report: Report) -> Measure:
    """Tell amounts of money from per-share figures, share counts and ratios."""
    numbers = [cell.number for cell in entry.cells.values() if cell.number and cell.number.value]
    if numbers and all(number.kind == "percent" for number in numbers):
        return "pure"
    finer = any(places_of(number) > decimals for number in numbers)
    small = all(abs(number.value) < _LARGEST_PER_SHARE for number in numbers)
    fractional = small and (finer or not numbers or any(places_of(n) > 1 for n in numbers))
    measures = {item.measure for item in _likely(entry)}
    units = report.wording.units
    own = fold(_ASIDES.sub("", entry.label))
    if sheet.kind != "income_statement":
        # Here a label speaks of shares and their par value, and still shows money.
        if len(measures) == 1:
            measure = measures.pop()
            return measure if measure != "per_share" or fractional else "money"
        return "per_share" if fractional and finer and units["per_share"].search(own) else "money"
    if (
        measures == {"money"}
        and not (finer and small)
        and not _under_share_heading(entry, sheet, report)
    ):
        return "money"
    texts = [own, *_headings(entry, sheet)]
    per_share = "per_share" in measures or any(units["per_share"].search(text) for text in texts)
    nearest = next(
        (t for t in texts if units["shares"].search(t) or units["per_share"].search(t)), ""
    )
    counted = bool(units["shares"].search(units["per_share"].strip(nearest)))
    if (
        counted
        and measures != {"money"}
        and numbers
        and all(abs(n.value) >= _FEWEST_SHARES and places_of(n) != 2 for n in numbers)
    ):
        return "shares" if "shares" in measures or _after_per_share(entry, sheet) else "money"
    if fractional and (per_share or (finer and all(places_of(n) > 1 for n in numbers))):
        return "per_share"
    if (
        measures == {"per_share"}
        and small
        and not units["shares"].search(units["per_share"].strip(own))
    ):
        return "per_share"
    if (
        "money" in measures
        and entry.candidates[0].item.measure == "money"
        and not (counted and len(own.split()) < 3)
    ):
        return "money"
    if "shares" in measures or (counted and _after_per_share(entry, sheet)):
        return "shares"
    return "money"


def _headings(entry: Entry, sheet: Sheet) -> list[str]:
    labels: list[str] = []
    while entry.place.heading is not None and len(labels) < 2:
        entry = sheet.entries[entry.place.heading]
        labels.append(fold(entry.label))
    return labels


def _under_share_heading(entry: Entry, sheet: Sheet, report: Report) -> bool:
    return any(report.wording.units["per_share"].search(text) for text in _headings(entry, sheet))


def _after_per_share(entry: Entry, sheet: Sheet) -> bool:
    """Share counts close a statement; "share of results" and the like stand in its body."""
    position = sheet.entries.index(entry)
    later = sheet.entries[position + 1 :]
    return any(e.measure == "per_share" for e in sheet.entries[:position]) or not any(
        e.cells and {item.measure for item in _likely(e)} == {"money"} for e in later
    )
