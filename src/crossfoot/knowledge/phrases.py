"""Lists of phrases, looked for in folded text."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Set
from functools import cached_property, lru_cache

from crossfoot.model.text import fold, has_cjk


class Phrases:
    """Phrases that match whole words; `*` after a word also matches longer words."""

    def __init__(self, phrases: Iterable[str] = ()) -> None:
        self.phrases = tuple(phrases)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """One pattern for all the phrases, the longest first."""
        patterns = filter(None, map(_pattern, sorted(self.phrases, key=len, reverse=True)))
        # Grouped by first letter, most are never tried.
        endings: dict[str, list[str]] = defaultdict(list)
        for pattern in patterns:
            size = len(r"\b.") if pattern.startswith(r"\b") else 1
            endings[pattern[:size]].append(pattern[size:])
        groups = (f"{start}(?:{'|'.join(rest)})" for start, rest in endings.items())
        return re.compile("|".join(groups) or "(?!)")

    @cached_property
    def search(self) -> Callable[[str], re.Match[str] | None]:
        """What returns the first match in folded text."""
        return self.pattern.search

    def ends(self, folded: str, vocabulary: Set[str] | None = None) -> set[int]:
        """Return where the matches end in a long text, whose `vocabulary` spares most searches."""
        ends = set()
        for start, words in self._starts:
            possible = vocabulary is None or words <= vocabulary
            position = folded.find(start) if possible else -1
            while position >= 0:
                if match := self.pattern.match(folded, position):
                    ends.add(match.end())
                position = folded.find(start, position + 1)
        return ends

    @cached_property
    def _starts(self) -> list[tuple[str, frozenset[str]]]:
        """How each phrase starts, and the whole words in that."""
        starts = [(fold(phrase.partition("*")[0]), "*" in phrase) for phrase in self.phrases]
        return [
            (start, frozenset(() if has_cjk(start) else start.split()[: -1 if cut else None]))
            for start, cut in starts
            if start
        ]

    def strip(self, folded: str) -> str:
        """Return folded text without any of the phrases."""
        return _without(self, folded)


@lru_cache(maxsize=4096)
def _without(phrases: Phrases, folded: str) -> str:
    return " ".join(phrases.pattern.sub(" ", folded).split())


def any_of(words: Iterable[str]) -> str:
    """Return a pattern for any of some literal words, the longest first."""
    return "|".join(sorted(map(re.escape, words), key=len, reverse=True)) or "(?!)"


def outermost(matches: Iterable[tuple[re.Match[str], int]]) -> list[int]:
    """Return the values of the matches that lie in no longer one, in the order of the text."""
    spans = sorted((match.start(), -len(match[0]), value) for match, value in matches)
    return [
        value
        for start, size, value in spans
        if not any(s <= start and s - z >= start - size and z < size for s, z, _ in spans)
    ]


def _pattern(phrase: str) -> str:
    words = [
        folded + (r"\w*" if word.endswith("*") else "")
        for word in phrase.split()
        if (folded := fold(word))
    ]
    if has_cjk(phrase):
        return "".join(words).replace(r"\w*", "")
    # A PDF often leaves a space after a ligature.
    body = re.sub(r"(f[fil])(?=[a-z])", r"\1 ?", " ".join(words))
    return rf"\b{body}\b" if body else ""
