from typed_tables import body, headers, table, tables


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


def test_the_two_pages_of_a_spread_are_parted_whatever_their_columns():
    left = [
        f"Asset of kind {name:<12}{n + 1},204    {n + 2},118" for n, name in enumerate("ABCDEFGHIJ")
    ]
    right = [
        f"{n + 1:>2}  Income of kind {name:<9}{n + 3},311    {n + 4},420"
        for n, name in enumerate("KLMNOPQRST")
    ]
    lines = [a.ljust(56) + b for a, b in zip([*left, *[""] * 5], [*[""] * 5, *right], strict=True)]
    assert [len(found.rows) for found in tables("\n".join(lines))] == [10, 10]
