from typed_tables import body, otherwise, table, values

SPACED = """
    Terrains      12 400    11 900
    Navires      912 604   870 100
    Stocks         3 100     2 800
    Total      1 928 104 1 884 800
"""
GLUED = """
    Rope                        120     110
    Nets, floats and other gear 450     400
    Oars                         30      20
"""
MINUS = """
    Sales           9,000
    Wages     -     4,000
    Rent              500
    Fuel      -       300
    Result          5,200
"""


def test_one_space_groups_digits_and_parts_columns():
    assert body(table(SPACED))[-1] == "Total|1 928 104|1 884 800"


def test_a_number_over_two_columns_is_cut_or_left_whole():
    text = "Terrains   12 400  90\nNavires    10 000  10\nStocks        300  20\nDivers        912 604\n"
    assert body(table(text))[-1] == "Divers|912|604"
    assert values(otherwise(text, "cut", "whole")[0])[-1] == "912604"


def test_an_amount_is_cut_off_a_label_where_its_column_is_empty():
    assert body(table(GLUED))[1] == "Nets, floats and other gear|450|400"
    assert body(otherwise(GLUED, "cut", "whole")[0])[1] == "Nets, floats and other gear 450||400"


def test_an_amount_that_touches_a_bracket_is_cut_off():
    text = "Cash                      1,500     700\nDebtors (less $87 in 1995)1,496   1,931\nStock                     2,100     800\n"
    assert body(table(text))[1] == "Debtors (less $87 in 1995)|1,496|1,931"


def test_amounts_inside_a_label_stay_there():
    found = table("""
        Debtors, less $1,200 and $900            4,500     4,100
        Shares issued: 1998 - 2,597,261            252       252
        Cash                                        30        20
    """)
    assert [row.label for row in found.rows][:2] == [
        "Debtors, less $1,200 and $900",
        "Shares issued: 1998 - 2,597,261",
    ]


def test_risky_cuts_that_pile_up_make_a_column():
    found = table("""
        Rope and twine 1,200     1,100
        Nets and float 4,500     4,000
        Oars and rudde 3,000     2,000
    """)
    assert body(found)[0] == "Rope and twine|1,200|1,100"


def test_text_is_cut_where_a_column_of_words_starts():
    text = """
        Boats                Owned      12
        Vans                 Leased      4
        Cranes and forklifts Leased      2
        Sheds                Owned       3
    """
    assert body(table(text))[2] == "Cranes and forklifts|Leased|2"


def test_dashes_at_the_left_of_a_cell_are_minus_signs_or_nils():
    assert values(table(MINUS)) == ["9000", "-4000", "500", "-300", "5200"]
    assert body(otherwise(MINUS, "sign", "nil")[0])[1] == "Wages|-|4,000"


def test_a_long_dash_one_space_before_an_amount_is_the_nil_of_its_own_column():
    found = table("""
        Gifts        1,321,305   440,435  1,761,740
        Grants       1,274,360          — 1,274,360
        Fees           415,417         —    415,417
        Total        3,011,082   440,435  3,451,517
    """)
    assert body(found)[1] == "Grants|1,274,360|—|1,274,360"


def test_a_dash_before_a_total_that_repeats_the_first_amount_is_a_nil():
    text = """
    Donations        12,400      -      12,400
    Grants            3,150      -       3,150
    Wages             8,020              8,020
    Rent              1,200              1,200
    """
    assert body(table(text))[0] == "Donations|12,400|-|12,400"
