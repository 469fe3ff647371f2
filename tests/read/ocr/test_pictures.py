import io

import numpy as np
import pytest
from PIL import Image
from scans import picture

from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.files import is_image
from crossfoot.read.ocr.pictures import image_page, image_pages

PAGE = picture().resize((310, 438))
LEVELS = np.asarray(PAGE)


def saved(page, form, **options):
    data = io.BytesIO()
    page.copy().save(data, form, **options)
    return data.getvalue()


def on_its_side():
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(PAGE.rotate(90, expand=True), "JPEG", exif=exif)


def ink_alone():
    ink = Image.new("RGBA", PAGE.size, "black")
    ink.putalpha(Image.fromarray(255 - LEVELS))
    return saved(ink, "PNG")


FORMS = {
    "turned by EXIF": on_its_side,
    "transparent paper": ink_alone,
    "CMYK": lambda: saved(PAGE.convert("CMYK"), "JPEG"),
    "16 bits": lambda: saved(Image.fromarray(LEVELS.astype("u2") * 257), "PNG"),
    "12 of 16 bits": lambda: saved(Image.fromarray(LEVELS.astype("u2") * 16), "TIFF"),
    "floats": lambda: saved(Image.fromarray(LEVELS.astype("f4") / 255), "TIFF"),
    "second page": lambda: saved(
        PAGE.rotate(180), "TIFF", save_all=True, append_images=[PAGE.copy()]
    ),
    "BMP": lambda: saved(PAGE, "BMP"),
    "JPEG 2000": lambda: saved(PAGE, "JPEG2000"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_gives_the_same_picture(form):
    data, settings = FORMS[form](), ReadSettings()
    assert is_image(data)
    page = image_page(data, settings, image_pages(data, settings))
    usual = image_page(saved(PAGE, "PNG"), settings, 1)
    assert np.corrcoef(page.ravel(), usual.ravel())[0, 1] > 0.95
    assert np.median(page) > 230


def test_a_phones_own_format_is_named(read):
    with pytest.raises(InputError, match="HEIC"):
        read(b"\0\0\0\x18ftypheic\0\0\0\0")
