"""Says when a row's concept, or its sign under that concept, is a toss-up."""

from crossfoot.interpret.fit import CERTAIN, same_figures, wording_score
from crossfoot.interpret.sheet import Entry, Sheet
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data

_LOOSE_MATCH = 0.85


def concept_doubt(entry: Entry, item: Item, sheet: Sheet) -> str | None:
    """Say why a row's concept or sign should be looked at, if it should."""
    label = f"“{entry.label}”" if entry.label else "The unlabelled total"
    if entry.rival:
        return f"“{entry.rival}” fits {item.concept} as well as {label} does"
    if entry.likeness < _LOOSE_MATCH:
        if not entry.label or wording_score(entry, item) >= CERTAIN:
            return f"{label} reads as {item.concept}, but does not stand where that usually does"
        return f"{label} is only loosely like {item.concept}"
    if later := _later_result(entry, item, sheet):
        return f"{label} is taken for {item.concept}, but adds into “{later.label}”"
    values = [value for lane in entry.cells if (value := entry.printed(lane))]
    if values and not item.signed and all((value < 0) != entry.negated for value in values):
        return f"{label} comes out negative, which {item.concept} seldom is"
    if _is_loose_deduction(entry, item) and any(value < 0 for value in values):
        return f"no sum shows whether the negative figure of {label} adds or takes away"
    return None


def _later_result(entry: Entry, item: Item, sheet: Sheet) -> Entry | None:
    """Return the unknown line that a statement's supposed result is only a part of."""
    results = common_data()["landmarks"]["income_statement"][-1]
    is_result = (item.standard or "").rpartition(":")[2] in results
    if sheet.kind != "income_statement" or not is_result or entry.place.total is None:
        return None
    total = sheet.entries[entry.place.total]
    unknown = total.item is None or total.likeness < _LOOSE_MATCH
    return total if total.label and unknown and not same_figures(entry, total) else None


def _is_loose_deduction(entry: Entry, item: Item) -> bool:
    """Some pages put a charge in brackets, and others a credit."""
    deduction = item.signed and item.weight < 0 and item.statement != "balance_sheet"
    return deduction and entry.place.total is None
