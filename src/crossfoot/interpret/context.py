"""What the whole report says that no single table does."""

import re
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import compress, islice
from typing import Any, TypeVar

from crossfoot.interpret.evidence import Passage
from crossfoot.interpret.wording.dates import (
    DateReader,
    Mention,
    date_reader,
    is_month_end,
    spans_in,
)
from crossfoot.interpret.wording.labels import LabelIndex, label_index
from crossfoot.knowledge.phrases import Phrases
from crossfoot.knowledge.plugin import Plugin
from crossfoot.knowledge.wording import Wording
from crossfoot.model.document import Document, plain
from crossfoot.model.settings import InterpretSettings, KnownSettings
from crossfoot.model.text import fold, fold_lines

T = TypeVar("T")
_NUMERIC_DATE = re.compile(r"([0-9](?<![\d/-].)\d?)([/-])(\d\d?)\2(\d{4}|\d\d)(?![\d/-])")
# "2024", "1.3.24" or "年". Starting with one set of characters lets the search skip all others.
_HAS_YEAR = re.compile(r"[0-9年년](?:(?<=1)9\d\d|(?<=2)0\d\d|[./]\d\d?[./]\d\d|(?<=[年년]))")
_DATED_LINES = 400
_LATE_IN_MONTH = 20
_ENDED_WEIGHT = 4
_CLEAR_VOTE = 4  # times as many dates in one order as in the other


@dataclass(slots=True)
class ClosingDate:
    """A day that the report's text names, and the first days that it gives the period."""

    where: Passage
    weight: int = 0
    starts: Counter[date] = field(default_factory=Counter)


@dataclass(eq=False)
class ReportContext:
    """A document, and the knowledge that it is read with."""

    document: Document
    plugin: Plugin
    language: str | None
    settings: InterpretSettings
    known: KnownSettings = field(default_factory=KnownSettings)
    _made: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Return what was made for a key before, so that a trial redoes only what it changes."""
        if key not in self._made:
            self._made[key] = make()
        made: T = self._made[key]
        return made

    def forget(self) -> None:
        """Let go of all that. It refers back to the report, which would outlive its use."""
        self._made.clear()

    @cached_property
    def wording(self) -> Wording:
        """The phrases of the report's language."""
        return self.plugin.wording(self.language)

    @cached_property
    def dates(self) -> DateReader:
        """The reader of its dates."""
        return date_reader(self.wording)

    @cached_property
    def labels(self) -> LabelIndex:
        """The plugin's labels in its language."""
        return label_index(self.plugin.taxonomy, self.wording)

    @cached_property
    def text(self) -> str:
        """All its lines."""
        return "\n".join(self.document.lines)

    @cached_property
    def folded(self) -> str:
        """All its words."""
        return fold_lines(self.document.lines)

    @cached_property
    def words(self) -> list[str]:
        """The same, one by one."""
        return self.folded.split()

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The different ones, which show at once that most phrases are absent."""
        return frozenset(self.words)

    def ends(self, phrases: Phrases) -> set[int]:
        """Return where each mention of some phrases ends in `folded`."""
        return phrases.ends(self.folded, self.vocabulary)

    @cached_property
    def date_order(self) -> str | None:
        """ "DMY" or "MDY", if dates such as 31/01/2024, or the same date in words, settle it."""
        spelt = {m[1:3] for *_, found in self._dated_lines for m in found if not m.ambiguous}
        votes: Counter[str] = Counter()
        for one, _, other, _ in _NUMERIC_DATE.findall(self.text):
            first, second = int(one), int(other)
            if min(first, second) <= 12 < max(first, second) <= 31:
                votes["DMY" if first > 12 else "MDY"] += 1
            elif first != second and ((first, second) in spelt) != ((second, first) in spelt):
                votes["MDY" if (first, second) in spelt else "DMY"] += 1
        for order, count in votes.most_common(1):
            return order if count > _CLEAR_VOTE * (votes.total() - count) else None
        return None

    def mentions(self, text: str) -> list[Mention]:
        """Return a text's dates, with day and month in the order that the report shows."""
        found = self.dates.mentions(text, self.wording.date_order)
        if any(mention.ambiguous for mention in found) and (order := self.date_order):
            return [found._replace(ambiguous=False) for found in self.dates.mentions(text, order)]
        return found

    @cached_property
    def closing_dates(self) -> dict[date, ClosingDate]:
        """The days that the text names, the weightiest first; after "ended" they weigh more."""
        found: dict[date, ClosingDate] = {}
        ended = self.wording.periods["ended"]
        for number, line, mentions in self._dated_lines:
            days = [day for m in mentions if m.day and not m.ambiguous and (day := m.on())]
            if not days:
                continue
            starts = {end: start for start, end in spans_in(mentions)}
            closes = bool(ended.search(fold(line)))
            lengths = set(self.dates.lengths(line)) if closes and len(days) == 1 else set()
            for day in days:
                if is_month_end(day) or (day.day > 1 and (closes or day.day > _LATE_IN_MONTH)):
                    where = Passage(" ".join(plain(line).split()), number)
                    closing = found.setdefault(day, ClosingDate(where))
                    closing.weight += (_ENDED_WEIGHT if closes or day in starts else 1) * (
                        1 + is_month_end(day)
                    )
                    own = [starts[day]] if day in starts else [n.start(day) for n in lengths]
                    closing.starts.update(own)
        return dict(sorted(found.items(), key=lambda pair: -pair[1].weight))

    @cached_property
    def commonest_year(self) -> list[int]:
        """The year that the text names most, if it names any."""
        years = Counter(m.year for *_, found in self._dated_lines for m in found if m.year)
        return [year for year, _ in years.most_common(1)]

    @cached_property
    def _dated_lines(self) -> list[tuple[int, str, list[Mention]]]:
        every = self.document.lines
        lines = compress(enumerate(every, 1), map(_HAS_YEAR.search, map(str.lstrip, every)))
        order = self.wording.date_order
        return [
            (n, line, self.dates.mentions(line, order)) for n, line in islice(lines, _DATED_LINES)
        ]
