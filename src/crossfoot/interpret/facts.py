"""Writes a finished sheet out as a statement and its facts."""

from decimal import Decimal
from statistics import fmean

from crossfoot.interpret.confidence import Evidence, doubted
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import ROW_AXIS, Entry, Lane, Sheet, places_of
from crossfoot.interpret.ties import period_of
from crossfoot.interpret.units import unit_reader
from crossfoot.model.result import Fact, Statement
from crossfoot.model.table import Number
from crossfoot.model.text import fold

_SUBUNIT = Decimal("0.01")


def write_out(sheet: Sheet, report: Report) -> tuple[Statement, list[Fact]]:
    """Return a sheet's summary and one fact for each of its amounts."""
    evidence = Evidence(sheet, report)
    facts = [
        _fact(entry, lane, number, sheet, evidence, report)
        for entry in sheet.entries
        for lane in entry.cells
        if (number := entry.number(lane))
    ]
    facts = _flag_contradictions(facts)
    main = next((lane for lane in sheet.lanes if not lane.dimensions), sheet.lanes[0])
    reasons = tuple(dict.fromkeys(reason for fact in facts for reason in fact.reasons))
    if sheet.kind == "balance_sheet" and all(check.kind != "identity" for check in sheet.checks):
        reasons += ("the two sides of the balance sheet could not be compared",)
    statement = Statement(
        sheet.kind,
        tuple(table.id for table in sheet.tables),
        sheet.title,
        sheet.tables[0].page,
        tuple(dict.fromkeys(lane.period for lane in sheet.lanes if lane.period)),
        main.currency,
        main.scale,
        round(fmean(fact.confidence for fact in facts), 3),
        bool(reasons),
        reasons,
        sheet.dimensions,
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
                f"lines {first.line} and {fact.line} give {fact.concept} different values"
            )
    return [
        doubted(fact, reasons[key]) if key in reasons and not fact.needs_review else fact
        for key, fact in zip(keys, facts, strict=True)
    ]


def _fact(
    entry: Entry, lane: Lane, number: Number, sheet: Sheet, evidence: Evidence, report: Report
) -> Fact:
    item, period, line = entry.item, period_of(entry, lane), entry.line(lane)
    confidence, reasons = evidence.of_figure(entry, lane)
    measure = "pure" if number.kind == "percent" else entry.measure
    scale = _scale(entry, lane, report) if measure in ("money", "shares") else 1
    value = (-number.value if entry.negated else number.value) * scale
    decimals = places_of(number) - (len(str(scale)) - 1)
    if number.kind == "percent" or (
        measure == "per_share" and _in_subunits(entry, number, sheet, report)
    ):
        value, decimals = value * _SUBUNIT, decimals + 2
    if scale > 1 and value == value.to_integral_value():
        value = value.to_integral_value()
    dimensions = sheet.dimensions | lane.dimensions | dict(item.dimensions if item else ())
    if entry.member:
        dimensions[ROW_AXIS] = entry.member
    return Fact(
        table=entry.table.id,
        row=entry.row,
        col=entry.cells[lane].col,
        statement=sheet.kind,
        label=sheet.name(entry),
        concept=item.concept if item else None,
        standard=entry.standard,
        dimensions=dimensions,
        period_start=period.start if period else None,
        period_end=period.end if period else None,
        value=value if value else abs(value),
        printed=number.printed,
        negated=entry.negated,
        currency=lane.currency if measure in ("money", "per_share") else None,
        page=report.document.page_of(line),
        line=line,
        confidence=confidence,
        needs_review=bool(reasons),
        reasons=reasons,
        measure=measure,
        scale=scale,
        decimals=decimals,
        section=sheet.heading(entry) or None,
    )


def _scale(entry: Entry, lane: Lane, report: Report) -> int:
    if entry.measure != "shares":
        return lane.scale
    own = unit_reader(report.wording).read(entry.label).scale
    return own or lane.share_scale or lane.scale


def _in_subunits(entry: Entry, number: Number, sheet: Sheet, report: Report) -> bool:
    text = fold(f"{sheet.heading(entry)} {entry.label}")
    return number.currency in ("p", "¢") or bool(report.wording.units["subunits"].search(text))
