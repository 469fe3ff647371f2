"""Settles each row's concept within the hierarchy (Silva 5.7.4, 5.7.5).

Totals are read first, so that "Other" or "Borrowings" is read by its section. Then the parts have
their say on the totals, and the totals again on the parts.
"""

from itertools import takewhile

from crossfoot.interpret.concepts.balances import pair_balances
from crossfoot.interpret.concepts.duplicates import (
    RIVAL_MARGIN,
    drop_lone_members,
    drop_repeats,
    settle_members,
)
from crossfoot.interpret.concepts.equations import name_by_equations
from crossfoot.interpret.concepts.placement import (
    AS_GOOD,
    CERTAIN,
    Placement,
    deducts,
    wording_score,
)
from crossfoot.interpret.concepts.positions import name_by_position
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import StatementDraft
from crossfoot.interpret.overrides import NONE, concept_key
from crossfoot.interpret.rows.totals import is_bare_total, says_total
from crossfoot.interpret.wording.labels import ConceptCandidate
from crossfoot.knowledge.lineage import (
    is_caption,
    is_half,
    is_line,
    is_section,
    key_item_name,
    lineage,
)
from crossfoot.knowledge.taxonomy import Item
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Flag, Span

_GOOD_ENOUGH = 0.87  # with such a match, no looser one is sought
_FROM_PARTS = 0.9  # the match score of a total that is named by its parts
_KNOWN_PART = 0.8
_DESCRIPTION_LINES = 6
_MOST_ALTERNATIVES = 2


def match_concepts(draft: StatementDraft, report: ReportContext, decisions: Decisions) -> None:
    """Give each row the item that fits its label and its place, or none."""
    matcher = _Matcher(draft, report, decisions)
    placement, overridden = matcher.placement, matcher.overridden
    headings = [n for n, row in enumerate(draft.rows) if not row.cells]
    rows = [n for n, row in enumerate(draft.rows) if row.cells]
    parts_first = sorted(rows, key=lambda n: -len(placement.totals[n]))
    bare = [n for n in parts_first if is_bare_total(draft.rows[n].label, report)]
    labelled = sorted(set(rows) - set(bare), key=lambda n: (len(placement.totals[n]), n))
    upwards = sorted(labelled, key=lambda n: -len(placement.totals[n]))
    # An unlabelled total has only its rows and a heading to go by, so it comes last.
    for order in (labelled, upwards, labelled):
        for index in (*headings, *order, *bare):
            matcher.settle(index)
    for index in rows:
        matcher.adopt_description(index)
    for index in parts_first:
        matcher.name_by_section(index)
    proven = pair_balances(placement, report.plugin.taxonomy, overridden)
    drop_repeats(placement, overridden, proven, lambda label: says_total(label, report))
    drop_lone_members(placement)
    name_by_equations(draft, placement, report.plugin.taxonomy)
    if name_by_position(draft, placement, report.plugin.taxonomy):
        name_by_equations(draft, placement, report.plugin.taxonomy)
    for index in rows:
        matcher.flag(index)
        matcher.suggest(index)
    settle_members(placement)


class _Matcher:
    def __init__(self, draft: StatementDraft, report: ReportContext, decisions: Decisions) -> None:
        self.draft, self.report, self.decisions = draft, report, decisions
        self.rows = draft.rows
        self.labels = report.labels[draft.kind]
        self.placement = Placement(draft)
        self.overridden: set[int] = set()
        self.settled_at: dict[int, int] = {}

    def settle(self, index: int) -> None:
        """Give a row the best item by what is known so far."""
        if self.settled_at.get(index) == self.placement.changes:
            return  # nothing has been learnt since
        self.settled_at[index] = self.placement.changes
        row = self.rows[index]
        if (override := self._override(index)) is not None:
            self.overridden.add(index)
            self.placement.give(index, override)
            row.match_score, row.confirmed = 1, True
        elif row.cells and is_bare_total(row.label, self.report):
            self.placement.give(index, self._rank(index, self._names_of_total(index)))
        else:
            heading = self.draft.heading(row)
            candidates = self.labels.candidates(row.label, heading)
            ranked = self._rank(index, candidates)
            if row.cells and not (ranked and ranked[0].score >= _GOOD_ENOUGH):
                ranked = self._rank(index, candidates + self.labels.near(row.label, heading))
            self.placement.give(index, ranked)

    def adopt_description(self, index: int) -> None:
        """Give the only amounts under a description of several lines that description's item."""
        row = self.rows[index]
        if index in self.overridden or row.match_score >= CERTAIN:
            return
        is_total = index in self.placement.parts
        if is_total and (row.item or not row.label or self.draft.kind == "balance_sheet"):
            return
        for below in self.rows[index + 1 : index + 2]:
            if below.cells and below.label and not below.item and below.indent >= row.indent > 0:
                return
        for above in reversed(self.rows[max(0, index - _DESCRIPTION_LINES) : index]):
            if above.cells:
                return
            lines = [c for c in above.candidates if self._may_describe(c.item, row.label, is_total)]
            if (ranked := self._rank(index, lines)) and ranked[0].score > row.match_score:
                self.placement.give(index, ranked)
                return

    def name_by_section(self, index: int) -> None:
        """Name a total of unknown wording where its heading and its rows agree on a section."""
        row = self.rows[index]
        if row.item or index in self.overridden or index not in self.placement.parts:
            return
        section = self._common_parent(index)
        if section is None or not key_item_name(section.standard, self.draft.kind):
            return
        first = index
        while first in self.placement.parts and self.placement.parts[first][0] < first:
            first = self.placement.parts[first][0]
        above = takewhile(lambda other: not other.cells, reversed(self.rows[:first]))
        taken = any(other.cells and other.item is section for other in self.rows)
        if not taken and any(section in heading.likely for heading in above):
            self.placement.give(
                index, self._rank(index, [ConceptCandidate(section, _FROM_PARTS, False)])
            )

    def flag(self, index: int) -> None:
        """Leave a doubtful choice open, with its alternatives, for a failed check to take back."""
        row = self.rows[index]
        if row.item is None or index in self.overridden:
            return
        others = self.placement.ranked[index][1 : 1 + _MOST_ALTERNATIVES]
        rivals = [c.item.key for c in others if c.score > row.match_score - RIVAL_MARGIN]
        if rivals or row.match_score < CERTAIN:
            key = concept_key(row.table, row.table_row)
            span = Span(row.table.rows[row.table_row].first_line, row.table.columns[0].start, 0)
            choices = tuple(dict.fromkeys(k for k in (*rivals, NONE) if k != row.item.key))
            reason = "the label may mean another item"
            self.decisions.flags[key] = Flag(key, "concept", span, reason, row.item.key, choices)

    def suggest(self, index: int) -> None:
        """Keep a row's best concepts, to be offered if its own is withheld."""
        concepts = (found.item.concept for found in self.placement.ranked[index])
        best = tuple(dict.fromkeys(filter(None, concepts)))
        self.rows[index].suggestions = best[: 1 + _MOST_ALTERNATIVES]

    def _may_describe(self, item: Item, label: str, is_total: bool) -> bool:
        """In a balance sheet a group's name heads its rows, unless the label runs on from it."""
        if is_total:
            return bool(item.concept and item.children)
        if not item.concept or is_section(item):
            return False
        return is_line(item) or self.draft.kind != "balance_sheet" or not label[:1].isupper()

    def _override(self, index: int) -> list[ConceptCandidate] | None:
        """Return what an override makes of a row, or None if there is no override."""
        row = self.rows[index]
        if not self.decisions.overrides:
            return None
        name = self.decisions.overrides.get(concept_key(row.table, row.table_row))
        above = self.rows[index - 1] if index else None
        if name is None or (
            above and above.table is row.table and above.table_row == row.table_row
        ):
            return None
        found = [] if name == NONE else self.report.plugin.taxonomy.find(name)
        own = [item for item in found if item.statement == self.draft.kind]
        own.sort(key=lambda item: (self.placement.cost(index, item), -wording_score(row, item)))
        return [
            ConceptCandidate(item, 1, any(c.negating for c in row.candidates if c.item is item))
            for item in (own or found)[:1]
        ]

    def _rank(self, index: int, candidates: list[ConceptCandidate]) -> list[ConceptCandidate]:
        row, least = self.rows[index], self.report.settings.least_match
        best: dict[Item, ConceptCandidate] = {}
        for item, score, negating in candidates:
            unfit = row.cells and (item.measure != row.measure or is_caption(item))
            if score < least or unfit:
                continue
            score -= self.placement.cost(index, item)
            if score >= least and (item not in best or score > best[item].score):
                best[item] = ConceptCandidate(item, score, negating)
        if len(best) < 2:
            return list(best.values())
        rivals = set(best)
        return sorted(
            best.values(), key=lambda c: -c.score - self.placement.leaning(index, c.item, rivals)
        )

    def _names_of_total(self, index: int) -> list[ConceptCandidate]:
        """Name an unlabelled total by its heading, or by the item that its parts stand under."""
        heading = self.rows[index].place.closes
        if heading is None and index and index not in self.placement.parts:
            heading = None if self.rows[index - 1].cells else index - 1
        elif heading is None and self.placement.parts.get(index) == [index - 1]:
            heading = self.rows[index - 1].place.heading
            heading = heading if heading == index - 2 else None
        names = [] if heading is None else self.rows[heading].candidates
        # A subtotal leaves the heading to the total that takes in the rest of the group.
        names = [name for name in names if not self._is_short_of(index, name.item)]
        names = [name for name in names if not self._is_blank_line(index, name.item)]
        names = [name for name in names if not self._is_beyond(index, name.item)]
        if common := self._common_parent(index):
            names.append(ConceptCandidate(common, _FROM_PARTS, False))
        return names

    def _is_blank_line(self, index: int, item: Item) -> bool:
        """A form's line that is left blank looks like a heading, but no row belongs under it."""
        parts = [self.rows[n] for n in self.placement.parts.get(index, ())]
        known = [row for row in parts if row.likely]
        outside = [row for row in known if all(item not in lineage(own) for own in row.likely)]
        return not is_section(item) and len(known) > 1 and len(outside) == len(known)

    def _is_short_of(self, index: int, item: Item) -> bool:
        totals = self.placement.totals[index]
        higher = self.rows[totals[0]] if totals else None
        if not higher or (higher.item and not is_bare_total(higher.label, self.report)):
            return False
        return self.placement.takes_in_sibling(index, item)

    def _is_beyond(self, index: int, item: Item) -> bool:
        """A section's heading does not name a total that takes in another section's key items."""
        if self.draft.kind != "balance_sheet" or not is_half(item):
            return False
        parts = (self.rows[n].likely for n in self.placement.parts.get(index, ()))
        return any(
            likely and all(_is_in_other_half(own, item) for own in likely) for likely in parts
        )

    def _common_parent(self, index: int) -> Item | None:
        """Return the item over all of a total's parts, if no other row belongs under it."""
        rows = self.placement.parts.get(index, [])
        known = [n for n in rows if self.rows[n].item and self.rows[n].match_score >= _KNOWN_PART]
        if len(rows) < 2 or 2 * len(known) < len(rows):
            return None
        # A part that is itself the lowest such item stands for its gross amount, or is a subtotal.
        taken = {self.rows[n].item for n in rows if n in self.placement.parts or known != rows}
        shared = set.intersection(*map(self._groups, known)) - taken
        if self.draft.kind == "income_statement" and not deducts([self.rows[n] for n in rows]):
            shared = {group for group in shared if not group.signed or len(known) == len(rows)}
        items = [item for n in known if (item := self.rows[n].item)]
        heading = self.rows[rows[0]].place.heading
        named = None if heading is None else self.rows[heading].item
        if named in shared and named and not self.placement.has_rows_outside(index, named):
            return named
        common = max(
            (group for group in shared if group.children),
            key=lambda g: (sum(g in lineage(item) for item in items), len(lineage(g)), g.origin),
            default=None,
        )
        return None if common is None or self.placement.has_rows_outside(index, common) else common

    def _groups(self, index: int) -> set[Item]:
        """Return what a row stands under, by its item or by any that is worded as well."""
        row = self.rows[index]
        least = (wording_score(row, row.item) or CERTAIN) - AS_GOOD
        readings = [row.item, *(c.item for c in row.candidates if c.score >= least)]
        return {group for item in readings if item for group in lineage(item)}


def _is_in_other_half(item: Item, half: Item) -> bool:
    is_key = key_item_name(item.standard, "balance_sheet") is not None
    return is_key and half not in lineage(item)
