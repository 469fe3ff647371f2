"""Which year each column of a table is for."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Clue, Passage, Settled, Source, settle
from crossfoot.interpret.frame.column_groups import PART, ColumnGroup
from crossfoot.interpret.frame.heads import years_back
from crossfoot.interpret.frame.vouchers import Voucher
from crossfoot.interpret.wording.dates import Mention, is_month_end, spans_in
from crossfoot.model.document import plain
from crossfoot.model.text import fold

HEAD = Source("the column's head", 12, states=True)
_RELATIVE = Source("a head that counts from the report's year", 6, states=True)
_ONE_PERIOD = Source("the year that the report is for", 6, states=True)
_NEIGHBOUR = Source("the year of the next column, of which it is a part", 4)
_PLACE = Source("the column's place, the latest year usually standing first", 1)

# What tells the report's own year, from which other heads count.
_LATEST_HEAD = Source("the head of the latest column", 6)
_TITLE_DATE = Source("the date in the title", 8)
_TITLE_YEAR = Source("a year in the title", 4)
_OTHER_STATEMENT = Source("another statement", 5)
_TEXT = Source("a closing date in the report's text", 3)
_COMMONEST = Source("the year that the report names most", 1)

_PRINT_DATE_SHARE = 0.2
_TIME_OF_DAY = re.compile(r"(?<!\d)[0-2]?\d:[0-5]\d(?!\d)")
_WORDS = re.compile(r"[^\W\d]{3,}\W+[^\W\d]{3,}")  # two in a row, so more than a month
_TERM = re.compile(r"(?<![\d,.])\d{1,3}(?![\d,.])")
_MID_MONTH = (8, 22)


class Dating(NamedTuple):
    """What a head says of time: its dates, and how many years before the report's it is."""

    mentions: list[Mention]
    back: int | None
    where: Passage

    @property
    def year(self) -> int | None:
        """The last year that it names."""
        return next((mention.year for mention in reversed(self.mentions) if mention.year), None)


class TableDates:
    """The dates in one table's title and header."""

    def __init__(
        self,
        groups: Sequence[ColumnGroup],
        title: Sequence[Passage],
        vouchers: Sequence[Voucher],
        report: ReportContext,
    ) -> None:
        self.groups, self.title, self.vouchers, self.report = groups, title, vouchers, report
        self.own = [self._dating(self._named_in_title(g.header.own)) for g in groups]
        self._take_titles_out_of_heads()
        self._deal_out_years()
        self._share_with_parts()
        self._share_within_rounds()
        self._share_within_groups()
        self.titled = self._title_dates()

    def year(self, position: int) -> Settled[int]:
        """Settle a column's year: its own, or by "previous year", its neighbour or its place."""
        own = self.own[position]
        return settle([HEAD.says(own.year, where=own.where)] if own.year else self._clues(position))

    def nearby(self, position: int) -> list[tuple[list[Mention], Passage]]:
        """Return the dates of the header's other cells, the nearest first."""
        others = self.groups[position].header.others
        return [(found, text) for text in others if (found := self.report.mentions(text.text))]

    def _clues(self, position: int) -> Iterator[Clue[int]]:
        own, count = self.own[position], len(self.own)
        years = [dating.year for dating in self.own]
        headed = [year for year in years[position:] + years[position::-1] if year]
        report_year = settle(self._report_years(position))
        if not (latest := report_year.value):
            return
        where, share = report_year.support[0].where, min(1, report_year.margin / _RELATIVE.strength)
        # A year that only the rest of the report gives is not one that this statement states.
        relative, one_period = (s._replace(states=share == 1) for s in (_RELATIVE, _ONE_PERIOD))
        if own.back is not None:
            yield relative.says(latest - own.back, where=own.where, share=share)
            return
        # Columns with heads of their own are parts of one period, as funds and budgets are.
        named = len({group.header.own.text for group in self.groups} - {""}) == count
        earlier = [n for n, dating in enumerate(self.own) if dating.back]
        titled = list(dict.fromkeys(m.year for found, _ in self.titled for m in found if m.year))
        if (headed and latest > max(headed)) or (earlier and position < earlier[0]):
            yield one_period.says(latest, where=where, share=share)
        elif headed and named:
            yield _NEIGHBOUR.says(headed[0], where=own.where)
        elif not headed and len(titled) == count > 1 and not self._spans_years():
            yield _PLACE.says(titled[position], where=where)
        elif not headed and (count == 1 or (named and not self._has_twins())):
            yield one_period.says(latest, where=where, share=share)
        else:
            yield _PLACE.says(latest - position, where=where)

    def _report_years(self, position: int) -> Iterator[Clue[int]]:
        """Yield the evidence for the report's own year: the latest that each source names."""
        heads = [(d.year + (d.back or 0), d.where) for d in self.own if d.year]
        dates, years = [], []
        for found, where in self.titled or self.nearby(position):
            dates += [(end.year, where) for _, end in spans_in(found)]
            dates += [
                (m.year, where)
                for m in found
                if m.year and m.month and m.day != 1 and self.credit(m, where) == 1
            ]
            years += [(m.year, where) for m in found if m.year and not m.month]
        named = {_LATEST_HEAD: heads, _TITLE_DATE: dates, _TITLE_YEAR: [] if dates else years}
        if not (heads or dates):
            named[_OTHER_STATEMENT] = [
                (p.end.year, v.where) for v in self.vouchers for p in v.periods
            ]
            named[_TEXT] = [(day.year, c.where) for day, c in self.report.closing_dates.items()][:1]
            named[_COMMONEST] = [(year, Passage(str(year))) for year in self.report.commonest_year]
        elif heads and dates and max(dates)[0] > max(heads)[0]:
            del named[_LATEST_HEAD]  # only the column before has a date of its own
        for source, own in named.items():
            if own:
                year, where = max(own, key=lambda pair: pair[0])
                yield source.says(year, where=where)

    def _spans_years(self) -> bool:
        return any(mention.day == 1 for found, _ in self.titled for mention in found)

    def _has_twins(self) -> bool:
        """Two named columns of like size that make no total are two periods in unknown words."""
        columns = self.report.wording.columns
        kinds = ("budget", "total", "net", "gross", "pro_forma")
        heads = [fold(group.header.own.text) for group in self.groups]
        worded = any(columns[kind].search(head) for kind in kinds for head in heads)
        scoped = any(self.report.wording.titles["consolidated"].search(head) for head in heads)
        return len(heads) == 2 and not (worded or scoped)

    def _dating(self, head: Passage) -> Dating:
        own = self.report.mentions(head.text)
        if own and not own[-1].month:
            # A date of printing may stand over a column that is headed by its year.
            own = [
                m for m in own if m.year == own[-1].year or not (day := m.on()) or may_close(day)
            ]
        year, days = next((m.year for m in own[:-2] if m.year), None), own[-2:]
        ranged = self.report.wording.periods["range"].search(fold(head.text))
        if year and ranged and all(m.day and not m.year for m in days):
            own = [days[0], days[1]._replace(year=year)]  # "July 1 to July 21" under a longer one
        return Dating(own, years_back(head.text, self.report), head)

    def _title_dates(self) -> list[tuple[list[Mention], Passage]]:
        """Return the title's dates. Those of a printing or a signature count only if alone."""
        dated = [(found, line) for line in self.title if (found := self.report.mentions(line.text))]
        dated = [(found, line) for found, line in dated if not _TIME_OF_DAY.search(line.text)]
        credible = [(found, line) for found, line in dated if self.credit(found[-1], line) == 1]
        headed = any(dating.year for dating in self.own)
        return credible if headed or any(m.day for found, _ in credible for m in found) else dated

    def credit(self, mention: Mention, line: Passage) -> float:
        """Return how far a date can be trusted to close the period, from 0 to 1."""
        day, wording, folded = mention.on(), self.report.wording, fold(line.text)
        if not day or is_month_end(day) or wording.any_title.search(folded):
            return 1
        announced = wording.periods["ended"].search(folded) or self.report.dates.lengths(line.text)
        headed = {dating.year for dating in self.own}
        alone = (
            not _WORDS.search(line.text)
            and may_close(day)
            and not headed.isdisjoint((day.year, day.year - 1))
        )
        return 1 if announced or alone else _PRINT_DATE_SHARE

    def _deal_out_years(self) -> None:
        """Where heads ran together or were lost, a line with a date for each column dates them."""
        years = [dating.year for dating in self.own]
        count = len(years)
        if count < 2 or (all(years) and len(set(years)) > 1):
            return
        for line in reversed([*self.title, *self.header_lines]):
            found = [mention for mention in self.report.mentions(line.text) if mention.year]
            in_columns = line in self.header_lines or "   " in line.text
            distinct = len(set(found)) == len(found) == count and not spans_in(found)
            if (
                in_columns
                and distinct
                and not self.report.wording.any_title.search(fold(line.text))
            ):
                for position, (dating, mention) in enumerate(zip(self.own, found, strict=True)):
                    bare = [m for m in dating.mentions if not m.year]
                    self.own[position] = dating._replace(mentions=[*bare, mention])
                return

    @cached_property
    def header_lines(self) -> list[Passage]:
        """The lines of the page on which the heads stand."""
        numbers = sorted({number for group in self.groups for number in group.header.lines})
        return [Passage(plain(self.report.document.line(n)).strip(), n) for n in numbers]

    def _share_with_parts(self) -> None:
        """Columns that add across are for one period, whichever of them a head stands over."""
        for whole in dict.fromkeys(group.whole for group in self.groups if group.side):
            members = [n for n, g in enumerate(self.groups) if whole in (g, g.whole)]
            # A part that speaks of "earlier years" is one of this year's amounts all the same.
            said = [self.own[n] for n in members if self.own[n].year or self._counts_years(n)]
            votes = Counter((dating.year, dating.back) for dating in said)
            own = [self.own[self.groups.index(whole)]] if whole else []
            # A head may have spread from a neighbour that is for another period.
            others = {d.year for n, d in enumerate(self.own) if n not in members and d.year}
            usual = max(
                said or own,
                key=lambda d: (d.year not in others, votes[d.year, d.back], len(d.mentions)),
            )
            for position in members:
                self.own[position] = usual

    def _counts_years(self, position: int) -> bool:
        return self.own[position].back is not None and self.groups[position].side != PART

    def _share_within_groups(self) -> None:
        """A date centred over one of several columns, group after group, dates them all."""
        dated = [position for position, dating in enumerate(self.own) if dating.year]
        size, rest = divmod(len(self.own), max(1, len(dated)))
        in_turn = [position // size for position in dated] == list(range(len(dated)))
        if len(dated) > 1 and size > 1 and not rest and in_turn:
            self.own = [self.own[dated[position // size]] for position in range(len(self.own))]

    def _share_within_rounds(self) -> None:
        """In "Gross, Depreciation, Net, Net" a heading that comes again starts another period."""
        if all(dating.year for dating in self.own):
            return
        for columns in _rounds([group.header.own.text for group in self.groups]):
            dated = [position for position in columns if self.own[position].year]
            if len({self.own[position].year for position in dated}) == 1:
                for position in set(columns) - set(dated):
                    self.own[position] = self.own[dated[0]]

    def _take_titles_out_of_heads(self) -> None:
        """Over "this year" and "last year", dates that do not suit them are the title's."""
        relative = [dating for dating in self.own if dating.back is not None]
        years = {dating.year and dating.year + (dating.back or 0) for dating in relative}
        shared = any(
            d.back and d.year and d.mentions == o.mentions
            for d in relative
            for o in self.own
            if not o.back
        )
        if len(years) == 1 and None not in years and len({d.back for d in relative}) > 1:
            return
        if not shared and (len({d.back for d in relative}) < 2 or len(years) == 1):
            return
        self.title = [*self.title, *self.header_lines]
        self.own = [d if d.back is None else d._replace(mentions=[]) for d in self.own]

    def _named_in_title(self, head: Passage) -> Passage:
        """Return the line of the title that dates a numbered period, such as "term 56"."""
        number = _TERM.findall(head.text)
        if len(number) != 1 or self.report.mentions(head.text):
            return head
        words = fold(head.text).replace(" ", "")
        at = words.index(number[0])
        term = words[max(0, at - 1) : at + len(number[0]) + 1]
        lines = [line for line in self.title if term in fold(line.text).replace(" ", "")]
        dated = [line for line in lines if self.report.mentions(line.text)]
        return dated[0] if len(dated) == 1 and len(term) > len(number[0]) + 1 else head


def may_close(day: date) -> bool:
    """Periods end near the turn of a month; a date in its middle is more often a printing's."""
    return not _MID_MONTH[0] <= day.day <= _MID_MONTH[1]


def _rounds(headings: list[str]) -> list[list[int]]:
    """Part columns where the last word that sets a heading apart recurs; nothing, if none does."""
    words = [[word for word in fold(heading).split() if word.isalpha()] for heading in headings]
    telling = [[word for word in own if not all(word in other for other in words)] for own in words]
    if not all(telling):
        return []
    rounds: list[dict[str, int]] = [{}]
    for position, own in enumerate(telling):
        if own[-1] in rounds[-1]:
            rounds.append({})
        rounds[-1][own[-1]] = position
    return [list(columns.values()) for columns in rounds] if len(rounds) > 1 else []
