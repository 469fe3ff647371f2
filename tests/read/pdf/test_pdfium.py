import io
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple

import pypdfium2
import pytest
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont

from crossfoot.model.document import WIDE_FILLER, plain


@pytest.fixture
def draw(read, make_pdf):
    return lambda page, **options: read(make_pdf(page, **options), pdf_engine="pdfium")


def cells(document):
    return [re.split(" {2,}", line.strip()) for line in document.lines]


def write(canvas, *items):
    for x, y, text in items:
        canvas.drawString(x, y, text)


def test_edges_that_align_on_the_page_align_in_the_text(draw, statement):
    document = draw(statement)
    assert cells(document)[1] == ["WORKING MACHINERY", "37", "11,100"]
    ends = {tuple(m.end() for m in re.finditer(r"[\d,]+", line)) for line in document.lines}
    assert len(ends) == 1
    indents = [len(line) - len(line.lstrip()) for line in document.lines]
    assert indents[0] == indents[3] < indents[1] == indents[2]


def test_the_order_of_drawing_does_not_matter(draw):
    items = [(300, 487, "37"), (50, 500, "Cash"), (50, 487, "Land"), (300, 500.8, "12")]
    assert cells(draw(lambda c: write(c, *items))) == [["Cash", "12"], ["Land", "37"]]


def test_a_vertical_gap_is_a_blank_line(draw):
    items = [(50, 500, "Cash"), (50, 486, "Land"), (50, 462, "Total")]
    assert draw(lambda c: write(c, *items)).lines == ("Cash", "Land", "", "Total")


def test_close_figures_are_two_cells_but_a_thousands_space_is_not(draw):
    items = [(50, 500, "1 204"), (80.5, 500, "3 100")]
    assert cells(draw(lambda c: write(c, *items))) == [["1 204", "3 100"]]


def test_typewriter_text_keeps_its_single_spaces(draw):
    def page(canvas):
        canvas.setFont("Courier", 10)
        canvas.drawString(50, 500, "Cash at bank  1 204  3 100")

    assert cells(draw(page)) == [["Cash at bank", "1 204", "3 100"]]


def test_spacing_of_words_and_letters_does_not_cut_a_phrase(draw):
    def page(canvas):
        canvas.drawString(50, 500, "the accounts were drawn up under the law", wordSpace=7)
        canvas.drawString(50, 487, "BALANCE SHEET", charSpace=2)
        canvas.setFont("Times-Italic", 10)
        canvas.drawString(50, 474, "cost of fixed staff jobs", charSpace=0, wordSpace=0)

    assert draw(page).lines == (
        "the accounts were drawn up under the law",
        "BALANCE SHEET",
        "cost of fixed staff jobs",
    )


def test_a_superscript_stays_in_its_line_and_out_of_the_figure(draw):
    def page(canvas):
        write(canvas, (50, 512, "Land"), (50, 500, "Cash"), (200, 500, "1,204"))
        canvas.setFont("Helvetica", 6)
        write(canvas, (225.2, 504, "3"), (73.5, 504, "(a)"))

    assert cells(draw(page)) == [["Land"], ["Cash(a)", "1,204³"]]


@pytest.mark.parametrize("by_letter", [False, True])
def test_fake_bold_is_read_once(draw, by_letter):
    def page(canvas):
        text = "Staff 1,100"
        if by_letter:
            for index, letter in enumerate(text):
                x = 50 + canvas.stringWidth(text[:index])
                write(canvas, (x, 500, letter), (x + 0.3, 500, letter))
        else:
            write(canvas, (50, 500, text), *[(50, 480 - 12 * n, "x") for n in range(6)])
            write(canvas, (50.4, 500.2, text))

    assert draw(page).lines[0] == "Staff 1,100"


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_rotated_page_reads_upright(read, draw, make_pdf, statement, angle):
    def turned(canvas):
        canvas.translate(300, 400)
        canvas.rotate(angle)
        canvas.translate(-300, -400)
        statement(canvas)

    upright = draw(statement).lines
    assert draw(turned).lines == upright
    pdf, stream = pypdfium2.PdfDocument(make_pdf(statement)), io.BytesIO()
    pdf[0].set_rotation(angle)
    pdf.save(stream)
    assert read(stream.getvalue(), pdf_engine="pdfium").lines == upright


def test_sideways_text_follows_the_page_and_a_watermark_goes(draw, statement):
    def page(canvas):
        statement(canvas)
        canvas.rotate(45)
        canvas.drawString(420, 200, "DRAFT 2")
        canvas.rotate(45)
        canvas.drawString(460, -30, "Annual report")

    document = draw(page)
    assert document.lines == (*draw(statement).lines, "", "", "Annual report")
    left, top, right, bottom = document.hints.words[7][0].box
    assert left < 30 < right
    assert (top, bottom) == pytest.approx((280, 340), abs=2)


def test_text_off_the_page_is_left_out(draw):
    items = [(50, 500, "Cash"), (5000, 500, "12"), (50, -40, "Proof")]
    assert draw(lambda c: write(c, *items)).lines == ("Cash",)


def test_wide_characters_get_fillers(draw):
    pdfmetrics.registerFont(UnicodeCIDFont("HeiseiMin-W3"))

    def page(canvas):
        canvas.setFont("HeiseiMin-W3", 10)
        write(
            canvas, (50, 500, "現金及び預金"), (50, 487, "土地"), (200, 500, "12"), (200, 487, "37")
        )

    first, second = draw(page).lines
    assert second.startswith(f"土{WIDE_FILLER}地{WIDE_FILLER} ")
    assert len(first) == len(second)


def test_a_lone_minus_triangle_is_kept_though_its_font_is_missing(draw):
    pdfmetrics.registerFont(UnicodeCIDFont("HeiseiMin-W3"))

    def page(canvas):
        canvas.setFont("HeiseiMin-W3", 10)
        write(canvas, (50, 500, "配当金の支払額"), (190, 500, "△"), (200, 500, "312"))

    assert [plain(cell) for cell in cells(draw(page))[0]] == ["配当金の支払額", "△312"]


def test_a_wide_space_after_one_ideograph_does_not_cut_a_phrase(draw):
    pdfmetrics.registerFont(UnicodeCIDFont("HeiseiMin-W3"))

    def page(canvas):
        canvas.setFont("HeiseiMin-W3", 10)
        write(canvas, (50, 500, "(自"), (73, 500, "2023年"), (200, 500, "1 計"), (228, 500, "37"))

    assert [plain(cell) for cell in cells(draw(page))[0]] == ["(自 2023年", "1 計", "37"]


def test_what_is_typed_into_a_form_is_read(draw):
    def page(canvas):
        canvas.drawString(50, 500, "Cash")
        canvas.acroForm.textfield(value="1,204", x=200, y=495, height=16, fontSize=10)

    assert "1,204" in "".join(draw(page).lines)


def test_hints_give_each_phrase_its_box_and_font(draw):
    def page(canvas):
        canvas.scale(2, 2)
        canvas.drawString(150, 250, "12")
        canvas.setFont("Times-Bold", 6)
        canvas.drawString(25, 250, "Total assets")

    document = draw(page)
    label, amount = document.hints.words[1]
    assert document.line(1)[label.start : label.end] == "Total assets"
    assert document.line(1)[amount.start : amount.end] == "12"
    assert (label.font, label.size, label.bold) == ("Times-Bold", 12, True)
    assert (amount.font, amount.size, amount.bold) == ("Helvetica", 20, False)
    assert label.box[0] == pytest.approx(50, abs=0.5)
    assert label.box[1] < 300 < label.box[3]


def test_rules_come_from_lines_bars_and_forms(draw):
    def page(canvas):
        canvas.drawString(50, 500, "Cash")
        canvas.line(50, 700, 100, 700)
        canvas.line(100, 700, 200, 700)
        canvas.rect(50, 599, 150, 1, stroke=0, fill=1)
        canvas.line(400, 550, 400, 450)
        canvas.beginForm("rule")
        canvas.line(0, 10, 50, 10)
        canvas.endForm()
        canvas.line(50, 50, 90, 90)
        canvas.rect(50, 100, 150, 40, stroke=0, fill=1)
        canvas.setFillGray(1)
        canvas.rect(50, 200, 150, 1, stroke=0, fill=1)
        canvas.translate(100, 280)
        canvas.scale(2, 2)
        canvas.doForm("rule")

    assert [astuple(rule) for rule in draw(page).hints.rules[1]] == [
        (50, 100, 200, 100),
        (50, 200, 200, 201),
        (400, 250, 400, 350),
        (100, 500, 200, 500),
    ]


def test_threads_may_read_at_once(read, make_pdf, statement):
    data = make_pdf(*[statement] * 5)
    with ThreadPoolExecutor(4) as pool:
        results = set(pool.map(lambda _: read(data, pdf_engine="pdfium").lines, range(16)))
    assert len(results) == 1


def test_a_rule_typed_in_tiny_print_does_not_stretch_its_column(draw, statement):
    def ruled(canvas):
        statement(canvas)
        canvas.setFont("Helvetica", 2)
        canvas.drawRightString(300, 440, "-" * 60)

    assert draw(ruled).lines[0] == draw(statement).lines[0]
