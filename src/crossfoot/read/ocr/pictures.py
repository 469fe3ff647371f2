"""The pages of a PDF or an image file as grey pixels, all at one size."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.pdf.opening import opened

SIDE = 2200  # pixels along a page's longer side: about 190 to the inch
_FORMATS = ("PNG", "JPEG", "TIFF", "GIF", "WEBP", "BMP", "JPEG2000")


def pdf_page(data: bytes, password: str | None, number: int) -> Any:
    """Paint one page of a PDF."""
    with opened(data, password) as pdf, closing(pdf[number - 1]) as page:
        bitmap = page.render(scale=SIDE / max(*page.get_size(), 1), grayscale=True)
        return bitmap.to_numpy().reshape(bitmap.height, bitmap.width).copy()


def image_pages(data: bytes, settings: ReadSettings) -> int:
    """Count the pages of an image file."""
    with _image(data, settings) as image:
        return int(image.n_frames) if image.format == "TIFF" else 1


def image_page(data: bytes, settings: ReadSettings, number: int) -> Any:
    """Decode one page of an image file."""
    import numpy as np
    from PIL import Image, ImageOps

    with _image(data, settings) as image:
        image.seek(number - 1)
        _check_size(image, settings)
        # A fax has more dots to the inch across than down.
        across, down = (float(dots) or 1 for dots in image.info.get("dpi", (1, 1)))
        page = ImageOps.exif_transpose(image)
        if page.mode.startswith(("I", "F")):  # deep grey, of which a scanner may use only 12 bits
            levels = np.asarray(page, np.float32)
            page = Image.fromarray((levels * (255 / (levels.max() or 1))).astype(np.uint8))
        elif page.has_transparency_data:
            paper = Image.new("RGBA", page.size, "white")
            page = Image.alpha_composite(paper, page.convert("RGBA"))
        sides = page.width, page.height * (across / down if 0.4 < across / down < 2.5 else 1)
        width, height = (max(1, round(side * SIDE / max(sides))) for side in sides)
        return np.array(page.convert("L").resize((width, height), Image.Resampling.LANCZOS))


@contextmanager
def _image(data: bytes, settings: ReadSettings) -> Iterator[Any]:
    from PIL import Image

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=_FORMATS) as image,
        ):
            _check_size(image, settings)
            yield image
    except Image.DecompressionBombError:
        raise _too_large(settings) from None
    except (OSError, ValueError, EOFError, SyntaxError, TypeError):
        raise InputError("the image is damaged or cut short") from None


def _check_size(image: Any, settings: ReadSettings) -> None:
    if image.width * image.height > settings.max_megapixels * 1_000_000:
        raise _too_large(settings)


def _too_large(settings: ReadSettings) -> LimitError:
    return LimitError(
        f"the image is larger than the limit of {settings.max_megapixels} megapixels "
        "(read.max_megapixels)"
    )
