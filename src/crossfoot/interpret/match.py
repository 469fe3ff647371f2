"""Settles each row's concept within the hierarchy (Silva 5.7.4, 5.7.5).

Totals are read first, so that "Other" or "Borrowings" is read by its section. Then the parts have
their say on the totals, and the totals again on the parts.
"""

from crossfoot.interpret.balances import pair_balances
from crossfoot.interpret.fit import AS_GOOD, CERTAIN, Fit, wording_score
from crossfoot.interpret.labels import Candidate
from crossfoot.interpret.lineage import is_caption, is_line, is_section, lineage
from crossfoot.interpret.pins import NONE, concept_key
from crossfoot.interpret.repeats import (
    RIVAL_MARGIN,
    drop_lone_members,
    drop_repeats,
    settle_members,
)
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Sheet
from crossfoot.interpret.structure import is_bare_total, says_total
from crossfoot.knowledge.taxonomy import Item
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Flag, Span

_GOOD_ENOUGH = 0.87  # with such a match, no looser one is sought
_FROM_PARTS = 0.9  # the likeness of a total that is named by its parts
_KNOWN_PART = 0.8
_DESCRIPTION_LINES = 6
_MOST_ALTERNATIVES = 2


def match_concepts(sheet: Sheet, report: Report, decisions: Decisions) -> None:
    """Give each row the item that fits its label and its place, or none."""
    matcher = _Matcher(sheet, report, decisions)
    fit, pinned = matcher.fit, matcher.pinned
    headings = [n for n, entry in enumerate(sheet.entries) if not entry.cells]
    rows = [n for n, entry in enumerate(sheet.entries) if entry.cells]
    parts_first = sorted(rows, key=lambda n: -len(fit.totals[n]))
    bare = [n for n in parts_first if is_bare_total(sheet.entries[n].label, report)]
    labelled = sorted(set(rows) - set(bare), key=lambda n: (len(fit.totals[n]), n))
    upwards = sorted(labelled, key=lambda n: -len(fit.totals[n]))
    # An unlabelled total has only its rows and a heading to go by, so it comes last.
    for order in (labelled, upwards, labelled):
        for index in (*headings, *order, *bare):
            matcher.settle(index)
    for index in rows:
        matcher.adopt_description(index)
    proven = pair_balances(fit, report.plugin.taxonomy, pinned)
    drop_repeats(fit, pinned, proven, lambda label: says_total(label, report))
    drop_lone_members(fit)
    for index in rows:
        matcher.flag(index)
    settle_members(fit)


class _Matcher:
    def __init__(self, sheet: Sheet, report: Report, decisions: Decisions) -> None:
        self.sheet, self.report, self.decisions = sheet, report, decisions
        self.entries = sheet.entries
        self.labels = report.labels[sheet.kind]
        self.fit = Fit(sheet)
        self.pinned: set[int] = set()

    def settle(self, index: int) -> None:
        """Give a row the best item by what is known so far."""
        entry = self.entries[index]
        if (pin := self._pin(index)) is not None:
            self.pinned.add(index)
            self.fit.give(index, pin)
            entry.likeness = 1
        elif entry.cells and is_bare_total(entry.label, self.report):
            self.fit.give(index, self._rank(index, self._names_of_total(index)))
        else:
            heading = self.sheet.heading(entry)
            candidates = self.labels.candidates(entry.label, heading)
            ranked = self._rank(index, candidates)
            if entry.cells and not (ranked and ranked[0].score >= _GOOD_ENOUGH):
                ranked = self._rank(index, candidates + self.labels.near(entry.label, heading))
            self.fit.give(index, ranked)

    def adopt_description(self, index: int) -> None:
        """Give the only amounts under a description of several lines that description's item."""
        entry = self.entries[index]
        if index in self.fit.parts or index in self.pinned or entry.likeness >= CERTAIN:
            return
        for below in self.entries[index + 1 : index + 2]:
            if below.cells and below.label and not below.item and below.indent >= entry.indent > 0:
                return
        for above in reversed(self.entries[max(0, index - _DESCRIPTION_LINES) : index]):
            if above.cells:
                return
            lines = [c for c in above.candidates if self._may_describe(c.item, entry.label)]
            if (ranked := self._rank(index, lines)) and ranked[0].score > entry.likeness:
                self.fit.give(index, ranked)
                return

    def flag(self, index: int) -> None:
        """Leave a doubtful choice open, with its alternatives, for a failed check to take back."""
        entry = self.entries[index]
        if entry.item is None or index in self.pinned:
            return
        others = self.fit.ranked[index][1 : 1 + _MOST_ALTERNATIVES]
        rivals = [c.item.key for c in others if c.score > entry.likeness - RIVAL_MARGIN]
        if rivals or entry.likeness < CERTAIN:
            key = concept_key(entry.table, entry.row)
            span = Span(entry.table.rows[entry.row].first_line, entry.table.columns[0].start, 0)
            choices = tuple(dict.fromkeys(k for k in (*rivals, NONE) if k != entry.item.key))
            reason = "the label may mean another item"
            self.decisions.flags[key] = Flag(key, "concept", span, reason, entry.item.key, choices)

    def _may_describe(self, item: Item, label: str) -> bool:
        """In a balance sheet a group's name heads its rows, unless the label runs on from it."""
        if not item.concept or is_section(item):
            return False
        return is_line(item) or self.sheet.kind != "balance_sheet" or not label[:1].isupper()

    def _pin(self, index: int) -> list[Candidate] | None:
        """Return what an override makes of a row, or None if there is no override."""
        entry = self.entries[index]
        if not self.decisions.overrides:
            return None
        name = self.decisions.overrides.get(concept_key(entry.table, entry.row))
        above = self.entries[index - 1] if index else None
        if name is None or (above and above.table is entry.table and above.row == entry.row):
            return None
        found = [] if name == NONE else self.report.plugin.taxonomy.find(name)
        own = [item for item in found if item.statement == self.sheet.kind]
        own.sort(key=lambda item: (self.fit.cost(index, item), -wording_score(entry, item)))
        return [
            Candidate(item, 1, any(c.negating for c in entry.candidates if c.item is item))
            for item in (own or found)[:1]
        ]

    def _rank(self, index: int, candidates: list[Candidate]) -> list[Candidate]:
        entry, least = self.entries[index], self.report.settings.least_match
        best: dict[Item, Candidate] = {}
        for item, score, negating in candidates:
            unfit = entry.cells and (item.measure != entry.measure or is_caption(item))
            if score < least or unfit:
                continue
            score -= self.fit.cost(index, item)
            if score >= least and (item not in best or score > best[item].score):
                best[item] = Candidate(item, score, negating)
        if len(best) < 2:
            return list(best.values())
        rivals = set(best)
        return sorted(
            best.values(), key=lambda c: -c.score - self.fit.leaning(index, c.item, rivals)
        )

    def _names_of_total(self, index: int) -> list[Candidate]:
        """Name an unlabelled total by its heading, or by the item that its parts stand under."""
        heading = self.entries[index].place.closes
        if heading is None and index and index not in self.fit.parts:
            heading = None if self.entries[index - 1].cells else index - 1
        names = [] if heading is None else self.entries[heading].candidates
        # A subtotal leaves the heading to the total that takes in the rest of the group.
        names = [name for name in names if not self._is_short_of(index, name.item)]
        if common := self._common_parent(index):
            names.append(Candidate(common, _FROM_PARTS, False))
        return names

    def _is_short_of(self, index: int, item: Item) -> bool:
        totals = self.fit.totals[index]
        if not totals or not is_bare_total(self.entries[totals[0]].label, self.report):
            return False
        return self.fit.takes_in_sibling(index, item)

    def _common_parent(self, index: int) -> Item | None:
        """Return the item over all of a total's parts, if no other row belongs under it."""
        rows = self.fit.parts.get(index, [])
        known = [
            n for n in rows if self.entries[n].item and self.entries[n].likeness >= _KNOWN_PART
        ]
        if len(rows) < 2 or 2 * len(known) < len(rows):
            return None
        # A part that is itself the lowest such item stands for its gross amount, or is a subtotal.
        taken = {self.entries[n].item for n in rows if n in self.fit.parts or known != rows}
        shared = set.intersection(*map(self._groups, known)) - taken
        items = [item for n in known if (item := self.entries[n].item)]
        heading = self.entries[rows[0]].place.heading
        named = None if heading is None else self.entries[heading].item
        if named in shared and named and not self.fit.has_rows_outside(index, named):
            return named
        common = max(
            (group for group in shared if group.children),
            key=lambda g: (sum(g in lineage(item) for item in items), len(lineage(g)), g.origin),
            default=None,
        )
        return None if common is None or self.fit.has_rows_outside(index, common) else common

    def _groups(self, index: int) -> set[Item]:
        """Return what a row stands under, by its item or by any that is worded as well."""
        entry = self.entries[index]
        least = (wording_score(entry, entry.item) or CERTAIN) - AS_GOOD
        readings = [entry.item, *(c.item for c in entry.candidates if c.score >= least)]
        return {group for item in readings if item for group in lineage(item)}
