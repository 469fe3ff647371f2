import pytest
from typed_tables import body, context, cut, headers, otherwise, table

from crossfoot.tables.layout import Area
from crossfoot.tables.segment.cells import tokenise


@pytest.mark.parametrize(
    ("line", "tokens"),
    [
        ("Cash at bank     1,200    900", ["Cash at bank", "1,200", "900"]),
        ("Cash      $    1,200  $     900", ["Cash", "$ 1,200", "$ 900"]),
        ("Cash      1,200 $     900", ["Cash", "1,200", "$ 900"]),
        ("Caisse      1.200 €      900 €", ["Caisse", "1.200 €", "900 €"]),
        ("Loss      (1,200  )    (90 )", ["Loss", "(1,200)", "(90 )"]),
        ("Loss    $  (     1,200)    (    90)", ["Loss", "$ (1,200)", "(90)"]),
        ("Loss    ($     1,200)   - ($    90)", ["Loss", "($1,200)", "-", "($90)"]),
        ("Margin      12.5  %     9.0 %", ["Margin", "12.5%", "9.0 %"]),
        ("Grants      --       40", ["Grants", "--", "40"]),
        ("Grants      ---      40", ["Grants", "---", "40"]),
        ("Rent      1,200 (a)    900*", ["Rent", "1,200 (a)", "900*"]),
        ("Rent      1,200 3,400", ["Rent", "1,200", "3,400"]),
        ("Rent and rates 1,200 3,400", ["Rent and rates", "1,200", "3,400"]),
        ("Stocks      12 400     9 800", ["Stocks", "12 400", "9 800"]),
        ("Loans due in 2031      500", ["Loans due in 2031", "500"]),
        ("II.   Tangible assets      500", ["II.   Tangible assets", "500"]),
        ("Rope........ 120 ....... 110", ["Rope", "120", "110"]),
        ("|Rope|120|110|", ["Rope", "120", "110"]),
        ("Sales      ※1 5,300    ※2     480", ["Sales", "※¹ 5,300", "※² 480"]),
        ("Assets      2 0 1 9     2 0 1 8", ["Assets", "2019", "2018"]),
        ("1999 - 2,500,000", ["1999 - 2,500,000"]),
        ("1997 -    925,000", ["1997 -    925,000"]),
        ("- 4 -", ["- 4 -"]),
    ],
)
def test_a_line_is_cut_into_cells(line, tokens):
    assert cut(line) == tokens


def test_a_narrow_gap_parts_numbers_but_not_words():
    assert cut("Rope  and  twine  120  110", gap=3) == ["Rope  and  twine", "120", "110"]


def test_lines_are_told_apart():
    text = "Some words\n          2020    2019\n          ----    ====\n\nRope       120     110"
    lines = tokenise(Area(1, 5, 2), context(text))
    assert [line.kind for line in lines] == ["text", "cells", "rule", "values"]
    assert lines[2].rules == ((10, 14), (18, 22))
    assert lines[3].blanks_above == 1


def test_numbers_beside_text_can_be_left_whole():
    text = """
        Rope                      1,100    2,100
        Nets, floats and all gear 1,200 3,400
        Oars                      1,300    2,300
    """
    assert body(table(text))[1] == "Nets, floats and all gear|1,200|3,400"
    assert "gear 1,200" in body(otherwise(text, "cut", "whole")[0])[1]


def test_years_beside_a_label_can_be_amounts():
    text = """
        Boats built     2010     2004
        Boats sold       120      110
        Boats lost         4        2
    """
    assert headers(table(text))[1] == ("2010",)
    assert body(otherwise(text, "header", "data")[0])[0] == "Boats built|2010|2004"


ROWS = "Kassa        12 400      9 150\nLager        31 020     28 770\nSumma        43 420     37 920\n"


def test_years_that_a_spreadsheet_has_grouped_are_heads():
    assert headers(table("              2 024      2 023\n" + ROWS))[1:] == [("2024",), ("2023",)]


def test_a_year_that_is_spread_out_digit_by_digit_is_one_cell():
    assert len(cut("          1   1   3      年   度      1   1   2      年   度")) == 2


def test_an_amount_in_spaced_brackets_is_cut_from_its_translation():
    text = """
    Pendapatan        4,610,333     ( 1,652,666 )     Revenue
    Pajak               291,141       ( 645,596 ) Tax on income
    Laba              4,901,474     ( 2,298,262 )     Profit
    """
    assert body(table(text))[1] == "Pajak|291,141|( 645,596 )|Tax on income"


def test_angle_brackets_make_an_amount_negative():
    assert cut("Moins : amortissements     <431,500>     ‹402,672›")[1:] == [
        "(431,500)",
        "(402,672)",
    ]


def test_a_period_that_is_spread_out_is_one_cell():
    assert len(cut("          民國 113 年及 112 年      1 月  1 日 至   12 月  31 日")) == 1
