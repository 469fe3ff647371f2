"""Drafts a statement from its tables: its columns, with period and unit, and its rows."""

from collections import defaultdict
from collections.abc import Sequence

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import SCOPE_AXIS, PeriodColumn, StatementDraft, StatementRow
from crossfoot.interpret.frame.captions import Surroundings
from crossfoot.interpret.frame.column_groups import ColumnGroup, column_groups
from crossfoot.interpret.frame.settle_columns import Framer
from crossfoot.interpret.frame.vouchers import Voucher
from crossfoot.interpret.overrides import MAIN, scope_key
from crossfoot.interpret.statements.candidates import StatementCandidate, TitledTable
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Cell


def build_columns(
    candidate: StatementCandidate,
    vouchers: Sequence[Voucher] | None,
    report: ReportContext,
    decisions: Decisions,
) -> StatementDraft:
    """Return a statement's rows and columns, framed with the help of the other statements.

    With None for `vouchers`, only what stands over the columns is read, and there are no rows.
    """
    tables = [titled.table for titled in candidate.tables]
    draft = StatementDraft(
        candidate.kind, tables, candidate.heading.title, [], [], candidate.dimensions
    )
    if scope := decisions.overrides.get(scope_key(tables[0])):
        draft.dimensions = {} if scope == MAIN else {SCOPE_AXIS: scope}
    framer = Framer(draft, vouchers, report, decisions)
    first = Surroundings(candidate.tables[0], report)
    previous: list[PeriodColumn] = []
    for titled in candidate.tables:
        balances = draft.kind == "balance_sheet"
        groups = column_groups(titled.table, len(previous) or None, balances, report, decisions)
        if not groups:
            continue
        columns = _carried_on(groups, previous, report)
        if columns is None:
            around = [first] if titled is first.titled else [Surroundings(titled, report), first]
            fresh = framer.columns(groups, around)
            columns = [_unify(own, draft.columns, fresh[:n]) for n, own in enumerate(fresh)]
        dated = any(report.mentions(group.header.own.text) for group in groups)
        previous = columns if len(columns) >= len(previous) or dated else previous
        draft.rows += () if vouchers is None else _rows(titled, groups, columns)
    return draft


def _carried_on(
    groups: list[ColumnGroup], previous: list[PeriodColumn], report: ReportContext
) -> list[PeriodColumn] | None:
    """Return the columns of the table before, if a later table's heads say nothing else."""
    # The side of the liabilities has no gross amounts.
    net = [c for c in previous if not {"gross", "depreciation"} & {*c.dimensions.values()}]
    columns = previous if len(groups) == len(previous) else net
    if len(groups) != len(columns):
        return None
    pairs = zip(groups, columns, strict=True)
    return columns if all(_repeats(group, column, report) for group, column in pairs) else None


def _repeats(group: ColumnGroup, column: PeriodColumn, report: ReportContext) -> bool:
    """Say whether a head is empty of dates, or has only the year or day of the column above it."""
    head = group.header.own.text
    mentions = report.mentions(head)
    year = column.period.end.year if column.period else None
    days = [mention.on() for mention in mentions]
    if column.period and not column.period.start and days == [column.period.end]:
        return not any(map(str.isalpha, head))
    bare = all(mention.year == year and not mention.month for mention in mentions)
    return bare and not (mentions and (report.dates.lengths(head) or column.dimensions))


def _unify(
    column: PeriodColumn, columns: list[PeriodColumn], beside: list[PeriodColumn]
) -> PeriodColumn:
    """Return the statement's column for the same period, adding this one if it has none."""
    for other in columns:
        same = (other.period, other.dimensions) == (column.period, column.dimensions)
        rescaled = other.scale != column.scale and column.frame.scale.is_stated
        if same and other not in beside and not rescaled:
            return other
    columns.append(column)
    return column


def _rows(
    titled: TitledTable, groups: list[ColumnGroup], columns: list[PeriodColumn]
) -> list[StatementRow]:
    table = titled.table
    column_of = {
        col: column for group, column in zip(groups, columns, strict=True) for col in group.cols
    }
    by_row: dict[int, list[Cell]] = defaultdict(list)
    for cell in table.cells:
        if cell.number and cell.col in column_of:
            by_row[cell.row].append(cell)
    rows = []
    for index, at in enumerate(table.rows):
        if at.kind == "header" or not (at.label or by_row[index]):
            continue
        row = StatementRow(table, index, at.label, at.indent, ruled=at.rule_above)
        # A group's total may stand in the outer column, on the line of its last part.
        outer = StatementRow(table, index, "", at.indent)
        placed = [column_of[cell.col] for cell in by_row[index]]
        # With an amount for each period, two under one head have only drifted there.
        in_order = columns if len(placed) == len(set(columns)) == len(columns) else placed
        for cell, column in zip(by_row[index], in_order, strict=True):
            (outer if column in row.cells else row).cells[column] = cell
        rows += [row, outer] if outer.cells else [row]
    return rows
