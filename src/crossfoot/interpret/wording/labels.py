"""Finds the items whose wording is like a row's label (Silva 5.7.2)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from crossfoot.interpret.wording.label_forms import (
    CACHED_LABELS,
    NO_PREFIX,
    coverage,
    forms_of,
    without_enumerator,
)
from crossfoot.interpret.wording.label_overlap import Overlap
from crossfoot.interpret.wording.label_patterns import (
    WILDCARD,
    Patterns,
    fits,
    specificity,
    spelt_out,
)
from crossfoot.knowledge.taxonomy import Item, Label, Taxonomy
from crossfoot.knowledge.wording import Wording
from crossfoot.model.result import STATEMENT_KINDS, StatementKind
from crossfoot.model.text import fold, has_cjk

# What each kind of match is worth, where the very wording is worth 1.
_WITH_HEADING = 1.02
_PATTERN = 0.905
_PATTERN_WITHOUT_GAPS = 0.96
_PATTERN_WITH_HEADING = 0.995
_WITHOUT_NET = 0.98
_FUZZY = 0.9
_FUZZY_SLOPE = 0.55
_FUZZY_WITH_HEADING = 0.95
# What settles a tie: a user's own label, the very spelling, an early place in an item's list.
_USERS_OWN = 0.015
_SAME_SPELLING = 0.006
_LATER_LABEL = 0.00025
_MOST_LATER = 20
_LATER_PATTERN = 0.00002  # less than a letter more of the label is worth
# A label may name its group, as in "Inventories, raw materials".
_GROUP_WORDS = 6
_GROUP_LEVELS = 3
_WORDS_NEEDING_HEADING = 3
_FUZZY_FORMS = 3
_OF_SHARES = ("shares", "per_share")


class ConceptCandidate(NamedTuple):
    """An item that a label may mean."""

    item: Item
    score: float
    negating: bool


class _Listing(NamedTuple):
    item: Item
    label: Label
    position: int  # in the item's list of labels


_Match = tuple[_Listing, float]


class StatementLabels:
    """The labels of one statement's items."""

    def __init__(self, items: list[Item], wording: Wording) -> None:
        self.wording = wording
        self.exact: dict[str, list[_Listing]] = defaultdict(list)  # by letters, without spaces
        self._plain: dict[str, list[_Listing]] = defaultdict(list)  # by words
        self._wild: list[tuple[str, _Listing]] = []
        self._found: dict[tuple[str, str], list[ConceptCandidate]] = {}
        self._near: dict[tuple[str, str], list[ConceptCandidate]] = {}
        for item in items:
            own = [label for label in item.labels if label.language in ("", wording.language)]
            for position, label in enumerate(own if wording.language else item.labels):
                listing = _Listing(item, label, position)
                if WILDCARD in label.text:
                    self._wild.append((label.text, listing))
                elif words := wording.comparable(without_enumerator(label.text)):
                    self.exact[words.replace(" ", "")].append(listing)
                    self._plain[words].append(listing)

    def candidates(self, label: str, heading: str = "") -> list[ConceptCandidate]:
        """Return the items that a label may mean, the likeliest first."""
        if (label, heading) not in self._found:
            if len(self._found) > CACHED_LABELS:
                self._found.clear()
                self._near.clear()
            spelling = fold(label)
            self._found[label, heading] = _best(
                (listing, score + _preference(listing, spelling if score > NO_PREFIX else None))
                for listing, score in self._matches(label, heading)
            )
        return self._found[label, heading]

    def near(self, label: str, heading: str = "") -> list[ConceptCandidate]:
        """Return the items with a wording that shares most of a label's telling words."""
        if (label, heading) not in self._near:
            self._near[label, heading] = _best(self._loose_matches(label, heading))
        return self._near[label, heading]

    def _matches(self, label: str, heading: str) -> list[_Match]:
        forms = forms_of(label, self.wording)
        if not forms:
            return []
        matches: list[_Match] = []
        for words, worth in forms:
            matches += [(listing, worth) for listing in self._worded(words)]
            if worth >= NO_PREFIX:
                matches += _scaled(self._fitting(words), worth)
                matches += _scaled(self._without_net(words), worth * _WITHOUT_NET)
        if not any(score >= NO_PREFIX for _, score in matches):
            for words, worth in forms:
                matches += _scaled(self._with_group(words), worth)
        for above, _ in forms_of(heading, self.wording)[:2] if heading else ():
            for words, worth in forms[:2]:
                matches += _scaled(self._with_heading(words, above), worth)
        if any(map(_guesses_shares, matches)) and not self._speaks_of_shares(label, heading):
            return [match for match in matches if not _guesses_shares(match)]
        return matches

    def _speaks_of_shares(self, label: str, heading: str) -> bool:
        text, units = fold(f"{heading} {label}"), self.wording.units
        if units["per_share"].search(text) or units["shares"].search(text):
            return True
        return any(found.item.measure in _OF_SHARES for found in self.candidates(heading))

    def _worded(self, words: str) -> list[_Listing]:
        return self.exact.get(words.replace(" ", ""), [])

    def _fitting(self, words: str) -> Iterator[_Match]:
        for pieces, listing in self._patterns.fitting(words):
            if spelt_out(pieces) == words:
                yield listing, _PATTERN_WITHOUT_GAPS
            else:
                yield listing, _PATTERN + specificity(pieces)

    def _without_net(self, words: str) -> Iterator[_Match]:
        """Match a label that adds "net" to a known wording."""
        first, *_ = split = words.split()
        net = self.wording.columns["net"]
        is_net = net.pattern.fullmatch
        if has_cjk(words) and (last := net.search(words)) and last.end() == len(words):
            split = [words[: last.start()], last[0]]
        if len(split) > 1 and is_net(split[-1]):
            rest = " ".join(split[:-1])
            yield from ((listing, NO_PREFIX) for listing in self._worded(rest))
            yield from self._fitting(rest)
        if len(split) > 1 and is_net(first):
            # In front, the word most often makes another item of one that cannot be negative.
            rest = " ".join(split[1:])
            yield from ((found, NO_PREFIX) for found in self._worded(rest) if found.item.signed)
            yield from self._fitting(rest)

    def _with_group(self, words: str) -> Iterator[_Match]:
        """Match a label that starts or ends with the name of its item's group."""
        split = words.split()
        for count in range(1, min(len(split), _GROUP_WORDS + 1)):
            for name, rest in ((split[:count], split[count:]), (split[-count:], split[:-count])):
                groups = {found.item for found in self._worded("".join(name))}
                if not any(group.children for group in groups):
                    continue
                own = " ".join(rest)
                worded = [(listing, 1.0) for listing in self._worded(own)]
                for listing, score in (*worded, *self._fitting(own)):
                    if groups.intersection(islice(listing.item.ancestors(), _GROUP_LEVELS)):
                        yield listing, min(score, _PATTERN + coverage(len(own)))

    def _with_heading(self, words: str, heading: str) -> Iterator[_Match]:
        """Match a label that completes its heading."""
        for joined in (f"{heading} {words}", f"{words} {heading}"):
            yield from ((listing, _WITH_HEADING) for listing in self._worded(joined))
        own = set(words.split())
        for pieces, listing in self._patterns.fitting(f"{heading} {words}"):
            if own < set(spelt_out(pieces).split()) and not fits(pieces, heading):
                yield listing, _PATTERN_WITH_HEADING + specificity(pieces)

    def _loose_matches(self, label: str, heading: str) -> Iterator[_Match]:
        forms = forms_of(label, self.wording)
        # What a shorter form sets aside would otherwise count against it as extra words.
        texts = {words: (1 + worth) / 2 for words, worth in forms[::-1] if worth != NO_PREFIX}
        if heading and forms and len(forms[0][0].split()) <= _WORDS_NEEDING_HEADING:
            texts[f"{self.wording.comparable(heading)} {forms[0][0]}"] = _FUZZY_WITH_HEADING
        for words, worth in list(texts.items())[-_FUZZY_FORMS:]:
            for known, match_score in self._overlap.closest(words).items():
                score = worth * (_FUZZY - (1 - match_score) * _FUZZY_SLOPE)
                yield from ((listing, score) for listing in self._plain[known])

    @cached_property
    def _patterns(self) -> Patterns[_Listing]:
        return Patterns(self._wild, self.wording)

    @cached_property
    def _overlap(self) -> Overlap:
        return Overlap({words: [x.item for x in found] for words, found in self._plain.items()})


class LabelIndex:
    """A taxonomy's labels in one language, by statement."""

    def __init__(self, taxonomy: Taxonomy, wording: Wording) -> None:
        self.wording = wording
        self.statements = {
            kind: StatementLabels(
                [item for item in taxonomy.items if item.statement == kind], wording
            )
            for kind in STATEMENT_KINDS
        }

    def __getitem__(self, kind: StatementKind) -> StatementLabels:
        return self.statements[kind]

    def known(self, label: str) -> dict[StatementKind, Item]:
        """Return, cheaply, an item of each statement that has this very wording."""
        found: dict[StatementKind, Item] = {}
        for words, _ in forms_of(label, self.wording):
            key = words.replace(" ", "")
            for kind, labels in self.statements.items():
                if kind not in found and key in labels.exact:
                    found[kind] = labels.exact[key][0].item
        return found


@lru_cache(maxsize=32)
def label_index(taxonomy: Taxonomy, wording: Wording) -> LabelIndex:
    """Return the index for a taxonomy and language, made once."""
    return LabelIndex(taxonomy, wording)


def _scaled(matches: Iterable[_Match], worth: float) -> list[_Match]:
    return [(listing, score * worth) for listing, score in matches]


def _guesses_shares(match: _Match) -> bool:
    """A row taken for a per-share figure loses its scale, which no wildcard alone may cause."""
    listing, _ = match
    return listing.item.measure in _OF_SHARES and WILDCARD in listing.label.text


def _preference(listing: _Listing, spelling: str | None) -> float:
    same = spelling is not None and fold(listing.label.text) == spelling
    if not listing.label.language:
        return _USERS_OWN + _SAME_SPELLING * same
    step = _LATER_PATTERN if WILDCARD in listing.label.text else _LATER_LABEL
    return _SAME_SPELLING * same - step * min(listing.position, _MOST_LATER)


def _best(matches: Iterable[_Match]) -> list[ConceptCandidate]:
    best: dict[Item, ConceptCandidate] = {}
    for (item, label, _), score in matches:
        if item not in best or score > best[item].score:
            best[item] = ConceptCandidate(item, score, label.negating)
    return sorted(best.values(), key=lambda found: -found.score)
