"""Gives each amount column its period, from its header, the title, or the rest of the report."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from crossfoot.interpret.dates import Length, Mention, add_months
from crossfoot.interpret.report import Report
from crossfoot.model.result import Period
from crossfoot.model.text import fold

# "stated" over the table; "inferred" from elsewhere in the report; "guessed" from custom.
Basis = Literal["stated", "inferred", "guessed"]
_BASES: tuple[Basis, ...] = ("stated", "inferred", "guessed")
_YEAR = Length(12)
_LONGEST_DAYS = 2 * 366
# A financial year that ends this early in the calendar may be named for the year before.
_EARLY_MONTHS = 3


class Dated(NamedTuple):
    """A column's period, and how it is known."""

    period: Period | None
    basis: Basis


class Header(NamedTuple):
    """The text over one amount column, and the table's other header cells, nearest first."""

    own: str
    others: tuple[str, ...]


def date_columns(
    headers: Sequence[Header],
    title: Sequence[str],
    instants: bool,
    known: Sequence[Period],
    report: Report,
) -> list[Dated]:
    """Date the columns of a table. `known` holds the periods of the other statements."""
    owns = [report.mentions(header.own) for header in headers]
    titled = [mention for line in title for mention in report.mentions(line)]
    years = [year for own in owns for year, *_ in own[-1:] if year]
    # Columns with headings of their own, and no years, are parts of one period.
    named = len({header.own for header in headers} - {""}) == len(headers)
    dated = []
    for position, (header, own) in enumerate(zip(headers, owns, strict=True)):
        nearby = [mention for text in header.others for mention in report.mentions(text)]
        own = _narrowed(own, header, report)
        if not any(mention.year for mention in own):
            own, basis = _undated(
                header, own, position, len(headers), named, years, nearby + titled, known, report
            )
        else:
            basis = "stated"
        end, found = _end(own, nearby, titled, max(years, default=None), known, report)
        if end is None:
            dated.append(Dated(None, "guessed"))
            continue
        start = None
        if not instants:
            start, spanned = _start(end, header, own, title, titled, known, report)
            found = weakest(found, spanned)
        dated.append(Dated(Period(end, start), weakest(basis, found)))
    return dated


def weakest(*bases: Basis) -> Basis:
    """Return the least sure of several grounds."""
    return max(bases, key=_BASES.index)


def _narrowed(own: list[Mention], header: Header, report: Report) -> list[Mention]:
    """Keep only "July 1 to July 21" where it stands under a longer period's heading."""
    year = next((mention.year for mention in own[:-2] if mention.year), None)
    days = own[-2:]
    if (
        year
        and all(m.day and not m.year for m in days)
        and report.wording.periods["range"].search(fold(header.own))
    ):
        return [days[0], days[1]._replace(year=year)]
    return own


def _undated(
    header: Header,
    own: list[Mention],
    position: int,
    count: int,
    named: bool,
    years: list[int],
    around: list[Mention],
    known: Sequence[Period],
    report: Report,
) -> tuple[list[Mention], Basis]:
    """Find a year for a column that names none: "previous year", or its place."""
    columns, folded = report.wording.columns, fold(header.own)
    back = (
        1
        if columns["previous"].search(folded)
        else 0
        if columns["current"].search(folded)
        else None
    )
    listed = list(dict.fromkeys(m.year for m in around if m.year and m.day != 1))
    latest = max(years or listed or [p.end.year for p in known] or [0]) or _usual_year(report)
    if not latest:
        return own, "guessed"
    basis: Basis = "stated" if years or listed else "inferred"
    if back is None and not years and len(listed) == 1 and named:
        year = latest
    elif back is None and not years and len(listed) == count > 1:
        year, basis = listed[position], "guessed"
    else:
        year = latest - (position if back is None else back)
        if back is None and (count > 1 or len(listed) > 1):
            basis = "guessed"
    return [own[-1]._replace(year=year) if own else Mention(year)], basis


def _usual_year(report: Report) -> int:
    return next((day.year for day, _ in report.closing_dates.most_common(1)), 0)


def _end(
    own: list[Mention],
    nearby: list[Mention],
    titled: list[Mention],
    latest: int | None,
    known: Sequence[Period],
    report: Report,
) -> tuple[date | None, Basis]:
    year = next((mention.year for mention in reversed(own) if mention.year), None)
    if year is None:
        return None, "guessed"
    days = [mention for mention in own if mention.month]
    if days:
        last = max(days, key=lambda m: (m.year or year, m.month, m.day or 31))
        if days[-1].year and not days[0].year:
            last = days[-1]
        # "Year ended December 31, 2022 and 2021" may stand over both columns.
        return last.on(
            year if own[-1].month is None else last.year or year
        ), "guessed" if last.ambiguous else "stated"
    if bare := [mention for mention in nearby if mention.day and not mention.year]:
        return bare[0].on(year), "stated"
    closing = [mention for mention in titled if mention.month and mention.day != 1]
    closing = closing or [mention for mention in nearby if mention.month and mention.day != 1]
    if full := [day for mention in closing if (day := mention.on())]:
        return _in_year(year, latest or year, full), "stated"
    if closing:
        return closing[-1].on(year), "stated"
    if known:
        instants = [period.end for period in known if period.start is None]
        return _in_year(year, latest or year, instants or [p.end for p in known]), "inferred"
    named = [
        day
        for day, _ in report.closing_dates.most_common()
        if day.year == (latest or year)
        or (day.year - 1 == (latest or year) and day.month <= _EARLY_MONTHS)
    ]
    if named:
        return _in_year(year, latest or year, named[:1]), "inferred"
    return date(year, 12, 31), "guessed"


def _in_year(year: int, latest: int, days: list[date]) -> date:
    """Count back from the last closing date, which belongs to the latest year that is named."""
    last = max(days)
    if last.year != latest and not (last.year - 1 == latest and last.month <= _EARLY_MONTHS):
        own = [day for day in days if day.year == year]
        return max(own) if own else add_months(last, 12 * (year - last.year))
    estimate = add_months(last, 12 * (year - latest))
    nearest = min(days, key=lambda day: abs(day - estimate))
    return nearest if abs(nearest - estimate).days < 14 else estimate


def _start(
    end: date,
    header: Header,
    own: list[Mention],
    title: Sequence[str],
    titled: list[Mention],
    known: Sequence[Period],
    report: Report,
) -> tuple[date, Basis]:
    if start := _range_start(own, end):
        return start, "stated"
    if lengths := report.dates.lengths(header.own):
        return lengths[0].start(end), "stated"
    for text in header.others:
        if lengths := report.dates.lengths(text):
            return lengths[0].start(end), "stated"
    if start := _range_start([m for m in titled if m.day], end, True):
        return start, "stated"
    for line in reversed(title):
        if lengths := report.dates.lengths(line):
            return lengths[0].start(end), "stated" if len(set(lengths)) == 1 else "guessed"
    spans = {period.start for period in known if period.start and abs(period.end - end).days < 8}
    if len(spans) == 1:
        return spans.pop(), "inferred"
    # Balance sheets that are not a year apart are an interim report's.
    instants = sorted({period.end for period in known if period.start is None})
    if len(instants) > 1 and 20 < (days := (instants[-1] - instants[-2]).days) < 350:
        return Length(round(days / 30.4)).start(end), "guessed"
    return _YEAR.start(end), "inferred"


def _range_start(mentions: list[Mention], end: date, shift: bool = False) -> date | None:
    """Return the start of "1 January to 30 June 2020", in the year of `end` if `shift`."""
    dated = [mention for mention in mentions if mention.month]
    for first, last in zip(dated, dated[1:], strict=False):
        closing = last.on(last.year or end.year)
        start = first._replace(day=first.day or 1).on(first.year or last.year or end.year)
        if not (start and closing) or (closing.month, closing.day) != (end.month, end.day):
            continue
        if start > closing and not first.year:
            start = add_months(start, -12)
        # Two closing dates a year apart are a list, not a range.
        if abs(add_months(start, 12) - closing).days < 8 and start.day != 1 and shift:
            continue
        if timedelta(0) < closing - start < timedelta(_LONGEST_DAYS) and (shift or closing == end):
            return start if closing == end else add_months(start, 12 * (end.year - closing.year))
    return None
