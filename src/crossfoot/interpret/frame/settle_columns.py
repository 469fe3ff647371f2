"""Settles the whole frame of a table's columns: period, scale, currency and scope."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import ColumnFrame, PeriodColumn, StatementDraft
from crossfoot.interpret.evidence import REVIEWER, Settled, Source, settle
from crossfoot.interpret.frame.captions import Surroundings
from crossfoot.interpret.frame.column_groups import ColumnGroup
from crossfoot.interpret.frame.currency import settle_currency, stated_clues, stated_currencies
from crossfoot.interpret.frame.period_ends import period_ends
from crossfoot.interpret.frame.period_starts import period_start
from crossfoot.interpret.frame.scale import (
    USUAL_SCALES,
    bare_beside_scaled,
    inferred_scale,
    stated_scale,
)
from crossfoot.interpret.frame.scope import tell_apart, usual_currency
from crossfoot.interpret.frame.tagged import with_tags
from crossfoot.interpret.frame.unit_captions import UnitCaptions, unit_captions
from crossfoot.interpret.frame.vouchers import Voucher
from crossfoot.interpret.frame.years import TableDates
from crossfoot.interpret.overrides import (
    column_currency_key,
    column_scale_key,
    confirmed_key,
    currency_key,
    period_key,
    scale_key,
)
from crossfoot.interpret.wording.dates import Mention, is_month_end
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Flag, Span, Table

_ITS_PARTS = Source("the columns that add up to it", 6)
_DAY = timedelta(days=1)
_When = tuple[Settled[int], Settled[date], Settled[date] | None]


@dataclass(slots=True)
class Framer:
    """Frames the columns of one statement. With no vouchers it reads only what is stated."""

    draft: StatementDraft
    vouchers: Sequence[Voucher] | None
    report: ReportContext
    decisions: Decisions

    def columns(self, groups: list[ColumnGroup], around: list[Surroundings]) -> list[PeriodColumn]:
        """Return a table's columns. `around` has that table first, then the statement's first."""
        title = [line for each in reversed(around) for line in each.dating]
        dates = TableDates(groups, title, self._others(), self.report)
        captions = [unit_captions(group, around, self.report) for group in groups]
        columns = []
        table = around[0].titled.table
        whens, scales = self._periods(dates, table), self._scales(captions)
        for position, (group, own) in enumerate(zip(groups, captions, strict=True)):
            stated = settle(stated_clues(own, self.report))
            currency = stated
            if self.vouchers is not None:
                currency = settle_currency(own, self._others(), self.report)
                currency = currency.with_confirmed(self._confirmed("currency"))
            frame = ColumnFrame(
                *whens[position], scales[position], currency, stated_currencies(stated)
            )
            frame = with_tags(frame, around[0].titled.table, group.cols, self.report.document)
            column = PeriodColumn(frame, tuple(group.cols), share_scale=own.share_scale)
            column.doubts += _misprints(dates, position, frame) + _not_understood(own, frame)
            columns.append(column)
        self._give_units(columns, table)
        tell_apart(columns, groups, self.report)
        return columns

    def _give_units(self, columns: list[PeriodColumn], table: Table) -> None:
        """Take a reviewer's word. A statement's currency is not that of a translation beside it."""
        usual = usual_currency(columns)
        originals = {column.period for column in columns if column.currency == usual}
        for column in columns:
            translated = column.currency != usual and column.period in originals
            code = self._given_to(column_currency_key, table, column.cols)
            if code := code or (None if translated else self._given(currency_key)):
                currency = settle([REVIEWER.says(code)])
                column.frame = replace(column.frame, currency=currency, stated_currencies=(code,))
            if scale := self._given_to(column_scale_key, table, column.cols):
                column.frame = replace(column.frame, scale=settle([REVIEWER.says(int(scale))]))

    def _others(self) -> list[Voucher]:
        own = self.draft.kind, self.draft.tables[0].page
        return [voucher for voucher in self.vouchers or () if (voucher.kind, voucher.page) != own]

    def _given(self, key: Callable[[Table], str]) -> str | None:
        given = (self.decisions.overrides.get(key(table)) for table in self.draft.tables)
        return next(filter(None, given), None)

    def _given_to(
        self, key: Callable[[Table, int], str], table: Table, cols: Sequence[int]
    ) -> str | None:
        return next(filter(None, (self.decisions.overrides.get(key(table, n)) for n in cols)), None)

    def _confirmed(self, aspect: str) -> str | None:
        return self.decisions.overrides.get(confirmed_key(aspect))

    def _at_year_end(self, end: Settled[date], group: ColumnGroup) -> Settled[date]:
        year_end = self._confirmed("year_end")
        if not (year_end and end.value) or self.report.dates.months_into_year(
            group.header.own.text
        ):
            return end
        month, day = map(int, year_end.split("-"))
        return end.with_confirmed(Mention(end.value.year, month, day).on())

    def _periods(self, dates: TableDates, table: Table) -> list[_When]:
        groups, balances = dates.groups, self.draft.kind == "balance_sheet"
        years = [dates.year(position) for position in range(len(groups))]
        ends = period_ends(dates, [year.value for year in years], balances)
        ends = [self._at_year_end(end, group) for end, group in zip(ends, groups, strict=True)]
        given = [self._given_to(period_key, table, group.cols) for group in groups]
        for position, period in enumerate(given):
            if period:
                last = date.fromisoformat(period.rpartition("/")[2])
                years[position] = settle([REVIEWER.says(last.year)])
                ends[position] = settle([REVIEWER.says(last)])
        days = [end.value for end in ends if end.value]
        whens: list[_When] = []
        for position, (year, end) in enumerate(zip(years, ends, strict=True)):
            if balances or end.value is None:
                whens.append((year, _as_closing(end, days), None))
            else:
                whens.append((year, end, period_start(dates, position, [end.value, *days])))
        for position, group in enumerate(groups):
            parts = [whens[n] for n, g in enumerate(groups) if g.whole is group and not g.side]
            if parts and not dates.own[position].year and not balances:
                whens[position] = _spanning(parts) or whens[position]
            if period := given[position]:
                *start, _ = map(date.fromisoformat, period.split("/"))
                first = settle([REVIEWER.says(*start)]) if start else whens[position][2]
                whens[position] = years[position], ends[position], first
        return whens

    def _scales(self, captions: list[UnitCaptions]) -> list[Settled[int]]:
        given = [REVIEWER.says(int(scale)) for scale in [self._given(scale_key)] if scale]
        stated = [stated_scale(own, given) for own in captions]
        if any(scale.value for scale in stated):
            return [
                scale if scale.value else bare_beside_scaled(own)
                for scale, own in zip(stated, captions, strict=True)
            ]
        if self.vouchers is None:
            return stated
        scale = inferred_scale(captions[0], self.draft.tables, self._others(), self.report)
        scale = scale.with_confirmed(int(self._confirmed("scale") or 0) or None)
        table = self.draft.tables[0]
        others = {*USUAL_SCALES, *(v.scale for v in self.vouchers if v.scale)} - {scale.value}
        key, span = scale_key(table), Span(table.first_line, table.columns[0].start, 0)
        self.decisions.flags[key] = Flag(
            key,
            "scale",
            span,
            "no scale is stated",
            str(scale.value),
            tuple(map(str, sorted(others))),
        )
        return [scale] * len(captions)


def _as_closing(end: Settled[date], days: list[date]) -> Settled[date]:
    """An opening balance on 1 January is the close of the year before."""
    if end.value is None or end.value.day != 1:
        return end
    eve = end.value - _DAY
    closes = any((day.month, day.day) == (eve.month, eve.day) for day in days)
    weekly = any(day != end.value and not is_month_end(day) for day in days)
    return replace(end, value=eve) if closes and eve not in days and not weekly else end


def _spanning(parts: list[_When]) -> _When | None:
    """Return the period of a column that adds up several periods."""
    ends = [end.value for _, end, _ in parts if end.value]
    starts = [start.value for _, _, start in parts if start and start.value]
    if not (ends and starts):
        return None
    last = max(ends)
    year, end = settle([_ITS_PARTS.says(last.year)]), settle([_ITS_PARTS.says(last)])
    return year, end, settle([_ITS_PARTS.says(min(starts))])


def _misprints(dates: TableDates, position: int, frame: ColumnFrame) -> list[str]:
    lines = {clue.where for clue in frame.end.support if clue.source is not REVIEWER}
    dated = [(dates.own[position].mentions, dates.own[position].where), *dates.titled]
    return [
        f"“{' '.join(where.text.split())}” names a day that the calendar lacks"
        for mentions, where in dated
        if where in lines and not all(mention.is_real for mention in mentions)
    ]


def _not_understood(captions: UnitCaptions, frame: ColumnFrame) -> list[str]:
    if frame.scale.is_stated:
        return []
    unclear = (u.unclear for u, _ in (*captions.head, *captions.under_title, *captions.other_heads))
    return [f"“{text}” beside the currency may be a unit" for text in filter(None, unclear)][:1]
