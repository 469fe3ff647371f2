"""One pass from tables to checked statements."""

from collections.abc import Sequence
from dataclasses import replace

from crossfoot.interpret.candidates import parts_of
from crossfoot.interpret.entity import entity_name
from crossfoot.interpret.facts import write_out
from crossfoot.interpret.pins import NONE, statement_key
from crossfoot.interpret.rank import rank
from crossfoot.interpret.report import Report
from crossfoot.interpret.scales import settle_scale, share_currency
from crossfoot.interpret.shape import Shapes
from crossfoot.interpret.sheet import Sheet
from crossfoot.interpret.statements import choose, read_sheet
from crossfoot.interpret.ties import ties
from crossfoot.model.decisions import Decisions
from crossfoot.model.result import Facts, Repair, Result
from crossfoot.model.table import Overrides, Table
from crossfoot.pipeline.repair import Mend

RIVALS = "two readings add up equally well"


class Reading:
    """One pass from tables to checked sheets, under one set of overrides."""

    def __init__(self, report: Report, tables: list[Table], overrides: dict[str, str]) -> None:
        self.report, self.tables, self.overrides = report, tables, overrides
        parts = parts_of(tables, report)
        self.ranked = rank(parts, report, overrides)
        self.chosen, self.known = choose(self.ranked, report, overrides)
        self.shapes = None
        if not report.language or not self.chosen:
            allowed = [part for part in parts if overrides.get(statement_key(part.table)) != NONE]
            self.shapes = Shapes(allowed, report)
            kinds = {candidate.kind for candidate in self.chosen}
            self.chosen += [found for found in self.shapes.candidates() if found.kind not in kinds]
        self.sheets = [read_sheet(found, self.known, report, overrides) for found in self.chosen]
        self.link(self.sheets, self.sheets, overrides)

    def link(self, fresh: list[Sheet], sheets: list[Sheet], overrides: Overrides) -> None:
        """Settle the scales of some sheets among all, and add their ties to the others."""
        for sheet in fresh:
            decisions = Decisions(overrides)
            settle_scale(sheet, sheets, self.report, decisions)
            share_currency(sheet, sheets)
            sheet.flags += decisions.flags.values()
        for sheet, source, check in ties(sheets, self.report):
            for end in (sheet, source):
                if end in fresh:
                    end.checks.append(check)

    def result(self, mends: Sequence[Mend] = (), rivals: Sequence[Sequence[Mend]] = ()) -> Result:
        """Write the reading out."""
        report = self.report
        for group in rivals:
            if sheet := self._sheet_at(group[0].proof.total.line):
                changes = "; or ".join(_change(mend) for mend in group)
                sheet.doubts.append(f"{RIVALS}: {changes}")
        sheets = sorted(self.sheets, key=lambda sheet: sheet.tables[0].id)
        written = [write_out(sheet, report) for sheet in sheets]
        checks = list(dict.fromkeys(check for sheet in sheets for check in sheet.checks))
        if self.shapes:
            checks += self.shapes.checks({table.id for sheet in sheets for table in sheet.tables})
        found = any(sheet.kind == "balance_sheet" for sheet in sheets)
        headings = [line for candidate in self.chosen for line in candidate.heading.lines]
        return Result(
            source=report.document.source,
            plugin=report.plugin.name,
            language=report.language,
            entity=entity_name(headings, report),
            tables=tuple(self._with_flags(table) for table in self.tables),
            statements=tuple(statement for statement, _ in written),
            facts=Facts(fact for _, facts in written for fact in facts),
            checks=tuple(checks),
            repairs=tuple(self._repair(mend) for mend in mends),
            reasons=() if found else ("no balance sheet was found",),
            warnings=(*report.document.warnings, *report.plugin.taxonomy.warnings),
            document=report.document,
        )

    def _sheet_at(self, line: int) -> Sheet | None:
        return next(
            (s for s in self.sheets if s.tables[0].first_line <= line <= s.tables[-1].last_line),
            None,
        )

    def _with_flags(self, table: Table) -> Table:
        """Show the flags of interpretation, and the title, on a statement's table."""
        sheet = next(
            (sheet for sheet in self.sheets if any(t is table for t in sheet.tables)), None
        )
        if sheet is None:
            return table
        own = [
            flag for flag in sheet.flags if table.first_line <= flag.span.line <= table.last_line
        ]
        return replace(table, flags=(*table.flags, *own), title=sheet.title or table.title)

    def _repair(self, mend: Mend) -> Repair:
        line = mend.proof.total.line
        table = next((t.id for t in self.tables if t.first_line <= line <= t.last_line), 0)
        return Repair(table, mend.flag.key, mend.alternative, _change(mend), mend.proof.message)


def _change(mend: Mend) -> str:
    flag = mend.flag
    return f"line {flag.span.line}: “{mend.alternative}” instead of “{flag.chosen}” ({flag.reason})"
