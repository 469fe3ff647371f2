"""How sure each figure is, and in a bookkeeper's words why not."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from crossfoot.interpret.concept_doubts import concept_doubt
from crossfoot.interpret.periods import Basis
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Entry, Lane, Sheet
from crossfoot.model.result import Check, Fact, Term

Spot = tuple[int, int, int]  # table, row, column

# The chance that a figure survives each kind of doubt. docs/benchmarks.md has the calibration.
_BASIS: dict[Basis, float] = {"stated": 1, "inferred": 0.99, "guessed": 0.6}
_PROVEN, _UNCHECKED, _IN_DOUBT = 0.999, 0.98, 0.6
_EXACT, _PARTIAL = 0.998, 0.99
_EXACT_MATCH = 0.95
_OPEN_KINDS = ("cut", "column", "sign", "convention")


class Verdict(NamedTuple):
    """A confidence from 0 to 1, and the reasons for review, if any."""

    confidence: float
    reasons: tuple[str, ...]


class Evidence:
    """What speaks for and against the figures of one sheet."""

    def __init__(self, sheet: Sheet, report: Report) -> None:
        self.sheet, self.report = sheet, report
        self.covered = _covered(sheet)
        self.failures: dict[Spot, list[str]] = defaultdict(list)
        proven = {
            _spot(check.total)
            for check in sheet.checks
            if check.passed and (len(check.parts) > 1 or check.kind == "identity")
        }
        for check in sheet.checks:
            if not check.passed:
                self._blame(check, proven)
        self.open_flags = {
            (flag.span.line, flag.span.start): flag
            for table in sheet.tables
            for flag in table.flags
            if flag.kind in _OPEN_KINDS
        }

    def _blame(self, check: Check, proven: set[Spot]) -> None:
        """Doubt a failed total, and those of its parts that no sum of their own proves."""
        parts = [_spot(part) for part in check.parts]
        suspects = parts if check.kind == "identity" else [s for s in parts if s not in proven]
        for spot in (_spot(check.total), *(suspects if check.kind != "tie" else ())):
            self.failures[spot].append(check.message)

    def of_lane(self, lane: Lane) -> Verdict:
        """Weigh what arithmetic cannot prove: a lane's period, scale and currency."""
        reasons = [*self.sheet.doubts, *lane.doubts]
        confidence = _IN_DOUBT if reasons else 1.0
        if lane.period is None:
            reasons.append("no date was found for the column")
        elif lane.period_basis == "guessed":
            reasons.append(f"the period is not clearly stated; {lane.period.end} is assumed")
        if lane.scale_basis == "guessed":
            reasons.append(f"no unit is stated; a scale of {lane.scale:,} is assumed")
        if lane.currency_basis == "guessed":
            assumed = f"; {lane.currency} is assumed" if lane.currency else ""
            reasons.append(f"the currency is not clearly stated{assumed}")
        for basis in (lane.period_basis, lane.scale_basis, lane.currency_basis):
            confidence *= _BASIS[basis]
        return Verdict(confidence, tuple(reasons))

    def of_figure(self, entry: Entry, lane: Lane) -> Verdict:
        """Weigh one amount: its checks, its open flags, its label and its lane."""
        confidence, inherited = self.of_lane(lane)
        spot = _spot(entry.term(lane))
        reasons = list(self.failures.get(spot, ()))
        if spot not in self.covered and not reasons:
            reasons += self._unchecked(entry, lane)
        confidence *= _IN_DOUBT if reasons else _PROVEN if spot in self.covered else _UNCHECKED
        if entry.item and entry.item.concept:
            doubt = concept_doubt(entry, entry.item, self.sheet)
            confidence *= (
                _IN_DOUBT if doubt else _EXACT if entry.likeness >= _EXACT_MATCH else _PARTIAL
            )
            reasons += [doubt] if doubt else []
        reasons += inherited
        if not reasons and confidence < self.report.settings.review_below:
            reasons.append("the evidence is short of the confidence that the settings ask for")
        return Verdict(round(confidence, 3), tuple(dict.fromkeys(reasons)))

    def _unchecked(self, entry: Entry, lane: Lane) -> list[str]:
        line = entry.line(lane)
        name = self.sheet.name(entry) or "The unlabelled row"
        place = f"{name} (page {self.report.document.page_of(line)}, line {line})"
        for span in entry.cells[lane].spans:
            if flag := self.open_flags.get((span.line, span.start)):
                return [f"{place}: {flag.reason}, and no sum settles it"]
        if _must_add_up(entry, lane, self.sheet, bool(self.covered)):
            return [f"{place} is in no sum that could be checked"]
        return []


def doubted(fact: Fact, reason: str) -> Fact:
    """Return a fact flagged for a reason that only shows beside the other facts."""
    confidence = round(fact.confidence * _IN_DOUBT, 3)
    return replace(fact, confidence=confidence, needs_review=True, reasons=(*fact.reasons, reason))


def _spot(term: Term) -> Spot:
    return term.table, term.row, term.col


def _covered(sheet: Sheet) -> set[Spot]:
    """Return the amounts that stand in a check that holds."""
    return {_spot(t) for check in sheet.checks if check.passed for t in (check.total, *check.parts)}


def unproven_lines(sheet: Sheet) -> set[int]:
    """Return the lines of the amounts that should be in a sum that holds, and are in none."""
    covered = _covered(sheet)
    return {
        entry.line(lane)
        for entry in sheet.entries
        for lane in entry.cells
        if _spot(entry.term(lane)) not in covered
        and _must_add_up(entry, lane, sheet, bool(covered))
    }


def _must_add_up(entry: Entry, lane: Lane, sheet: Sheet, has_sums: bool) -> bool:
    """Every line of a balance sheet adds into something; other statements have side notes."""
    if entry.measure != "money" or entry.aside or not entry.printed(lane):
        return False
    side_note = entry.item is not None and not entry.item.weight
    # An unknown row under no heading is as likely a page's footer or a line of prose.
    stray = entry.item is None and entry.place.heading is None
    return (sheet.kind == "balance_sheet" and not side_note) or stray or not has_sums
