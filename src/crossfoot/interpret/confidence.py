"""How sure each figure is, and in a bookkeeper's words why not."""

import re
from collections import Counter, defaultdict
from dataclasses import replace

from crossfoot.interpret.concepts.doubts import Doubts
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import PeriodColumn, StatementDraft, StatementRow
from crossfoot.interpret.frame.verdict import Verdict, frame_verdict
from crossfoot.model.result import Check, Fact, Term
from crossfoot.model.table import Flag

Spot = tuple[int, int, int]  # table, row, column

# The chance that a figure survives each kind of doubt. docs/benchmarks.md has the calibration.
_PROVEN = 0.999
_UNCHECKED = 0.98
_IN_DOUBT = 0.6
_EXACT = 0.998
_PARTIAL = 0.99
_EXACT_MATCH = 0.95
_YEAR = re.compile(r"(?:19|20)\d\d")
_BEYOND_PAGES = 100
_HABIT = 3  # amounts
_OPEN_KINDS = ("cut", "column", "sign", "convention")


class Evidence:
    """What speaks for and against the figures of one statement."""

    def __init__(self, draft: StatementDraft, report: ReportContext) -> None:
        self.draft, self.report = draft, report
        self.covered = _covered(draft)
        self.doubts = Doubts(draft)
        self.frames = {column: frame_verdict(column, draft) for column in draft.columns}
        self.failures: dict[Spot, list[str]] = defaultdict(list)
        proven = {
            _spot(check.total)
            for check in draft.checks
            if check.passed and (len(check.parts) > 1 or check.kind == "identity")
        }
        for check in draft.checks:
            if not check.passed:
                self._blame(check, proven)
        self.open_flags = _open_flags(draft, self.covered)

    def _blame(self, check: Check, proven: set[Spot]) -> None:
        """Doubt a failed total, and those of its parts that no sum of their own proves."""
        parts = [_spot(part) for part in check.parts]
        suspects = parts if check.kind == "identity" else [s for s in parts if s not in proven]
        for spot in (_spot(check.total), *(suspects if check.kind != "tie" else ())):
            self.failures[spot].append(check.message)

    def of_figure(self, row: StatementRow, column: PeriodColumn) -> Verdict:
        """Weigh one amount: its checks, its open flags, its label and its column."""
        confidence, inherited = self.frames[column]
        spot = _spot(row.term(column))
        reasons = list(self.failures.get(spot, ()))
        if spot not in self.covered and not reasons:
            reasons += self._unchecked(row, column)
        confidence *= _IN_DOUBT if reasons else _PROVEN if spot in self.covered else _UNCHECKED
        if row.item and (row.item.concept or row.standard) and row not in self.doubts.withheld:
            doubt = self.doubts.of_figure(row, column)
            exact = row.match_score >= _EXACT_MATCH and not row.rival
            confidence *= _IN_DOUBT if doubt else _EXACT if exact else _PARTIAL
            reasons += [doubt] if doubt else []
        reasons += inherited
        if not reasons and confidence < self.report.settings.review_below:
            reasons.append("the evidence is short of the confidence that the settings ask for")
        return Verdict(round(confidence, 3), tuple(dict.fromkeys(reasons)))

    def _unchecked(self, row: StatementRow, column: PeriodColumn) -> list[str]:
        line = row.line(column)
        name = self.draft.name(row) or "The unlabelled row"
        place = f"{name} (page {self.report.document.page_of(line)}, line {line})"
        for span in row.cells[column].spans:
            if flag := self.open_flags.get((span.line, span.start)):
                return [f"{place}: {flag.reason}, and no sum settles it"]
        counted = row.measure == "shares" and not row.likely and self.draft.kind == "balance_sheet"
        if counted and column.scale > 1 and not column.share_scale:
            return [f"{place} may be a number of shares, and no unit is stated for those"]
        document = self.report.document
        if document.page_of(line) in document.recognised and row.printed(column):
            return [f"{place} was read by OCR, and no sum proves it"]
        if _must_add_up(row, column, self.draft, bool(self.covered)):
            return [f"{place} is in no sum that could be checked"]
        return []


def doubted(fact: Fact, reason: str) -> Fact:
    """Return a fact flagged for a reason that only shows beside the other facts."""
    confidence = round(fact.confidence * _IN_DOUBT, 3)
    return replace(fact, confidence=confidence, needs_review=True, reasons=(*fact.reasons, reason))


def _spot(term: Term) -> Spot:
    return term.table, term.row, term.col


def _covered(draft: StatementDraft) -> set[Spot]:
    """Return the amounts that stand in a check that holds."""
    return {_spot(t) for check in draft.checks if check.passed for t in (check.total, *check.parts)}


def _open_flags(draft: StatementDraft, covered: set[Spot]) -> dict[tuple[int, int], Flag]:
    """Return the risky decisions about amounts that nothing has settled, by their places.

    One that the sums proved in other rows is the page's habit. A full row has its order to go by.
    """
    flags = {f.span[:2]: f for table in draft.tables for f in table.flags if f.kind in _OPEN_KINDS}
    proven: Counter[tuple[str, str]] = Counter()
    found = {}
    for row in draft.rows if flags else ():
        is_full = len(row.cells) == len(draft.columns) > 1
        for column, cell in row.cells.items():
            for flag in filter(None, (flags.get(span[:2]) for span in cell.spans)):
                proven[flag.reason, flag.chosen] += _spot(row.term(column)) in covered
                if not (is_full and flag.kind == "column"):
                    found[flag.span[:2]] = flag
    return {
        at: f for at, f in found.items() if f.kind == "sign" or proven[f.reason, f.chosen] < _HABIT
    }


def unproven_lines(draft: StatementDraft) -> set[int]:
    """Return the lines of the amounts that should be in a sum that holds, and are in none."""
    covered = _covered(draft)
    return {
        row.line(column)
        for row in draft.rows
        for column in row.cells
        if _spot(row.term(column)) not in covered
        and _must_add_up(row, column, draft, bool(covered))
    }


def _must_add_up(
    row: StatementRow, column: PeriodColumn, draft: StatementDraft, has_sums: bool
) -> bool:
    """Every line of a balance sheet adds into something; other statements have side notes."""
    if row.measure != "money" or row.aside or not row.printed(column):
        return False
    side_note = row.item is not None and not row.item.weight
    # An unknown row under no heading is as likely a page's footer or a line of prose.
    stray = row.item is None and row.place.heading is None and not _is_memorandum(row, draft)
    return (draft.kind == "balance_sheet" and not side_note) or stray or not has_sums


def _is_memorandum(row: StatementRow, draft: StatementDraft) -> bool:
    """A side note stands below the last total, with amounts that are no year or page number."""
    printed = [n.printed for n in map(row.number, row.cells) if n and n.value]
    if not row.label or row not in draft.below_sums() or any(map(_YEAR.fullmatch, printed)):
        return False
    large = all(abs(amount) >= _BEYOND_PAGES for amount in row.amounts())
    full = len(row.cells) == len(draft.columns) > 2
    return full or (large and len(row.cells) > 1) or not all(map(str.isdigit, printed))
