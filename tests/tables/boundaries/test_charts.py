from typed_tables import body, table, tables

CHART = """
     400                                      40%
                 Cod        Herring
     300                                      30%

     200                          260         20%
                 140
     100                                      10%

       0                                       0%
            Spring     Summer     Autumn
"""
ROWS = "\n\n    Cod         120     110\n    Herring     300     280\n"


def test_a_chart_is_no_table():
    assert tables(CHART) == []


def test_the_table_under_a_chart_is_kept():
    assert body(table(CHART + ROWS)) == ["Cod|120|110", "Herring|300|280"]


def test_a_chart_can_be_read_as_a_table_after_all():
    assert tables(CHART, {"edge:1:0": "table", "edge:1:41": "table"})


def test_a_column_that_falls_by_equal_steps_is_no_axis():
    rows = [
        f"Year {name}        {400 - 100 * n}      {17 + n * n}\n\n" for n, name in enumerate("ABCD")
    ]
    assert len(table("".join(rows)).rows) == 4


def test_a_level_scale_is_no_row():
    assert (
        tables("Landings by weight\n\n    0     1000     2000     3000     4000     5000\n") == []
    )


def test_a_table_to_the_right_of_a_chart_is_kept():
    names = ["Sales", "Materials", "Wages", "Rent", "Interest", "Taxes", "Result"]
    lines = []
    for index, name in enumerate(names):
        lines.append(
            f"     {17 + 3 * index}.{index}"
            + " " * (9 + index)
            + f"{index}3.8".ljust(30 - index)
            + str(700 - 100 * index)
        )
        lines.append(" " * 70 + f"{name:<16}{index + 1},204      {index + 2},118")
    found = [own for own in tables("\n".join(lines)) if own.rows[0].label == "Sales"]
    assert [body(own)[-1] for own in found] == ["Result|7,204|8,118"]
