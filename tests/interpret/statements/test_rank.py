import pytest
from reports import BALANCE_ROWS, balance_sheet, income_statement, lay_out, read, row, values

UNIT = "\n(in thousands of euros)"
ASSETS, _, CLAIMS = BALANCE_ROWS.partition("Total assets | 117,967 | 109,574\n")
ASSETS += "Total assets | 117,967 | 109,574\n"
PROSE = (
    "The company designs, builds and services pumps for farms and for towns, and it sells them through dealers.\n"
    * 5
)
SUMMARY = "Total assets | 118 | 110\nTotal liabilities | 43 | 44\nTotal equity | 75 | 66"


def pages(result):
    return [(statement.kind, statement.page) for statement in result.statements]


@pytest.mark.parametrize(
    "title",
    [
        "CONSOLIDATED BALANCE SHEETS",
        "Consolidated Statement of Financial Position as at 31 December 2023",
        "B A L A N C E   S H E E T",
        "Consolidated Statement of\nFinancial Position",
        "3.2 Group balance sheet",
        "Harbour Pumps Limited - Balance sheet",
        "Consolidated Balance Shee t",
    ],
)
def test_finds_a_title_however_it_is_set(title):
    result = read(balance_sheet(title + UNIT))
    assert result.statements[0].title
    assert not result.needs_review


def test_the_statement_wins_over_a_summary_and_a_note():
    summary = balance_sheet(f"Selected balance sheet data{UNIT}", rows=SUMMARY)
    note = balance_sheet(
        f"Notes to the financial statements\n\nSummarised balance sheet of the joint venture{UNIT}"
    )
    result = read(summary, PROSE, income_statement(), balance_sheet(), note)
    assert pages(result) == [("income_statement", 3), ("balance_sheet", 4)]
    assert len(result.tables) == 4


def test_an_untitled_statement_is_known_by_its_labels():
    assert pages(read(balance_sheet(UNIT))) == [("balance_sheet", 1)]


def test_a_title_may_stand_on_the_page_before():
    result = read(f"{PROSE}\nBalance sheet{UNIT}\n", balance_sheet(""))
    assert (result.statements[0].title, values(result, "Total assets")[0]) == (
        "Balance sheet",
        117_967_000,
    )


@pytest.mark.parametrize(
    "heading", [f"Balance sheet (continued){UNIT}", "Equity and liabilities", ""]
)
def test_two_halves_make_one_statement(heading):
    result = read(balance_sheet(rows=ASSETS), balance_sheet(heading, rows=CLAIMS))
    assert (len(result.statements), len(result.facts)) == (1, 26)
    assert [check.passed for check in result.checks if check.kind == "identity"] == [True, True]
    assert not result.needs_review


def test_half_a_balance_sheet_is_flagged():
    result = read(balance_sheet(rows=ASSETS))
    assert result.needs_review
    assert not any(fact.needs_review for fact in result.facts)


def test_comprehensive_income_beside_an_income_statement_gives_no_facts():
    rows = "Profit for the year | 29,819 | 23,689\nExchange differences | 412 | (377)\nTotal comprehensive income | 30,231 | 23,312"
    other = income_statement(
        f"Statement of comprehensive income\nfor the year ended 31 December{UNIT}", rows=rows
    )
    assert not row(read(income_statement(), other, balance_sheet()), "Exchange differences")


def test_one_statement_of_comprehensive_income_is_the_income_statement():
    single = income_statement(
        f"Statement of comprehensive income\nfor the year ended 31 December{UNIT}"
    )
    assert pages(read(single, balance_sheet()))[0] == ("income_statement", 1)


def test_a_statement_of_equity_gives_no_facts():
    equity = "Statement of changes in equity\n\n" + lay_out(
        """
        | Share capital | Retained earnings | Reserves | Total
        At 1 January 2023 | 21,763 | 44,143 | - | 65,906
        Profit for the year | - | 29,819 | - | 29,819
        Dividends paid | 1,151 | (21,502) | - | (20,351)
        At 31 December 2023 | 22,914 | 52,460 | - | 75,374
        """
    )
    assert pages(read(balance_sheet(), equity)) == [("balance_sheet", 1)]


def test_the_parents_statement_carries_a_dimension():
    result = read(
        balance_sheet(f"Company balance sheet{UNIT}"),
        balance_sheet(f"Consolidated balance sheet{UNIT}"),
    )
    assert [(s.page, dict(s.dimensions)) for s in result.statements] == [
        (1, {"scope": "parent"}),
        (2, {}),
    ]


def test_statements_for_other_periods_are_kept_too():
    quarter = income_statement(f"Income statement\nThree months ended 30 June{UNIT}")
    half = income_statement(f"Income statement\nSix months ended 30 June{UNIT}")
    assert {fact.period_start.month for fact in read(quarter, half).facts} == {1, 4}


def test_a_reprint_of_earlier_years_is_passed_over():
    earlier = balance_sheet(header="| 31 December 2022 | 31 December 2021")
    assert pages(read(earlier, *[PROSE] * 5, balance_sheet())) == [("balance_sheet", 7)]


def test_a_report_without_a_balance_sheet_is_flagged():
    result = read(income_statement())
    assert result.reasons == ("no balance sheet was found",)
    assert result.needs_review


def test_a_second_statement_that_is_as_likely_is_flagged_unless_it_is_a_reprint():
    other = balance_sheet(rows=BALANCE_ROWS.replace(",", "0,"))
    result = read(balance_sheet(), PROSE, other)
    assert pages(result) == [("balance_sheet", 1)]
    assert "the table on page 3 could as well be the statement" in result.statements[0].reasons
    assert not read(balance_sheet(), PROSE, balance_sheet()).needs_review


def test_a_title_is_read_beside_its_translation_into_ideographs():
    result = read(balance_sheet("Statement of Financial Position\n財務狀況表" + UNIT))
    assert result.statements[0].title == "Statement of Financial Position"
