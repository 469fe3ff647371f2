"""Finds the balances among a statement's flows: one year's closing figure opens the next."""

from datetime import timedelta
from itertools import permutations

from crossfoot.interpret.draft import PeriodColumn, StatementDraft

_LEAST_TELLING = 100  # smaller figures agree by chance


def mark_balances(draft: StatementDraft) -> None:
    """Mark each total that a part of its own sum carries into the next period, and that part."""
    steps = [pair for pair in permutations(draft.columns, 2) if _follows(*pair)]
    for found in draft.sums if steps else ():
        closing = draft.rows[found.total]
        for opening in (draft.rows[n] for n, weight in found.parts if weight > 0):
            pairs = [(opening.printed(later), closing.printed(earlier)) for later, earlier in steps]
            carried = all(one == other for one, other in pairs)
            moves = any(opening.printed(c) != closing.printed(c) for c in closing.cells)
            if carried and moves and any(abs(one) >= _LEAST_TELLING for one, _ in pairs):
                opening.balance, closing.balance = "opening", "closing"


def _follows(later: PeriodColumn, earlier: PeriodColumn) -> bool:
    if not (later.period and later.period.start and earlier.period):
        return False
    next_day = earlier.period.end + timedelta(days=1)
    return later.period.start == next_day and later.dimensions == earlier.dimensions
