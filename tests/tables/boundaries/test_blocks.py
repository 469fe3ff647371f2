import pytest
from typed_tables import body, headers, otherwise, table, tables

HEAD = "                            2020      2019\n"
ROWS = "Rope                       1,200     1,100\nTwine                        450       400\n"
PARAGRAPH = "The company also makes nets, which it sells through agents in\nthe ports of the north and the west, on a small commission.\n"


def test_a_table_grows_up_to_its_header_and_down_to_its_last_rule():
    found = table(
        "Sales by product\n\n"
        + HEAD
        + "Cordage:\n"
        + ROWS
        + "                           =====     =====\n\n"
        + PARAGRAPH
    )
    assert found.lines == ((3, 7),)
    assert body(found)[0] == "Cordage:||"


@pytest.mark.parametrize(
    "above",
    [
        "Table 3.   Sales of each product, in\n           thousands of units by year\n",
        "The sales of each of the products were as follows:\n",
    ],
)
def test_captions_and_introductions_are_no_header(above):
    assert headers(table(above + HEAD + ROWS)) == [(), ("2020",), ("2019",)]


@pytest.mark.parametrize(
    "footer",
    [
        "\n\n                - 45 -\n",
        "\n\n                - 45\n",
        "\n\n                  45\n",
        "\n\nAnnual report                           45\n",
        " 2\n",
    ],
)
def test_page_footers_and_lone_marks_are_no_rows(footer):
    assert body(table(HEAD + ROWS + footer)) == ["Rope|1,200|1,100", "Twine|450|400"]


def test_a_dropped_footer_can_be_kept():
    text = HEAD + ROWS + "\nOars                                    45\n"
    assert len(body(table(text))) == 2
    assert body(otherwise(text, "edge", "keep")[0])[-1] == "Oars||45"


def test_a_paragraph_ends_a_table_unless_overridden():
    text = HEAD + ROWS + PARAGRAPH * 3 + ROWS
    assert [found.lines for found in tables(text)] == [((1, 3),), ((10, 11),)]
    assert [found.lines for found in otherwise(text, "edge", "continue")] == [((1, 11),)]


def test_a_footnote_with_its_own_figures_is_another_table():
    note = "\n(1) The cost of rope is made up of the following\n    parts:\n\n"
    first, second = tables(
        HEAD + ROWS + note + "Hemp           700      600\nTar            500      500\n"
    )
    assert (len(body(first)), len(body(second))) == (2, 2)


def test_figures_in_the_last_line_of_a_header_are_no_row():
    found = table("""
                      Share     Less than    $1,000-
        Port       borrowing       $1,000      4,999    Larger

        Hull            44.8         23.2       10.3      66.5
        Oban            40.0         27.3       11.3      61.4
        Wick            38.1         20.0       12.0      68.0
    """)
    assert headers(found)[2] == ("Less than $1,000",)
    assert len(body(found)) == 3


def test_a_footnote_mark_among_remarks_is_part_of_the_header():
    found = table(HEAD + "GOODS                 (Restated)       (1)\n" + ROWS)
    assert (headers(found)[2], len(body(found))) == (("2019 (1)",), 2)


def test_the_days_of_dates_that_are_split_over_three_lines_are_heads():
    text = """
    Balance sheet
                      31          31
    Assets      December    December
                    2024        2023
    Boats          1,200       1,100
    Cash             310         280
    """
    assert headers(table(text))[1:] == [("31 December 2024",), ("31 December 2023",)]
