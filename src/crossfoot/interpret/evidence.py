"""Evidence with its place and its strength, and the answer that it favours.

A strength is on the scale of log odds. Each source counts once for an answer, however often it
speaks, and the margin over the runner-up says how sure the answer is.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T", bound=Hashable)
SURE_MARGIN = 2.0  # under it, a person is asked


class Passage(NamedTuple):
    """Some words of the report, and their line."""

    text: str
    line: int | None = None


class Source(NamedTuple):
    """Where evidence comes from, in a reader's words, and what it is worth."""

    name: str
    strength: float
    states: bool = False  # the words stand over the statement and say the thing outright

    def says(self, *values: T, where: Passage | None = None, share: float = 1) -> "Clue[T]":
        """Return this source's evidence for a value, or for any of several."""
        return Clue(values, self, self.strength * share, where or Passage(""))


REVIEWER = Source("a reviewer", 100, states=True)
USER = Source("the user", 7)
CONFIRMED = Source("what a reviewer confirmed in another of the entity's reports", 4.5)


@dataclass(frozen=True, slots=True)
class Clue(Generic[T]):
    """One piece of evidence."""

    values: tuple[T, ...]
    source: Source
    strength: float
    where: Passage


@dataclass(frozen=True, slots=True)
class Settled(Generic[T]):
    """An answer, the next best, and the evidence for each."""

    value: T | None = None
    support: tuple[Clue[T], ...] = ()
    runner_up: T | None = None
    against: tuple[Clue[T], ...] = ()
    margin: float = 0

    @property
    def is_sure(self) -> bool:
        """Whether nobody need be asked."""
        return self.margin >= SURE_MARGIN

    @property
    def is_reviewed(self) -> bool:
        """Whether a reviewer has settled it."""
        return any(clue.source is REVIEWER for clue in self.support)

    @property
    def is_stated(self) -> bool:
        """Whether words over the statement say it."""
        return self.is_sure and any(clue.source.states for clue in self.support)

    def with_confirmed(self, value: T | None) -> "Settled[T]":
        """Let a value that was confirmed elsewhere settle it, but never raise a doubt."""
        if value is None or self.is_stated:
            return self
        settled = settle([*self.support, *self.against, CONFIRMED.says(value)])
        return settled if settled.is_sure else self


def settle(clues: Iterable[Clue[T]], agree: Callable[[T, T], bool] | None = None) -> Settled[T]:
    """Return the value with the most evidence; of those that `agree`, the best attested."""
    ordered = sorted(clues, key=lambda clue: -clue.strength)
    if len(ordered) == 1 and len((clue := ordered[0]).values) == 1:  # as most often
        return Settled(clue.values[0], (clue,), margin=clue.strength)
    sources: dict[T, dict[Source, Clue[T]]] = {}
    for clue in ordered:
        for value in clue.values:
            known = (
                next((other for other in sources if agree(value, other)), value) if agree else value
            )
            sources.setdefault(known, {}).setdefault(clue.source, clue)
    support = {value: tuple(own.values()) for value, own in sources.items()}
    scores = {value: sum(clue.strength for clue in own) for value, own in support.items()}
    ranked = sorted(scores, key=lambda value: -scores[value])
    if not ranked:
        return Settled()
    if len(ranked) == 1:
        return Settled(ranked[0], support[ranked[0]], margin=scores[ranked[0]])
    best, second = ranked[:2]
    return Settled(best, support[best], second, support[second], scores[best] - scores[second])
