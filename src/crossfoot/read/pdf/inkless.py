"""Keeps the characters that PDFium would leave out for want of a font.

Japanese, Chinese and Korean reports often embed no font. Where the machine has none either, their
glyphs have no ink, and PDFium passes over each that is set by itself, as a minus triangle is.
"""

import ctypes
from typing import Any

from pypdfium2 import raw

from crossfoot.read.pdf import binding
from crossfoot.read.pdf.drawing import Layer

_LEAST_WIDTH = 0.01  # points; PDFium takes no text from a narrower object


def widen_inkless(layers: list[Layer]) -> bool:
    """Give a box to each text that has none as its font is missing; say if there was any."""
    found = False
    for layer in layers:
        texts = layer.of_kind(raw.FPDF_PAGEOBJ_TEXT)
        boxes = binding.ask_each(binding.object_bounds, texts, "f", 4)
        for item, (left, _, right, _) in zip(texts, boxes, strict=True):
            if right - left < _LEAST_WIDTH and not _is_embedded(item):
                _widen(ctypes.cast(item, raw.FPDF_PAGEOBJECT))
                found = True
    return found


def _is_embedded(item: int) -> bool:
    return bool(raw.FPDFFont_GetIsEmbedded(ctypes.cast(binding.text_font(item), raw.FPDF_FONT)))


def _widen(item: Any) -> None:
    """An outline counts towards the box, which is worked out again when the text is moved."""
    mode = raw.FPDFTextObj_GetTextRenderMode(item)
    raw.FPDFTextObj_SetTextRenderMode(item, raw.FPDF_TEXTRENDERMODE_STROKE)
    raw.FPDFPageObj_SetStrokeWidth(item, 1)
    raw.FPDFPageObj_Transform(item, 1, 0, 0, 1, 0, 0)
    raw.FPDFTextObj_SetTextRenderMode(item, mode)
