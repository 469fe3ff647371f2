"""Tells a report's language from its commonest words."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import filterfalse
from typing import Any, NamedTuple

from crossfoot.knowledge.files import PLUGINS, read_toml
from crossfoot.knowledge.phrases import Phrases
from crossfoot.model.document import Document
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.text import fold, fold_lines, has_cjk, unspace

_TRANSLATION = "en"  # the second language of a bilingual report
_SAMPLE_LINES = 400
_TITLE_WEIGHT = 3
_SECOND_SHARE = 0.3  # of the first language's count, from which a report is bilingual
_STRANGER_SHARE = 0.3  # of a neighbour's count; a stranger's list has no small words
_TELLING_WORDS = 4  # so many different words of a language are no accident
_LONG_SAMPLE = 500  # words, among which any language shows that many


class _Use(NamedTuple):
    """How much a sample uses a language's words."""

    mentions: int
    different: int


class _Sample:
    """Some lines of a report, folded."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.lines = [unspace(line.strip()) for line in lines]
        self.text = f" {fold_lines(self.lines)} "
        self.counts = Counter(filterfalse(str.isdigit, self.text.split()))

    def use(self, words: Iterable[str]) -> _Use:
        found = [
            self.text.count(word) if has_cjk(word) else self.counts[word]
            for word in _folded(tuple(words))
        ]
        return _Use(sum(found), sum(map(bool, found)))

    def has_title(self, wording: Mapping[str, Any]) -> bool:
        titles = wording.get("titles", {})
        phrases = Phrases(title for kind in STATEMENT_KINDS for title in titles.get(kind, ()))
        return bool(phrases.search(self.text))


def language_of(
    document: Document,
    words: Mapping[str, Sequence[str]],
    wording_of: Callable[[str], Mapping[str, Any]],
    least_share: float,
) -> str | None:
    """Return the language, among those whose common words are given, that a report is in."""
    filled = [line for line in document.lines if line]
    sample = _Sample(filled[:: len(filled) // _SAMPLE_LINES + 1])
    uses = {code: sample.use(common) for code, common in words.items()}
    least = least_share * sample.counts.total()
    best = _likeliest(sample, uses, wording_of, least)
    if best and (both := _bilingual(uses, least)):
        # Rows are read by the label that stands first.
        starts = _Sample(word for line in sample.lines for word in line.split()[:1])
        best = max(both, key=lambda code: starts.use(words[code]).mentions)
    if best is None or _is_stranger(sample, uses, best):
        return None
    by_chance = sample.counts.total() > _LONG_SAMPLE and uses[best].different < min(
        _TELLING_WORDS, len(words[best])
    )
    return None if by_chance and not sample.has_title(wording_of(best)) else best


def _likeliest(
    sample: _Sample,
    uses: Mapping[str, _Use],
    wording_of: Callable[[str], Mapping[str, Any]],
    least: float,
) -> str | None:
    scores = {code: use.mentions for code, use in uses.items()}
    top = max(scores.values(), default=0)
    close = [code for code in scores if scores[code] + _TITLE_WEIGHT >= max(top, least)]
    # A language's file is read only where its titles could change the outcome.
    if len(close) > 1 or top <= least:
        for code in close:
            scores[code] += _TITLE_WEIGHT * sample.has_title(wording_of(code))
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best] > least else None


def _bilingual(uses: Mapping[str, _Use], least: float) -> tuple[str, ...]:
    """Return a bilingual report's own language and that of its translation, or else nothing."""
    enough = max(least, _SECOND_SHARE * max(use.mentions for use in uses.values()))
    used = [
        c for c, use in uses.items() if use.mentions >= enough and use.different >= _TELLING_WORDS
    ]
    own = max((code for code in used if code != _TRANSLATION), key=uses.__getitem__, default=None)
    return (own, _TRANSLATION) if own and _TRANSLATION in used else ()


def _is_stranger(sample: _Sample, uses: Mapping[str, _Use], best: str) -> bool:
    """Say whether a language with no plugin explains the report, which only resembles `best`."""
    # A translation can be read whatever stands beside it.
    if best == _TRANSLATION and uses[best].different >= _TELLING_WORDS:
        return False
    enough = _STRANGER_SHARE * uses[best].mentions
    strangers = (sample.use(words) for code, words in _strangers().items() if code not in uses)
    return any(use.mentions >= enough and use.different >= _TELLING_WORDS for use in strangers)


@cache
def _strangers() -> dict[str, list[str]]:
    return read_toml(PLUGINS / "other-languages.toml")


@cache
def _folded(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(filter(None, map(fold, words)))
