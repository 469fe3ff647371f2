"""Scans: pages that are pictures, read by OCR when the pipeline asks for them."""

from importlib.util import find_spec

from crossfoot.model.settings import ReadSettings

OCR_ADVICE = "install the `ocr` extra, and do not set read.ocr_pages to none"


def is_wanted(settings: ReadSettings) -> bool:
    """Say whether the `ocr` extra is there and allowed, without importing it."""
    return settings.ocr_pages != "none" and all(map(find_spec, ("rapidocr", "onnxruntime")))
