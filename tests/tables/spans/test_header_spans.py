from typed_tables import headers, table

FOUR = """
    Sales         1,200     1,100       2,300     2,150
    Costs           700       650       1,400     1,300
"""


def test_periods_spread_over_their_years():
    found = table(
        """
                   Three months           Six months
                   2020      2019        2020      2019"""
        + FOUR
    )
    assert headers(found)[1:] == [
        (period, year) for period in ("Three months", "Six months") for year in ("2020", "2019")
    ]
    assert [(cell.col, cell.col_span) for cell in found.cells if cell.row == 0] == [(1, 2), (3, 2)]


def test_an_underline_says_what_a_heading_governs():
    found = table(
        """
                  Now                              Then
                  ---------------------------     -----
                  Gross     Wear          Net       Net"""
        + FOUR
    )
    assert [header[0] for header in headers(found)[1:]] == ["Now", "Now", "Now", "Then Net"]


def test_stacked_words_are_one_heading_and_the_stub_spans_the_levels():
    found = table(
        """
                       Group                 Company
                   This      Last        This      Last
    Item           year      year        year      year"""
        + FOUR
    )
    assert headers(found)[:3] == [("Item",), ("Group", "This year"), ("Group", "Last year")]
    assert found.cells[0].row_span == 2


def test_dates_one_space_apart_are_parted():
    found = table("""
                 31.12.2020 31.12.2019
        Sales         1,200      1,100
        Costs           700        650
    """)
    assert headers(found)[1:] == [("31.12.2020",), ("31.12.2019",)]


def test_wrapped_headings_one_space_apart_are_parted():
    found = table("""
                  Higher    Shorter Lighter
                   speed      trips   loads
        Petrel       5.9        9.5    29.2
        Gannet       2.4        0.1     9.5
    """)
    assert headers(found)[1:] == [("Higher speed",), ("Shorter trips",), ("Lighter loads",)]


def test_units_under_the_years_are_shared():
    found = table(
        """
                   2020      2019        2020      2019
                    (In tonnes)            (In boxes)"""
        + FOUR
    )
    assert [header[-1] for header in headers(found)[1:]] == ["(In tonnes)"] * 2 + ["(In boxes)"] * 2


def test_a_heading_over_nothing_keeps_an_empty_column():
    found = table("""
                       2020                          2019
        Sales         1,200
        Costs           700
    """)
    assert headers(found) == [(), ("2020",), ("2019",)]


def test_a_percent_sign_beside_the_years_heads_its_own_column():
    found = table(
        "          2023      2022       %\nSales      120       100      20\nCosts       55        50      10\n"
    )
    assert headers(found)[1:] == [("2023",), ("2022",), ("%",)]


def test_a_rule_across_the_whole_table_spreads_no_heading():
    found = table("""
                             Paid
                             to the
        Item       Gross     crew         Net      Then
                             alone
        -----------------------------------------------
        Sales      1,200    1,100       2,300     2,150
        Costs        700      650       1,400     1,300
    """)
    assert headers(found)[1:4] == [("Gross",), ("Paid to the crew alone",), ("Net",)]


def test_a_crowded_line_with_a_word_for_each_column_is_parted():
    found = table("""
                Unrestricted Restricted   Total Unrestricted Restricted   Total
        Gifts       1,321,305  440,435  1,761,740  1,232,672  410,890  1,643,562
        Fees          415,417   10,000    425,417    294,318   10,000    304,318
    """)
    assert headers(found)[1:] == [("Unrestricted",), ("Restricted",), ("Total",)] * 2


def test_heads_on_alternate_lines_keep_to_their_columns():
    text = """
                               As at
                  As at
                              December
                 December
                                2023
                   2024
    Sales         1,200        1,100
    Costs           700          650
    Result          500          450
    """
    assert headers(table(text))[1:] == [("As at December 2024",), ("As at December 2023",)]
