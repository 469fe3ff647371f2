"""CSV, with commas, semicolons, bars, or tabs and quotes. Each row keeps its line number."""

import csv
import io
import re
from decimal import Decimal
from itertools import pairwise

from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.sheets.grid import CellCount, cells_of, lay_out

_SAMPLE = 20_000
_NAMED = re.compile(r'"?sep=(.)"?[ \t]*(?=[\r\n])')
_FENCE = re.compile(r"(?m)^```\w*")  # round a table copied from a chat or a README
_FEWEST_ROWS = 2
_SHARE = 0.4  # of the lines with a digit, that must be rows
_AMOUNT = re.compile(r"[^\w]{0,4}(?:[A-Z]{1,3}\W{0,3})?\d[\d.,'’\s]{0,30}[^\w]{0,4}")
_COLUMNS = re.compile(r"\S(?:\t|  +)[-(]?\d")
_THOUSANDS = re.compile(r"(?:^|[\s$£€(])\d{1,3}$")
_EXPONENT = re.compile(r"-?\d(?:[.,]\d{1,17})?[eE][-+]\d\d")
_FORMULA = re.compile(r'="(.*)"')


def separated_text(text: str, settings: ReadSettings) -> str | None:
    """Return CSV laid out in columns, or None for any other text."""
    text = _FENCE.sub("", text) if text.startswith("```") else text
    named = _NAMED.match(text)
    text = text[named.end() :] if named else text
    separator = named[1] if named and named[1] != '"' else _separator(text[:_SAMPLE])
    if not separator:
        return None
    CellCount(settings).add(text.count(separator) + text.count("\n"))
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator)
    rows = []
    try:
        for fields in reader:
            rows.append(cells_of([_bare(field) for field in _requoted(fields, separator)]))
            rows += [[]] * (reader.line_num - len(rows))
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} of the CSV cannot be read: {error}") from None
    return "\n".join(lay_out(rows, settings)) + "\n"


def _requoted(fields: list[str], separator: str) -> list[str]:
    """Read quotes that follow a space. Skipping all such spaces would lose the indentation."""
    if not any(field.startswith(" ") and field.lstrip().startswith('"') for field in fields):
        return fields
    rest = separator.join(fields[1:]).replace("\n", " ")
    return [fields[0], *next(csv.reader([rest], delimiter=separator, skipinitialspace=True), [])]


def _bare(field: str) -> str:
    if _EXPONENT.fullmatch(field):
        return f"{Decimal(field.replace(',', '.')):f}".replace(".", "," if "," in field else ".")
    formula = _FORMULA.fullmatch(field)
    return formula[1] if formula else field


def _separator(sample: str) -> str | None:
    if "\f" in sample:
        return None
    lines = [line for line in sample.splitlines() if any(map(str.isdigit, line))]
    separators = [";", ","]
    if '\t"' in sample:  # other tabs are judged block by block, as in any text
        separators.insert(0, "\t")
    if len({line.find("|") for line in lines}) > len(lines) / 3:  # bars in line are rules
        separators.insert(0, "|")
    for separator in separators:
        own = [line for line in lines if separator in line]
        enough = max(_FEWEST_ROWS, _SHARE * len(lines))
        if len(own) >= enough and sum(_is_row(line, separator) for line in own) >= enough:
            return separator
    return None


def _is_row(line: str, separator: str) -> bool:
    """Tell cells from a line of a report, whose figures have commas of their own."""
    try:
        fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return False
    fields = [_bare(field).strip() for field in fields]
    if not fields[0] and separator == "|":
        return False
    if separator == "," and ',"' not in line:
        for field, following in pairwise(fields):
            in_text = " " in field or field is fields[0]
            if in_text and _THOUSANDS.search(field) and following[:2].isdecimal():
                return False
    return any(map(_AMOUNT.fullmatch, fields[1:])) and not any(map(_COLUMNS.search, fields))
