"""Find the words of a page that no reader can see: invisible, white, covered or clipped away.

Geometry names the suspects. Blending, masks and patterns can prove it wrong, so a white or covered
word goes only if the page looks the same without it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, compress, count, repeat
from typing import Any, NamedTuple

from pypdfium2 import raw

from crossfoot.read.pdf import binding
from crossfoot.read.pdf.drawing import Layer
from crossfoot.read.pdf.geometry import Box, area, common_part
from crossfoot.read.pdf.rendering import leave_no_trace

_WHITE = 250  # of 255, in each of red, green and blue
_RECTANGLE = 5  # segments
_LEAST_COVER = 4.0  # points; a thinner shape hides no word
_COVERED_HEIGHT = 0.8  # the share of a text's height that a cover takes
_SCAN_SHARE = 0.5  # of the page, which its picture fills
_LAYER_PIECES = 10  # fewer invisible texts on a picture are no recognised text
_MOST_PAIRS = 200_000  # of boxes compared on one page; beyond it, text counts as seen
_STROKED = (raw.FPDF_TEXTRENDERMODE_STROKE, raw.FPDF_TEXTRENDERMODE_FILL_STROKE)


class Sight(NamedTuple):
    """What a reader sees of a page."""

    text: str  # its characters, with spaces for those that are hidden
    recognised: bool  # whether the text is a layer that OCR has put on a scan


class _Texts:
    """A page's text objects, by what may hide them."""

    def __init__(self, layers: list[Layer], page: Box) -> None:
        self._layers = [(layer, layer.of_kind(raw.FPDF_PAGEOBJ_TEXT)) for layer in layers]
        self.objects = [item for _, own in self._layers for item in own]
        self.invisible, self.white = _by_paint(self.objects)
        self.clips = dict(
            pair for layer, own in self._layers for pair in _clipped(layer, own, page)
        )

    @cached_property
    def boxes(self) -> dict[int, Box]:
        """The box of each, which few pages need."""
        return dict(
            pair for layer, own in self._layers for pair in zip(own, layer.boxes(own), strict=True)
        )


def sight_of(page: Any, text_page: int, text: str, layers: list[Layer]) -> Sight:
    """Blank the hidden words among a page's characters."""
    texts = _Texts(layers, page.get_bbox())
    pictures = [b for layer in layers for b in layer.boxes(layer.of_kind(raw.FPDF_PAGEOBJ_IMAGE))]
    layer = _recognised_layer(texts, pictures)
    scanned = sum(map(area, pictures)) > _SCAN_SHARE * area(page.get_bbox())
    suspects = _on_white(texts, layers, pictures) | _covered(texts, layers)
    if scanned and 2 * len(suspects) > len(texts.objects):  # recognised text under its picture
        layer, suspects = layer | suspects, set()
    invisible, suspects = texts.invisible - layer, suspects - texts.invisible
    recognised = 2 * len(layer) > len(texts.objects) - len(invisible)
    if not (invisible or suspects or texts.clips):
        return Sight(text, recognised)
    hidden: list[range] = []
    doubted: dict[range, Box] = {}
    for word, owner, box in _words(text_page, text, {*invisible, *suspects, *texts.clips}):
        clip = texts.clips.get(owner)
        if owner in invisible or (clip and not area(common_part(box, clip))):
            hidden.append(word)
        elif owner in suspects:
            doubted[word] = box
    hidden += compress(doubted, leave_no_trace(page, suspects, list(doubted.values())))
    return Sight(_blanked(text, hidden), recognised)


def _by_paint(objects: list[int]) -> tuple[set[int], set[int]]:
    """Return the texts that are not painted at all, and those that are painted white."""
    invisible: set[int] = set()
    white: set[int] = set()
    colours = binding.answers_of(binding.fill_colour, objects, "I", 4)
    paints = list(zip(map(binding.text_render_mode, objects), *[iter(colours)] * 4, strict=True))
    for paint in set(paints):  # a page has few
        mode, *rgb, alpha = paint
        if mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE or not (alpha or mode in _STROKED):
            invisible.update(compress(objects, map(paint.__eq__, paints)))
        elif min(rgb) >= _WHITE:
            white.update(compress(objects, map(paint.__eq__, paints)))
    return invisible, white


def _clipped(layer: Layer, objects: list[int], page: Box) -> Iterator[tuple[int, Box]]:
    """Yield the texts that stick out of their clip by a letter or more, each with the clip."""
    handles = list(map(binding.object_clip, objects))
    lasts = [size - 1 for size in map(binding.clip_size, handles)]
    if not layer.clip and max(lasts, default=-1) < 0:
        return
    # Objects under one clip share its segments.
    keys = list(zip(lasts, map(binding.clip_segment, handles, lasts, repeat(0)), strict=True))
    clips = {
        key: clip
        for key, item in dict(zip(keys, objects, strict=True)).items()
        if (clip := layer.clip_of(item)) and _sticks_out(page, clip, 0)
    }
    inside = list(compress(range(len(keys)), map(clips.__contains__, keys)))
    for place, box in zip(inside, layer.boxes([objects[at] for at in inside]), strict=True):
        if _sticks_out(box, clip := clips[keys[place]], _LEAST_COVER):
            yield objects[place], clip


def _sticks_out(box: Box, clip: Box, least: float) -> bool:
    return (
        clip[0] - box[0] > least
        or clip[1] - box[1] > least
        or box[2] - clip[2] > least
        or box[3] - clip[3] > least
    )


def _recognised_layer(texts: _Texts, pictures: list[Box]) -> set[int]:
    """Return the invisible texts that are all there is to read in their place."""
    if not texts.invisible:
        return set()
    seen = [box for item, box in texts.boxes.items() if item not in texts.invisible]
    alone = _clear_of(seen, texts.invisible, texts.boxes)
    if len(alone) > len(seen):
        return alone
    pictured = alone - _clear_of(pictures, alone, texts.boxes)
    return pictured if len(pictured) >= _LAYER_PIECES else set()


def _on_white(texts: _Texts, layers: list[Layer], pictures: list[Box]) -> set[int]:
    """Return the white texts that have nothing darker behind them."""
    if not texts.white:
        return set()
    grounds = list(pictures)
    for layer in layers:
        grounds += layer.boxes(layer.of_kind(raw.FPDF_PAGEOBJ_SHADING))
        shapes = [path for path in layer.paths if path.filled and _is_thick(path.box)]
        colours = binding.ask_each(binding.fill_colour, [path.handle for path in shapes], "I", 4)
        grounds += (p.box for p, rgb in zip(shapes, colours, strict=True) if min(rgb[:3]) < _WHITE)
    return _clear_of(grounds, texts.white, texts.boxes)


def _clear_of(others: list[Box], items: set[int], boxes: dict[int, Box]) -> set[int]:
    """Return the texts whose middle lies in none of some boxes."""
    if len(others) * len(items) > _MOST_PAIRS * _LAYER_PIECES:
        return set()
    middles = {i: ((boxes[i][0] + boxes[i][2]) / 2, (boxes[i][1] + boxes[i][3]) / 2) for i in items}
    return {
        item
        for item, (x, y) in middles.items()
        if not any(y0 <= y <= y1 and x0 <= x <= x1 for x0, y0, x1, y1 in others)
    }


def _covered(texts: _Texts, layers: list[Layer]) -> set[int]:
    """Return the texts that a rectangle is painted over."""
    owners = {p: layer for layer in layers for p in layer.paths if p.filled and _is_thick(p.box)}
    if not owners or not texts.objects:
        return set()
    order = dict(zip(chain.from_iterable(layer.objects for layer in layers), count()))
    shapes = [path for path in owners if order[path.handle] > order[texts.objects[0]]]
    if not shapes:
        return set()
    boxes = texts.boxes
    items = sorted(boxes, key=lambda item: boxes[item][1] + boxes[item][3])
    middles = [(boxes[item][1] + boxes[item][3]) / 2 for item in items]
    covered: set[int] = set()
    budget = _MOST_PAIRS
    for shape in shapes:
        handle, box = shape.handle, shape.box
        level = items[bisect_left(middles, box[1]) : bisect_right(middles, box[3])]
        if (budget := budget - len(level)) < 0:
            break
        under = [i for i in level if order[i] < order[handle] and _hides(box, boxes[i])]
        if under and binding.path_size(handle) <= _RECTANGLE:
            shown = common_part(box, owners[shape].clip_of(handle) or box)
            covered.update(item for item in under if _hides(shown, boxes[item]))
    return covered


def _hides(cover: Box, text: Box) -> bool:
    if cover[0] >= text[2] or cover[2] <= text[0]:
        return False
    x0, y0, x1, y1 = common_part(cover, text)
    wide = x1 - x0 >= min(2 * _LEAST_COVER, text[2] - text[0]) > 0
    return wide and y1 - y0 >= _COVERED_HEIGHT * (text[3] - text[1]) > 0


def _is_thick(box: Box) -> bool:
    return box[2] - box[0] > _LEAST_COVER and box[3] - box[1] > _LEAST_COVER


def _words(text_page: int, text: str, wanted: set[int]) -> Iterator[tuple[range, int, Box]]:
    """Yield the words of some text objects, each with its object and its box.

    A word goes or stays whole, so that a figure never loses a digit to the edge of a clip.
    """
    owners = list(map(binding.char_object, repeat(text_page), range(len(text))))
    words: list[range] = []
    for index in compress(range(len(text)), map(wanted.__contains__, owners)):
        if text[index].isspace():
            continue
        if words and words[-1].stop == index and owners[index - 1] == owners[index]:
            words[-1] = range(words[-1].start, index + 1)
        else:
            words.append(range(index, index + 1))
    for word in words:
        x0, y0, x1, y1 = binding.char_boxes(text_page, list(word))
        yield word, owners[word.start], (min(x0), min(y0), max(x1), max(y1))


def _blanked(text: str, words: Iterable[range]) -> str:
    characters = list(text)
    for word in words:
        characters[word.start : word.stop] = " " * len(word)
    return "".join(characters)
