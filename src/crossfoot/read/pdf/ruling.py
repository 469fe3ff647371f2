"""Find the horizontal and vertical lines that are drawn on a page."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import compress, pairwise, repeat
from typing import Any

from pypdfium2 import raw

from crossfoot.model.document import RuleHint
from crossfoot.read.pdf import binding
from crossfoot.read.pdf.geometry import Box, Frame

_Point = tuple[float, float]
_Matrix = tuple[float, float, float, float, float, float]
_IDENTITY: _Matrix = (1, 0, 0, 1, 0, 0)
_DEEPEST_FORM = 16
_RECTANGLE = 5  # segments
_MOST_SEGMENTS = 2000  # a path of more is a drawing
_TOUCH = 0.75  # points within which two strokes are one rule


def rules_of(page: Any, frame: Frame, thickness: float) -> tuple[RuleHint, ...]:
    """Return a page's rules from top to bottom, with the pieces of each joined."""
    count = raw.FPDFPage_CountObjects(page)
    objects = list(map(binding.page_object, repeat(binding.address(page)), range(count)))
    bars = list(_bars(objects, _IDENTITY, thickness, 0))
    if not bars:
        return ()
    boxes = list(zip(*frame.boxes(*map(list, zip(*bars, strict=True))), strict=True))
    across = [box for box in boxes if box[3] - box[1] <= thickness < box[2] - box[0]]
    down = [_mirror(box) for box in boxes if box[2] - box[0] <= thickness < box[3] - box[1]]
    rules = [*_joined(across), *map(_mirror, _joined(down))]
    return tuple(RuleHint(*box) for box in sorted(rules, key=_mirror))


def _bars(objects: list[int], outer: _Matrix, thickness: float, depth: int) -> Iterator[Box]:
    """Yield the boxes, in PDF space, of what may be rules."""
    kinds = list(map(binding.object_type, objects))
    paths = list(compress(objects, map(raw.FPDF_PAGEOBJ_PATH.__eq__, kinds)))
    yield from _path_bars(paths, outer, thickness)
    for form in compress(objects, map(raw.FPDF_PAGEOBJ_FORM.__eq__, kinds)):
        if depth < _DEEPEST_FORM:
            inner = list(map(binding.form_object, repeat(form), range(binding.form_size(form))))
            yield from _bars(inner, _matrix(form, outer), thickness, depth + 1)


def _path_bars(paths: list[int], outer: _Matrix, thickness: float) -> Iterator[Box]:
    stroked, compound, thin = [], [], {}
    modes = binding.ask_each(binding.path_mode, paths, "i", 2)
    bounds = binding.ask_each(binding.object_bounds, paths, "f", 4)
    for path, (fill, stroke), box in zip(paths, modes, bounds, strict=True):
        if outer is not _IDENTITY:
            box = _bounds((_apply(outer, *box[:2]), _apply(outer, *box[2:])))
        if stroke:
            stroked.append(path)
        elif fill and (box[2] - box[0] <= thickness or box[3] - box[1] <= thickness):
            thin[path] = box
        elif fill and binding.path_size(path) > _RECTANGLE:
            compound.append(path)
    yield from map(thin.__getitem__, _showing(list(thin), binding.fill_colour))
    for path in _showing(compound, binding.fill_colour):
        yield from map(_bounds, _outlines(path, outer))
    for path in _showing(stroked, binding.stroke_colour):
        for points in _outlines(path, outer):
            yield from map(_bounds, pairwise(points))


def _outlines(path: int, outer: _Matrix) -> list[list[_Point]]:
    """Return the corners of each part of a path; nothing for a path with curves."""
    count = binding.path_size(path)
    if count > _MOST_SEGMENTS:
        return []
    segments = list(map(binding.path_segment, repeat(path), range(count)))
    kinds = list(map(binding.segment_type, segments))
    if raw.FPDF_SEGMENT_BEZIERTO in kinds:
        return []
    matrix = _matrix(path, outer)
    points = binding.ask_each(binding.segment_point, segments, "f", 2)
    outlines: list[list[_Point]] = []
    for kind, point in zip(kinds, points, strict=True):
        if kind == raw.FPDF_SEGMENT_MOVETO or not outlines:
            outlines.append([])
        outlines[-1].append(_apply(matrix, *point))
    return outlines


def _showing(paths: list[int], colour_of: Any) -> Iterator[int]:
    """Yield the paths whose paint is neither white nor transparent."""
    colours = binding.ask_each(colour_of, paths, "I", 4)
    return compress(paths, (alpha and min(rgb) < 255 for *rgb, alpha in colours))


def _matrix(item: int, outer: _Matrix) -> _Matrix:
    own = array("f", _IDENTITY)
    binding.object_matrix(item, own.buffer_info()[0])
    a, b, c, d, e, f = own
    linear = (*outer[:4], 0.0, 0.0)
    return (*_apply(linear, a, b), *_apply(linear, c, d), *_apply(outer, e, f))


def _apply(matrix: _Matrix, x: float, y: float) -> _Point:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _bounds(points: Iterable[_Point]) -> Box:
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
