"""Lists of phrases, looked for in folded text."""

import re
from collections.abc import Iterable
from functools import cached_property

from crossfoot.model.text import fold, has_cjk


class Phrases:
    """Phrases that match whole words; `*` after a word also matches longer words."""

    def __init__(self, phrases: Iterable[str] = ()) -> None:
        self.phrases = tuple(phrases)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """One pattern for all the phrases, the longest first."""
        patterns = map(_pattern, sorted(self.phrases, key=len, reverse=True))
        return re.compile("|".join(filter(None, patterns)) or "(?!)")

    def search(self, folded: str) -> re.Match[str] | None:
        """Return the first match in folded text."""
        return self.pattern.search(folded)

    def ends(self, folded: str) -> set[int]:
        """Return where the matches end in a long text, trying only where a phrase starts."""
        ends = set()
        for phrase in self.phrases:
            start = fold(phrase.partition("*")[0])
            position = folded.find(start) if start else -1
            while position >= 0:
                if match := self.pattern.match(folded, position):
                    ends.add(match.end())
                position = folded.find(start, position + 1)
        return ends

    def strip(self, folded: str) -> str:
        """Return folded text without any of the phrases."""
        return " ".join(self.pattern.sub(" ", folded).split())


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
