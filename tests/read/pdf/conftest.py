import io

import pytest
from reportlab.pdfgen.canvas import Canvas

ROWS = [
    (0, "Illiquid little titles", "1,204", "900"),
    (12, "WORKING MACHINERY", "37", "11,100"),
    (12, "Land", "111,111", "8"),
    (0, "Total assets", "112,352", "12,008"),
]


@pytest.fixture
def make_pdf():
    """Make a PDF with one page for each drawing function."""

    def make(*pages, **options):
        stream = io.BytesIO()
        canvas = Canvas(stream, **{"pagesize": (600, 800), **options})
        for draw in pages:
            canvas.setFont("Helvetica", 10)
            draw(canvas)
            canvas.showPage()
        canvas.save()
        return stream.getvalue()

    return make


@pytest.fixture
def statement():
    def draw(canvas):
        for number, (indent, label, *amounts) in enumerate(ROWS):
            y = 500 - 13 * number
            canvas.drawString(50 + indent, y, label)
            for x, amount in zip((300, 380), amounts, strict=True):
                canvas.drawRightString(x, y, amount)

    return draw
