"""Writes a finished statement out as a statement and its facts."""

from decimal import Decimal
from functools import reduce
from statistics import fmean

from crossfoot.interpret.checks.between import period_of
from crossfoot.interpret.checks.unread import unread_amounts
from crossfoot.interpret.confidence import Evidence, doubted
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import (
    ROW_AXIS,
    PeriodColumn,
    StatementDraft,
    StatementRow,
    places_of,
)
from crossfoot.interpret.frame.tagged import disagreements
from crossfoot.interpret.frame.verdict import findings
from crossfoot.interpret.wording.units import unit_reader
from crossfoot.model.result import Fact, Statement
from crossfoot.model.table import Number
from crossfoot.model.text import fold

_SUBUNIT = Decimal("0.01")


def write_out(draft: StatementDraft, report: ReportContext) -> tuple[Statement, list[Fact]]:
    """Return a statement's summary and one fact for each of its amounts."""
    evidence = Evidence(draft, report)
    facts = [
        _fact(row, column, number, draft, evidence, report)
        for row in draft.rows
        for column in row.cells
        if (number := row.number(column))
    ]
    facts = _flag_contradictions(facts)
    main = next((column for column in draft.columns if not column.dimensions), draft.columns[0])
    reasons = tuple(dict.fromkeys(reason for fact in facts for reason in fact.reasons))
    if draft.is_one_sided:
        reasons += ("the two sides of the balance sheet could not be compared",)
    reasons += tuple(unread_amounts(draft, report.document))
    statement = Statement(
        draft.kind,
        tuple(table.id for table in draft.tables),
        draft.title,
        draft.tables[0].page,
        tuple(dict.fromkeys(column.period for column in draft.columns if column.period)),
        main.currency,
        main.scale,
        round(fmean(fact.confidence for fact in facts), 3),
        bool(reasons),
        reasons,
        draft.dimensions,
        findings(draft),
    )
    return statement, facts


def _flag_contradictions(facts: list[Fact]) -> list[Fact]:
    """Doubt facts that give one concept two values for the same period."""
    keys = [(f.concept, f.period_start, f.period_end, *sorted(f.dimensions.items())) for f in facts]
    firsts: dict[tuple[object, ...], Fact] = {}
    reasons = {}
    for key, fact in zip(keys, facts, strict=True):
        first = firsts.setdefault(key, fact)
        if fact.concept and fact.period_end and first.value != fact.value:
            reasons[key] = (
                f"“{first.label}” (line {first.line}) and “{fact.label}” (line {fact.line}) "
                "should be the same figure, and differ"
            )
    return [
        doubted(fact, reasons[key]) if key in reasons and not fact.needs_review else fact
        for key, fact in zip(keys, facts, strict=True)
    ]


def _fact(
    row: StatementRow,
    column: PeriodColumn,
    number: Number,
    draft: StatementDraft,
    evidence: Evidence,
    report: ReportContext,
) -> Fact:
    withheld = row in evidence.doubts.withheld
    item, turned = None if withheld else row.item, column in row.turned
    negated = bool(item and item.concept) and row.negated != turned
    period, line = period_of(row, column), row.line(column)
    confidence, reasons = evidence.of_figure(row, column)
    measure = "pure" if number.kind == "percent" else row.measure
    scale = _scale(row, column, report) if measure in ("money", "shares") else 1
    value = (-number.value if negated != turned else number.value) * scale
    decimals = places_of(number) - (len(str(scale)) - 1)
    if number.kind == "percent" or (
        measure == "per_share" and _in_subunits(row, number, draft, report)
    ):
        value, decimals = value * _SUBUNIT, decimals + 2
    if scale > 1 and value == value.to_integral_value():
        value = value.to_integral_value()
    dimensions = draft.dimensions | column.dimensions | dict(item.dimensions if item else ())
    if row.member:
        dimensions[ROW_AXIS] = row.member
    fact = Fact(
        table=row.table.id,
        row=row.table_row,
        col=row.cells[column].col,
        statement=draft.kind,
        label=draft.name(row),
        concept=item.concept if item else None,
        standard=row.standard if item else None,
        dimensions=dimensions,
        period_start=period.start if period else None,
        period_end=period.end if period else None,
        value=value if value else abs(value),
        printed=number.printed,
        negated=negated,
        currency=column.currency if measure in ("money", "per_share") else None,
        page=report.document.page_of(line),
        line=line,
        confidence=confidence,
        needs_review=bool(reasons),
        reasons=reasons,
        measure=measure,
        scale=scale,
        decimals=decimals,
        section=draft.heading(row) or None,
        suggested_concepts=row.suggestions if withheld else (),
    )
    return reduce(doubted, disagreements(fact, row.cells[column], report.document), fact)


def _scale(row: StatementRow, column: PeriodColumn, report: ReportContext) -> int:
    if row.measure != "shares":
        return column.scale
    own = unit_reader(report.wording).read(row.label).scale
    return own or column.share_scale or column.scale


def _in_subunits(
    row: StatementRow, number: Number, draft: StatementDraft, report: ReportContext
) -> bool:
    text = fold(f"{draft.heading(row)} {row.label}")
    return number.currency in ("p", "¢") or bool(report.wording.units["subunits"].search(text))
