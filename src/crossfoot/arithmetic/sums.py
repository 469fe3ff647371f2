"""Sums discovered from the numbers alone (Silva 5.7.4).

A few searches are run, with totals above their parts and without, and the one that explains most
is kept. A match counts only if it is unlikely to be chance, given how many ways were tried and how
many digits agree.
"""

from collections.abc import Sequence

from crossfoot.arithmetic.chance import Cue, Figures, Sum
from crossfoot.arithmetic.search import Search

__all__ = ["Cue", "Figures", "Sum", "find_sums"]

# What a sum is worth, beyond one for each part and its total's cue, if that total ...
_SET_AS_A_HEADING = 1.0  # stands above its parts
_SET_AS_A_ROW = -0.6
_ENDS_IN_A_TOTAL = -0.5
_LEADS_A_DIFFERENCE = -1.0
_ANNOUNCED_DIFFERENCE = -0.1  # stands below them
_UNANNOUNCED_DIFFERENCE = -0.9
# These count instead of the parts. Any sum can be turned round into a difference.
_OF_EARLIER_TOTALS = 0.5
_TURNED_ROUND = 1.5
_FEW_ROWS = 10  # so short a statement has sections of one row, whose differences nothing announces


def find_sums(rows: Sequence[Figures], truncated: bool = False) -> list[Sum]:
    """Return the reading of the rows that explains the most of them."""
    best: tuple[float, list[Sum]] | None = None
    first = Search(rows, truncated)
    tried: list[list[Sum]] = []
    for leading in ("marked", "none", "any"):
        above = first.afresh().leading(leading == "any") if leading != "none" else []
        if above in tried:
            continue
        tried.append(above)
        for bold in (False, True):
            search = _trail(first, above, bold)
            sums = search.sums
            merit = sum(_merit(found, rows) for found in sums)
            if best is None or merit > best[0]:
                best = merit, sums
            if best[1] is sums and not (search.doubts or above) and len(search.open) <= 2:
                return sums
            is_short = len(rows) <= _FEW_ROWS
            if not (search.doubts or is_short) and any(row.cue for row in rows):
                break
    return best[1] if best else []


def _trail(first: Search, above: list[Sum], bold: bool) -> Search:
    """Find the trailing totals. A row that is one does not also head the rows below it."""
    while True:
        search = first.afresh()
        search.trailing(above, bold)
        trailing = {found.total for found in search.sums if not found.leads and found.nested}
        kept = [found for found in above if found.total not in trailing]
        if len(kept) == len(above):
            return search
        above = kept


def _merit(found: Sum, rows: Sequence[Figures]) -> float:
    cue = rows[found.total].cue
    subtracts = any(weight < 0 for _, weight in found.parts)
    if found.leads:
        marked = rows[found.total].level < rows[found.parts[0][0]].level
        bonus = _SET_AS_A_HEADING if marked else _SET_AS_A_ROW
        bonus += _ENDS_IN_A_TOTAL * bool(rows[found.parts[-1][0]].cue)
        bonus += _LEADS_A_DIFFERENCE * subtracts
    else:
        bonus = cue + subtracts * (_ANNOUNCED_DIFFERENCE if cue else _UNANNOUNCED_DIFFERENCE)
    size = _TURNED_ROUND if subtracts and not cue else len(found.parts)
    worth = bonus + (size if found.nested else _OF_EARLIER_TOTALS)
    return worth if found.holds else worth / 2 - 1
