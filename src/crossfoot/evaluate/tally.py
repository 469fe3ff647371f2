"""The counts behind each measure, and what counted against it."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

_SEGMENTS = ("cell", "numeric_cell", "text_cell", "column", "row")
MEASURES = (
    *("line_recall", "amount_line_recall", "economy", "cell_recall"),
    *(f"{part}_{quality}" for part in _SEGMENTS for quality in ("purity", "completeness")),
    *("adjacency_precision", "adjacency_recall", "adjacency_f"),
    *("items_read", "items_right", "balance_sheet_items_right", "item_precision"),
    *("silent_wrong", "flagged"),
)
# For these, what is counted is the fault.
_LOWER_IS_BETTER = ("silent_wrong", "flagged")


class Figure(NamedTuple):
    """A measure's value. One that is a mean over documents has nothing `counted`."""

    measure: str
    value: float
    counted: int | None
    out_of: int


class Tally:
    """Adds up a run's documents. It keeps the misses of the measures that it is told to."""

    def __init__(self, listed: tuple[str, ...] = ()) -> None:
        self.source = ""  # the document being scored
        self.misses: dict[str, list[str]] = {measure: [] for measure in listed}
        self._counts: Counter[str] = Counter()
        self._totals: Counter[str] = Counter()
        self._shares: dict[str, list[float]] = defaultdict(list)

    def count(self, measure: str, counted: bool, what: str) -> None:
        """Add one case to a measure."""
        self._totals[measure] += 1
        self._counts[measure] += counted
        if counted == (measure in _LOWER_IS_BETTER):
            self.note(measure, what)

    def share(self, measure: str, value: float) -> None:
        """Add a document's own value to a measure that is averaged over documents."""
        self._shares[measure].append(value)
        if value < 1:
            self.note(measure, f"{value:.3f}")

    def note(self, measure: str, what: str) -> None:
        """List something that counts against a measure."""
        if measure in self.misses:
            self.misses[measure].append(f"{self.source}: {what}")

    def figures(self) -> Iterator[Figure]:
        """Yield the measures that the labels allow."""
        means = {name: sum(values) / len(values) for name, values in self._shares.items()}
        if means:
            means["adjacency_f"] = harmonic_mean(
                means["adjacency_precision"], means["adjacency_recall"]
            )
        for measure in MEASURES:
            if measure in means:
                yield Figure(measure, means[measure], None, len(self._shares["adjacency_recall"]))
            elif total := self._totals[measure]:
                yield Figure(measure, self._counts[measure] / total, self._counts[measure], total)


def harmonic_mean(precision: float, recall: float) -> float:
    """Return the F-measure."""
    return 2 * precision * recall / (precision + recall) if precision and recall else 0.0
