"""Checks the figures that two statements share, and settles scales that are not stated."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import permutations

from crossfoot.interpret.pins import scale_key
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Entry, Lane, Sheet
from crossfoot.interpret.units import unit_reader
from crossfoot.interpret.verify import describe, standard
from crossfoot.knowledge.wording import common_data
from crossfoot.model.decisions import Decisions
from crossfoot.model.document import plain
from crossfoot.model.result import Check, Period
from crossfoot.model.rounding import half_unit
from crossfoot.model.table import Flag, Span

_SAME_DAY = timedelta(days=7)
# Figures this long, with no unit over them, are whole currency units.
_PLAINLY_UNITS = 1_000_000
_SCALES = (1, 1000, 1_000_000)


def period_of(entry: Entry, lane: Lane) -> Period | None:
    """Return a fact's period: its lane's, or the day on which that opens or closes."""
    period = lane.period
    if period is None or period.start is None or entry.item is None:
        return period
    if entry.item.timing == "opening":
        return Period(period.start - timedelta(days=1))
    return period if entry.item.timing == "duration" else Period(period.end)


def settle_scale(sheet: Sheet, sheets: list[Sheet], report: Report, decisions: Decisions) -> None:
    """Give a statement with no stated scale that of the nearest one, or of a caption above."""
    table = sheet.tables[0]
    pins = (decisions.overrides.get(scale_key(own)) for own in sheet.tables)
    if pinned := next(filter(None, pins), None):
        for lane in sheet.lanes:
            lane.scale, lane.scale_basis = int(pinned), "stated"
    unstated = [lane for lane in sheet.lanes if lane.scale_basis != "stated"]
    if not unstated:
        return
    stated = [s for s in sheets if any(lane.scale_basis == "stated" for lane in s.lanes)]
    nearest = min(
        stated, key=lambda s: abs(s.tables[0].first_line - table.first_line), default=None
    )
    _infer_scale(sheet, unstated, nearest, report)
    chosen = unstated[0].scale
    scales = {*_SCALES, *(lane.scale for other in stated for lane in other.lanes)} - {chosen}
    span = Span(table.first_line, table.columns[0].start, 0)
    key, others = scale_key(table), tuple(map(str, sorted(scales)))
    decisions.flags[key] = Flag(key, "scale", span, "no scale is stated", str(chosen), others)


def _infer_scale(sheet: Sheet, lanes: list[Lane], nearest: Sheet | None, report: Report) -> None:
    page = sheet.tables[0].page
    largest = max((abs(e.printed(lane)) for e in sheet.entries for lane in lanes), default=0)
    if nearest and abs(nearest.tables[0].page - page) <= report.settings.nearby_pages + 1:
        source = next(lane for lane in nearest.lanes if lane.scale_basis == "stated")
        shared = _figures(sheet) & _figures(nearest) or (
            nearest.tables[0].page == page and lanes[0].scale_basis == "guessed"
        )
        for lane in lanes:
            # A column headed by a bare currency has said its unit, unless figures show otherwise.
            if shared or lane.scale_basis == "guessed":
                lane.scale, lane.share_scale = source.scale, lane.share_scale or source.share_scale
                lane.scale_basis = "inferred" if shared else "guessed"
        return
    if all(lane.scale_basis == "inferred" for lane in lanes):
        return
    above = (
        _scale_above(sheet, report)
        if largest < 10 * _PLAINLY_UNITS and sheet.decimals != 2
        else None
    )
    for lane in lanes:
        lane.scale = above or 1
        plainly = largest >= _PLAINLY_UNITS or sheet.decimals == 2 or not _mentions_scale(report)
        lane.scale_basis = "inferred" if plainly and not above and report.language else "guessed"


def _figures(sheet: Sheet) -> set[Decimal]:
    values = (abs(entry.printed(lane)) for entry in sheet.entries for lane in entry.cells)
    return {value for value in values if value >= 100 and value % 100}


def _scale_above(sheet: Sheet, report: Report) -> int | None:
    document, table = report.document, sheet.tables[0]
    first = document.page_starts[max(0, table.page - 1 - report.settings.nearby_pages)]
    reader = unit_reader(report.wording)
    for line in reversed(
        document.lines[max(first, table.first_line - 300) - 1 : table.first_line - 1]
    ):
        if line and (scale := reader.read_line(plain(line).strip()).scale):
            return scale
    return None


def _mentions_scale(report: Report) -> bool:
    words = (p for phrases in report.wording.scales.values() for p in phrases.phrases)
    return any(
        f" {word.rstrip('*')}" in report.folded
        for word in words
        if word[:4].isalpha() and len(word) > 4
    )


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
