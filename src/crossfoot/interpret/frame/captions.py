"""Collects the words around a table that bear on its columns' periods and units."""

import re
from dataclasses import dataclass
from functools import cached_property

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Passage
from crossfoot.interpret.statements.candidates import TitledTable
from crossfoot.interpret.statements.titles import is_sentence, title_kind
from crossfoot.interpret.wording.units import Unit, unit_reader
from crossfoot.model.document import plain
from crossfoot.model.text import fold

Caption = tuple[Unit, Passage]
_LINES_BELOW = 4
_DATED_LINES_ABOVE = 3
_LINES_TO_WHOLE = 8
_FOOTNOTE_MARK = re.compile(r"\(?[\d*]\)? ")
_TITLE_START = 12  # letters by which the title's line is found again


def _is_footnote(text: str) -> bool:
    return is_sentence(text) and _FOOTNOTE_MARK.match(text) is not None


@dataclass(eq=False)
class Surroundings:
    """What stands over and under one table, the heads of its columns aside."""

    titled: TitledTable
    report: ReportContext

    @cached_property
    def dating(self) -> list[Passage]:
        """The lines from the title down, and any just above it that name the period."""
        title = (self.titled.heading.title or "")[:_TITLE_START]
        heads = {cell.text for cell in self.titled.table.cells if cell.role == "header"}
        below = [
            line
            for line in self._lines[self._title_index :]
            if line.text not in heads
            and (not is_sentence(line.text) or (title and title in line.text) or self._dates(line))
        ]
        if any(m.year for line in below for m in self.report.mentions(line.text)):
            return below
        above = self._lines[max(0, self._title_index - _DATED_LINES_ABOVE) : self._title_index]
        return [line for line in above if self._dates(line) and not is_sentence(line.text)] + below

    @cached_property
    def under_title(self) -> list[Caption]:
        """The units named from the title down, the nearest to the figures first."""
        return self._captions(self._lines[self._title_index :])

    @cached_property
    def over_title(self) -> list[Caption]:
        """The units named above the title, as in a running head."""
        return self._captions(self._lines[: self._title_index])

    @cached_property
    def at_foot(self) -> list[Caption]:
        """The units named under the table, where little else is left of the page."""
        document, last = self.report.document, self.titled.table.last_line
        rest = range(last + 1, document.page_lines(document.page_of(last)).stop)
        lines = [Passage(plain(document.line(n)).strip(), n) for n in rest if document.line(n)]
        found = self._captions(lines[:_LINES_BELOW]) if len(lines) <= _LINES_BELOW + 2 else []
        # A footnote is about some one row, or is a form's instruction.
        return [(unit, line) for unit, line in found if unit.scale and not _is_footnote(line.text)]

    @cached_property
    def _lines(self) -> list[Passage]:
        return self.titled.heading.passages

    @cached_property
    def _title_index(self) -> int:
        start = (self.titled.heading.title or "")[:_TITLE_START]
        found = (n for n, line in enumerate(self._lines) if start in " ".join(line.text.split()))
        index = next(found, 0)
        # One side of a balance sheet may have a title of its own, under that of the whole.
        kind, wording = self.titled.heading.kind, self.report.wording
        above = range(index - 1, max(0, index - _LINES_TO_WHOLE) - 1, -1)
        wholes = (n for n in above if title_kind([self._lines[n].text], wording, 1) == kind)
        return next(wholes, index) if kind == "balance_sheet" else index

    def _dates(self, line: Passage) -> bool:
        report = self.report
        mentions = report.mentions(line.text)
        ended = report.wording.periods["ended"].search(fold(line.text))
        if is_sentence(line.text):  # a long subtitle, unlike prose, has no full stop
            return bool(mentions and ended) and not line.text.endswith(".")
        return bool(ended or report.dates.lengths(line.text) or len(mentions) > 1)

    def _captions(self, lines: list[Passage]) -> list[Caption]:
        table, reader = self.titled.table, unit_reader(self.report.wording)
        heads = {
            cell.text
            for cell in table.cells
            if cell.role == "header" and table.columns[cell.col].role == "data"
        }
        joined: list[Passage] = []
        for line in (line for line in lines if line.text not in heads):
            # A caption may wrap, and its exceptions must stay with it.
            if joined and joined[-1].text.count("(") > joined[-1].text.count(")"):
                joined[-1] = joined[-1]._replace(text=f"{joined[-1].text} {line.text}")
            else:
                joined.append(line)
        return [(unit, line) for line in reversed(joined) for unit in reader.read_line(line.text)]
