"""Boxes on a page, and the text that stands in them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(slots=True)
class Run:
    """Text on one baseline, measured from the top left of the page turned so that it reads."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    baseline: float
    size: float
    font: str
    bold: bool


class Frame(NamedTuple):
    """A page's visible area in PDF space, where y runs up, and the way that its text runs."""

    left: float
    bottom: float
    right: float
    top: float
    turns: int  # quarter turns anticlockwise from left-to-right

    def boxes(
        self, x0: list[float], y0: list[float], x1: list[float], y1: list[float]
    ) -> tuple[list[float], ...]:
        """Turn boxes in PDF space, given side by side, into lefts, tops, rights and bottoms."""
        starts, ends = [x0, y0, x1, y1], [x1, y1, x0, y0]
        along, down = self.turns, (self.turns + 3) % 4
        return (
            self._measure(starts[along], along),
            self._measure(starts[down], down),
            self._measure(ends[along], along),
            self._measure(ends[down], down),
        )

    def along(self, *sides: Sequence[float]) -> tuple[list[float], list[float]]:
        """Return where boxes start and end in the direction of writing, from any one origin."""
        starts, ends = sides[self.turns], sides[(self.turns + 2) % 4]
        if self.turns < 2:
            return list(starts), list(ends)
        return [-start for start in starts], [-end for end in ends]

    def depth(self, x: float, y: float) -> float:
        """Return how far below the top of the turned page a point lies."""
        return (self.top - y, x - self.left, y - self.bottom, self.right - x)[self.turns]

    def extent(self) -> tuple[float, float]:
        """Return the width and height of the turned page."""
        width, height = self.right - self.left, self.top - self.bottom
        return (height, width) if self.turns % 2 else (width, height)

    def seen_from(self, other: "Frame", box: Box) -> Box:
        """Give a box of this frame in another frame of the same page."""
        width, height = self.extent()
        for _ in range((self.turns - other.turns) % 4):
            left, top, right, bottom = box
            box = (top, width - right, bottom, width - left)
            width, height = height, width
        return box

    def _measure(self, values: list[float], side: int) -> list[float]:
        edge = self[side]
        if side < 2 and not edge:  # as on most pages
            return values
        return [v - edge for v in values] if side < 2 else [edge - v for v in values]


def common_part(one: Box, other: Box) -> Box:
    """Return the box that two share. It is inside out if they share nothing."""
    return (
        max(one[0], other[0]),
        max(one[1], other[1]),
        min(one[2], other[2]),
        min(one[3], other[3]),
    )


def area(box: Box) -> float:
    """Return the area of a box, which is none for one that is inside out."""
    return max(0.0, box[2] - box[0]) * max(0.0, box[3] - box[1])


def clusters(values: Sequence[float], reach: float) -> list[range]:
    """Cut sorted values into groups that span at most `reach`, always at the widest gap."""
    if not values:
        return []
    groups = []
    cuts = [0, *(i for i in range(1, len(values)) if values[i] - values[i - 1] > reach)]
    pending = [range(a, b) for a, b in zip(cuts, [*cuts[1:], len(values)], strict=True)][::-1]
    while pending:
        group = pending.pop()
        if values[group[-1]] - values[group[0]] <= reach:
            groups.append(group)
        else:
            cut = max(group[1:], key=lambda i: values[i] - values[i - 1])
            pending += [range(cut, group.stop), range(group.start, cut)]
    return groups
