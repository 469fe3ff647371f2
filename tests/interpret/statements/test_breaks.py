from reports import BALANCE_ROWS, INCOME_ROWS, income_statement, read, row, values

BOTH = INCOME_ROWS + "Balance sheet" + BALANCE_ROWS


def test_a_title_among_the_rows_starts_another_statement_under_the_same_heads():
    result = read(income_statement(rows=BOTH))
    assert [statement.kind for statement in result.statements] == [
        "income_statement",
        "balance_sheet",
    ]
    assert values(result, "Total assets", "balance_sheet") == [117_967_000, 109_574_000]
    assert [str(fact.period_end) for fact in row(result, "Total assets")] == [
        "2023-12-31",
        "2022-12-31",
    ]


def test_a_summary_is_not_cut_at_its_headings():
    result = read(income_statement("Financial highlights\n(in thousands of euros)", rows=BOTH))
    assert len(result.tables) == 1
