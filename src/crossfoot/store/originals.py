"""Which figures a review changed."""

from collections import defaultdict
from decimal import Decimal

from crossfoot.model.result import Fact, Result
from crossfoot.model.table import Span
from crossfoot.store.entries import Place
from crossfoot.store.rows import place_of


def original_values(original: Result, current: Result) -> dict[Place, Decimal]:
    """Return the first reading of each current fact whose value is no longer that.

    Facts are paired by where they stand in the text, since a reviewer may renumber the grid.
    """
    old_spans, new_spans = _spans(original), _spans(current)
    by_line: defaultdict[int, list[Fact]] = defaultdict(list)
    for fact in original.facts:
        by_line[fact.line].append(fact)
    changed = {}
    for fact in current.facts:
        place = place_of(fact)
        earlier = [
            old
            for old in by_line[fact.line]
            if (
                _overlap(old_spans[place_of(old)], new_spans[place])
                if old_spans.get(place_of(old)) and new_spans.get(place)
                else place_of(old) == place
            )
        ]
        if earlier and all(old.value != fact.value for old in earlier):
            changed[place] = earlier[0].value
    return changed


def _spans(result: Result) -> dict[Place, tuple[Span, ...]]:
    used = {fact.table for fact in result.facts}
    return {
        (table.id, cell.row, cell.col): cell.spans
        for table in result.tables
        if table.id in used
        for cell in table.cells
    }


def _overlap(first: tuple[Span, ...], second: tuple[Span, ...]) -> bool:
    return any(
        a.line == b.line and a.start < b.end and b.start < a.end for a in first for b in second
    )
