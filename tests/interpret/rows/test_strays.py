import pytest
from reports import BALANCE_ROWS, balance_sheet, flagged, income_statement, read, row

PLAIN = len(read(balance_sheet()).facts)


@pytest.mark.parametrize("foot", ["| | 7", "Yearly Report | 23 |", "| - | 0"])
def test_a_foot_that_the_sums_do_without_gives_no_facts(foot):
    result = read(
        balance_sheet(rows=BALANCE_ROWS + foot), income_statement() + "\nYearly Report 24"
    )
    assert sum(fact.statement == "balance_sheet" for fact in result.facts) == PLAIN
    assert not result.needs_review


def test_an_unknown_amount_at_the_foot_is_kept_and_flagged():
    result = read(balance_sheet(rows=BALANCE_ROWS + "Sundries | 1,207 |"), income_statement())
    assert flagged(result) == [("Sundries", "1,207")]


@pytest.mark.parametrize("cells", ["23 |", "- | 23"])
def test_a_small_amount_in_a_last_row_is_no_page_number(cells):
    result = read(
        balance_sheet(rows=f"{BALANCE_ROWS}Guarantees given | {cells}"), income_statement()
    )
    assert 23_000 in [fact.value for fact in row(result, "Guarantees given")]


def test_a_footnote_mark_beside_a_heading_is_no_amount():
    rows = BALANCE_ROWS.replace("Trade payables", "Liabilities: | (1) |\nTrade payables")
    result = read(balance_sheet(rows=rows))
    assert (len(result.facts), row(result, "Liabilities:")) == (PLAIN, [])
