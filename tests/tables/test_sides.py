import pytest
from typed_tables import body, headers, table, tables


def test_tables_side_by_side_are_parted():
    left, right = tables("""
        Assets        2020    2019     Liabilities     2020    2019
        Boats          900     800     Capital          500     500
        Stock          120     110     Reserves         350     280
        Cash            30      20     Loans            150     100
                                       Creditors         50      50
        Total        1,050     930     Total          1,050     930
    """)
    assert body(left) == ["Boats|900|800", "Stock|120|110", "Cash|30|20", "Total|1,050|930"]
    assert headers(right) == [("Liabilities",), ("2020",), ("2019",)]
    assert len(body(right)) == 5


def test_a_column_of_words_among_amounts_is_no_second_table():
    found = table("""
        Vessel      Tons     Home port     Crew    Berths    Masts
        Petrel       120     Grimsby         12        14        2
        Gannet        80     Lowestoft        9        10        1
        Fulmar        95     Aberdeen        10        10        2
    """)
    assert len(found.columns) == 6


def test_prose_beside_a_table_is_left_out():
    found = table("""
        The fleet landed more fish in the year                   2020    2019
        than in any other since the company was       Cod         120     110
        founded, although prices fell in every        Haddock      45      40
        port and the cost of fuel rose by more        Herring     300     280
        than a tenth during the winter months.        Plaice       12      15
    """)
    assert body(found) == ["Cod|120|110", "Haddock|45|40", "Herring|300|280", "Plaice|12|15"]


def test_a_wide_table_under_two_columns_of_prose_stays_whole():
    prose = "and the fleet landed more fish in the year      than in any other since it was first founded\n"
    rows = "Cod                 120           110              100            90\n" * 3
    found = table(
        prose * 5 + "                   2020          2019             2018          2017\n" + rows
    )
    assert headers(found)[1:] == [("2020",), ("2019",), ("2018",), ("2017",)]


@pytest.mark.parametrize(
    "text",
    [
        "and the fleet landed more fish in the year      than in any other since it was first founded\n"
        * 6,
        "•     Mend the nets\n•     Paint the hull\n•     Tar the ropes\n•     Sell the catch\n",
        "2          The fleet\n2.1        Trawlers\n2.1.1      Engines\n2.1.2      Winches\n",
        "Annual report              12\n",
    ],
    ids=["two columns of prose", "bullets", "numbered headings", "running head"],
)
def test_what_only_looks_like_a_table_is_refused(text):
    assert tables(text) == []


def test_a_small_table_is_kept():
    assert body(table("          2020    2019\nCrew        12      14\n")) == ["Crew|12|14"]


def test_contents_pages_are_marked():
    pages = (
        "Directors ........ 2\nAuditors ......... 5\nAccounts ......... {}\nNotes ............ 9\n"
    )
    assert table(pages.format(7)).contents
    assert not table(pages.format(1)).contents


def test_unlike_tables_on_facing_pages_are_parted():
    left, right = tables("""
                                                                    Capital   Reserves   Profit   Total
                                 2020    2019     At the start           90        120      300     510
        Boats                     900     800
                                                  Profit                  -          -       80      80
        Stock                     120     110
                                                  Dividends               -          -      (30)    (30)
        Cash                       30      20     At the end             90        120      350     560
        Total                   1,050     930
    """)
    assert (headers(left)[1], body(left)[-1]) == (("2020",), "Total|1,050|930")
    assert (headers(right)[1], body(right)[0]) == (("Capital",), "At the start|90|120|300|510")


def test_a_title_over_two_halves_heads_no_column():
    rows = "Boats and gear        900     800     Capital paid in       500     500\n"
    head = "Assets               2020    2019     Liabilities          2020    2019\n"
    left, right = tables(" " * 26 + "BALANCE SHEET\n" + head + rows * 4)
    assert headers(left)[1:] == headers(right)[1:] == [("2020",), ("2019",)]
