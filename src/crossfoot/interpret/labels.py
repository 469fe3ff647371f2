"""Finds the items whose wording is like a row's label (Silva 5.7.2)."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from crossfoot.knowledge.taxonomy import Item, Label, Taxonomy
from crossfoot.knowledge.wording import Wording
from crossfoot.model.result import STATEMENT_KINDS, StatementKind
from crossfoot.model.text import fold, has_cjk, unspace

_ENUMERATOR = re.compile(
    r"^(?:\(?(?:[A-Za-z]|[IVXivx]{1,5}|[a-z]{2}(?=\))|\d{1,2})(?:[-.] ?(?:\d{1,2}|bis|ter|[IVX]{1,4}))*+"
    r"(?:[.)]{1,2}-? ?| [-–] )(?=\D)|[IVX]{1,4} (?=[A-Z])|[\d.]{1,12} (?=[^\W\d])|[-–•*=+±] ?){1,3}"
)
_BRACKETS = re.compile(r"[(\[（][^()\[\]（）]*[)\]）]")
_REFERENCE = re.compile(
    r"[(\[（](?:[^()\[\]（）]*\d[^()\[\]（）]*|[A-Za-z]|[A-HIVX +\-±=/]+)[)\]）]|※\d*"
)
_TAIL = re.compile(r"[ ,]*(?:\d{1,2}(?:[., ]{1,2}\d{1,2}){0,3}|[*¹²³]+)$")
_CLAUSE = re.compile(r"[,;:(（]| [-–—]|--|[—–]| ?[$£€]| \d")
_WILDCARD = "..."
_STEM = 6
_SHORTLIST = 40
_CACHED_LABELS = 20_000
# What a match is worth, by how much of the label had to be set aside.
_WITH_HEADING, _EXACT, _NO_BRACKETS, _NO_PREFIX, _CLAUSE_CUT, _WILD, _FUZZY = (
    1.02, 1.0, 0.98, 0.96, 0.9, 0.905, 0.9,
)  # fmt: skip


class Candidate(NamedTuple):
    """An item that a label may mean."""

    item: Item
    score: float
    negating: bool


class _Entry(NamedTuple):
    item: Item
    label: Label
    position: int  # in the item's list of labels


class StatementLabels:
    """The labels of one statement's items."""

    def __init__(self, items: list[Item], wording: Wording) -> None:
        self.wording = wording
        self.exact: dict[str, list[_Entry]] = defaultdict(list)
        self.spaced: dict[str, str] = {}
        self.wild: list[tuple[list[str], _Entry]] = []
        for item in items:
            own = [label for label in item.labels if label.language in ("", wording.language)]
            for position, label in enumerate(own if wording.language else item.labels):
                entry = _Entry(item, label, position)
                if _WILDCARD in label.text:
                    self.wild.append(
                        ([wording.comparable(p) for p in label.text.split(_WILDCARD)], entry)
                    )
                text = (
                    _ENUMERATOR.sub("", label.text)
                    if label.text[1:2] in ".)" or label.text[:1] in "IVX0123456789"
                    else label.text
                )
                if (words := wording.comparable(text)) and _WILDCARD not in text:
                    self.exact[key := words.replace(" ", "")].append(entry)
                    self.spaced.setdefault(key, words)
        self._found: dict[tuple[str, str], list[Candidate]] = {}

    def candidates(self, label: str, heading: str = "") -> list[Candidate]:
        """Return the items that a label may mean, the likeliest first."""
        if (label, heading) not in self._found:
            if len(self._found) > _CACHED_LABELS:
                self._found.clear()
            best: dict[Item, Candidate] = {}
            literal = fold(label)
            for entry, score in self._matches(label, heading):
                # An item's first wordings are its usual ones; the user's own settle a tie.
                score += 0.015 if not entry.label.language else -min(entry.position, 20) / 4000
                score += 0.006 * (score > _NO_PREFIX and fold(entry.label.text) == literal)
                if entry.item not in best or score > best[entry.item].score:
                    best[entry.item] = Candidate(entry.item, score, entry.label.negating)
            self._found[label, heading] = sorted(best.values(), key=lambda found: -found.score)
        return self._found[label, heading]

    def near(self, label: str, heading: str = "") -> list[Candidate]:
        """Return the items with a wording that shares most of a label's telling words."""
        from rapidfuzz import fuzz, process

        best: dict[Item, Candidate] = {}
        forms = forms_of(label, self.wording)
        texts = {
            words: 1 - (_EXACT - worth) / 2 for words, worth in forms[::-1] if worth != _NO_PREFIX
        }
        if heading and forms and forms[0][0].count(" ") < 3:
            texts[f"{self.wording.comparable(heading)} {forms[0][0]}"] = 0.95
        keys, choices = self._sorted_words
        for words, worth in list(texts.items())[-3:]:
            ordered = " ".join(sorted(words.split()))
            for _, _, index in process.extract(
                ordered, choices, scorer=fuzz.ratio, limit=_SHORTLIST, score_cutoff=50
            ):
                spelling = fuzz.ratio(words.replace(" ", ""), keys[index]) / 100
                likeness = max(
                    self._overlap(words, self.spaced[keys[index]]),
                    spelling if spelling > 0.93 else 0,
                )
                score = worth * (_FUZZY - (1 - likeness) * 0.55)
                for item, found, _ in self.exact[keys[index]]:
                    if item not in best or score > best[item].score:
                        best[item] = Candidate(item, score, found.negating)
        return sorted(best.values(), key=lambda found: -found.score)

    def _matches(self, label: str, heading: str) -> Iterator[tuple[_Entry, float]]:
        forms = forms_of(label, self.wording)
        for words, worth in forms:
            for entry in self.exact.get(words.replace(" ", ""), ()):
                yield entry, worth
        if heading and forms:
            for above, _ in forms_of(heading, self.wording)[:2]:
                for words, worth in forms[:2]:
                    for key in (above + words, words + above):
                        for entry in self.exact.get(key.replace(" ", ""), ()):
                            yield entry, _WITH_HEADING * worth
        for words, worth in forms:
            if worth >= _NO_PREFIX:
                present = set(words.split())
                for anchor in (self._wild_by_word.keys() & present) | {""}:
                    for pieces, entry in self._wild_by_word.get(anchor, ()):
                        if _fits(pieces, words):
                            yield entry, worth * (_WILD + _coverage(sum(map(len, pieces))))

    @cached_property
    def _wild_by_word(self) -> dict[str, list[tuple[list[str], _Entry]]]:
        """File each pattern under its longest word, so that few need trying."""
        filed = defaultdict(list)
        for pieces, entry in self.wild:
            word = max(" ".join(pieces).split(), key=len, default=None)
            if word:
                filed["" if has_cjk(word) else word].append((pieces, entry))
        return dict(filed)

    @cached_property
    def _sorted_words(self) -> tuple[list[str], list[str]]:
        return list(self.spaced), [
            " ".join(sorted(words.split())) for words in self.spaced.values()
        ]

    @cached_property
    def _weights(self) -> dict[str, float]:
        """A word that few items use tells more."""
        users: dict[str, set[Item]] = defaultdict(set)
        for key, words in self.spaced.items():
            for stem in _stems(words):
                users[stem].update(entry.item for entry in self.exact[key])
        most = max(map(len, users.values()), default=1)
        return {stem: 1 + math.log(most / len(items)) / 2 for stem, items in users.items()}

    def _overlap(self, words: str, known: str) -> float:
        ours, theirs = _stems(words), _stems(known)
        weights = self._weights
        shared = sum(weights[stem] for stem in ours & theirs)
        # A word that no label has is most often a name, which says little about the concept.
        extra = sum(weights.get(stem, 1.5) for stem in ours - theirs)
        missing = sum(weights[stem] for stem in theirs - ours)
        return shared / (shared + 0.5 * extra + 0.7 * missing) if shared else 0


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


@lru_cache(maxsize=16)
def label_index(taxonomy: Taxonomy, wording: Wording) -> LabelIndex:
    """Return the index for a taxonomy and language, made once."""
    return LabelIndex(taxonomy, wording)


@lru_cache(maxsize=_CACHED_LABELS)
def forms_of(label: str, wording: Wording) -> list[tuple[str, float]]:
    """Return a label's comparable words, then ever shorter forms, each with its worth."""
    text = _TAIL.sub("", _REFERENCE.sub(" ", _ENUMERATOR.sub("", unspace(label))).strip())
    forms = {wording.comparable(text): _EXACT}
    if _BRACKETS.search(text):
        forms.setdefault(wording.comparable(_BRACKETS.sub(" ", text)), _NO_BRACKETS)
    cuts = [match.start() for match in _CLAUSE.finditer(text) if match.start() > 2][:4]
    for cut in reversed(cuts):
        words = wording.comparable(text[:cut])
        forms.setdefault(words, _CLAUSE_CUT + _coverage(len(words)))
    for words, worth in list(forms.items()):
        for kind in ("total", "less"):
            if (match := wording.rows[kind].search(words)) and (
                not match.start() or match.end() == len(words)
            ):
                bare = (words[: match.start()] + words[match.end() :]).strip()
                forms.setdefault(bare, worth * _NO_PREFIX)
        if (aside := wording.rows["of_which"].search(words)) and aside.start():
            forms.setdefault(words[: aside.start()].strip(), _CLAUSE_CUT)
    return [(words, worth) for words, worth in forms.items() if words]


def _coverage(letters: int) -> float:
    """Of two partial matches, the one that accounts for more of the label is better."""
    return min(letters, 80) / 1600


def _fits(pieces: list[str], words: str) -> bool:
    """Say whether words hold a pattern's pieces in order, from its first word to its last."""
    edge = "" if has_cjk(words) else " "
    text, position = f"{edge}{words}{edge}", 0
    if pieces[0] and not text.startswith(f"{edge}{pieces[0]}{edge}"):
        return False
    for piece in filter(None, pieces):
        position = text.find(f"{edge}{piece}{edge}", position)
        if position < 0:
            return False
        position += len(edge + piece)
    return not pieces[-1] or text.endswith(f"{edge}{pieces[-1]}{edge}")


def _stems(words: str) -> set[str]:
    if has_cjk(words):
        return {words[index : index + 2] for index in range(len(words) - 1)}
    return {word.rstrip("s")[:_STEM] for word in words.split() if not word.isdigit()}
