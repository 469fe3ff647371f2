"""The one score on which whole readings of a report compete."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from crossfoot.interpret.confidence import unproven_lines
from crossfoot.interpret.frame.verdict import frame_verdict
from crossfoot.model.result import Check
from crossfoot.pipeline.reading import Reading


@dataclass(frozen=True, slots=True)
class MeritWeights:
    """What each thing adds to a reading's score."""

    digit_that_agrees: float = 0.5  # each makes a sum ten times less likely to hold by chance
    most_digits: int = 6
    failed_check: float = -3.0
    unproven_row: float = -0.5
    amount: float = 0.1  # so that leaving rows out mends nothing
    known_label: float = 0.25
    frame_doubt: float = -2.0


_WEIGHTS = MeritWeights()
_KNOWN_LABEL = 0.9


class Merit:
    """A reading's score, and the checks behind it."""

    def __init__(self, reading: Reading) -> None:
        self.drafts = reading.drafts
        checks = dict.fromkeys(check for draft in self.drafts for check in draft.checks)
        self.held = [check for check in checks if check.passed]
        self.failed = [check for check in checks if not check.passed]
        self.unproven = {line for draft in self.drafts for line in unproven_lines(draft)}
        self.lines = {r.line(c) for d in self.drafts for r in d.rows for c in r.cells}
        self.amounts = {
            row.term(column)[:3]: row.printed(column)
            for draft in self.drafts
            for row in draft.rows
            for column in row.cells
        }

    @cached_property
    def score(self) -> float:
        """How improbable its sums are by chance, the rows covered, its frame, and its labels."""
        rows = [row for draft in self.drafts for row in draft.rows if row.cells]
        doubts = {
            (draft.kind, reason)
            for draft in self.drafts
            for column in draft.columns
            for reason in frame_verdict(column, draft).reasons
        }
        return round(
            _WEIGHTS.digit_that_agrees * sum(map(self._digits, self.held))
            + _WEIGHTS.failed_check * len(self.failed)
            + _WEIGHTS.unproven_row * len(self.unproven)
            + _WEIGHTS.amount * sum(map(bool, self.amounts.values()))
            + _WEIGHTS.known_label * sum(row.match_score >= _KNOWN_LABEL for row in rows)
            + _WEIGHTS.frame_doubt * len(doubts),
            3,
        )

    def contradicts(self, best: "Merit") -> bool:
        """Say whether it would hand over other figures. To leave a row unnamed is no other."""
        ours, theirs = self._figures(), best._figures()
        amounts = [Counter(figure[:-1] for figure in own.elements()) for own in (ours, theirs)]
        return amounts[0] != amounts[1] or any(figure[-1] for figure in ours - theirs)

    def _figures(self) -> Counter[tuple[object, ...]]:
        return Counter(
            (column.period, row.printed(column) * column.scale, row.negated, row.standard)
            for draft in self.drafts
            for row in draft.rows
            for column in row.cells
        )

    def proof_over(self, before: "Merit") -> Check | None:
        """Return a check that holds only in this reading, and bears on the other's troubles."""
        if self.score <= before.score or len(self.failed) > len(before.failed):
            return None
        failed = Counter(check.total.line for check in before.failed)
        failing = Counter(check.total.line for check in self.failed)
        if failing - failed and len(self.unproven) > len(before.unproven):
            return None  # it only moves the trouble, and proves less
        mended = failed - failing
        held = Counter(check.total.line for check in before.held)
        gained = Counter(check.total.line for check in self.held) - held
        proofs = [
            check
            for check in self.held
            if check.total.line in mended
            or (check.total.line in gained and self._covers(check, before))
        ]
        proofs = [c for c in proofs if self._digits(c) and not self._is_only_looser(c, before)]
        return min(proofs, key=lambda check: check.total.line not in mended, default=None)

    def shows_size(self, proof: Check, before: "Merit") -> bool:
        """Say whether a check holds exactly, and sets amounts that changed against others.

        A sum holds as well at a thousand times the size, if all its amounts grow together.
        """
        terms = [(proof.total[:3], -1), *((part[:3], part.weight) for part in proof.parts)]
        changed = [
            self.amounts.get(spot, 0) * weight
            for spot, weight in terms
            if self.amounts.get(spot) != before.amounts.get(spot)
        ]
        return bool(sum(changed)) and not proof.difference

    def _covers(self, check: Check, before: "Merit") -> bool:
        """Say whether a new check is a true sum, over rows that were read but not proven so."""
        lines = {term.line for term in (check.total, *check.parts)}
        is_sum = check.kind != "tie" and sum(bool(self.amounts.get(p[:3])) for p in check.parts) > 1
        troubled = before.unproven | {t.line for c in before.failed for t in (c.total, *c.parts)}
        # One that takes in rows from both sides of a statement's old end shows that it goes on.
        runs_on = bool(lines & before.lines and lines - before.lines)
        return check.kind == "identity" or (is_sum and (runs_on or bool(lines & troubled)))

    def _is_only_looser(self, check: Check, before: "Merit") -> bool:
        """A gap that is the same share of its total as before has not been closed."""
        own = [c for c in before.failed if c.total.line == check.total.line]
        gaps = [self._gap(c) for c in self.held if c.total.line == check.total.line]
        return bool(own) and 2 * max(gaps) > min(map(before._gap, own)) > 0

    def _gap(self, check: Check) -> Decimal:
        return abs(check.difference / (self.amounts.get(check.total[:3]) or 1))

    def _digits(self, check: Check) -> int:
        """Return how many digits of a total agree. A row that repeats another proves little."""
        total = self.amounts.get(check.total[:3]) or Decimal(0)
        digits = len(total.normalize().as_tuple().digits) - bool(check.difference) if total else 0
        parts = sum(bool(self.amounts.get(part[:3])) for part in check.parts)
        telling = parts > 1 or check.kind in ("identity", "tie")
        return min(digits, _WEIGHTS.most_digits if telling else 1)
