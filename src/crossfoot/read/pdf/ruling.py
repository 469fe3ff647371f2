"""Find the horizontal and vertical lines that are drawn on a page."""

import ctypes
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pypdfium2 import raw

from crossfoot.model.document import RuleHint
from crossfoot.read.pdf.geometry import Box, Frame

_Matrix = tuple[float, float, float, float, float, float]
_IDENTITY: _Matrix = (1, 0, 0, 1, 0, 0)
_DEEPEST_FORM = 16
_MOST_SEGMENTS = 2000  # a path of more is a drawing
_TOUCH = 0.75  # points within which two strokes are one rule


def rules_of(page: Any, frame: Frame, thickness: float) -> tuple[RuleHint, ...]:
    """Return a page's rules from top to bottom, with the pieces of each joined."""
    count = raw.FPDFPage_CountObjects(page)
    objects = [raw.FPDFPage_GetObject(page, index) for index in range(count)]
    boxes = [frame.box(*box) for box in _bars(objects, _IDENTITY, thickness, 0)]
    across = [box for box in boxes if box[3] - box[1] <= thickness < box[2] - box[0]]
    down = [_mirror(box) for box in boxes if box[2] - box[0] <= thickness < box[3] - box[1]]
    rules = [*_joined(across), *map(_mirror, _joined(down))]
    return tuple(RuleHint(*box) for box in sorted(rules, key=_mirror))


def _bars(objects: list[Any], outer: _Matrix, thickness: float, depth: int) -> Iterator[Box]:
    """Yield the boxes, in PDF space, of what may be rules."""
    for item in objects:
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            yield from _path_bars(item, outer, thickness)
        elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            count = raw.FPDFFormObj_CountObjects(item)
            inner = [raw.FPDFFormObj_GetObject(item, index) for index in range(count)]
            yield from _bars(inner, _matrix(item, outer), thickness, depth + 1)


def _path_bars(path: Any, outer: _Matrix, thickness: float) -> Iterator[Box]:
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill, stroke)
    count = raw.FPDFPath_CountSegments(path)
    if stroke.value and _shows(path, raw.FPDFPageObj_GetStrokeColor):
        for points in _outlines(path, count, outer):
            yield from map(_bounds, pairwise(points))
    elif fill.value and count > 5:
        if _shows(path, raw.FPDFPageObj_GetFillColor):
            yield from map(_bounds, _outlines(path, count, outer))
    elif fill.value:  # one rectangle, as most are: its bounds say all
        x0, y0, x1, y1 = (ctypes.c_float() for _ in range(4))
        raw.FPDFPageObj_GetBounds(path, x0, y0, x1, y1)
        box = _bounds((_apply(outer, x0.value, y0.value), _apply(outer, x1.value, y1.value)))
        thin = min(box[2] - box[0], box[3] - box[1]) <= thickness
        if thin and _shows(path, raw.FPDFPageObj_GetFillColor):
            yield box


def _outlines(path: Any, count: int, outer: _Matrix) -> list[tuple[tuple[float, float], ...]]:
    """Return the corners of each part of a path; nothing for a path with curves."""
    if count > _MOST_SEGMENTS:
        return []
    matrix = _matrix(path, outer)
    x, y = ctypes.c_float(), ctypes.c_float()
    outlines: list[list[tuple[float, float]]] = []
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == raw.FPDF_SEGMENT_MOVETO or not outlines:
            outlines.append([])
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        outlines[-1].append(_apply(matrix, x.value, y.value))
    return list(map(tuple, outlines))


def _shows(item: Any, get_colour: Any) -> bool:
    """Say whether paint is neither white nor transparent."""
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    if not get_colour(item, red, green, blue, alpha):
        return True
    return alpha.value > 0 and min(red.value, green.value, blue.value) < 255


def _matrix(item: Any, outer: _Matrix) -> _Matrix:
    m = raw.FS_MATRIX(*_IDENTITY)
    raw.FPDFPageObj_GetMatrix(item, m)
    linear = (*outer[:4], 0.0, 0.0)
    return (*_apply(linear, m.a, m.b), *_apply(linear, m.c, m.d), *_apply(outer, m.e, m.f))


def _apply(matrix: _Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _bounds(points: tuple[tuple[float, float], ...]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _mirror(box: Box) -> Box:
    return box[1], box[0], box[3], box[2]


def _joined(bars: list[Box]) -> list[Box]:
    """Join horizontal bars that continue one another: tables are often ruled cell by cell."""
    joined: list[Box] = []
    for bar in sorted(bars, key=lambda box: (round(box[1], 1), box[0])):
        if joined:
            left, top, right, bottom = joined[-1]
            if abs(bar[1] - top) <= _TOUCH and left <= bar[0] <= right + _TOUCH:
                joined[-1] = (left, top, max(right, bar[2]), max(bottom, bar[3]))
                continue
        joined.append(bar)
    return joined
