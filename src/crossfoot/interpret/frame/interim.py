"""What a report's cover says of how far into its year it is: "Half-year report", "第三季度报告"."""

from itertools import islice
from typing import NamedTuple

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Passage
from crossfoot.model.document import plain

_COVER_LINES = 12
_TITLE_WORDS = 12
_FROM_THE_START = (6, 9)  # months; a quarter may stand anywhere in its year


class Interim(NamedTuple):
    """The months from the start of the year to the report's last day."""

    months: int
    where: Passage


def interim_of(report: ReportContext) -> Interim | None:
    """Return the part of the year that the first lines name, if they agree on one."""
    return report.once("interim", lambda: _on_cover(report))


def _on_cover(report: ReportContext) -> Interim | None:
    filled = ((n, line) for n, line in enumerate(report.document.lines, 1) if line)
    found = []
    for number, line in islice(filled, _COVER_LINES):
        words = plain(line).split()
        if len(words) <= _TITLE_WORDS:
            text = " ".join(words)
            lengths = [n.months for n in report.dates.lengths(text) if n.months in _FROM_THE_START]
            if months := report.dates.months_into_year(text) or next(iter(lengths), None):
                found.append(Interim(months, Passage(text, number)))
    agreed = len({interim.months for interim in found}) == 1
    return found[0] if agreed and found[0].months < 12 else None
