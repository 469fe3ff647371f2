"""The loop back (Silva 5.7.4): where a reading is in trouble, other whole readings compete."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from crossfoot.model.result import Check
from crossfoot.model.table import Flag, Overrides, Table
from crossfoot.pipeline.alternatives import alternatives, reprint_of
from crossfoot.pipeline.merit import Merit
from crossfoot.pipeline.reading import Reading
from crossfoot.tables.finder import TableFinder

# The decisions that are taken after the tables are found.
_OF_MEANING = ("notes", "concept", "scale", "statement")
_USUAL_ROWS = 50  # a longer statement costs more to read, and gets fewer trials
_NEW_IDS = 1_000_000
_FEWEST_TRIALS = 3
_MOST_IDLE = 5  # a kind of doubt that has moved no figure so often is about words
_AS_GOOD = 0.5  # scores this close are tied


class RepairStep(NamedTuple):
    """An alternative that was kept, and a check that holds only with it."""

    flag: Flag
    alternative: str
    proof: Check


class Searched(NamedTuple):
    """The best reading, the steps to it, and the sets of steps that did equally well."""

    reading: Reading
    steps: list[RepairStep]
    rivals: list[list[RepairStep]]


class _Trial(NamedTuple):
    reading: Reading
    merit: Merit
    step: RepairStep


def best_reading(
    first: Reading, finder: TableFinder, pages: Collection[int] | None = None
) -> Searched:
    """Take, one at a time, the alternatives that a check proves and that raise the score most."""
    troubled = [n for n in range(len(first.drafts)) if next(alternatives(first, n), None)]
    if not troubled:
        return Searched(first, [], [])
    search = _Search(first, finder, pages)
    for position in troubled:
        search.mend(first.drafts[position].tables[0].first_line, first.drafts[position].kind)
    if not search.steps:
        return Searched(first, [], search.rivals)
    overrides = search.current.overrides
    # Trials see only the pages around the statements, so the whole report has the last word.
    whole = Reading(first.report, finder.tables(overrides, pages), overrides)
    if Merit(whole).score <= Merit(first).score:
        return Searched(first, [], search.rivals)
    return Searched(whole, search.steps, search.rivals)


class _Search:
    def __init__(self, first: Reading, finder: TableFinder, pages: Collection[int] | None) -> None:
        self.report, self.finder = first.report, finder
        self.pages = [n for n in _pages_around(first) if pages is None or n in pages]
        self.drafts, self.known = first.earlier, {t.first_line: t for t in first.tables}
        self.current = Reading(
            self.report, self._tables(first.overrides), first.overrides, self.drafts
        )
        self.merit = Merit(self.current)
        self.idle: Counter[str] = Counter()  # trials that moved no figure, by their doubt
        self.steps: list[RepairStep] = []
        self.rivals: list[list[RepairStep]] = []

    def mend(self, line: int, kind: str) -> None:
        """Search the alternatives of the statement of a kind that starts nearest to a line."""
        settings = self.report.settings
        self.idle.clear()
        useless: set[tuple[str, str]] = set()
        rows = max((len(d.rows) for d in self.current.drafts if d.kind == kind), default=0)
        budget = int(settings.repair_trials * (_USUAL_ROWS / max(_USUAL_ROWS, rows)) ** 2)
        budget = max(budget, min(settings.repair_trials, _FEWEST_TRIALS))
        for _ in range(settings.repair_rounds):
            drafts = self.current.drafts
            own = [n for n, draft in enumerate(drafts) if draft.kind == kind]
            if not own:
                return
            position = min(own, key=lambda n: abs(drafts[n].tables[0].first_line - line))
            options = [
                o for o in alternatives(self.current, position) if (o[0].key, o[1]) not in useless
            ]
            trials = []
            for flag, alternative in options[:budget]:
                if trial := self._try(flag, alternative):
                    trials.append(trial)
                else:
                    useless.add((flag.key, alternative))
            budget = max(0, budget - len(options))
            if not trials or not self._keep_best(trials):
                return

    def _try(self, flag: Flag, alternative: str) -> _Trial | None:
        if self.idle[flag.reason] >= _MOST_IDLE:
            return None
        overrides = {**self.current.overrides, flag.key: alternative}
        tables = self.current.tables if flag.kind in _OF_MEANING else self._tables(overrides)
        if flag.kind not in _OF_MEANING and _same_figures(tables, self.current.tables):
            self.idle[flag.reason] += 1
            return None
        reading = Reading(self.report, tables, overrides, self.drafts)
        merit = Merit(reading)
        proof = merit.proof_over(self.merit)
        if proof is None or not _keeps_statements(reading, self.current):
            return None
        if flag.kind == "convention" and not merit.shows_size(proof, self.merit):
            return None
        if flag.kind == "statement" and _column_count(reading) > _column_count(self.current):
            return None  # a table with other columns is another table
        return _Trial(reading, merit, RepairStep(flag, alternative, proof))

    def _keep_best(self, trials: list[_Trial]) -> bool:
        """Keep the best trial, unless another mends the same trouble as well with other figures."""
        best = max(trials, key=lambda trial: trial.merit.score)
        tied = [
            trial.step
            for trial in trials
            if trial.merit.score >= best.merit.score - _AS_GOOD
            and trial.step.proof.total.line == best.step.proof.total.line
            and len(trial.merit.failed) == len(best.merit.failed)
            and trial.merit.contradicts(best.merit)
        ]
        if tied:
            self.rivals.append([best.step, *tied])
            return False
        self.current, self.merit = best.reading, best.merit
        self.steps.append(best.step)
        return True

    def _tables(self, overrides: Overrides) -> list[Table]:
        """A table that is untouched stays the very same, so that it is not read again."""
        tables, taken = [], set()
        for found in self.finder.tables(overrides, self.pages):
            known = self.known.get(found.first_line)
            number = known.id if known and known.id not in taken else _NEW_IDS + found.id
            table = replace(found, id=number)
            tables.append(known if known and known == table else table)
            taken.add(number)
        return tables


def _pages_around(reading: Reading) -> list[int]:
    document = reading.report.document
    reprints = filter(None, (reprint_of(candidate, reading) for candidate in reading.chosen))
    tables = [titled.table for each in (*reading.chosen, *reprints) for titled in each.tables]
    pages = {p for t in tables for p in range(t.page - 1, document.page_of(t.last_line) + 2)}
    return sorted(pages & set(range(1, len(document.page_starts) + 1)))


def _same_figures(ours: list[Table], theirs: list[Table]) -> bool:
    """Say whether the numbers keep their rows and columns. No other change mends a sum."""
    shared = set(map(id, ours)) & set(map(id, theirs))
    one, other = ([table for table in own if id(table) not in shared] for own in (ours, theirs))
    return _figures(one) == _figures(other)


def _figures(tables: list[Table]) -> list[object]:
    return [
        [[(cell.col, cell.number) for cell in row] for _, row in groupby(cells, attrgetter("row"))]
        for table in tables
        if (cells := [cell for cell in table.cells if cell.number])
    ]


def _column_count(reading: Reading) -> int:
    return sum(len(draft.columns) for draft in reading.drafts)


def _keeps_statements(trial: Reading, current: Reading) -> bool:
    """No repair may lose a statement, or move one to other dates."""

    def dated(reading: Reading) -> set[object]:
        drafts = (draft for draft in reading.drafts if not draft.dimensions)
        ends = [
            (d.kind, [c.period.end for c in d.columns if c.period and c.frame.year.is_sure])
            for d in drafts
        ]
        return {kind for kind, _ in ends} | {(kind, max(days)) for kind, days in ends if days}

    return dated(current) <= dated(trial)
