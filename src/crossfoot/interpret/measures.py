"""Tells amounts of money from per-share figures, share counts and ratios."""

import re

from crossfoot.interpret.sheet import Entry, Sheet, places_of
from crossfoot.knowledge.wording import Wording
from crossfoot.model.result import Measure
from crossfoot.model.table import Number
from crossfoot.model.text import fold

_ASIDES = re.compile(r"\([^()]*\d[^()]*\)")
_LARGEST_PER_SHARE = 100_000
_FEWEST_SHARES = 10
_PER_SHARE_PLACES = 2
_HEADINGS_HEEDED = 2
_SHORT_LABEL_WORDS = 2


def settle_measures(sheet: Sheet, wording: Wording) -> None:
    """Give each row its measure, and the sheet the decimal places of its money."""
    sheet.count_decimals()
    for entry in sheet.entries:
        numbers = [c.number for c in entry.cells.values() if c.number and c.number.value]
        if numbers and all(number.kind == "percent" for number in numbers):
            entry.measure = "pure"
        elif entry.cells:
            row = _Row(entry, numbers, sheet, wording)
            entry.measure = row.in_income() if sheet.kind == "income_statement" else row.elsewhere()
    if any(entry.measure != "money" for entry in sheet.entries):
        sheet.count_decimals()


class _Row:
    """What a row's figures, candidates and wording say of its measure."""

    def __init__(self, entry: Entry, numbers: list[Number], sheet: Sheet, wording: Wording) -> None:
        self.entry, self.numbers, self.sheet, self.units = entry, numbers, sheet, wording.units
        self.places = [places_of(number) for number in numbers]
        self.small = all(abs(number.value) < _LARGEST_PER_SHARE for number in numbers)
        self.finer = self.small and any(places > sheet.decimals for places in self.places)
        cents = max(self.places, default=_PER_SHARE_PLACES) >= _PER_SHARE_PLACES
        self.fractional = self.finer or (self.small and cents)
        self.measures = {item.measure for item in entry.likely}

    def elsewhere(self) -> Measure:
        """Outside an income statement a label speaks of shares, and still shows money."""
        if len(self.measures) == 1:
            (measure,) = self.measures
            return measure if measure != "per_share" or self.fractional else "money"
        return "per_share" if self.finer and self._per_share(self._texts()[:1]) else "money"

    def in_income(self) -> Measure:
        """Here "Basic" may be either of two things, and only its heading and figures tell."""
        own, *headings = texts = self._texts()
        measures = self.measures
        if measures == {"money"} and not self.finer and not self._per_share(headings):
            return "money"
        nearest = next((t for t in texts if self._per_share([t]) or self._counts_shares(t)), "")
        counted = self._counts_shares(nearest)
        sizeable = self.numbers and all(abs(n.value) >= _FEWEST_SHARES for n in self.numbers)
        if counted and sizeable and measures != {"money"} and _PER_SHARE_PLACES not in self.places:
            return "shares" if "shares" in measures or self._closes_statement() else "money"
        # Where all amounts have cents, a label that may be either is money.
        known = "per_share" in measures and (self.finer or "money" not in measures)
        worded = known or self._per_share(texts)
        in_cents = self.finer and min(self.places) >= _PER_SHARE_PLACES
        if (self.fractional and worded) or in_cents:
            return "per_share"
        if measures == {"per_share"} and self.small and not self._counts_shares(own):
            return "per_share"
        completes_heading = counted and len(own.split()) <= _SHORT_LABEL_WORDS
        if self.entry.likely and self.entry.likely[0].measure == "money" and not completes_heading:
            return "money"
        return (
            "shares" if "shares" in measures or (counted and self._closes_statement()) else "money"
        )

    def _texts(self) -> list[str]:
        """Return the row's words, then those of the headings over it."""
        entry = self.entry
        texts = [fold(_ASIDES.sub("", entry.label))]
        while entry.place.heading is not None and len(texts) <= _HEADINGS_HEEDED:
            entry = self.sheet.entries[entry.place.heading]
            texts.append(fold(entry.label))
        return texts

    def _per_share(self, texts: list[str]) -> bool:
        return any(map(self.units["per_share"].search, texts))

    def _counts_shares(self, text: str) -> bool:
        return self.units["shares"].search(self.units["per_share"].strip(text)) is not None

    def _closes_statement(self) -> bool:
        """Share counts come last; "share of results" and the like stand in the body."""
        entries = self.sheet.entries
        position = entries.index(self.entry)
        if any(entry.measure == "per_share" for entry in entries[:position]):
            return True
        later = (entry for entry in entries[position + 1 :] if entry.cells)
        return not any({item.measure for item in entry.likely} == {"money"} for entry in later)
