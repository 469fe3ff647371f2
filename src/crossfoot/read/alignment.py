"""Measure how well figures line up, to choose between ways of laying out the same text."""

import re
from collections.abc import Iterable

_FIGURE_END = re.compile(r"\d(?=[)%]?(?:  |\s?$))")


def figure_ends(line: str) -> set[int]:
    """Return the columns at which figures end a cell."""
    return {found.end() for found in _FIGURE_END.finditer(line)}


def agreement(lines: Iterable[str]) -> int:
    """Count the figures that end in the same column as one in the row of figures above."""
    count = 0
    above: set[int] = set()
    for line in lines:
        if ends := figure_ends(line):
            count += len(ends & above)
            above = ends
    return count
