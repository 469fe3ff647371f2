import csv
import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from saved_reports import AMOUNTS, HEADS, ROWS, TITLES, assert_read

from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read import read_bytes


def separated(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def sheet(rows, **dialect):
    return separated([*([title, "", ""] for title in TITLES), [], HEADS, *rows], **dialect)


def markdown(row):
    lines = [row.format(*HEADS), "|:--|--:|--:|", *(row.format(*own) for own in ROWS)]
    return f"# {TITLES[0]}\n\n## {TITLES[1]}\n*{TITLES[2]}*\n\n" + "\n".join(lines)


@pytest.mark.parametrize(
    "text",
    [
        sheet(ROWS),
        sheet(AMOUNTS),
        sheet(AMOUNTS).replace("8412", "8.412E+03"),
        sheet(AMOUNTS, delimiter="|"),
        sheet(ROWS, delimiter="\t", quoting=csv.QUOTE_ALL).encode("utf-16"),
        sheet(ROWS).replace(',"', ', "'),
        "sep=;\n"
        + sheet(
            [[a, b.replace(",", ".") + ",00", c.replace(",", ".") + ",00"] for a, b, c in ROWS],
            delimiter=";",
        ),
        markdown("|{}|{}|{}|"),
        markdown("| {:40} | {:>18} | {:>18} |"),
        markdown("| {} | **{}** | _{}_ |"),
    ],
    ids=lambda _: "",
)
def test_a_statement_is_read_from_separated_cells(text):
    assert_read(text)


def test_a_row_keeps_its_line_number(read):
    lines = read('"Cash at\nbank",10,20\nLand,30,40\nTotal,40,60\n').lines
    assert [line[:4] for line in lines] == ["Cash", "", "Land", "Tota"]


def test_labels_in_the_next_column_are_indented(read):
    lines = read("Assets,,\n,Cash,10\n,Land,30\nTotal assets,,40\n").lines
    assert lines == ("Assets", "   Cash        10", "   Land        30", "Total assets   40")


@pytest.mark.parametrize(
    "text",
    [
        "Cash      1,204      900\nLand      3,700    1,500\n",
        "Sales rose in 2021, 2022, and 2023.\nThey were 1,204, then 1,500, then 900.\n",
        "|------|-----|\n| Item | 2023|\n|------|-----|\n| Cash |  10 |\n|------|-----|\n",
    ],
)
def test_other_text_is_left_as_it_is(read, text):
    assert read(text).lines == tuple(text.splitlines())


def test_too_many_cells_are_refused(read):
    with pytest.raises(LimitError, match=r"read\.max_elements"):
        read(sheet(ROWS), max_elements=20)


LABELS = st.sampled_from(["Cash", "Land, buildings", 'The "other" items', "Stock; net"])


@given(
    st.lists(
        st.tuples(LABELS, st.integers(-(10**9), 10**9), st.integers(0, 10**9)),
        min_size=2,
        max_size=8,
    ),
    st.sampled_from(",;"),
)
def test_every_cell_comes_out_whole_and_in_order(rows, separator):
    lines = read_bytes(separated(rows, delimiter=separator).encode(), "r", ReadSettings()).lines
    assert [re.split("  +", line) for line in lines] == [list(map(str, row)) for row in rows]


PIECES = st.sampled_from(
    [*',;|"\n\r\t *_\\', "sep=", "Cash", "12", "|--|--|\n", "a,1\n", "<br>", "&nbsp;"]
)


@settings(max_examples=300)
@given(st.lists(PIECES, max_size=40).map("".join))
def test_any_text_is_read_or_refused_cleanly(text):
    try:
        document = read_bytes(text.encode(), "report", ReadSettings())
    except InputError as error:
        assert "\n" not in str(error)
        return
    assert not set("".join(document.lines)) & set("\t\n\f\r\xa0")


def test_dates_that_lost_their_format_are_dates_in_the_head_alone(read):
    rows = [*([title] for title in TITLES), ["", 45291, 44926], *AMOUNTS]
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    assert_read(text.getvalue())
    assert_read(f"```csv\n{text.getvalue()}```\n")
    assert "45291" in read("Item;2023;2022\nCash;45291;44926\nStock;5;6\n").lines[1]
    assert "45291" in read("Cash;45291;44925\nStock;5;6\n").lines[0]
