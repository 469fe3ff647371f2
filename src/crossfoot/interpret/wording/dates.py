"""Dates, years and spans of time as headings write them."""

import calendar
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import regex

from crossfoot.knowledge.phrases import any_of, outermost
from crossfoot.knowledge.wording import Wording
from crossfoot.model.document import plain
from crossfoot.model.text import CJK, fold, has_cjk, unspace

_ACCENTS = re.compile("[\u0300-\u036f]")
_YEAR = r"(?:19|20)\d\d"
_RAISED = re.compile("[⁰¹²³⁴-⁹]")
_HAN_NUMBER = regex.compile(r"[\p{Han}&&\P{Numeric_Type=None}〇○]{1,5}(?= ?[年月日])", regex.V1)
_CJK_GAP = regex.compile(f"(?<=[{CJK}]) (?=[{CJK}])")
_SPACED_FIGURE = regex.compile(r"(?<=(?<!\d)\d) (?=\d(?: \d){0,2} ?[年月日])")
_ORDINAL_AFTER = re.compile(r" 0?([1-4])(?!\d| \d\d?\b)")  # "Quarter 2", but no day and month
_MONTH_RUN = re.compile(r"(?<![\d./-])(\d\d?) ?[-–~至] ?(\d\d?) ?(月|/ ?(?:19|20)\d\d)")
_ROMAN_MONTHS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_SHORTENED = (3, 4)  # letters to which a month's name may be cut
_LEAP_YEAR = 2000
_LONGEST_MONTHS = 24
SAME_DAY = timedelta(days=7)  # by which a year of 52 weeks may miss the turn of the month
_CACHED_HEADINGS = 2048
_CENTURY_PIVOT = 70
_DAYS_IN_MONTH = 30.4


class Mention(NamedTuple):
    """A date, or the part of one that a text gives."""

    year: int | None
    month: int | None = None
    day: int | None = None
    ambiguous: bool = False  # day and month could be the other way round

    @property
    def is_real(self) -> bool:
        """Whether the calendar has such a day."""
        last = calendar.monthrange(self.year or _LEAP_YEAR, self.month or 1)[1]
        return (self.day or 1) <= last

    def on(self, year: int | None = None) -> date | None:
        """Return the date, in another year if one is given. A month alone means its end."""
        year = year or self.year
        if not (year and self.month):
            return None
        last = calendar.monthrange(year, self.month)[1]
        return date(year, self.month, min(self.day or last, last))


class Length(NamedTuple):
    """How long a period is."""

    months: int
    weeks: int | None = None

    def start(self, end: date) -> date:
        """Return the first day of the period of this length that ends on a day."""
        if self.weeks:
            return end - timedelta(days=7 * self.weeks - 1)
        return add_months(end + timedelta(days=1), -self.months)


def months_between(start: date, end: date) -> int:
    """Return the nearest whole number of months from one day to another."""
    return round((end - start).days / _DAYS_IN_MONTH)


def is_month_end(day: date) -> bool:
    """Say whether a day is the last of its month."""
    return day.day == calendar.monthrange(day.year, day.month)[1]


def add_months(day: date, months: int) -> date:
    """Move a date by whole months; the end of a month stays the end of one."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    last = calendar.monthrange(year, month + 1)[1]
    return date(year, month + 1, last if is_month_end(day) else min(day.day, last))


def spans_in(mentions: list[Mention], year: int | None = None) -> list[tuple[date, date]]:
    """Return the periods among some dates, as in "1 January to 30 June". `year` fills a gap."""
    spans = []
    dated = [mention for mention in mentions if mention.month]
    for first, last in pairwise(dated):
        end = last.on(last.year or first.year or year)
        start = first._replace(day=first.day or 1).on(first.year or last.year or year)
        if not (start and end):
            continue
        if start > end and not (first.year and last.year):
            start, end = (
                (start, add_months(end, 12)) if first.year else (add_months(start, -12), end)
            )
        # Two closing dates, such as 31 December and 30 June, are a list and no period.
        a_year_apart = first.month == last.month and not first.day and start.year != end.year
        listed = is_month_end(start)
        if start < end <= add_months(start, _LONGEST_MONTHS) and not (a_year_apart or listed):
            spans.append((start, end))
    return spans


class DateReader:
    """Reads dates in one language."""

    def __init__(self, wording: Wording) -> None:
        self.wording = wording
        # The same few headings are read again and again.
        self.mentions = lru_cache(maxsize=_CACHED_HEADINGS)(self._mentions)
        self.lengths = lru_cache(maxsize=_CACHED_HEADINGS)(self._lengths)
        self.months = _month_names(wording)
        self.eras = {_lower(era): year for era, year in wording.table("periods", "eras").items()}
        # "FY21": a word for a year that is short enough to be glued to one.
        short = [word for word in wording.table("periods", "spans").get("12", ()) if len(word) == 2]
        self.marks = {
            mark: int(months)
            for months, marks in wording.table("periods", "marks").items()
            for mark in marks
        }
        mark = any_of(self.marks)
        # "Q2", "1H" and "9M", with or without a year behind them.
        self.marked = re.compile(
            rf"(?<![^\W_])(?:(?P<count>\d\d?) ?(?P<mark>{mark})|(?P<lead>{mark})(?P<ordinal>[1-4]))"
            r"(?:\d\d){0,2}(?![^\W_])"
        )
        year_words = rf"{any_of(short)}|(?:[1-9]|12)(?:{mark})-?|(?:{mark})[1-4][ '/-]"
        self.shortened = _shortened(self.months)
        self.pattern = _date_pattern(
            any_of(self.months),
            any_of(self.shortened),
            any_of(self.eras),
            year_words,
            any_of(wording.periods["links"].phrases),
        )
        self.ordinals = {fold(w): n for w, n in wording.table("periods", "ordinals").items()}
        self.ordinal = re.compile(
            rf"(?<!\d)(?:([1-4])[a-z]{{0,3}}|(?<![a-z])({any_of(self.ordinals)})) ?$"
        )
        numbers = {fold(word): n for word, n in wording.table("periods", "numbers").items()}
        self.numbers = numbers
        count = "|".join([r"\d\d?", *sorted(map(re.escape, numbers), key=len, reverse=True)])
        units = wording.periods
        self.counted = re.compile(
            rf"(?<![a-z\d])({count}) ?(?:[a-z]{{4,8}} )??"
            rf"(?:(?P<weeks>{units['week_units'].pattern.pattern})|{units['month_units'].pattern.pattern})"
        )

    def _mentions(self, text: str, order: str = "DMY") -> list[Mention]:
        """Return the dates and bare years of a text, in order."""
        found = (self._mention(match, order) for match in self.pattern.finditer(_lower(text)))
        return [
            mention
            for mention in found
            if mention
            and 1 <= (mention.month or 1) <= 12
            and 1 <= (mention.day or 1) <= 31
            and mention.month != 0
            and mention.day != 0
        ]

    def _lengths(self, text: str) -> list[Length]:
        """Return the spans that a text names: "nine months", "13 weeks", "year"."""
        folded = fold(unspace(text))
        lengths = [length for _, length in self._counted_lengths(folded)]
        if lengths := lengths or [Length(months) for months, _ in self._marked_parts(folded)]:
            return lengths
        folded = self.wording.periods["to_date"].strip(folded)
        named = (
            (found, months)
            for months, phrases in self.wording.spans.items()
            if (found := phrases.search(folded))
        )
        # "Half year" holds "year", and "three quarters" holds "quarters".
        return [Length(months) for months in outermost(named)]

    def lengths_in_turn(self, text: str) -> list[Length]:
        """Return every length in a line of several heads, from left to right."""
        folded = fold(unspace(text))
        found = list(self._counted_lengths(folded))
        rest = self.counted.sub(lambda match: " " * len(match[0]), folded)
        for months, phrases in sorted(self.wording.spans.items(), key=lambda span: span[0] == 12):
            found += [(match.start(), Length(months)) for match in phrases.pattern.finditer(rest)]
            rest = phrases.pattern.sub(lambda match: " " * len(match[0]), rest)
        return [length for _, length in sorted(found, key=lambda pair: pair[0])]

    def _counted_lengths(self, folded: str) -> Iterator[tuple[int, Length]]:
        for match in self.counted.finditer(folded):
            count = int(match[1]) if match[1].isdigit() else self.numbers[match[1]]
            weeks = count if match["weeks"] else None
            if months := round(count * 7 / _DAYS_IN_MONTH) if weeks else count:
                yield match.start(), Length(months, weeks)

    def months_into_year(self, text: str) -> int | None:
        """Return how far into its financial year "Q2" or "first half" ends."""
        folded = fold(unspace(text))
        ends = [end for _, end in self._marked_parts(folded)]
        for months, phrases in self.wording.spans.items():
            if (span := phrases.search(folded)) and months < 12:
                if after := _ORDINAL_AFTER.match(folded, span.end()):
                    ends.append(months * int(after[1]))
                counted = self.ordinal.search(folded[: span.start()])
                ordinal = counted and int(counted[1] or self.ordinals[counted[2]])
                ends += [months * ordinal] if ordinal else []
        return next((end for end in ends if end <= 12), None)

    def _marked_parts(self, folded: str) -> list[tuple[int, int]]:
        """Return the length of each marked part of a year, and the month in which it ends."""
        parts = []
        for match in self.marked.finditer(folded):
            months, count = self.marks[match["mark"] or match["lead"]], match["count"]
            end = months * int(count or match["ordinal"])
            if 0 < end <= 12 and (months > 1 or (count and end % 3 == 0)):
                parts.append((months if months > 1 else end, end))
        return parts

    def _mention(self, match: re.Match[str], order: str) -> Mention | None:
        def number(*names: str) -> int | None:
            text = next(filter(None, map(match.group, names)), None)
            return None if text is None else 1 if text == "元" else int(text)

        if match["ey"]:
            if not match["era"] and len(match["ey"]) < 3 and not match["cd"]:
                return None  # "5年" counts years
            return Mention(
                self.eras[match["era"]] + (number("ey") or 1) - 1, number("cm"), number("cd")
            )
        if match["ry"]:
            first_year = self.eras.get("")
            year = first_year + int(match["ry"]) - 1 if first_year else None
            return Mention(year, number("rmo"), number("rd")) if year else None
        if match["xd"]:
            name = match["xm"]
            return Mention(number("xy"), self.shortened[name], number("xd"))
        if match["vd"]:
            return Mention(number("vy"), number("vm"), number("vd"))
        if match["gy"]:
            return Mention(_full_year(number("gy")))
        if match["a"]:
            first, second = int(match["a"]), int(match["b"])
            swapped = second > 12 or (order == "MDY" and first <= 12 and match["t"] != ".")
            month, day = (first, second) if swapped else (second, first)
            unsure = first <= 12 and second <= 12 and first != second and match["t"] != "."
            return Mention(_full_year(number("ny")), month, day, unsure)
        if match["y"]:
            first, last = int(match["y"]), _full_year(number("y2"))
            return Mention(last if last == first + 1 else first)
        spelt = match["dm"] or match["em"] or match["mm"] or match["rm"] or match["rn"]
        month_number = (
            self.months[spelt.rstrip(".")] if spelt else number("cm", "im", "sm", "nm", "km", "bm")
        )
        year = _full_year(
            number("cy", "iy", "sy", "dy", "dy2", "my", "my2", "ey2", "oy", "oy2", "nmy", "fy")
        )
        return Mention(year, month_number, number("cd", "id", "sd", "dd", "md", "kd", "bd"))


@lru_cache(maxsize=32)
def date_reader(wording: Wording) -> DateReader:
    """Return the reader for a language, made once."""
    return DateReader(wording)


def _date_pattern(
    months: str, shortened: str, eras: str, year_words: str, links: str
) -> re.Pattern[str]:
    month = rf"(?<![^\W\d])(?:{months})(?![^\W\d])\.?"
    link = rf"[ ,./-]{{0,4}}(?:(?:{links}) )?"
    fresh = r"(?<![\d,])"
    forms = (
        # 2024年3月31日, 令和元年
        rf"(?:(?P<era>{eras}) ?(?<!\d)(?P<ey>\d{{1,3}}|元)|(?P<cy>{_YEAR})) ?[年년]"
        r"(?: ?(?P<cm>\d\d?) ?[月월](?: ?(?P<cd>\d\d?) ?[日일])?)?",
        # 3月31日
        r"(?<!\d)(?P<km>\d\d?) ?[月월](?: ?(?P<kd>\d\d?) ?[日일])?",
        # 113.12.31, in a language with an era that goes without saying
        rf"{fresh}(?P<ry>1[0-4]\d)[./](?P<rmo>\d\d?)[./](?P<rd>\d\d?)(?![\d,])",
        # 2024-03-31
        rf"{fresh}(?P<iy>{_YEAR})(?P<s>[-./]) ?(?P<im>\d\d?)(?P=s) ?(?P<id>\d\d?)(?!\d)",
        # 31.03.2024, 3/31/24, 31.3., and a year with a footnote's digit after it
        rf"{fresh}(?P<a>\d\d?)(?P<t>[-./]) ?(?P<b>\d\d?)"
        rf"(?:(?P=t) ?(?P<ny>{_YEAR}(?=\d?(?!\d))|\d\d(?![.,/]?\d))|\.(?!\d))",
        # 30/9 2024
        r"(?<![\d,./])(?P<vd>[0-3]?\d)/(?P<vm>[01]?\d)[ -]" rf"(?P<vy>{_YEAR})(?!\d)",
        # 31/12, 31/12/N
        r"(?<![\d,./])(?P<bd>2[89]|3[01])/(?P<bm>0\d|1[012])(?!/? ?\d)",
        # 31.XII.2023, 28 fév. 2023
        rf"{fresh}(?P<xd>\d\d?)[ ./-]{{1,2}}(?P<xm>{shortened})[ ./-]{{1,2}}(?P<xy>{_YEAR})(?!\d)",
        # 31 03 2024, 31032024
        rf"{fresh}(?P<sd>[0-3]\d(?= )|2[89]|3[01])(?P<gap> ?)"
        rf"(?P<sm>[01]\d)(?P=gap)(?P<sy>{_YEAR})(?!\d\d)",
        # 31st March 2024, 31-Mar-24
        rf"{fresh}(?P<dd>\d\d?)(?:st|nd|rd|th|er|o)?{link}(?P<dm>{month})(?! ?\d\d?,)"
        rf"(?:{link}(?P<dy>{_YEAR})(?!\d)|[-/ ]'?(?P<dy2>\d\d)(?![\d,.]| ?[^\W\d]))?",
        # the end of Jan - Mar 24
        rf"(?<=[a-z] [-–] )(?P<em>{month}) (?P<ey2>\d\d)$",
        # March 31, 2024; March 2024; Mar-24
        rf"(?P<mm>{month})(?: ?(?P<md>\d\d?)(?:st|nd|rd|th)?(?!\d)"
        rf"(?:{link}(?P<my>{_YEAR})(?!\d)|, '?(?P<my2>\d\d)$)?"
        rf"|{link}(?P<oy>{_YEAR})(?!\d)|[-/']'?(?P<oy2>\d\d)(?!\d))",
        # either month of Jan-Mar
        rf"(?P<rm>{month})(?= ?[-–] ?{month})|(?:(?<=[-–])|(?<=[-–] ))(?P<rn>{month})",
        # FY23-24
        rf"\b(?:{year_words}) ?\d\d[-/–](?P<gy>\d\d)(?![\d,./-])",
        # FY24, 1H24
        rf"\b(?:{year_words}) ?'?(?P<fy>\d\d)(?![\d,./-]| ?{month})",
        # 03/2024
        rf"(?<![\d,./])(?P<nm>0?[1-9]|1[012])[/.](?P<nmy>{_YEAR})(?!\d)",
        # 2024, 2023/24; but not the number of a form or a law: N° 2050-SD 2025, 504/2002
        rf"{fresh}(?<!\d{{3}}/)(?<!n° )(?<!n°)(?<!\d-[a-z]{{2}} )(?P<y>{_YEAR})"
        rf"(?:[-/–](?P<y2>{_YEAR}|\d\d)(?![\d./-]))?(?!\d|[,.]\d{{3}}|-[a-z]{{1,2}}\b)",
    )
    # None starts on a space or within a word, and so most places are passed over at once.
    return re.compile(rf"(?![ ,]|(?<=[a-z])[a-z])(?:{'|'.join(forms)})")


def _full_year(year: int | None) -> int | None:
    if year is None or year >= 100:
        return year
    return year + (1900 if year >= _CENTURY_PIVOT else 2000)


def _lower(text: str) -> str:
    text = " ".join(_RAISED.sub(" ", unspace(plain(text))).split()).lower()
    if not text.isascii():
        bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
        text = unicodedata.normalize("NFC", bare).replace("ı", "i")
    if has_cjk(text):
        text = _HAN_NUMBER.sub(lambda match: _in_figures(match[0]), _CJK_GAP.sub("", text))
        text = _SPACED_FIGURE.sub("", text)
    return _MONTH_RUN.sub(r"\1\3 - \2\3", text)


def _in_figures(numeral: str) -> str:
    """Write 二零二三, 三十一 and 一百零九 in figures."""
    values = [int(unicodedata.numeric(character, 0)) for character in numeral]
    if max(values) < 10:
        return "".join(map(str, values))
    total = digit = 0
    for value in values:
        total, digit = (total + (digit or 1) * value, 0) if value >= 10 else (total, value)
    return str(total + digit)


def _shortened(months: dict[str, int]) -> dict[str, int]:
    """Return the forms of a month that count only between a day and a year."""
    starts = {(name[:size], month) for name, month in months.items() for size in _SHORTENED}
    counts = Counter(start for start, _ in starts)
    forms = {start: month for start, month in starts if counts[start] == 1 and start not in months}
    return forms | {numeral: month for month, numeral in enumerate(_ROMAN_MONTHS, 1)}


def _month_names(wording: Wording) -> dict[str, int]:
    from babel import Locale, UnknownLocaleError

    known = wording.language
    languages = [known, "en"] if known else wording.data["periods"]["month_languages"]
    names: dict[str, int] = {}
    for language in reversed(languages):
        try:
            months = Locale.parse(language.replace("-", "_")).months
        except (UnknownLocaleError, ValueError):
            continue
        for context in ("stand-alone", "format"):
            for width in ("abbreviated", "wide") if known or language == "en" else ("wide",):
                names |= {
                    _lower(n).rstrip("."): month for month, n in months[context][width].items()
                }
    names |= {_lower(name): n for name, n in wording.table("periods", "month_names").items()}
    return {name: month for name, month in names.items() if name[:1].isalpha()}
