"""Settles a column's scale from all that bears on it (Silva 5.7.6)."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import USER, Clue, Passage, Settled, Source, settle
from crossfoot.interpret.frame.captions import Caption
from crossfoot.interpret.frame.declarations import declarations
from crossfoot.interpret.frame.unit_captions import UnitCaptions
from crossfoot.interpret.frame.vouchers import Voucher, telling_figures
from crossfoot.interpret.wording.units import unit_reader
from crossfoot.model.document import plain
from crossfoot.model.table import Table

_HEAD = Source("the column's head", 24, states=True)
_CAPTION = Source("the caption", 12, states=True)
_OTHER_HEAD = Source("the head of another column", 8, states=True)
_RUNNING_HEAD = Source("the lines above the title", 8, states=True)
_FOOT = Source("the line under the table", 8, states=True)
_BESIDE_SCALED = Source("a bare currency beside a column with a scale", 12, states=True)
_SHARED_FIGURES = Source("figures shared with another statement", 9)
_COVER = Source("what the report's first pages say its amounts are in", 6.5)
_BARE_CURRENCY = Source("a currency named with no scale", 5)
_REPEATED = Source("the same amounts elsewhere in the report", 5)
_CENTS = Source("amounts with cents", 4)
_DECLARED = Source("what the report says its amounts are in", 3.5)
_SAME_PAGE = Source("another statement on the page", 3.5)
_NEARBY = Source("another statement nearby", 2.5)
_NO_SCALE_WORD = Source("no word for a scale anywhere in the report", 2.5)
_LONG_FIGURES = Source("figures that run to millions", 2.5)
_EARLIER_CAPTION = Source("a caption further up", 1.5)
_CUSTOM = Source("custom", 0.25)

# Figures this long, with no unit over them, are most often whole currency units.
_PLAINLY_UNITS = 1_000_000
_COVER_LETTERS = 6000
_LINES_ABOVE = 300
_FIGURES_SOUGHT = 12
_ENOUGH_REPEATS = 2
_SPOKEN_AMOUNT = re.compile(r"([0-9](?<![\d,.].)\d{0,2})[.,](\d\d?) ?([^\W\d]{2,12})")
_SPOKEN_DIGITS = 3
_TABLED_AMOUNT = re.compile(r"  ([0-9]{1,3}(?:[ ,.'][0-9]{3}){1,4})(?![ ,.']?\d)")
_NO_MARKS = str.maketrans("", "", " ,.'")
USUAL_SCALES = (1, 1000, 1_000_000)


def stated_scale(captions: UnitCaptions, given: list[Clue[int]]) -> Settled[int]:
    """Weigh the words over a column."""
    clues = [*given, *_from(_HEAD, captions.head), *_from(_CAPTION, captions.under_title)]
    # These speak for the table, and so only where nothing nearer does.
    for source, farther in (
        (_OTHER_HEAD, captions.other_heads),
        (_RUNNING_HEAD, captions.over_title),
        (_FOOT, captions.at_foot),
    ):
        clues = clues or list(_from(source, farther))
    return settle(clues)


def bare_beside_scaled(captions: UnitCaptions) -> Settled[int]:
    """Return the scale of "EUR" in "EUR | TEUR"."""
    return settle([_BESIDE_SCALED.says(1, where=next((w for _, w in captions.head), None))])


def inferred_scale(
    captions: UnitCaptions, tables: list[Table], vouchers: Sequence[Voucher], report: ReportContext
) -> Settled[int]:
    """Weigh the rest of the report, for a column over which no scale stands."""
    figures = telling_figures(tables)
    named = [*captions.head, *captions.under_title, *captions.other_heads]
    clues = [_BARE_CURRENCY.says(1, where=where) for unit, where in named if unit.currency]
    clues += [_CUSTOM.says(1), *_vouched(tables[0].page, figures, vouchers, report)]
    clues += [USER.says(report.known.scale)] if report.known.scale else []
    if report.language:
        clues += [_CENTS.says(1)] if _has_cents(tables) else []
        if settle(clues).margin < _BARE_CURRENCY.strength:
            clues += _report_clues(tables[0], figures, report)
    return settle(clues)


def _from(source: Source, captions: list[Caption]) -> Iterator[Clue[int]]:
    scaled = [source.says(unit.scale, where=where) for unit, where in captions if unit.scale]
    yield from scaled[:1]


def _vouched(
    page: int, figures: frozenset[int], vouchers: Sequence[Voucher], report: ReportContext
) -> Iterator[Clue[int]]:
    for other in vouchers:
        if other.scale and abs(other.page - page) <= report.settings.nearby_pages + 1:
            yield (_SAME_PAGE if other.page == page else _NEARBY).says(
                other.scale, where=other.where
            )
            if figures & other.figures:
                yield _SHARED_FIGURES.says(other.scale, where=other.where)
            for factor in USUAL_SCALES[1:]:
                rounded = {round(figure / factor) for figure in figures}
                if len(rounded & other.figures) >= _ENOUGH_REPEATS and other.scale >= factor:
                    yield _SHARED_FIGURES.says(other.scale // factor, where=other.where)


def _has_cents(tables: list[Table]) -> bool:
    values = [c.number.value for t in tables for c in t.cells if c.number and c.number.value]
    return 2 * sum(value.as_tuple().exponent == -2 for value in values) > len(values)


def _report_clues(
    table: Table, figures: frozenset[int], report: ReportContext
) -> Iterator[Clue[int]]:
    declared = [(unit.scale, where) for unit, where in declarations(report) if unit.scale]
    counts = Counter(scale for scale, _ in declared)
    for scale, where in declared:
        source = _COVER if report.folded.find(where.text, 0, _COVER_LETTERS) >= 0 else _DECLARED
        yield source.says(scale, where=where, share=counts[scale] / len(declared))
    largest = sorted(figures, reverse=True)[:_FIGURES_SOUGHT]
    yield from _repeats(largest, report)
    above = _caption_above(table.first_line, report)
    if not largest or largest[0] < _PLAINLY_UNITS:
        yield from _from(_EARLIER_CAPTION, above)
    else:
        yield _LONG_FIGURES.says(1, share=1 + (largest[0] >= 10 * _PLAINLY_UNITS) / 2)
    if not above and not _mentions_scale(report):
        yield _NO_SCALE_WORD.says(1)


def _repeats(largest: list[int], report: ReportContext) -> Iterator[Clue[int]]:
    """Look for the largest figures in a summary in thousands, and in prose as "4.12 million"."""
    rounded = {round(value / 1000) for value in largest if value >= _PLAINLY_UNITS}
    if len(rounded) >= _ENOUGH_REPEATS <= len(rounded & _tabled_amounts(report)):
        yield _REPEATED.says(1, where=Passage("a summary in thousands"))
    for scale in USUAL_SCALES:
        spoken = {
            text
            for amount, step, text in _spoken_amounts(report)
            if any(abs(figure * scale - amount) <= step / 2 for figure in largest)
        }
        if len(spoken) >= _ENOUGH_REPEATS:
            yield _REPEATED.says(scale, where=Passage(", ".join(sorted(spoken)[:3])))


@lru_cache(maxsize=1)
def _tabled_amounts(report: ReportContext) -> set[int]:
    return {int(text.translate(_NO_MARKS)) for text in set(_TABLED_AMOUNT.findall(report.text))}


@lru_cache(maxsize=1)
def _spoken_amounts(report: ReportContext) -> set[tuple[float, float, str]]:
    """Return each amount in the prose, the step to which it is rounded, and its words."""
    reader, found = unit_reader(report.wording), set()
    for match in _SPOKEN_AMOUNT.finditer(report.text):
        whole, fraction, word = match.groups()
        if len(whole + fraction) >= _SPOKEN_DIGITS and (scale := reader.read(word).scale):
            step = scale / 10 ** len(fraction)
            found.add((int(whole + fraction) * step, step, match[0]))
    return found


@lru_cache(maxsize=8)
def _caption_above(line: int, report: ReportContext) -> list[Caption]:
    document, reader = report.document, unit_reader(report.wording)
    first = document.page_starts[max(0, document.page_of(line) - 1 - report.settings.nearby_pages)]
    for number in range(line - 1, max(first, line - _LINES_ABOVE) - 1, -1):
        text = plain(document.line(number)).strip()
        for unit in reader.read_line(text) if reader.may_have_scale(text) else ():
            if unit.scale:
                return [(unit, Passage(text, number))]
    return []


@lru_cache(maxsize=1)
def _mentions_scale(report: ReportContext) -> bool:
    """Say whether a word for a multiplier stands anywhere other than after a figure."""
    text = report.folded
    return any(
        not text[max(0, end - 24) : end].rpartition(" ")[0][-1:].isdigit()
        for phrases in report.wording.scales.values()
        for end in report.ends(phrases)
        if text[end - 1].isalpha()
    )
