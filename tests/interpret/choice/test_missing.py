from reports import INCOME_ROWS, balance_sheet, income_statement, lay_out, read, statement, values

TOP, _, _ = INCOME_ROWS.partition("Profit before tax")
REST = INCOME_ROWS.removeprefix(TOP)
FLOWS = """
Net cash from operating activities | 30,175 | 27,236
Net cash used in investing activities | (21,400) | (18,115)
Net cash used in financing activities | (12,300) | (7,044)
Net change in cash and cash equivalents | (3,525) | 2,077
"""


def test_an_income_statement_without_its_result_is_named():
    result = read(balance_sheet(), income_statement(rows=TOP))
    assert result.reasons == (
        "no result for the period was found in the income statement on page 2",
    )


def test_it_goes_on_under_the_same_heads_among_unknown_rows():
    unknown = "".join(
        f"Memorandum item {name} | 1,10{n} | 2,20{n}\n" for n, name in enumerate("ABCDEFGHIJKL")
    )
    second = "(continued)\n" + lay_out("| 2023 | 2022\n" + REST + unknown)
    result = read(balance_sheet(), income_statement(rows=TOP), second)
    assert values(result, "Profit for the year") == [29_819_000, 23_689_000]


def test_a_report_with_the_other_two_statements_has_an_income_statement_too():
    flows = statement("Cash flow statement\n(in thousands of euros)", "| 2023 | 2022", FLOWS)
    assert read(balance_sheet(), flows).reasons == (
        "no income statement was found, though the other statements were",
    )
