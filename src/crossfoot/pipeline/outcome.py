"""Writes a reading out as a `Result`."""

from collections.abc import Sequence
from dataclasses import replace

from crossfoot.interpret.choice.missing import missing_ends, missing_statements
from crossfoot.interpret.draft import StatementDraft
from crossfoot.interpret.entity.identify import identified
from crossfoot.interpret.facts import write_out
from crossfoot.model.result import Facts, Repair, Result
from crossfoot.model.table import Table
from crossfoot.pipeline.extracts import unsound_extracts
from crossfoot.pipeline.reading import Reading
from crossfoot.pipeline.search import RepairStep

RIVALS = "two readings add up equally well"


def result_of(
    reading: Reading, steps: Sequence[RepairStep] = (), rivals: Sequence[Sequence[RepairStep]] = ()
) -> Result:
    """Return a reading's result, with the repairs that led to it and those that tied."""
    report = reading.report
    extracts, left_out = unsound_extracts(reading.drafts, report)
    drafts = sorted(set(reading.drafts) - extracts, key=lambda draft: draft.tables[0].id)
    for tied in rivals:
        line = tied[0].proof.total.line
        for draft in drafts:
            if draft.tables[0].first_line <= line <= draft.tables[-1].last_line:
                draft.doubts.append(f"{RIVALS}: {'; or '.join(map(_change, tied))}")
    written = [write_out(draft, report) for draft in drafts]
    used = [table for draft in drafts for table in draft.tables]
    checks = list(dict.fromkeys(check for draft in drafts for check in draft.checks))
    if reading.shapes:
        checks += reading.shapes.checks({table.id for table in used})
    kinds = {draft.kind for draft in drafts if not draft.dimensions}
    reasons, absent = missing_statements(kinds, used, reading.tables, report)
    warnings = (*report.document.warnings, *report.plugin.taxonomy.warnings, *reading.warnings)
    result = Result(
        source=report.document.source,
        plugin=report.plugin.name,
        language=report.language,
        tables=tuple(_with_flags(table, drafts) for table in reading.tables),
        statements=tuple(statement for statement, _ in written),
        facts=Facts(fact for _, facts in written for fact in facts),
        checks=tuple(checks),
        repairs=tuple(_repair(step, reading.tables) for step in steps),
        reasons=(*reasons, *missing_ends(drafts)),
        warnings=(*warnings, *absent, *left_out),
        document=report.document,
    )
    return identified(result, report)


def _with_flags(table: Table, drafts: list[StatementDraft]) -> Table:
    """Show the flags of interpretation, and the title, on a statement's table."""
    draft = next((draft for draft in drafts if any(t.id == table.id for t in draft.tables)), None)
    if draft is None:
        return table
    own = [flag for flag in draft.flags if table.first_line <= flag.span.line <= table.last_line]
    return replace(table, flags=(*table.flags, *own), title=draft.title or table.title)


def _repair(step: RepairStep, tables: list[Table]) -> Repair:
    line = step.proof.total.line
    table = next((t.id for t in tables if t.first_line <= line <= t.last_line), 0)
    return Repair(table, step.flag.key, step.alternative, _change(step), step.proof.message)


def _change(step: RepairStep) -> str:
    flag = step.flag
    return f"line {flag.span.line}: “{step.alternative}” instead of “{flag.chosen}” ({flag.reason})"
