"""Get a page's characters from PDFium, as runs of text with their place and font.

A call into PDFium costs more than most of what is done with its answer. So there is one call for
each character, made without a Python loop, and the rest is asked once for each run.
"""

import ctypes
import math
import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import compress, pairwise
from statistics import median

from pypdfium2 import raw

from crossfoot.read.pdf import binding
from crossfoot.read.pdf.geometry import Box, Frame, Run

_BOLD = re.compile(r"bold|black|heavy|demi|cmbx|[-,]bd", re.I)
_BOLD_WEIGHT = 600
_SUBSET = re.compile(r"^[A-Z]{6}\+")
_MOST_SKEW = math.radians(12)  # text that slopes more is a watermark or a chart's label
_SPACES = re.compile("[\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_IS_INK = bytes(not chr(code).isspace() for code in range(256))
_SAMPLES = 40
# In heights of a small character: where a run is cut. The layout joins runs again, by font size.
_TOUCHING, _SPACED, _OVERLAP, _SHIFT = 0.11, 0.38, 0.25, 0.2
_DOUBLE = 0.3  # share of its width within which the same character again is fake bold


class Glyphs:
    """The characters of one page. Valid while its text page is open."""

    def __init__(self, text_page: int, text: str, area: Box) -> None:
        self._page = text_page
        self._area = area
        self._matrix = array("f", bytes(24))
        self._matrix_address = self._matrix.buffer_info()[0]
        self._size: float = 0
        self._origin = array("d", bytes(16))
        self._origin_address = self._origin.buffer_info()[0]
        self._fonts: dict[int, tuple[str, bool]] = {}
        self._text = text

    def runs(self) -> Iterator[tuple[Frame, list[Run]]]:
        """Yield the runs of each direction of writing, the page's main direction first."""
        marks = _SPACES.sub(" ", self._text).encode("latin-1", "replace").translate(_IS_INK)
        inked = list(compress(range(len(marks)), marks))
        while inked:
            sampled = Counter(map(self._turns, inked[:: len(inked) // _SAMPLES + 1]))
            sampled.pop(None, None)
            if not sampled:
                inked = [index for index in inked if self._turns(index) is not None]
                continue
            frame = Frame(*self._area, turns=sampled.most_common(1)[0][0] or 0)
            runs, others = self._cut(inked, frame)
            if _any_overlap(runs):
                runs, others = self._cut(self._without_doubles(inked), frame)
            if runs:
                yield frame, runs
            if len(others) == len(inked):
                return
            inked = others

    def slope(self, frame: Frame) -> float:
        """Return how steeply most of the text in a frame runs down to the right."""
        slopes = [
            -math.tan(math.remainder(math.atan2(self._matrix[1], self._matrix[0]), math.pi / 2))
            for index in range(0, len(self._text), len(self._text) // _SAMPLES + 1)
            if not self._text[index].isspace() and self._turns(index) == frame.turns
        ]
        return median(slopes) if slopes else 0.0

    def _turns(self, index: int) -> int | None:
        """Return a character's direction, or None if it slopes. Leaves its matrix and size."""
        binding.char_matrix(self._page, index, self._matrix_address)
        self._size = binding.char_size(self._page, index)
        if not self._matrix[1] and self._matrix[0] > 0:  # level, as nearly all text is
            return 2 if self._size < 0 else 0
        angle = math.atan2(self._matrix[1], self._matrix[0])
        if not math.isfinite(angle):
            return None
        turns = round(angle / (math.pi / 2))
        if abs(angle - turns * math.pi / 2) > _MOST_SKEW:
            return None
        return (turns + 2 * bool(self._size < 0)) % 4

    def _cut(self, inked: list[int], frame: Frame) -> tuple[list[Run], list[int]]:
        """Return the runs that read in a frame, and the characters of other directions."""
        sides = binding.char_sides(self._page, inked)
        lefts, rights = frame.along(*sides)
        tops, bottoms = sides[(frame.turns + 3) % 4], sides[(frame.turns + 1) % 4].tolist()
        step = len(inked) // _SAMPLES + 1
        heights = sorted(abs(b - t) for t, b in zip(tops[::step], bottoms[::step], strict=True))
        unit = heights[len(heights) // 4]
        cuts = _cuts(inked, lefts, rights, bottoms, unit)
        near = {
            place: (lefts[place] - rights[place - 1]) / (unit or 1)
            for place in cuts
            if -_OVERLAP * unit < lefts[place] - rights[place - 1] < _SPACED * unit
            and abs(bottoms[place] - bottoms[place - 1]) < _SHIFT * unit
        }
        cuts = [p for p in cuts if p not in near or not self._continues(inked, lefts, p, near)]
        starts, stops = [0, *cuts], [*cuts, len(inked)]
        # A run has the box of its first character, but for the side on which it ends.
        far = (frame.turns + 2) % 4
        places = [[stop - 1 for stop in stops] if side == far else starts for side in range(4)]
        edges = (list(map(own.__getitem__, at)) for own, at in zip(sides, places, strict=True))
        boxes = zip(*frame.boxes(*edges), strict=True)
        width, height = frame.extent()
        runs, others = [], []
        for start, stop, box in zip(starts, stops, boxes, strict=True):
            first, last = inked[start], inked[stop - 1]
            if self._turns(first) != frame.turns:
                others += inked[start:stop]
                continue
            if (
                -width < box[0] <= width
                and 0 <= box[2] < 2 * width
                and 0 <= box[3] <= height * 1.01
            ):
                text = self._text[first : last + 1]
                if len(text) != stop - start:
                    text = self._spell(inked[start:stop], text)
                runs.append(Run(text, box[0], box[1], box[2], box[3], *self._style(first, frame)))
        return runs, others

    def _continues(
        self, inked: list[int], lefts: list[float], place: int, gaps: dict[int, float]
    ) -> bool:
        """Say whether PDFium's word is to be taken over a small gap that seems to deny it."""
        before, after = self._text[inked[place - 1]], self._text[inked[place]]
        if inked[place] - inked[place - 1] == 1:  # no space: are the letters set wide?
            gap = gaps[place]
            alike = (abs(gaps.get(place + step, 0) - gap) < gap / 2 for step in (-1, 1))
            return before.isalpha() and after.isalpha() and any(alike)
        # Letters seem to touch across a space when one overhangs, as f and italics do.
        ligature = place > 1 and lefts[place - 2] == lefts[place - 1]
        return before == "f" if ligature else before.isalpha() or after.isalpha()

    def _spell(self, indices: list[int], stretch: str) -> str:
        """Return the words of a run, without characters that were taken out of it."""
        words = stretch.split()
        if sum(map(len, words)) != len(indices):
            kept = {index - indices[0] for index in indices}
            wanted = (char.isspace() or place in kept for place, char in enumerate(stretch))
            words = "".join(compress(stretch, wanted)).split()
        return " ".join(words)

    def _style(self, index: int, frame: Frame) -> tuple[float, float, str, bool]:
        """Return the baseline, size, font and boldness of the character whose matrix was read."""
        binding.char_origin(self._page, index, self._origin_address, self._origin_address + 8)
        a, b, c, d, _, _ = self._matrix
        size = abs(self._size * (a * d - b * c)) / (math.hypot(a, b) or 1)
        text_object = binding.char_object(self._page, index)
        font = binding.text_font(text_object)
        if font not in self._fonts:
            self._fonts[font] = _describe(font)
        name, bold = self._fonts[font]
        outlined = binding.text_render_mode(text_object) == raw.FPDF_TEXTRENDERMODE_FILL_STROKE
        return frame.depth(*self._origin), size if size > 1 else 1.0, name, bold or outlined

    def _without_doubles(self, inked: list[int]) -> list[int]:
        """Drop characters that are printed again on almost the same spot."""
        kept = []
        seen: dict[tuple[str, float], list[tuple[int, float, float]]] = defaultdict(list)
        for index, x0, y0, x1, y1 in zip(
            inked, *binding.char_boxes(self._page, inked), strict=True
        ):
            char, reach = self._text[index], _DOUBLE * min(x1 - x0, y1 - y0)
            if not any(
                abs(x - x0) <= reach
                and abs(y - y0) <= reach
                and not (char in "ft" and (other, x, y) == (index - 1, x0, y0))  # one ligature
                for band in {(y0 - reach) // 8, (y0 + reach) // 8}
                for other, x, y in seen[char, band]
            ):
                seen[char, y0 // 8].append((index, x0, y0))
                kept.append(index)
        return kept


def _cuts(
    inked: list[int], lefts: list[float], rights: list[float], bottoms: list[float], unit: float
) -> list[int]:
    """Return the places where a character does not simply follow the one before."""
    touching, spaced, overlap, shift = (unit * x for x in (_TOUCHING, _SPACED, -_OVERLAP, _SHIFT))
    following = zip(
        range(1, len(inked)),
        inked,
        inked[1:],
        lefts[1:],
        rights,
        bottoms,
        bottoms[1:],
        strict=False,
    )
    return [
        place
        for place, previous, index, left, right, above, bottom in following
        if not (
            (
                overlap < left - right < touching or left == lefts[place - 1]
                if index - previous == 1
                else touching < left - right < spaced
            )
            and (above == bottom or -shift < above - bottom < shift)
        )
    ]


def _any_overlap(runs: list[Run]) -> bool:
    ordered = sorted(runs, key=lambda run: (run.baseline // 4, run.left))
    return any(
        after.left < run.right - run.size * _OVERLAP
        and abs(after.baseline - run.baseline) < run.size * _SHIFT
        and after.right > run.left
        and after.text[0] in run.text
        for run, after in pairwise(ordered)
    )


def _describe(address: int | None) -> tuple[str, bool]:
    font = ctypes.cast(address or 0, raw.FPDF_FONT)
    buffer = ctypes.create_string_buffer(256)
    raw.FPDFFont_GetBaseFontName(font, buffer, len(buffer))
    name = _SUBSET.sub("", buffer.value.decode("utf-8", "replace"))
    # The weight is worked out from stem widths, which producers fill in carelessly.
    named = re.search(r"[-,]|regular|roman|arial|times", name, re.I)
    heavy = not named and raw.FPDFFont_GetWeight(font) >= _BOLD_WEIGHT
    return name, bool(_BOLD.search(name) or heavy)
