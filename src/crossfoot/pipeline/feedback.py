"""Runs the repair search on each statement, reading only its own pages again."""

from dataclasses import replace

from crossfoot.interpret.candidates import Candidate, parts_of
from crossfoot.interpret.pins import NONE, statement_key
from crossfoot.interpret.rank import rank
from crossfoot.interpret.sheet import Sheet
from crossfoot.interpret.statements import read_sheet
from crossfoot.model.table import Flag, Span, Table
from crossfoot.pipeline.reading import Reading
from crossfoot.pipeline.repair import Mend, repair
from crossfoot.tables.finder import TableFinder

# A candidate this close behind the best is tried when the best does not add up.
_RUNNER_UP_MARGIN = 1.5


def repair_all(reading: Reading, finder: TableFinder) -> tuple[list[Mend], list[list[Mend]]]:
    """Return the mends that were kept, and the groups of them that fit equally well."""
    mends: list[Mend] = []
    rivals: list[list[Mend]] = []
    overrides = reading.overrides
    sheets = list(reading.sheets)
    for index, candidate in enumerate(reading.chosen):
        rereader = _Rereader(reading, finder, candidate, sheets[:index] + sheets[index + 1 :])
        # A mend of an earlier statement may have settled this one's ties.
        sheet = (rereader(overrides) if mends else None) or sheets[index]
        sheet = replace(sheet, flags=[*sheet.flags, *rereader.flags_around()])
        outcome = repair(sheet, overrides, rereader, reading.report.settings)
        sheets[index], overrides = outcome.sheet, outcome.overrides
        mends += outcome.mends
        rivals += [outcome.rivals] if outcome.rivals else []
    return mends, rivals


class _Rereader:
    """Reads one statement again, from its own pages only."""

    def __init__(
        self, reading: Reading, finder: TableFinder, candidate: Candidate, others: list[Sheet]
    ) -> None:
        self.reading, self.finder, self.candidate, self.others = reading, finder, candidate, others
        self.runner_up = next(
            (
                found
                for found in reading.ranked
                if found.kind == candidate.kind
                and all(found.parts != chosen.parts for chosen in reading.chosen)
                and found.score > candidate.score - _RUNNER_UP_MARGIN
                and found.heading.scope == candidate.heading.scope
                and len(found.landmarks) >= len(candidate.landmarks)
            ),
            None,
        )

    def flags_around(self) -> list[Flag]:
        """Return the flags that may have cut the statement short, or chosen the wrong table."""
        first, last = self.candidate.parts[0].table, self.candidate.parts[-1].table
        neighbours = [t for t in self.reading.tables if t.id in (first.id - 1, last.id + 1)]
        flags = [
            flag
            for table in neighbours
            for flag in table.flags
            if flag.kind in ("edge", "header", "join")
        ]
        if self.runner_up and not self.candidate.pinned and not self.candidate.dimensions:
            span = Span(first.first_line, first.columns[0].start, 0)
            reason = f"the table on page {self.runner_up.page} may be the statement"
            flags.append(
                Flag(statement_key(first), "statement", span, reason, self.candidate.kind, (NONE,))
            )
        return flags

    def __call__(self, overrides: dict[str, str]) -> Sheet | None:
        report, candidate = self.reading.report, self.candidate
        if overrides.get(statement_key(candidate.parts[0].table)) == NONE and self.runner_up:
            candidate = self.runner_up
        first, last = candidate.parts[0].table, candidate.parts[-1].table
        last_page = min(
            report.document.page_of(last.last_line) + 1, len(report.document.page_starts)
        )
        parts = parts_of(
            self.finder.tables(overrides, range(max(1, first.page - 1), last_page + 1)), report
        )

        def overlaps(table: Table) -> bool:
            return table.first_line <= last.last_line and first.first_line <= table.last_line

        ranked = rank(parts, report, overrides, least=0)
        own = [
            c
            for c in ranked
            if c.kind == candidate.kind and any(overlaps(p.table) for p in c.parts)
        ]
        parts = own[0].parts if own else [part for part in parts if overlaps(part.table)]
        if not parts:
            return None
        sheet = read_sheet(replace(candidate, parts=parts), self.reading.known, report, overrides)
        self.reading.link([sheet], [*self.others, sheet], overrides)
        return sheet if sheet.lanes else None
