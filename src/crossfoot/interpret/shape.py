"""Finds statements by their arithmetic alone, where no wording is known or none is found."""

from decimal import Decimal

from crossfoot.interpret.candidates import Candidate, Part
from crossfoot.interpret.gather import gather
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Sheet
from crossfoot.interpret.structure import build_structure
from crossfoot.interpret.verify import Checker
from crossfoot.model.decisions import Decisions
from crossfoot.model.result import Check, StatementKind

_LEAST_ROWS = 3


class Shapes:
    """The sums of every table of a report."""

    def __init__(self, parts: list[Part], report: Report) -> None:
        self.report = report
        self.parts = [part for part in parts if len(part.labels) >= _LEAST_ROWS]
        self.sheets = [self._sheet(part) for part in self.parts]

    def _sheet(self, part: Part) -> Sheet:
        sheet = gather(Candidate("balance_sheet", [part]), (), self.report, Decisions())
        build_structure(sheet, self.report)
        return sheet

    def checks(self, leaving: set[int]) -> list[Check]:
        """Return the sums of the tables whose ids are not among `leaving`."""
        sheets = (sheet for sheet in self.sheets if sheet.tables[0].id not in leaving)
        return [check for sheet in sheets for check in Checker(sheet, self.report).sums()]

    def candidates(self) -> list[Candidate]:
        """Return the largest table or pair with two equal sides, and the flows that tie to it."""
        options = []
        for index in range(len(self.sheets)):
            for last in (index, index + 1):
                run = self.sheets[index : last + 1]
                close = (
                    last < len(self.sheets) and run[-1].tables[0].page - run[0].tables[0].page <= 1
                )
                if close and (sides := _equal_sides(run)):
                    options.append((max(map(abs, sides[0])), -index, index, last, sides[1]))
                    break
        if not options:
            return []
        *_, first, last, (upper, lower) = max(options, key=lambda option: option[:2])
        found = [Candidate("balance_sheet", self.parts[first : last + 1])]
        # The year's result is carried to the second side, and closing cash to the first.
        flows: tuple[tuple[StatementKind, set[Decimal]], ...] = (
            ("income_statement", lower),
            ("cash_flow", upper),
        )
        for kind, figures in flows:
            for index in sorted(
                range(max(0, first - 2), min(len(self.sheets), last + 4)),
                key=lambda n: abs(n - first),
            ):
                sheet = self.sheets[index]
                totals = _totals(sheet)
                taken = any(self.parts[index] in other.parts for other in found)
                if (
                    not taken
                    and len(sheet.sums) > 2
                    and totals
                    and abs(totals[-1][1][0]) in figures
                ):
                    found.append(Candidate(kind, [self.parts[index]]))
                    break
        for candidate in found:
            candidate.doubts.append("the statement was recognised by its sums alone")
        return found


def _totals(sheet: Sheet) -> list[tuple[int, tuple[Decimal, ...]]]:
    """Return the totals that add into nothing, with their figures."""
    rows = sorted({found.total for found in sheet.sums if found.holds})
    lanes = [lane for lane in sheet.lanes if not lane.dimensions]
    return [
        (row, tuple(sheet.entries[row].printed(lane) for lane in lanes))
        for row in rows
        if sheet.entries[row].place.total is None and lanes
    ]


def _equal_sides(
    run: list[Sheet],
) -> tuple[tuple[Decimal, ...], tuple[set[Decimal], set[Decimal]]] | None:
    """Return the figures of two equal grand totals, and all the amounts of each side."""
    totals = [(n, row, figures) for n, sheet in enumerate(run) for row, figures in _totals(sheet)]
    amounts = [
        ((n, row), abs(entry.printed(lane)))
        for n, sheet in enumerate(run)
        for row, entry in enumerate(sheet.entries)
        for lane in entry.cells
    ]
    for index, (n, row, figures) in enumerate(totals):
        for other, _, same in totals[index + 1 :]:
            ends = n == 0 and other == len(run) - 1
            if (
                ends
                and any(figures)
                and figures[-2:] == same[-2:]
                and sum(len(s.sums) for s in run) > 2
            ):
                upper = {value for place, value in amounts if value and place <= (n, row)}
                return figures, (
                    upper,
                    {value for place, value in amounts if value and place > (n, row)},
                )
    return None
