"""One whole reading of a report: from its tables to checked statements."""

from dataclasses import replace

from crossfoot.interpret.checks.between import ties
from crossfoot.interpret.checks.frame import check_frame
from crossfoot.interpret.choice.sets import choose
from crossfoot.interpret.choice.shape import Shapes
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import StatementDraft
from crossfoot.interpret.overrides import NONE, scope_key, statement_key
from crossfoot.interpret.read_statement import read_statement
from crossfoot.interpret.statements.candidates import StatementCandidate, titled_tables
from crossfoot.interpret.statements.rank import rank
from crossfoot.model.decisions import overrides_on
from crossfoot.model.table import Overrides, Table

# Statements already read, by all that they depend on, so that a trial reads only what it changes.
Drafts = dict[tuple[object, ...], StatementDraft]


class Reading:
    """The statements among some tables, read and checked under one set of overrides."""

    def __init__(
        self,
        report: ReportContext,
        tables: list[Table],
        overrides: Overrides,
        earlier: Drafts | None = None,
    ) -> None:
        self.report, self.tables, self.overrides = report, tables, overrides
        self.earlier: Drafts = {} if earlier is None else earlier
        self.titled = titled_tables(tables, report)
        self.ranked = rank(self.titled, report, overrides)
        self.chosen, self.vouchers, self.warnings = choose(self.ranked, report, overrides)
        self.shapes = self._add_by_shape()
        self.drafts = [self._read(candidate) for candidate in self.chosen]
        for draft, source, check in ties(self.drafts, report):
            draft.checks.append(check)
            source.checks.append(check)
        for draft in self.drafts:
            check_frame(draft, self.drafts, report)

    def _add_by_shape(self) -> Shapes | None:
        """Where wording finds nothing, let the sums find the statements."""
        if self.report.language and self.chosen:
            return None
        allowed = [t for t in self.titled if self.overrides.get(statement_key(t.table)) != NONE]
        shapes = Shapes(allowed, self.report)
        kinds = {candidate.kind for candidate in self.chosen}
        self.chosen += [found for found in shapes.candidates() if found.kind not in kinds]
        return shapes

    def _read(self, candidate: StatementCandidate) -> StatementDraft:
        tables = [titled.table for titled in candidate.tables]
        lines = range(tables[0].first_line, max(table.last_line for table in tables) + 1)
        key = (
            candidate.kind,
            *candidate.dimensions.items(),
            *(
                (t.table.id, t.table.cells, t.table.rows, *t.heading.passages)
                for t in candidate.tables
            ),
            *(voucher._replace(figures=frozenset()) for voucher in self.vouchers),
            overrides_on(lines, self.overrides),
        )
        if key not in self.earlier:
            self.earlier[key] = read_statement(
                candidate, self.vouchers, self.report, self.overrides
            )
        draft = self.earlier[key]
        return replace(
            draft,
            checks=[*draft.checks],
            faults=[],
            misnamed=set(),
            doubts=[*draft.doubts, *candidate.doubts],
            is_given=candidate.overridden or scope_key(tables[0]) in self.overrides,
            scope=candidate.verdict,
        )
