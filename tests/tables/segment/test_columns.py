import pytest
from typed_tables import body, headers, otherwise, table, tables

from crossfoot.model.errors import LimitError


def test_blanks_and_dashes_keep_their_columns():
    found = table("""
        Rope       120     110     100
        Twine        -              40
        Nets                15       -
    """)
    assert body(found) == ["Rope|120|110|100", "Twine|-||40", "Nets||15|-"]


def test_each_column_has_its_alignment():
    found = table("""
        Rope          Hull        x          1,200
        Twine         Grimsby    xxx            45
        Fishing nets  Oban      xxxxx          300
    """)
    assert [column.alignment for column in found.columns] == ["left", "left", "centre", "right"]


def test_drift_makes_no_column():
    found = table("""
        Rope        1,200      1,100
        Twine         450        400
        Nets            300        250
        Oars       1,000     1,050
    """)
    assert body(found)[2:] == ["Nets|300|250", "Oars|1,000|1,050"]


def test_a_stray_joins_its_neighbour_unless_overridden():
    text = "Rope        1,200           1,100\n" * 6 + "Oars               7        1,050\n"
    assert body(table(text))[-1] == "Oars|7|1,050"
    assert body(otherwise(text, "column", "apart")[0])[-1] == "Oars||7|1,050"


def test_inner_and_outer_amounts_are_not_merged():
    found = table("""
        Boats               900               800
        Stock       120               110
        Cash         30                20
                            150               130
    """)
    assert body(found) == ["Boats||900||800", "Stock|120||110|", "Cash|30||20|", "||150||130"]


def test_a_number_between_two_columns_can_go_to_either():
    text = "Rope      1,200   1,100\n" * 4 + "Oars          12,345\n"
    assert body(table(text))[-1] == "Oars||12,345"
    assert body(otherwise(text, "column", "left")[0])[-1] == "Oars|12,345|"


def test_references_to_notes_have_their_own_column():
    found = table("""
                    Note      2020      2019
        Boats        4.1      12.5      11.0
        Stock                  3.2       2.9
        Cash        7,12       1.5       0.4
    """)
    assert body(found) == ["Boats|4.1|12.5|11.0", "Stock||3.2|2.9", "Cash|7,12|1.5|0.4"]


def test_columns_are_counted_where_the_years_have_drifted_away():
    found = table("""
          2017    2016
        Sales                            9,000                     8,000
        Costs                            4,000    3,500
        Margin                           5,000    4,500
        Tax                              1,000                       900
    """)
    assert headers(found) == [(), ("2017",), ("2016",)]
    assert body(found)[:2] == ["Sales|9,000|8,000", "Costs|4,000|3,500"]


def test_too_many_columns_are_refused():
    with pytest.raises(LimitError, match=r"tables\.max_columns"):
        tables(("Row" + "   17" * 12 + "\n") * 3, max_columns=10)


def test_full_rows_that_dot_leaders_have_thrown_out_are_counted():
    text = """
    Loans raised . . . . . . . . . . . $ 3,150,200 $ 1,200,000 $ 1,410,900
    Loans repaid . . . . . . . . . . . . . . . . (3,020,000) (1,420,100) (1,300,250)
    Leases paid . . . . . . . . . . . . . . . . .   (21,300)      (8,140)    (30,410)
    Dividends paid . . . . . . . . . . . . . . .   (250,100)    (210,700)   (150,900)
    Net cash used . . . . . . . . . . . . . (141,200)  (438,940)   (70,660)
    """
    assert [row.count("|") for row in body(table(text))] == [3] * 5
    assert body(table(text))[0].endswith("|$ 1,200,000|$ 1,410,900")
