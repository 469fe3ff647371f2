import io

import pytest
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table as DrawnTable
from typed_tables import body, headers, otherwise, table, values

from crossfoot.model.settings import ReadSettings
from crossfoot.pipeline.finding import find_tables
from crossfoot.read import read_bytes

GRID = """
    +--------+-------------+--------+
    |        | Landed               |
    | Vessel +-------------+--------+
    |        | Species     | Tonnes |
    +========+=============+========+
    | Petrel | Cod         | 1,200  |
    |        | Ling        |        |
    |        +-------------+--------+
    |        | Herring     | (45)   |
    +--------+-------------+--------+
    | Gannet | Sole        | 300    |
    +--------+-------------+--------+
"""


def spans(found):
    return {c.text: (c.row_span, c.col_span) for c in found.cells if c.row_span * c.col_span > 1}


def drawn(rows, *style):
    stream = io.BytesIO()
    canvas = Canvas(stream)
    grid = DrawnTable(rows, style=[("VALIGN", (0, 0), (-1, -1), "MIDDLE"), *style])
    grid.wrapOn(canvas, 500, 500)
    grid.drawOn(canvas, 60, 400)
    canvas.save()
    (found,) = find_tables(
        read_bytes(stream.getvalue(), "drawn.pdf", ReadSettings(pdf_engine="pdfium"))
    )
    return found


@pytest.mark.parametrize("strokes", ["+-=|", "┼─═│"])
def test_typed_rules_give_cells_and_spans(strokes):
    found = table(GRID.translate(str.maketrans("+-=|", strokes)))
    assert headers(found) == [("Vessel",), ("Landed", "Species"), ("Landed", "Tonnes")]
    assert body(found) == ["Petrel|Cod Ling|1,200", "|Herring|(45)", "Gannet|Sole|300"]
    assert spans(found) == {"Vessel": (2, 1), "Landed": (1, 2), "Petrel": (2, 1)}
    assert values(found, 2) == ["1200", "-45", "300"]


@pytest.mark.parametrize(
    "text",
    [
        "| Fish | Tonnes |\n|------|-------:|\n| Cod  |    120 |\n| Ling |     45 |\n",
        "| Fish | Tonnes |\n| --- | --- |\n| Cod  |    120 |\n| Ling |     45 |\n",
        " Fish | Tonnes\n------+-------\n Cod  |    120\n Ling |     45\n",
        "┌────┬──────┐\n│Fish│Tonnes│\n├────┼──────┤\n│Cod │   120│\n│Ling│    45│\n└────┴──────┘\n",
    ],
    ids=["markdown", "loose markdown", "open sides", "tight box"],
)
def test_rows_need_no_rules_of_their_own(text):
    assert table(text).grid() == [["Fish", "Tonnes"], ["Cod", "120"], ["Ling", "45"]]


def test_rules_that_leave_columns_together_are_ignored():
    found = table("""
                   2020    2019  |   2018
        -------------------------+-------
        Sales       500     450  |    400
        Costs       300     280  |    260
    """)
    assert body(found) == ["Sales|500|450|400", "Costs|300|280|260"]


def test_a_title_in_the_frame_and_a_first_row_without_a_code_are_no_header():
    found = table("""
        +-----------------------------+
        |      Income of the year     |
        +------+-------------+--------+
        | Code | Item        |   2020 |
        +------+-------------+--------+
        |      | A. Trading  |        |
        |      | 1. Sales    |  4,000 |
        +------+-------------+--------+
        |  640 | 2. Wages    |  1,500 |
        +------+-------------+--------+
        |  620 | 3. Fuel     |    700 |
        +------+-------------+--------+
    """)
    assert headers(found) == [("Code",), ("Item",), ("2020",)]
    assert body(found)[:2] == ["|A. Trading|", "|1. Sales|4,000"]


def test_labels_without_rules_between_them_keep_to_their_ruled_amounts():
    rows = [
        ["Item", "2020"],
        ["Wages", "500"],
        ["a) Deck", "300"],
        ["b) Galley", "200"],
        ["Fuel", "70"],
    ]
    frame = [(line, (0, 0), (-1, -1), 0.5, "black") for line in ("BOX", "LINEAFTER")]
    found = drawn(
        rows,
        *frame,
        ("GRID", (1, 0), (1, -1), 0.5, "black"),
        ("LINEBELOW", (0, 0), (0, 0), 0.5, "black"),
    )
    assert found.grid() == rows


def test_the_rules_can_be_overridden():
    assert spans(otherwise(GRID, "edge", "unruled")[0]).get("Petrel") is None


def test_drawn_rules_give_cells_and_spans():
    found = drawn(
        [
            ["Vessel", "Landed", ""],
            ["", "Species", "Tonnes"],
            ["Petrel", "Cod\nLing\nHake", "1,200"],
            ["", "Herring", "45"],
            ["Source: the harbour office", "", ""],
        ],
        ("GRID", (0, 0), (-1, -1), 0.5, "black"),
        ("SPAN", (0, 0), (0, 1)),
        ("SPAN", (1, 0), (2, 0)),
        ("SPAN", (0, 2), (0, 3)),
        ("SPAN", (0, 4), (2, 4)),
    )
    assert body(found) == ["Petrel|Cod Ling Hake|1,200", "|Herring|45"]
    assert spans(found) == {"Vessel": (2, 1), "Landed": (1, 2), "Petrel": (2, 1)}


def test_sideways_headings_return_to_their_boxes():
    stream = io.BytesIO()
    canvas = Canvas(stream)
    canvas.grid([50, 150, 200, 250], [700, 640, 620, 600, 580])
    for y, row in ((625, "Petrel 12 14"), (605, "Gannet 9 10"), (585, "Fulmar 7 8")):
        for x, text in zip((55, 165, 215), row.split(), strict=True):
            canvas.drawString(x, y, text)
    for line in range(8):
        canvas.drawString(50, 540 - 14 * line, "The fleet landed more fish than in any other year.")
    canvas.rotate(90)
    canvas.drawString(645, -180, "Crew")
    canvas.drawString(645, -230, "Berths")
    canvas.save()
    (found,) = find_tables(read_bytes(stream.getvalue(), "drawn.pdf", ReadSettings()))
    assert found.grid()[:2] == [["", "Crew", "Berths"], ["Petrel", "12", "14"]]
    assert len(found.lines) == 2


def test_a_frame_around_the_amounts_alone_loses_no_labels():
    found = drawn(
        [["", "2020", "2019"], ["Sales", "500", "450"], ["Costs", "300", "280"]],
        ("GRID", (1, 0), (-1, -1), 0.5, "black"),
    )
    assert body(found) == ["Sales|500|450", "Costs|300|280"]


def test_a_total_under_the_frame_stays_with_its_table():
    rows = [
        ["Fish", "2020", "2019"],
        ["Cod", "500", "450"],
        ["Ling", "300", "280"],
        ["Total", "800", "730"],
    ]
    assert drawn(rows, ("GRID", (0, 0), (-1, -2), 0.5, "black")).grid() == rows


def test_drawn_underlines_spread_headings_and_mark_totals():
    found = drawn(
        [
            ["", "Now", "", "", "Then"],
            ["", "Gross", "Wear", "Net", "Net"],
            ["Boats", "900", "100", "800", "850"],
            ["Sheds", "300", "200", "100", "150"],
            ["", "1,200", "300", "900", "1,000"],
        ],
        ("LINEBELOW", (1, 0), (3, 0), 0.5, "black"),
        ("LINEABOVE", (1, 4), (-1, 4), 0.5, "black"),
    )
    assert spans(found)["Now"] == (1, 3)
    assert [row.rule_above for row in found.rows[-2:]] == [False, True]


def test_bold_type_ends_the_header_of_a_table_of_words():
    rows = [
        ["Kind of", "Where it"],
        ["Gear", "Is Kept"],
        ["Net", "Quay"],
        ["Line", "Loft"],
        ["Creel", "Shed"],
    ]
    found = drawn(rows, ("FONT", (0, 0), (-1, 1), "Helvetica-Bold"))
    assert headers(found) == [("Kind of Gear",), ("Where it Is Kept",)]


def test_an_amount_that_wraps_around_its_label_stays_in_its_box():
    rule = "+----------+---------------+"
    lines = [rule, "| Item     | 2024          |", rule, "| Cash     |  1,204,300.50 |", rule]
    lines += ["|          | 12,345,678,90 |", "| Land     |", "|          |          1.25 |", rule]
    assert body(table("\n".join(lines)))[-1] == "Land|12,345,678,901.25"


def test_a_header_above_the_boxes_stays_with_rows_that_start_with_a_heading():
    rows = [
        ["", "2023", "2022"],
        ["Assets", "", ""],
        ["Boats", "1,200", "1,100"],
        ["Cash", "310", "280"],
        ["Total", "1,510", "1,380"],
    ]
    found = drawn(rows, ("GRID", (0, 1), (-1, -1), 0.5, "black"))
    assert headers(found)[1:] == [("2023",), ("2022",)]


def test_a_head_over_two_columns_needs_no_rule_under_it():
    rows = [
        ["", "Balance at", ""],
        ["Item", "2023", "2024"],
        ["A", "1", "2"],
        ["Boats", "1,200", "1,100"],
        ["Cash", "310", "280"],
        ["Total", "1,510", "1,380"],
    ]
    style = [
        ("SPAN", (1, 0), (2, 0)),
        ("ALIGN", (1, 0), (-1, -1), "CENTER"),
        ("BOX", (0, 0), (-1, -1), 0.5, "black"),
    ]
    style += [
        ("LINEAFTER", (0, 0), (0, -1), 0.5, "black"),
        ("GRID", (0, 3), (-1, -1), 0.5, "black"),
    ]
    assert [head[-1][:4] for head in headers(drawn(rows, *style))[1:]] == ["2023", "2024"]
