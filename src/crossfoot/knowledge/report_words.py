"""A report's words, in which detection counts phrases."""

from functools import cache

from crossfoot.model.text import fold, fold_lines, has_cjk

_MOST_MENTIONS = 3


class ReportWords:
    """A whole report, folded."""

    def __init__(self, lines: tuple[str, ...]) -> None:
        self.text = f" {fold_lines(lines)} "
        self.vocabulary = set(self.text.split())

    def mentions(self, phrase: str) -> int:
        """Count a phrase, up to the most that it may weigh."""
        needle, words = _needle(phrase)
        # Most phrases have a word that the report lacks, and need no search.
        if not words <= self.vocabulary:
            return 0
        count, position = 0, -1
        while needle.strip() and count < _MOST_MENTIONS:
            if (position := self.text.find(needle, position + 1)) < 0:
                break
            count += 1
        return count


@cache
def _needle(phrase: str) -> tuple[str, frozenset[str]]:
    """Return what to look for, and the whole words in it."""
    folded = fold(phrase)
    if has_cjk(folded):
        return folded, frozenset()
    if phrase.endswith("*"):
        return f" {folded}", frozenset(folded.split()[:-1])
    return f" {folded} ", frozenset(folded.split())
