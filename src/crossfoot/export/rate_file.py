"""The rows of a rate file, as spreadsheets in any country save them."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal, InvalidOperation
from functools import cache

Row = dict[str, str]

_SEPARATORS = ",;\t|"
_LINES_ABOVE = 30  # of titles and remarks, over the header
_COLUMNS = "the columns must be date,from,to,rate or, as the ECB's, Date,USD,JPY,..."
_TIME = re.compile(r"[T ]+\d\d?:\d\d.*")
_NUMERIC_DATE = re.compile(r"(\d{1,4}) ?([-./]) ?(\d\d?) ?\2 ?(\d{1,4})\.?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_SPACES = re.compile(r"(?<=\d)[\s'’](?=\d{3})")
_CENTURY_TURNS = 70  # a two-digit year below this is in the 2000s


class LineError(ValueError):
    """What is wrong with a line."""

    def __init__(self, line: int, cause: object) -> None:
        super().__init__(f"line {line}: {cause}")


def rows_of(text: str) -> list[tuple[int, Row]]:
    """Return each row under the header by column name, with its line."""
    lines = io.StringIO(text, newline=None).readlines()
    if not any(map(str.strip, lines)):
        return []
    above, separator, names = _header(lines)
    reader = csv.reader(lines[above:], delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for fields in reader:
            cells = list(map(_bare, fields))
            if any(cells[len(names) :]):
                raise ValueError("more fields than the header has; write 1.25, not 1,25")
            repeats_header = cells and cells[0].lower() == names[0] != ""
            if any(cells) and not cells[0].startswith(("#", "```")) and not repeats_header:
                rows.append((above + reader.line_num, dict(zip(names, cells, strict=False))))
    except (ValueError, csv.Error) as error:
        raise LineError(above + reader.line_num, error) from None
    return rows


def _header(lines: list[str]) -> tuple[int, str, list[str]]:
    for number, line in enumerate(lines[:_LINES_ABOVE], 1):
        for separator in _SEPARATORS:
            with suppress(csv.Error):
                fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
                names = [_bare(name).lower() for name in fields]
                if "date" in names and sum(name.isalpha() for name in names) > 1:
                    if twice := [name for name in names if name and names.count(name) > 1]:
                        raise LineError(number, f"two columns are named {twice[0]!r}")
                    return number, separator, names
    raise LineError(1, _COLUMNS)


def _bare(field: str) -> str:
    """Drop spaces, and the marks that keep a spreadsheet from changing a value."""
    field = field.strip()
    if not field.isascii():
        field = unicodedata.normalize("NFKC", field).strip("\ufeff\u200b\u200e ")
    return field.strip("=\"'\x1a") if field[:1] in "=\"'\x1a" else field


class Notation:
    """How one file writes dates and numbers. What a value leaves open, the others settle."""

    def __init__(self, dates: list[str], numbers: list[str]) -> None:
        self._orders = {order for text in dates for order in _sure_order(text)}
        self._has_commas = any("," in text for text in numbers)
        self._marks = {mark for text in numbers if self._has_commas and (mark := _sure_mark(text))}

    def day(self, text: str) -> date:
        """Return a date, or raise ValueError."""
        bare = _TIME.sub("", text)
        with suppress(ValueError):
            return date.fromisoformat(bare)
        readings = _readings(bare)
        if len(set(readings.values())) > 1:
            if len(self._orders) != 1:
                raise ValueError(
                    f"{text!r} may have its day or its month first; write it as 2023-12-31"
                )
            return readings[min(self._orders)]
        if not readings:
            raise ValueError(f"{text!r} is not a date such as 2023-12-31")
        return next(iter(readings.values()))

    def rate(self, text: str) -> Decimal:
        """Return a rate, or raise ValueError."""
        with suppress(InvalidOperation):
            rate = Decimal(self._with_point(text) if self._has_commas or " " in text else text)
            if rate.is_finite() and rate > 0 and abs(rate.adjusted()) < 30:
                return rate
        raise ValueError(f"{text!r} is not a rate such as 1.25")

    def _with_point(self, text: str) -> str:
        mark = _sure_mark(text)
        if mark is None and _GROUPED.fullmatch(text):
            if len(self._marks) > 1 or (not self._marks and "," in text):
                raise ValueError(
                    f"{text!r} may have decimals or thousands; write {text}0 if decimals"
                )
            mark = min(self._marks, default=".")
        whole, _, fraction = _SPACES.sub("", text).partition(mark or ".")
        if re.fullmatch(r"[1-9]\d{0,2}(?:[.,]\d{3})+", whole):
            whole = re.sub("[.,]", "", whole)
        return f"{whole}.{fraction}" if fraction else whole


def _sure_mark(text: str) -> str | None:
    """Return a number's decimal mark, unless it could be one of thousands."""
    place = max(text.rfind("."), text.rfind(","))
    if place < 0 or (len(text) - place == len(".000") and _GROUPED.fullmatch(text)):
        return None
    return text[place] if text.count(text[place]) == 1 else {".": ",", ",": "."}[text[place]]


def _sure_order(text: str) -> Iterator[str]:
    if text[4:5] != "-" and len(readings := _readings(_TIME.sub("", text))) == 1:
        yield from readings.keys() & {"dmy", "mdy"}


def _readings(text: str) -> dict[str, date]:
    """Return the real days that a text may mean, by the order of its parts."""
    if found := _NUMERIC_DATE.fullmatch(text):
        first, mark, second, third = found.groups()
        orders = {"dmy": (third, second, first), "mdy": (third, first, second)}
        if len(first) > 2:
            orders = {"ymd": (first, second, third)}
        elif mark == ".":  # nobody writes the month first with points
            del orders["mdy"]
    else:
        numbers = sorted(re.findall(r"\d+", text), key=lambda number: len(number) > 2)
        months = {month for word in re.findall(r"[^\W\d]+", text) for month in _months(word)}
        if len(numbers) != 2 or len(months) != 1:
            return {}
        orders = {"named": (numbers[1], str(min(months)), numbers[0])}
    readings = {}
    for order, (year, month, day) in orders.items():
        century = 0 if len(year) > 2 else 2000 if int(year) < _CENTURY_TURNS else 1900
        with suppress(ValueError, OverflowError):
            readings[order] = date(century + int(year), int(month), int(day))
    return readings


@cache
def _months(word: str) -> set[int]:
    """Return the months that a word names or begins, in the main languages of Europe."""
    from babel.dates import get_month_names

    return {
        number
        for language in ("en", "de", "es", "fr", "it", "nl", "pt", "sv")
        for number, name in get_month_names(locale=language).items()
        if len(word) > 2 and name.lower().startswith(word.lower())
    }
