"""A report in a few lines for a person: what was found, and which sums held."""

import textwrap
from collections.abc import Iterator

from crossfoot.export.report import Report, dimensions_text, printable
from crossfoot.model.result import Fact, Period, Result, Statement
from crossfoot.model.table import Row

_WIDTH = 100
_SCALE_NAMES = {1: "units", 10**3: "thousands", 10**6: "millions", 10**9: "billions"}


def describe(report: Report, *, list_facts: bool = False) -> str:
    """Return the summary of a report; nothing for one that could not be read."""
    if report.result.error:
        return ""
    return "".join(f"{printable(line)}\n" for line in _report_lines(report, list_facts)) + "\n"


def remarks(result: Result) -> list[str]:
    """Return what a user should hear of a result, whatever the format."""
    missing = [f"not found: {', '.join(result.missing_items)}"] if result.missing_items else []
    return [*missing, *(f"warning: {warning}" for warning in result.warnings)]


def counted(count: int, noun: str) -> str:
    """Return "1 fact" or "2 facts"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def kind_name(statement: Statement) -> str:
    """Return the kind of a statement, in words."""
    return statement.kind.replace("_", " ").capitalize()


def period_text(period: Period) -> str:
    """Return a day, or a span of days."""
    return f"{period.start} to {period.end}" if period.start else str(period.end)


def fact_period_text(fact: Fact) -> str:
    """Return a fact's period, or "?" if it has none."""
    return period_text(Period(fact.period_end, fact.period_start)) if fact.period_end else "?"


def scale_name(scale: int) -> str:
    """Name a multiplier."""
    return _SCALE_NAMES.get(scale, f"units of {scale:,}")


def facts_of(result: Result, statement: Statement) -> list[Fact]:
    """Return the facts of one statement."""
    return [
        f for f in result.facts if f.table in statement.tables and f.statement == statement.kind
    ]


def rows_of(result: Result, statement: Statement) -> dict[tuple[int, int], Row]:
    """Return the rows of one statement, by table and number."""
    return {
        (table.id, number): row
        for table in result.tables
        if table.id in statement.tables
        for number, row in enumerate(table.rows)
    }


def _report_lines(report: Report, list_facts: bool) -> Iterator[str]:
    result = report.result
    counts = f"{counted(len(result.tables), 'table')}, {counted(len(result.facts), 'fact')}"
    verdict = "needs review" if result.needs_review else "nothing to review"
    entity = f"{result.entity}, " if result.entity else ""
    yield f"{result.source}: {entity}plugin {result.plugin or 'none'}, {counts}, {verdict}"
    for statement in result.statements:
        facts = facts_of(result, statement)
        title = f": {statement.title}" if statement.title else ""
        part = f" [{dimensions_text(statement.dimensions)}]" if statement.dimensions else ""
        yield f"  {kind_name(statement)}, page {statement.page}{title}{part}"
        periods = ", ".join(map(period_text, statement.periods)) or "no period"
        yield f"    {periods}; {_unit(statement)}; {_counts(report, facts)}"
        yield from (f"    {line}" for line in _evidence(result, statement, facts))
        if list_facts:
            yield from (f"    {_fact_line(fact)}" for fact in facts)
    yield from (f"  review: {reason}" for reason in result.reasons)
    yield from (f"  {remark}" for remark in remarks(result))


def _unit(statement: Statement) -> str:
    currency = statement.currency or "no currency"
    if statement.scale == 1:
        return currency
    return f"{currency} in {scale_name(statement.scale)}"


def _counts(report: Report, facts: list[Fact]) -> str:
    extras = {
        "flagged": sum(fact.needs_review for fact in facts),
        "corrected": sum(report.status(fact) == "corrected" for fact in facts),
        "converted": sum(fact.converted_value is not None for fact in facts),
    }
    mapped = sum(fact.concept is not None for fact in facts)
    shown = (f"{count:,} {name}" for name, count in extras.items() if count)
    return ", ".join([counted(len(facts), "fact"), f"{mapped:,} mapped", *shown])


def _evidence(result: Result, statement: Statement, facts: list[Fact]) -> Iterator[str]:
    checks = [check for check in result.checks if check.total.table in statement.tables]
    failed = dict.fromkeys(check.message for check in checks if not check.passed)
    sums = [check for check in checks if check.kind != "frame"]
    held = [check.total for check in sums if check.passed]
    labels = {place: row.label for place, row in rows_of(result, statement).items()}
    labels |= {(fact.table, fact.row): fact.label for fact in facts}
    names = dict.fromkeys(labels.get(total[:2]) or f"line {total.line}" for total in held)
    tally = f"{len(held)} of {counted(len(sums), 'sum')} held" if sums else "no sum to check"
    listing = f"{tally}: {'; '.join(names)}" if names else tally
    yield from textwrap.wrap(listing, _WIDTH - 4, subsequent_indent="  ")
    yield from (f"failed: {message}" for message in failed)
    for repair in result.repairs:
        if repair.table in statement.tables:
            yield f"repaired: {repair.change} ({repair.proof})"
    reasons = [
        *statement.reasons,
        *(r for fact in facts if fact.needs_review for r in fact.reasons),
    ]
    yield from (f"review: {reason}" for reason in dict.fromkeys(reasons) if reason not in failed)


def _fact_line(fact: Fact) -> str:
    period = fact_period_text(fact)
    part = f" [{dimensions_text(fact.dimensions)}]" if fact.dimensions else ""
    amount = f"{fact.value:,f} {fact.currency or ''}".rstrip()
    if fact.converted_value is not None:
        amount += f" = {fact.converted_value:,f} {fact.converted_currency}"
    return f"{fact.label}{part}, {period}: {amount}{' (flagged)' if fact.needs_review else ''}"
