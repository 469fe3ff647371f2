import pytest
from reports import balance_sheet, failures, income_statement, read, row, statement

DIRECT = """
Receipts from customers | 401,220 | 380,106
Payments to suppliers and employees | (371,045) | (352,870)
Net cash from operating activities | 30,175 | 27,236
Net cash used in investing activities | (21,400) | (18,115)
Net cash used in financing activities | (12,300) | (7,044)
Net change in cash and cash equivalents | (3,525) | 2,077
Cash and cash equivalents at beginning of year | 10,627 | 8,550
Cash and cash equivalents at end of year | 7,102 | 10,627
"""
INDIRECT = DIRECT.replace(
    "Receipts from customers | 401,220 | 380,106", "Profit for the year | 29,819 | 23,689"
).replace(
    "Payments to suppliers and employees | (371,045) | (352,870)", "Depreciation | 356 | 3,547"
)
NOTE = """Note 9
Cash is 8,412 (11,937) in the balance sheet, and after overdrafts
7,102 (10,627) in the statement of cash flows.
"""


def cash_flow(rows, unit="thousands"):
    heading = f"Cash flow statement\nfor the year ended 31 December\n(in {unit} of euros)"
    return statement(heading, "| 2023 | 2022", rows, stub=50)


def test_cash_that_differs_with_nothing_to_explain_it_fails():
    assert {c.kind for c in failures(read(balance_sheet(), cash_flow(DIRECT)))} == {"tie"}


@pytest.mark.parametrize(
    "pages", [(cash_flow(DIRECT), NOTE), (cash_flow(INDIRECT), income_statement())]
)
def test_cash_may_be_defined_differently_where_a_note_or_the_profit_ties_the_statements(pages):
    assert not failures(read(balance_sheet(), *pages))


def test_cash_that_is_out_by_a_scale_fails_whatever_a_note_says():
    assert failures(read(balance_sheet(), cash_flow(DIRECT, "millions"), NOTE, feedback=False))


def test_a_cash_flow_that_misnames_its_first_line_keeps_the_figure_and_loses_the_concept():
    rows = INDIRECT.replace(
        "Profit for the year | 29,819 | 23,689", "Profit before tax | 29,819 | 23,689"
    )
    result = read(balance_sheet(), income_statement(), cash_flow(rows))
    assert [fact.concept for fact in row(result, "Profit before tax", "cash_flow")] == [None, None]
    assert not failures(result)
