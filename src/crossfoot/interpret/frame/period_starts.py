"""Settles the day on which a column's period starts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from crossfoot.interpret.evidence import USER, Clue, Passage, Settled, Source, settle
from crossfoot.interpret.frame.interim import interim_of
from crossfoot.interpret.frame.period_ends import same_day
from crossfoot.interpret.frame.years import HEAD, TableDates
from crossfoot.interpret.wording.dates import (
    Length,
    Mention,
    add_months,
    is_month_end,
    months_between,
    spans_in,
)
from crossfoot.model.text import fold

_SPANNING_HEAD = Source("a head over several columns", 9, states=True)
_TITLE_DATES = Source("the dates in the title", 10, states=True)
_TITLE = Source("the title", 7, states=True)
_LIKE_LATEST = Source("the length of the latest period", 4)
_OTHER_STATEMENT = Source("another statement", 5)
_TEXT = Source("the report's text", 3.5)
_SINCE_BALANCE = Source("the date of the balance sheet before", 3)
_COVER = Source("the part of the year that the cover names", 3)
_TO_DATE = Source("the year's start, for a head that says year to date", 8, states=True)
_RELATIVE_HEAD = Source("a head that speaks of a year", 1)
_CUSTOM = Source("custom", 2.5)

_DAY = timedelta(days=1)
_YEAR = Length(12)
_WEEKS_IN_QUARTER = 13
_USUAL_MONTHS = (1, 3, 6, 9, 12)
_UNUSUAL_SHARE = 0.4  # a first or long period says little of the one before


def period_start(dates: TableDates, position: int, ends: Sequence[date]) -> Settled[date]:
    """Return a column's first day. `ends` has its last day first, then the other columns'."""
    return _Start(dates, position, ends).settle()


class _Start:
    def __init__(self, dates: TableDates, position: int, ends: Sequence[date]) -> None:
        self.dates, self.position, self.report = dates, position, dates.report
        self.end, self.last = ends[0], max(ends)
        stated = [(p, voucher) for voucher in dates.vouchers for p in voucher.periods]
        self.flows = [(p.start, p.end, voucher.where) for p, voucher in stated if p.start]
        self.balances = sorted({p.end for p, v in stated if v.kind == "balance_sheet"})
        self.closings = {*ends, *(period.end for period, _ in stated)}

    def settle(self) -> Settled[date]:
        own = self.dates.own[self.position]
        heads = own.where, self.dates.groups[self.position].header.own
        for start, end in spans_in(own.mentions, self.end.year):
            if end == self.end:
                return settle([HEAD.says(start, where=own.where)])
        if dealt := self._dealt_length():
            return settle([dealt])
        # "Previous year" and "financial year" are said of half years too.
        for head in heads:
            for length in self.report.dates.lengths(head.text)[:1]:
                if length != _YEAR or own.back is None:
                    return settle([HEAD.says(self._counted(length), where=head)])
        clues = list(self._in_titles())
        if not (stated := settle(clues, same_day)).is_stated:
            clues += [_RELATIVE_HEAD.says(self._counted(_YEAR))] if own.back is not None else []
            stated = settle([*clues, *self._elsewhere()], same_day)
        return self._within_reach(stated)

    def _dealt_length(self) -> Clue[date] | None:
        """Where dates come round again, a line with a length for each round or column tells all."""
        dates = [(*dating.mentions[-1:], dating.back) for dating in self.dates.own]
        count, size = len(dates), len(set(dates))
        if (None,) in dates or size == count or dates != dates[:size] * (count // size):
            return None
        above = [line for line in self.dates.title if "   " in line.text]
        for line in (*self.dates.header_lines, *above):
            starts = self._starts_in_turn(line.text)
            if len(set(starts)) > 1 and len(starts) in (count, count // size):
                return _SPANNING_HEAD.says(starts[self.position * len(starts) // count], where=line)
        return None

    def _starts_in_turn(self, line: str) -> list[date]:
        starts = []
        for head in line.split("   "):
            if self.report.wording.periods["to_date"].search(fold(head)):
                starts += self._year_starts()
            else:
                starts += map(self._counted, self.report.dates.lengths_in_turn(head))
        return starts

    def _within_reach(self, settled: Settled[date]) -> Settled[date]:
        return (
            settled
            if settled.value is None or settled.value <= self.end
            else replace(settled, margin=0)
        )

    def _in_titles(self) -> Iterator[Clue[date]]:
        header = self.dates.groups[self.position].header
        to_date = self.report.wording.periods["to_date"]
        if to_date.search(fold(header.own.text)):
            yield from (_TO_DATE.says(start, where=header.own) for start in self._year_starts())
            return
        # A title may say so for all the columns, unless it names a length as well.
        for line in self.dates.title:
            plain = to_date.search(fold(line.text)) and not self.report.dates.lengths(line.text)
            if plain and (starts := self._year_starts()):
                yield _TO_DATE.says(starts[0], where=line)
                return
        dated = {
            dating.where for dating in self.dates.own if dating.year or dating.back is not None
        }
        for text in header.others:
            if lengths := self.report.dates.lengths(text.text):
                # Another column's own length is that column's alone.
                shared = not any(text.text == other.text for other in dated)
                source = _SPANNING_HEAD if shared and lengths[0] != _YEAR else _LIKE_LATEST
                yield source.says(self._counted(lengths[0]), where=text)
                break
        undated = [(m, where) for m, where in self.dates.nearby(self.position) if not m[-1].year]
        for found, where in (*undated, *self.dates.titled):
            yield from self._in_spans(found, where)
        for line in reversed(self.dates.title):
            if lengths := list(dict.fromkeys(self.report.dates.lengths(line.text))):
                yield from (self._of_length(length, line, len(lengths)) for length in lengths)
                break

    def _of_length(self, length: Length, line: Passage, count: int) -> Clue[date]:
        if length.months in _USUAL_MONTHS or self.end == self.last:
            return _TITLE.says(self._counted(length), where=line, share=1 / count)
        return _LIKE_LATEST.says(self._counted(length), where=line, share=_UNUSUAL_SHARE / 2)

    def _in_spans(self, mentions: list[Mention], where: Passage) -> Iterator[Clue[date]]:
        yearless = not any(mention.year for mention in mentions)
        spans = spans_in(mentions, self.end.year if yearless else self.last.year)
        if own := [start for start, end in spans if same_day(end, self.end)]:
            yield from (_TITLE_DATES.says(start, where=where) for start in own)
            return
        for start, end in spans:
            months = months_between(start, end)
            if same_day(end, self.last) and start.day == 1 and months in _USUAL_MONTHS:
                yield _LIKE_LATEST.says(self._counted(Length(months)), where=where, share=1.5)
            elif same_day(end, self.last):
                yield _LIKE_LATEST.says(
                    self._counted(Length(months)), where=where, share=_UNUSUAL_SHARE
                )

    def _elsewhere(self) -> Iterator[Clue[date]]:
        """Yield what the other statements, the report's text and custom say."""
        latest = self.end == self.last
        own = {start: where for start, end, where in self.flows if same_day(end, self.end)}
        if not own and not latest:
            lengths = {months_between(s, e): w for s, e, w in self.flows if same_day(e, self.last)}
            own = {self._counted(Length(n)): w for n, w in lengths.items() if n in _USUAL_MONTHS}
        for start, where in own.items():
            yield _OTHER_STATEMENT.says(start, where=where, share=1 / len(own))
        told = list(self._in_text())
        yield from told
        before = [day for day in self.balances if day < self.last and not same_day(day, self.last)]
        months = months_between(before[-1], self.last) if before else 12
        interim = months < 12 or (latest and 12 < months < 24)
        if interim and any(same_day(day, self.last) for day in self.balances):
            yield _SINCE_BALANCE.says(self._counted(Length(months or 1)))
            return
        if given := self.report.known.month_and_day:
            yield from (USER.says(start) for start in self._year_starts() if given)
        if part := interim_of(self.report):
            # A third quarter's figures may be for it alone, or for the year so far.
            spans = (9, 3) if part.months == 9 else (part.months,)
            yield _COVER.says(*(self._counted(Length(n)) for n in spans), where=part.where)
            return
        yield _CUSTOM.says(self._counted(_YEAR), share=0.5 if len(told) == 1 else 1)

    def _in_text(self) -> Iterator[Clue[date]]:
        for end in dict.fromkeys((self.end, self.last)):
            closing = self.report.closing_dates.get(end)
            if closing and closing.starts:
                for start, count in closing.starts.items():
                    months = months_between(start, end) or 1
                    if end == self.end or months in _USUAL_MONTHS:
                        day = (
                            self._after_closing(start)
                            if end == self.end
                            else self._counted(Length(months))
                        )
                        yield _TEXT.says(
                            day, where=closing.where, share=count / closing.starts.total()
                        )
                return

    def _year_starts(self) -> list[date]:
        """Return the first day of the financial year, if a year end is known."""
        given = self.report.known.month_and_day
        ends = [day for day in self.balances if not same_day(day, self.last)][-1:]
        closing = self.report.closing_dates.get(self.last)
        ends = ends or ([min(closing.starts) - _DAY] if closing and closing.starts else [])
        if not ends and (part := interim_of(self.report)):
            ends = [add_months(self.last, -part.months)]
        days = [given] if given else [(day.month, day.day) for day in ends]
        eves = (Mention(y, *day).on() for day in days for y in (self.end.year, self.end.year - 1))
        return [eve + _DAY for eve in eves if eve and eve < self.end - _DAY * 7][:1]

    def _counted(self, length: Length) -> date:
        """Count back from the last day, in whole weeks where the report's calendar does."""
        weekly = any(day != self.end and not (day - self.end).days % 7 for day in self.closings)
        if not length.weeks and weekly and not is_month_end(self.end) and not length.months % 3:
            length = Length(length.months, length.months // 3 * _WEEKS_IN_QUARTER)
        return self._after_closing(length.start(self.end))

    def _after_closing(self, start: date) -> date:
        """A period starts on the day after the one before it ends."""
        near = [day + _DAY for day in self.closings if abs((day + _DAY - start).days) <= 8]
        return min(near, key=lambda day: abs(day - start), default=start)
