"""The functions of PDFium that are called thousands of times a page.

They are pypdfium2's own, bound to plain addresses: ctypes converts an integer several times faster
than it makes and checks a typed pointer.
"""

import ctypes
from array import array
from collections import deque
from collections.abc import Iterable
from functools import partial
from itertools import repeat
from typing import Any

from pypdfium2 import raw

_P, _INT = ctypes.c_void_p, ctypes.c_int


def address(handle: Any) -> int:
    """Return the address behind one of pypdfium2's raw handles."""
    return ctypes.cast(handle, _P).value or 0


def _bind(function: Any, result: Any, *arguments: Any) -> Any:
    return ctypes.PYFUNCTYPE(result, *arguments)(address(function))


char_code = _bind(raw.FPDFText_GetUnicode, ctypes.c_uint, _P, _INT)
char_matrix = _bind(raw.FPDFText_GetMatrix, _INT, _P, _INT, _P)
char_object = _bind(raw.FPDFText_GetTextObject, _P, _P, _INT)
char_origin = _bind(raw.FPDFText_GetCharOrigin, _INT, _P, _INT, _P, _P)
char_size = _bind(raw.FPDFText_GetFontSize, ctypes.c_double, _P, _INT)
text_font = _bind(raw.FPDFTextObj_GetFont, _P, _P)
text_render_mode = _bind(raw.FPDFTextObj_GetTextRenderMode, _INT, _P)
page_object = _bind(raw.FPDFPage_GetObject, _P, _P, _INT)
form_size = _bind(raw.FPDFFormObj_CountObjects, _INT, _P)
form_object = _bind(raw.FPDFFormObj_GetObject, _P, _P, ctypes.c_ulong)
object_type = _bind(raw.FPDFPageObj_GetType, _INT, _P)
object_matrix = _bind(raw.FPDFPageObj_GetMatrix, _INT, _P, _P)
object_bounds = _bind(raw.FPDFPageObj_GetBounds, _INT, _P, _P, _P, _P, _P)
fill_colour = _bind(raw.FPDFPageObj_GetFillColor, _INT, _P, _P, _P, _P, _P)
stroke_colour = _bind(raw.FPDFPageObj_GetStrokeColor, _INT, _P, _P, _P, _P, _P)
path_mode = _bind(raw.FPDFPath_GetDrawMode, _INT, _P, _P, _P)
path_size = _bind(raw.FPDFPath_CountSegments, _INT, _P)
path_segment = _bind(raw.FPDFPath_GetPathSegment, _P, _P, _INT)
segment_type = _bind(raw.FPDFPathSegment_GetType, _INT, _P)
segment_point = _bind(raw.FPDFPathSegment_GetPoint, _INT, _P, _P, _P)
object_clip = _bind(raw.FPDFPageObj_GetClipPath, _P, _P)
clip_size = _bind(raw.FPDFClipPath_CountPaths, _INT, _P)
clip_path_size = _bind(raw.FPDFClipPath_CountPathSegments, _INT, _P, _INT)
clip_segment = _bind(raw.FPDFClipPath_GetPathSegment, _P, _P, _INT, _INT)
set_active = _bind(raw.FPDFPageObj_SetIsActive, _INT, _P, _INT)
_char_ink = _bind(raw.FPDFText_GetCharBox, _INT, _P, _INT, _P, _P, _P, _P)
_char_box = _bind(raw.FPDFText_GetLooseCharBox, _INT, _P, _INT, _P)


def char_boxes(text_page: int, indices: list[int]) -> tuple[list[float], ...]:
    """Return the lefts, bottoms, rights and tops of characters, in PDF space."""
    return tuple(side.tolist() for side in char_sides(text_page, indices))


def char_sides(text_page: int, indices: list[int]) -> "list[array[float]]":
    """Return the same as arrays, which cost less where few of the values are wanted."""
    boxes = array("f", bytes(16 * len(indices)))
    start = boxes.buffer_info()[0]
    _run(map(_char_box, repeat(text_page), indices, range(start, start + 16 * len(indices), 16)))
    return [boxes[side::4] for side in (0, 3, 2, 1)]


def inks(text_page: int, indices: list[int]) -> list[Any]:
    """Return the left, right, bottom and top of each character's ink, in PDF space."""
    return ask_each(partial(_char_ink, text_page), indices, "d", 4)


def ask_each(function: Any, handles: list[int], kind: str, answers: int) -> list[Any]:
    """Call a function that answers through pointers on each handle; return a tuple for each."""
    return list(zip(*[iter(answers_of(function, handles, kind, answers))] * answers, strict=True))


def answers_of(function: Any, handles: list[int], kind: str, answers: int) -> "array[Any]":
    """Return the same answers one after another."""
    results = array(kind, [0]) * (answers * len(handles))
    start, size = results.buffer_info()[0], results.itemsize
    stop = start + size * len(results)
    places = (range(start + size * answer, stop, size * answers) for answer in range(answers))
    _run(map(function, handles, *places))
    return results


def _run(calls: Iterable[object]) -> None:
    deque(calls, maxlen=0)
