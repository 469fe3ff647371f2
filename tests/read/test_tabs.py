import re

import pytest


def test_tab_stops(read):
    text = "\t\t\t  1995\t  1994\nCash\t\t\t 1,204\t   900\nTrade receivables\t    37\t 1,100\n"
    assert read(text).lines == tuple(text.expandtabs().splitlines())
    assert read("a\tb", tab_width=4).lines == ("a   b",)


def test_tab_stops_without_padding(read):
    text = "Cash\t\t\t1,204\t900\nTrade receivables\t37\t1,100\nTotal assets\t\t1,241\t2,000\n"
    assert read(text).lines == tuple(text.expandtabs().splitlines())


def test_a_spreadsheet_keeps_its_blank_cells_and_indents(read):
    text = (
        "Balance sheet of Harrowgate Tools\t\t\t\n\tNote\t2023\t2022\nCurrent assets\n"
        "  Cash\t\t1,204\t900\n  Trade receivables\t4\t\t1,100\nTotal\t\t1,204\t2,000\n"
    )
    assert read(text).lines == (
        "Balance sheet of Harrowgate Tools",
        "                      Note    2023    2022",
        "Current assets",
        "  Cash                       1,204     900",
        "  Trade receivables      4           1,100",
        "Total                        1,204   2,000",
    )


def test_accounting_format_with_padded_cells(read):
    text = "Cash\t $     1,204 \t $      900 \nTrade and other receivables\t $        37 \t $    1,100 \n"
    assert read(text).lines == (
        "Cash                          $ 1,204     $ 900",
        "Trade and other receivables      $ 37   $ 1,100",
    )


def test_rows_of_unequal_length_keep_their_amounts_at_the_right(read):
    text = "\tNote\t2023\t2022\n\tCash\t$\t1,204\t$\t900\n\tTrade receivables\t4\t(37\t)\t1,100\nTotal\t1,167\t2,000\n"
    assert read(text).lines == (
        "                      Note     2023    2022",
        "  Cash                       $1,204    $900",
        "  Trade receivables      4     (37)   1,100",
        "Total                         1,167   2,000",
    )


@pytest.mark.parametrize("others", [2, 12])
def test_a_row_whose_trailing_tabs_were_trimmed_keeps_its_column(read, others):
    text = "Cash and cash equivalents\t1,204\t900\nLand\t5\t6\n" * (others // 2) + "Goodwill\t77\n"
    lines = read(text).lines
    assert len(lines[-1]) == re.search("1,204", lines[0]).end()


def test_a_column_of_text_is_set_to_the_left(read):
    assert read("Site\tUse\nLeeds\tWarehouse\nHull\tOffice\n").lines == (
        "Site    Use",
        "Leeds   Warehouse",
        "Hull    Office",
    )


def test_a_tab_that_pdftotext_passed_on_is_one_column(read):
    text = "\n            2023\nCash       1,204\nLand\t\t        37\nTotal      1,241\n\f"
    assert {len(line) for line in read(text).lines[1:]} == {16}
