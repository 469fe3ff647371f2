"""Settles each row's concept within the hierarchy (Silva 5.7.4, 5.7.5).

Totals are settled before their parts, so that "Other" or "Borrowings" is read by its section.
"""

from collections import Counter
from functools import lru_cache

from crossfoot.interpret.labels import Candidate
from crossfoot.interpret.pins import NONE, concept_key
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import Entry, Sheet
from crossfoot.interpret.structure import is_bare_total, says_total
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Flag, Span

# An item with this many under it is a section: a row cannot be in it and out of it.
_SECTION_SIZE = 14
_WRONG_SECTION, _WRONG_GROUP = 0.35, 0.04
_WRONG_LAYOUT = 0.025
_CERTAIN = 0.9
_TOO_CLOSE = 0.03
_FROM_PARTS = 0.9
_RIVAL_MARGIN = 0.15
_DESCRIPTION_LINES = 6


def match_concepts(sheet: Sheet, report: Report, decisions: Decisions) -> None:
    """Give each row the item that fits its label and its place, or none."""
    matcher = _Matcher(sheet, report, decisions)
    matcher.settle_labelled()
    # Now that the neighbours are known, what stands beside a row counts too.
    matcher.settle_unlabelled()
    matcher.settle_labelled()
    matcher.settle_unlabelled()
    matcher.settle_orphans()
    matcher.pair_balances()
    matcher.drop_repeats()
    matcher.drop_lone_members()
    matcher.settle_members()


@lru_cache(maxsize=20_000)
def lineage(item: Item) -> frozenset[Item]:
    """Return an item and all that it stands under."""
    return frozenset((item, *item.ancestors()))


@lru_cache(maxsize=20_000)
def _size(item: Item) -> int:
    return sum(1 + _size(child) for child in item.children)


def _is_half(item: Item) -> bool:
    """Say whether an item is a section that some statements do without, such as a current one."""
    return (item.standard or "").rpartition(":")[2] in common_data()["optional_sections"]


class _Matcher:
    def __init__(self, sheet: Sheet, report: Report, decisions: Decisions) -> None:
        self.sheet, self.report, self.decisions = sheet, report, decisions
        self.entries = entries = sheet.entries
        self.parts: dict[int, list[int]] = {}
        for index, entry in enumerate(entries):
            if entry.place.total is not None:
                self.parts.setdefault(entry.place.total, []).append(index)
        self.totals = [self._totals_over(index) for index in range(len(entries))]
        self.headings = [self._headings_over(index) for index in range(len(entries))]
        self.bare = {n for n, e in enumerate(entries) if e.cells and is_bare_total(e.label, report)}
        self.ranked: dict[int, list[Candidate]] = {}
        self.pinned: set[int] = set()
        self.order = sorted(
            range(len(entries)), key=lambda n: (bool(entries[n].cells), len(self.totals[n]))
        )
        self.support: dict[tuple[int, Item], float] = {}
        # For each row, every item that one of its candidates stands under.
        self.possible = {
            index: {over for found in entry.candidates for over in found.item.ancestors()}
            for index, entry in enumerate(entries)
            if entry.cells and entry.candidates
        }
        self.near: dict[int, list[Candidate]] = {}

    def _totals_over(self, index: int) -> list[int]:
        chain: list[int] = []
        while (total := self.entries[index].place.total) is not None and total not in chain:
            chain.append(index := total)
        return chain

    def _headings_over(self, index: int) -> list[int]:
        chain = []
        while (heading := self.entries[index].place.heading) is not None:
            chain.append(index := heading)
        return chain

    def settle_labelled(self) -> None:
        for index in self.order:
            entry = self.entries[index]
            if (index in self.bare and not entry.label) or self._pin(index):
                continue
            labels = self.report.labels[self.sheet.kind]
            candidates = labels.candidates(entry.label, self.sheet.heading(entry))
            if index in self.bare:
                continue
            ranked = self._rank(index, candidates)
            if entry.cells and not (ranked and ranked[0].score >= _CERTAIN - 0.03):
                if index not in self.near:
                    self.near[index] = labels.near(entry.label, self.sheet.heading(entry))
                ranked = self._rank(index, candidates + self.near[index])
            self._take(index, ranked)

    def settle_unlabelled(self) -> None:
        """Name a total by its heading, or else by the item that its parts all stand under."""
        for index in reversed(self.order):
            if index not in self.bare or self._pin(index):
                continue
            entry = self.entries[index]
            candidates = []
            heading = entry.place.closes
            if (
                heading is None
                and index not in self.parts
                and index
                and not self.entries[index - 1].cells
            ):
                heading = index - 1
            if heading is not None:
                candidates += self.entries[heading].candidates
            if common := self._common_parent(index):
                candidates.append(Candidate(common, _FROM_PARTS, False))
            self._take(index, self._rank(index, candidates))

    def _pin(self, index: int) -> bool:
        entry = self.entries[index]
        name = self.decisions.overrides.get(concept_key(entry.table, entry.row))
        twin = index > 0 and (self.entries[index - 1].table, self.entries[index - 1].row) == (
            entry.table,
            entry.row,
        )
        if name is None or twin:
            return False
        found = [] if name == NONE else self.report.plugin.taxonomy.find(name)
        own = [Candidate(item, 1, False) for item in found if item.statement == self.sheet.kind]
        items = [max(own, key=lambda c: -self._misfit(index, c.item)).item] if own else found
        entry.item, entry.likeness = next(iter(items), None), 1
        self.pinned.add(index)
        return True

    def _take(self, index: int, ranked: list[Candidate]) -> None:
        entry = self.entries[index]
        self.ranked[index] = ranked
        entry.item, entry.likeness, entry.negating = ranked[0] if ranked else (None, 0, False)
        rivals = [c.item.key for c in ranked[1:3] if c.score > entry.likeness - _RIVAL_MARGIN]
        key = concept_key(entry.table, entry.row)
        self.decisions.flags.pop(key, None)
        if entry.cells and entry.item and (rivals or entry.likeness < _CERTAIN):
            span = Span(entry.table.rows[entry.row].first_line, entry.table.columns[0].start, 0)
            others = tuple(dict.fromkeys(r for r in (*rivals, NONE) if r != entry.item.key))
            reason = "the label may mean another item"
            self.decisions.flags[key] = Flag(key, "concept", span, reason, entry.item.key, others)

    def _rank(self, index: int, candidates: list[Candidate]) -> list[Candidate]:
        entry = self.entries[index]
        least = self.report.settings.least_match
        best: dict[Item, Candidate] = {}
        previous = next((e.item for e in reversed(self.entries[:index]) if e.item), None)
        for item, score, negating in candidates:
            if score < least or (entry.cells and item.measure != entry.measure):
                continue
            score -= self._misfit(index, item)
            if previous:
                # Statements follow the taxonomy's order more often than not.
                score += min(len(lineage(item) & lineage(previous)), 4) / 1000
            if score >= least and (item not in best or score > best[item].score):
                best[item] = Candidate(item, score, negating)
        return sorted(best.values(), key=lambda candidate: -candidate.score)

    def _misfit(self, index: int, item: Item) -> float:
        """Return what it costs to give a row an item that its place speaks against."""
        entries, entry = self.entries, self.entries[index]
        own = lineage(item)
        cost = 0.0
        over = {
            found
            for n in self.totals[index]
            if (found := entries[n].item) and self._support(n, found) >= 0.5
        }
        for section in over - own:
            cost = max(cost, self._cost(section, item)) + 0.005
        for depth, heading in enumerate(self.headings[index]):
            found = entries[heading].item
            if (
                found
                and found.children
                and not own & {c.item for c in self.ranked.get(heading, ())[:3]}
            ):
                # A heading's reach is less sure than a total's.
                cost += _WRONG_GROUP * (1 if depth or over & own else 3)
        if item in over and entry.cells and not self._repeats_total(index):
            cost += 0.1
        if not entry.cells:
            return cost
        inside = {index, *self.totals[index]}
        for other in self.parts:
            if (
                (group := entries[other].item)
                and group is not item
                and group in own
                and other not in inside
            ):
                if (
                    group not in over
                    and self._adds_into(item, group)
                    and index not in self.totals[other]
                ):
                    cost += self._cost(group, item) * (1 if entry.place.total is not None else 0.3)
        return cost + self._shape_misfit(index, item) + self._layout_misfit(item)

    def _support(self, total: int, item: Item) -> float:
        """Return the share of a total's known rows whose labels allow them under an item."""
        if (total, item) not in self.support:
            known = [over for n, over in self.possible.items() if total in self.totals[n]]
            under = sum(item in over for over in known)
            self.support[total, item] = under / len(known) if known else bool(item.children) / 2
        return self.support[total, item]

    def _layout_misfit(self, item: Item) -> float:
        """Prefer an item inside a section if the page parts its rows so, and outside if not."""
        if (
            self.sheet.kind != "balance_sheet"
            or item.parent is None
            or _size(item) >= _SECTION_SIZE
        ):
            return 0
        shown = {entry.item for entry in self.entries}
        over = next((a for a in item.ancestors() if _size(a) >= _SECTION_SIZE), item.parent)
        if any(child in shown and _is_half(child) for child in over.children):
            return _WRONG_LAYOUT
        halves = [a for a in item.ancestors() if _is_half(a) and a.parent]
        parted = not halves or any(
            half in shown
            for a in halves
            for half in a.parent.children
            if a.parent and _is_half(half)
        )
        return 0 if parted else _WRONG_LAYOUT

    def _repeats_total(self, index: int) -> bool:
        total = self.entries[index].place.total
        return total is not None and _same_figures(self.entries[index], self.entries[total])

    @staticmethod
    def _adds_into(item: Item, section: Item) -> bool:
        return all(link.weight for link in lineage(item) - lineage(section))

    def _cost(self, section: Item, item: Item) -> float:
        if self.sheet.kind == "income_statement" or _size(section) < _SECTION_SIZE:
            return _WRONG_GROUP
        return _WRONG_SECTION

    def _shape_misfit(self, index: int, item: Item) -> float:
        """A total's item is over its parts' items; a part's is not over its neighbours'."""
        entries = self.entries
        cost = 0.0
        if len(self.parts.get(index, ())) > 1 and item.timing != "closing":
            parts = [found for n in self.parts[index] if (found := entries[n].item)]
            outside = sum(item not in lineage(part) for part in parts) / max(1, len(parts))
            cost += 0.04 * outside + 0.05 * (1 - self._support(index, item))
        total = entries[index].place.total
        siblings = [
            entries[n] for n in self.parts.get(-1 if total is None else total, ()) if n != index
        ]
        if any(
            s.item
            and s.item is not item
            and s.likeness > _CERTAIN
            and item in lineage(s.item)
            and self._adds_into(s.item, item)
            for s in siblings
        ):
            cost += 0.07
        return cost

    def _common_parent(self, index: int) -> Item | None:
        """Return the lowest item over a total's parts, if no other row belongs under it."""
        entries = self.entries
        parts = [entries[n] for n in self.parts.get(index, ())]
        items = [part.item for part in parts if part.item and part.likeness >= _CERTAIN - 0.1]
        if len(parts) < 2 or 2 * len(items) < len(parts) or not items:
            return None
        shared = frozenset.intersection(*map(lineage, items))
        options = sorted(
            (item for item in shared if item.children), key=lambda item: -len(lineage(item))
        )
        # A part that is itself the lowest such item stands for its gross amount, or is a subtotal.
        subtotals = {entries[n].item for n in self.parts[index] if n in self.parts}
        unknown = len(items) < len(parts)
        common = next(
            (item for item in options if item not in subtotals and not (unknown and item in items)),
            None,
        )
        if common is None:
            return None
        for other, entry in enumerate(entries):
            outside = other != index and entry.cells and index not in self.totals[other]
            if (
                outside
                and entry.item
                and common in lineage(entry.item)
                and entry.likeness > _CERTAIN
            ):
                if self._adds_into(entry.item, common) and entry.place.total is not None:
                    return None
        return common

    def settle_orphans(self) -> None:
        """Give the only amounts under a description of several lines that description's item."""
        entries = self.entries
        for index, entry in enumerate(entries):
            if (
                not entry.cells
                or index in self.parts
                or index in self.pinned
                or entry.likeness >= _CERTAIN
            ):
                continue
            following = next((e for e in entries[index + 1 : index + 2] if e.cells), None)
            if (
                following
                and following.label
                and following.indent >= entry.indent > 0
                and not following.item
            ):
                continue
            for above in reversed(entries[max(0, index - _DESCRIPTION_LINES) : index]):
                if above.cells:
                    break
                found = [
                    c for c in above.candidates if _size(c.item) < _SECTION_SIZE and c.item.concept
                ]
                if (ranked := self._rank(index, found)) and ranked[0].score > entry.likeness:
                    self._take(index, ranked)
                    break

    def pair_balances(self) -> None:
        """Tell the opening from the closing balance by their order, and give both one concept."""
        rows = [
            (index, entry.item)
            for index, entry in enumerate(self.entries)
            if entry.cells and entry.item and entry.item.timing in ("opening", "closing")
        ]
        if len(rows) < 2 or {rows[0][0], rows[1][0]} & self.pinned:
            return
        (first, opening), (second, closing) = rows[:2]
        if (opening.timing, closing.timing) == ("closing", "opening"):
            return
        worded = max(
            (second, closing), (first, opening), key=lambda row: len(self.entries[row[0]].label)
        )[1]
        twins = {
            item.timing: item
            for item in self.report.plugin.taxonomy.find(worded.concept or worded.key)
            if item.statement == worded.statement
        }
        if (
            "opening" in twins
            and "closing" in twins
            and (
                opening.timing != closing.timing
                or not _same_figures(self.entries[first], self.entries[second])
            )
        ):
            self.entries[first].item, self.entries[second].item = twins["opening"], twins["closing"]

    def drop_lone_members(self) -> None:
        """A row that is the only one of its concept splits nothing."""
        counts = Counter(entry.item.concept for entry in self.entries if entry.cells and entry.item)
        for entry in self.entries:
            item = entry.item
            if item and item.dimensions and not item.standard and counts[item.concept] == 1:
                if item.parent and item.parent.concept == item.concept and item.parent.parent:
                    entry.item = item.parent

    def drop_repeats(self) -> None:
        """Let one row keep an item that several claim with different figures."""
        entries = self.entries

        def claim(index: int) -> tuple[bool, bool, float]:
            entry = entries[index]
            over_rival = any(
                index in self.totals[n] and entries[n].item is entry.item
                for n in range(len(entries))
            )
            worth = (
                entry.likeness
                + 0.02 * says_total(entry.label, self.report)
                + 0.03 * (entry.place.total is not None or index in self.parts)
            )
            return index in self.pinned, over_rival and entry.likeness > _CERTAIN - 0.03, worth

        holders: dict[tuple[object, ...], Entry] = {}
        rows = [n for n, entry in enumerate(entries) if entry.cells and entry.item]
        waiting = sorted(rows, key=claim, reverse=True)
        for index in waiting:
            entry = entries[index]
            if entry.item is None:
                continue
            item = entry.item
            holder = holders.setdefault(
                (item.concept or entry, item.dimensions, item.timing), entry
            )
            if holder is entry or index in self.pinned or _same_figures(holder, entry):
                continue
            if (
                holder.likeness - entry.likeness < _TOO_CLOSE
                and entries.index(holder) not in self.totals[index]
            ):
                holder.rival = entry.label
            # Only now may a row fall back on its next choice, after all first choices are in.
            ranked = [
                c
                for c in self.ranked.get(index, ())
                if c.item.concept != item.concept or c.item.timing != item.timing
            ]
            self._take(index, [c for c in ranked if c.score > entry.likeness - _RIVAL_MARGIN])
            waiting.append(index)

    def settle_members(self) -> None:
        """Rows with no item of their own, under a heading that has one, split that concept."""
        groups: dict[int, list[Entry]] = {}
        for index, entry in enumerate(self.entries):
            if entry.cells and entry.place.heading is not None and index not in self.parts:
                groups.setdefault(entry.place.heading, []).append(entry)
        for heading, members in groups.items():
            head = self.entries[heading]
            if not head.item or head.likeness < _CERTAIN or _size(head.item) >= _SECTION_SIZE:
                continue
            if len(members) > 1 and all(
                not e.item
                and e.label
                and e.indent > head.indent
                and e.measure == head.item.measure
                and e.likeness < 1
                for e in members
            ):
                for entry in members:
                    entry.item, entry.likeness, entry.member = head.item, _CERTAIN, entry.label


def _same_figures(one: Entry, other: Entry) -> bool:
    shared = one.cells.keys() & other.cells.keys()
    return all(abs(one.printed(lane)) == abs(other.printed(lane)) for lane in shared)
