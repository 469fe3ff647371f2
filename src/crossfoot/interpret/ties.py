"""Checks the figures that two statements share."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import permutations

from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Entry, Lane, Sheet
from crossfoot.interpret.verify import describe, standard
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import Check, Period
from crossfoot.model.rounding import half_unit

_SAME_DAY = timedelta(days=7)


def period_of(entry: Entry, lane: Lane) -> Period | None:
    """Return a fact's period: its lane's, or the day on which that opens or closes."""
    period = lane.period
    if period is None or period.start is None or entry.item is None:
        return period
    if entry.item.timing == "opening":
        return Period(period.start - timedelta(days=1))
    return period if entry.item.timing == "duration" else Period(period.end)


def ties(sheets: list[Sheet], report: Report) -> Iterator[tuple[Sheet, Sheet, Check]]:
    """Yield a statement, the one that it carries a figure from, and the check of that figure."""
    for tie in common_data()["ties"]:
        names = {standard(name) for name in tie["standards"]}
        for sheet, source in permutations(sheets, 2):
            if (source.kind, sheet.kind) != (
                tie["from"],
                tie["to"],
            ) or sheet.dimensions != source.dimensions:
                continue
            origins = [(e, lane) for e in source.entries if e.standard in names for lane in e.cells]
            for entry in sheet.entries:
                for lane in entry.cells if entry.standard in names else ():
                    matching = [o for o in origins if _same_column((entry, lane), o)]
                    if matching:
                        yield sheet, source, _tie(entry, lane, sheet, matching, source, report)


def _same_column(one: tuple[Entry, Lane], other: tuple[Entry, Lane]) -> bool:
    ours, theirs = period_of(*one), period_of(*other)
    if not (ours and theirs) or one[1].dimensions != other[1].dimensions:
        return False
    return all(
        abs((a or date.min) - (b or date.min)) <= _SAME_DAY
        for a, b in zip(ours, theirs, strict=True)
    )


def _tie(
    entry: Entry,
    lane: Lane,
    sheet: Sheet,
    origins: list[tuple[Entry, Lane]],
    source: Sheet,
    report: Report,
) -> Check:
    def gap(origin: tuple[Entry, Lane]) -> Decimal:
        carried = origin[0].printed(origin[1]) * origin[1].scale / lane.scale
        return entry.printed(lane) - (-carried if origin[0].negated != entry.negated else carried)

    origin, column = min(origins, key=lambda origin: abs(gap(origin)))
    difference = gap((origin, column))
    slack = half_unit(sheet.decimals) + half_unit(source.decimals) * column.scale / lane.scale
    against = f"{source.name(origin) or 'the total'} on line {origin.line(column)}"
    message = describe(sheet.name(entry), entry.line(lane), difference, against, report)
    term = origin.term(column, -1 if origin.negated != entry.negated else 1)
    return Check("tie", entry.term(lane), (term,), difference, abs(difference) <= slack, message)
