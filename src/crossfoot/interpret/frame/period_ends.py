"""Settles the day on which each column's period ends."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from crossfoot.interpret.evidence import USER, Clue, Passage, Settled, Source, settle
from crossfoot.interpret.frame.interim import interim_of
from crossfoot.interpret.frame.years import HEAD, TableDates, may_close
from crossfoot.interpret.wording.dates import (
    SAME_DAY,
    Mention,
    add_months,
    is_month_end,
    months_between,
    spans_in,
)
from crossfoot.model.text import fold

_SPANNING_HEAD = Source("a head over several columns", 10, states=True)
_TITLE = Source("the title", 10, states=True)
_OPENING = Source("the eve of the period in the title", 8, states=True)
_OTHER_STATEMENT = Source("another statement", 5)
_EVE = Source("the eve of the latest period", 5)
_COVER = Source("the part of the year that the cover names", 5)
_YEAR_BEFORE = Source("the same day as the latest column", 4)
_TEXT = Source("a closing date in the report's text", 3)
_DATE_ORDER = Source("the order of day and month that is usual in the country", 1)
_CALENDAR_YEAR = Source("custom", 0.5)

_DAY = timedelta(days=1)
_WEEKS_IN_YEAR = 52
# A financial year that ends this early in the calendar may be named for the year before.
_EARLY_MONTHS = 3
_SKIPPED_YEAR_SHARE = 0.25  # a year is missing where the year end has moved
_ENOUGH_WEIGHT = 8


def same_day(one: date, other: date) -> bool:
    """Say whether two dates are the same but for the drift of a 52-week year."""
    return abs(one - other) <= SAME_DAY


def period_ends(
    dates: TableDates, years: Sequence[int | None], balances: bool
) -> list[Settled[date]]:
    """Return each column's last day, given its year."""
    ends = _Ends(dates, years, balances)
    return [ends.settle(position) for position in range(len(years))]


class _Ends:
    def __init__(self, dates: TableDates, years: Sequence[int | None], balances: bool) -> None:
        self.dates, self.years, self.balances, self.report = dates, years, balances, dates.report
        heads = [dating.where.text for dating in dates.own]
        self.stages = [self._months_into_year(head) for head in heads]
        actual = [n for n, head in enumerate(heads) if years[n] and not self._is_budget(head)]
        places = actual or [n for n, year in enumerate(years) if year] or [0]
        # The column that the title, the other statements and the cover speak of.
        self.latest = max(places, key=lambda n: (years[n] or 0, self.stages[n] or 0, -n))
        self.days = [period.end for voucher in dates.vouchers for period in voucher.periods]

    def settle(self, position: int) -> Settled[date]:
        year = self.years[position]
        if year is None:
            return Settled()
        if own := list(self._in_head(position, year)):
            return settle(own)
        clues = list(self._in_titles(position, year))
        if (titled := settle(clues, same_day)).is_stated:
            return titled
        return settle([*clues, *self._elsewhere(position, year)], same_day)

    def _in_head(self, position: int, year: int) -> Iterator[Clue[date]]:
        own = self.dates.own[position]
        days = [mention for mention in own.mentions if mention.month]
        if not days:
            return
        last = days[-1]
        if all(mention.year for mention in days):
            last = max(days, key=lambda mention: mention.on() or date.min)
        elif spans := spans_in(days, year):
            year = spans[-1][1].year
        # "Year ended December 31, 2022 and 2021" may stand over both columns.
        year = year if own.mentions[-1].month is None else last.year or year
        yield from self._either_order(HEAD, last, year, own.where)

    def _either_order(
        self, source: Source, mention: Mention, year: int, where: Passage
    ) -> Iterator[Clue[date]]:
        share = 1 if source is HEAD else self.dates.credit(mention, where)
        if (day := mention.on(year)) and mention.ambiguous:
            yield source.says(day, date(year, day.day, day.month), where=where, share=share)
            yield _DATE_ORDER.says(day)
        elif day:
            yield source.says(day, where=where, share=share)

    def _in_titles(self, position: int, year: int) -> Iterator[Clue[date]]:
        """Yield what the rest of the header and the title say."""
        nearby = self.dates.nearby(position)
        for found, where in nearby:
            bare = [m for m in found if m.day and m.day > 1]
            if bare and not any(m.year for m in found):
                yield from self._either_order(_SPANNING_HEAD, bare[-1], year, where)
                return
        for dated in (self.dates.titled, nearby):
            if clues := list(self._in_lines(position, year, dated)):
                yield from clues
                return

    def _in_lines(
        self, position: int, year: int, dated: list[tuple[list[Mention], Passage]]
    ) -> Iterator[Clue[date]]:
        latest = self.years[self.latest] or year
        spans = [(span, where) for found, where in dated for span in spans_in(found, latest)]
        starts = {start for (start, _), _ in spans}
        closing = [
            (mention, where)
            for found, where in dated
            for mention in found
            if mention.month
            and mention._replace(day=mention.day or 1).on(mention.year or latest) not in starts
        ]
        full = [(day, m, where) for m, where in closing if (day := m.on())]
        # A line may also say when it was printed.
        full = [
            found for found in full if _year_of(found[0]) <= latest or _is_in(found[0], latest)
        ] or full
        if not full:
            for mention, where in closing[-1:]:
                source = _TITLE if self._is_like_latest(position) else _YEAR_BEFORE
                yield from self._either_order(source, mention, year, where)
            return
        last, closes, where = max(full, key=lambda found: found[0])
        wanted = _closing_year(year, latest, last)
        if own := [(day, m, where) for day, m, where in full if _year_of(day) == wanted]:
            day, mention, where = max(own, key=lambda found: found[0])
            if self._is_like_latest(position) or day != last:
                yield from self._either_order(_TITLE, mention, day.year, where)
                return
        lengths = self.report.dates.lengths(where.text)
        spans += (
            [((lengths[0].start(last), last), where)] if len(lengths) == 1 and not spans else []
        )
        for (start, end), line in spans:
            regular = months_between(start, end) == 12
            opens = self._opens(position)
            long = months_between(start, end) > 12
            if end == last and year < latest and (opens or long or (self.balances and not regular)):
                yield (_OPENING if opens else _EVE).says(start - _DAY, where=line)
                if opens or long:
                    return
        clue = self._shifted(_YEAR_BEFORE, position, last, where)
        yield replace(clue, strength=clue.strength * self.dates.credit(closes, where))

    def _elsewhere(self, position: int, year: int) -> Iterator[Clue[date]]:
        """Yield what the other statements, the report's text and the user say."""
        latest = self.years[self.latest] or year
        stated = [(p, voucher) for voucher in self.dates.vouchers for p in voucher.periods]
        current = [(p, v) for p, v in stated if _is_in(p.end, latest)]
        last = max((p.end for p, _ in current), default=None)
        for period, voucher in current:
            if period.end == last:
                source = _OTHER_STATEMENT if position == self.latest else _YEAR_BEFORE
                yield self._shifted(source, position, period.end, voucher.where)
        if last and position != self.latest:
            yield from self._earlier_stated(position, _closing_year(year, latest, last), last)
        yield from self._in_text(position, latest)
        for day, closing in self.report.closing_dates.items():
            if closing.starts and _is_in(day, latest) and self._may_be_year_end(position, day):
                if _year_of(eve := min(closing.starts) - _DAY) == year:
                    yield _EVE.says(eve, where=closing.where, share=_TEXT.strength / _EVE.strength)
                break
        yield from self._opening_of_year(position)
        if (given := self.report.known.month_and_day) and (end := Mention(year, *given).on()):
            yield USER.says(add_months(end, (self.stages[position] or 12) - 12))
        yield _CALENDAR_YEAR.says(
            add_months(date(year, 12, 31), (self.stages[position] or 12) - 12)
        )

    def _opening_of_year(self, position: int) -> Iterator[Clue[date]]:
        """An interim report's opening balances are those of its year, which the cover tells."""
        if position == self.latest or not self._opens(position):
            return
        if (part := interim_of(self.report)) and (last := self.settle(self.latest).value):
            yield _COVER.says(add_months(last, -part.months), where=part.where)

    def _opens(self, position: int) -> bool:
        head = fold(self.dates.own[position].where.text)
        return self.report.wording.columns["opening"].search(head) is not None

    def _earlier_stated(self, position: int, year: int, last: date) -> Iterator[Clue[date]]:
        """An interim report compares its flows with a year ago, but its balances with the eve."""
        at_year_end = self.balances or not self._is_like_latest(position) or self._skips_a_year()
        for voucher in self.dates.vouchers:
            for end, _ in voucher.periods:
                same_kind = (voucher.kind == "balance_sheet") == self.balances
                if (
                    end != last
                    and _year_of(end) == year
                    and (same_kind or (at_year_end and not self.balances))
                ):
                    yield _OTHER_STATEMENT.says(end, where=voucher.where)
            starts = [start for end, start in voucher.periods if start and end == last]
            if starts and at_year_end and _year_of(eve := min(starts) - _DAY) == year:
                yield _EVE.says(eve, where=voucher.where)

    def _in_text(self, position: int, latest: int) -> Iterator[Clue[date]]:
        fitting = {day: c for day, c in self.report.closing_dates.items() if _is_in(day, latest)}
        most = max([_ENOUGH_WEIGHT, *(closing.weight for closing in fitting.values())])
        for day, closing in fitting.items():
            clue = self._shifted(_TEXT, position, day, closing.where)
            share = clue.strength / _TEXT.strength * (closing.weight / most) ** 2
            yield _TEXT.says(*clue.values, where=closing.where, share=share)

    def _shifted(self, source: Source, position: int, last: date, where: Passage) -> Clue[date]:
        """Count back from the latest column's last day to another column's."""
        latest = self.years[self.latest] or last.year
        latest = latest if _is_in(last, latest) else last.year
        months = 12 * ((self.years[position] or latest) - latest)
        own, theirs = self.stages[position], self.stages[self.latest]
        months += own - theirs if own and theirs else 0
        day = add_months(last, months)
        if not is_month_end(last) and self._counts_in_weeks(last):
            day = last + timedelta(weeks=round(months * _WEEKS_IN_YEAR / 12))
        day = next((known for known in self.days if abs(known - day) <= 2 * SAME_DAY), day)
        unsure = position != self.latest and (
            self._skips_a_year() or not (theirs or self._is_like_latest(position))
        )
        share = _SKIPPED_YEAR_SHARE if unsure or self._may_be_year_end(position, last) else 1
        return source.says(day, where=where, share=share)

    def _may_be_year_end(self, position: int, last: date) -> bool:
        """Say whether an earlier balance may be the last year end's, and not a year before."""
        if not self.balances or position == self.latest:
            return False
        flows = [(p.start, p.end) for v in self.dates.vouchers for p in v.periods if p.start]
        months = [months_between(start, end) for start, end in flows if same_day(end, last)]
        if not months and (closing := self.report.closing_dates.get(last)):
            months = [months_between(start, last) for start in closing.starts]
        if months:
            return max(months) < 12
        return bool(interim_of(self.report)) or (self._opens(position) and last.month != 12)

    def _counts_in_weeks(self, last: date) -> bool:
        return any(day != last and not (last - day).days % 7 for day in self.days)

    def _skips_a_year(self) -> bool:
        years = sorted({year for year in self.years if year})
        return len(years) == 2 and years[1] - years[0] == 2

    def _is_like_latest(self, position: int) -> bool:
        """Say whether a column ends at the same point of its year as the latest."""
        own, theirs = self.stages[position], self.stages[self.latest]
        if own and theirs:
            return own == theirs
        lengths = self.report.dates.lengths(self.dates.own[self.latest].where.text)
        return own != 12 or not any(length.months < 12 for length in lengths)

    def _months_into_year(self, head: str) -> int | None:
        """Only a quarter may stand anywhere in its year; six or nine months run from its start."""
        if stage := self.report.dates.months_into_year(head):
            return stage
        lengths = {length.months for length in self.report.dates.lengths(head)}
        interim = any(
            length.months < 12
            for dating in self.dates.own
            for length in self.report.dates.lengths(dating.where.text)
        )
        return (
            lengths.pop()
            if interim and lengths in ({6}, {9}, {12}) and self._has_whole_year()
            else None
        )

    def _has_whole_year(self) -> bool:
        lengths = (self.report.dates.lengths(dating.where.text) for dating in self.dates.own)
        return any(length.months == 12 for own in lengths for length in own)

    def _is_budget(self, head: str) -> bool:
        return self.report.wording.columns["budget"].search(fold(head)) is not None


def _year_of(day: date) -> int:
    """A year of 52 weeks may end in the first days of the next."""
    return (day - SAME_DAY).year


def _closing_year(year: int, latest: int, last: date) -> int:
    """Return the calendar year in which a named year ends, given how the latest one does."""
    return year + (_year_of(last) - latest if _is_in(last, latest) else 0)


def _is_named_for_start(day: date, year: int) -> bool:
    return day.year - 1 == year and day.month <= _EARLY_MONTHS and may_close(day)


def _is_in(day: date, year: int) -> bool:
    return day.year == year or _is_named_for_start(day, year)
