"""Each kind of repair: the report fails without feedback, and adds up with it."""

import pytest
from reports import (
    BALANCE_ROWS,
    balance_sheet,
    document,
    failures,
    income_statement,
    lay_out,
    read,
    row,
    statement,
    values,
)

from crossfoot import Settings, load_plugin
from crossfoot.interpret.context import ReportContext
from crossfoot.pipeline.merit import Merit
from crossfoot.pipeline.reading import Reading
from crossfoot.tables.finder import TableFinder

UNIT = "\n(in thousands of euros)"
SPACED = BALANCE_ROWS.replace(",", " ")
PARAGRAPH = (
    "The land at the old quay was valued in the year by an independent surveyor, and the directors adopt that value.\n"
    * 4
)


def recut():
    """Two small amounts, one space apart, look like one with a group."""
    rows = SPACED.replace(
        "Trade receivables | 23 570 | 19 804",
        "Trade receivables | 22 658 | 19 200\nPrepayments | 912 604",
    )
    text = balance_sheet(f"Balance sheet at 31 December{UNIT}", "| 2023 | 2022", rows, width=11)
    return [text.replace("    912 604", "        912 604")]


def amount_in_label():
    text = balance_sheet(stub=32, width=12, header="| 31.12.2023 | 31.12.2022")
    aligned = lay_out("Trade receivables | 23,570 | 19,804", 32, 12)
    return [text.replace(aligned, "Trade receivables, less loss 23,570               19,804\n")]


def between_columns():
    rows = BALANCE_ROWS.replace(
        "Inventories | 31,266 | 27,451", "Inventories | 31,266 | 1,451\nLivestock | | 26,000"
    )
    text = balance_sheet(
        rows=rows, header="| 2023 | 2022", heading=f"Balance sheet at 31 December{UNIT}", width=10
    )
    return [text.replace(f"{'Livestock':<58}26,000", f"{'Livestock':<52}26,000")]


def other_convention():
    """Three decimal places, with nothing in the report to show it."""
    rows = """
        Cash and cash equivalents | 8.412 | 11.937
        Trade receivables | 23 | 19
        Total assets | 31.412 | 30.937
        Trade payables | 14.093 | 12.668
        Share capital | 12 | 12
        Retained earnings | 5.319 | 6.269
        Total liabilities and equity | 31.412 | 30.937
    """
    return [balance_sheet(rows=rows)]


def detached_dash():
    return [balance_sheet(rows=BALANCE_ROWS.replace("| 23,570", "| - 23,570"))]


def cash_flow(first_row):
    rows = f"""{first_row}
Depreciation | 4,207 | 3,911
Net cash from operating activities | 45,531 | 35,796
Dividends paid | (49,056) | (29,959)
Net cash used in financing activities | (49,056) | (29,959)
Net increase in cash and cash equivalents | (3,525) | 5,837"""
    return statement(
        f"Cash flow statement for the year ended 31 December{UNIT}", "| 2023 | 2022", rows
    )


def unmarked_notes():
    notes = ["14", "5", "9", "7", "21", "6", "10", "31", "12", "3", "4", "25", "16"]
    rows = "\n".join(
        f"{line.split('|')[0]}| {note} |{line.split('|')[1]}"
        for line, note in zip(BALANCE_ROWS.strip().split("\n"), notes, strict=True)
    )
    return [balance_sheet(f"Balance sheet at 31 December 2023{UNIT}", "", rows)]


def cut_short_by_a_paragraph():
    return [balance_sheet().replace("Retained earnings", PARAGRAPH * 2 + "Retained earnings")]


def parted_by_a_paragraph():
    return [balance_sheet().replace("Retained earnings", f"{PARAGRAPH * 2}\nRetained earnings")]


def total_over_two_lines():
    rows = "\n".join(
        "{}| |{}".format(*line.split("|", 1)) for line in BALANCE_ROWS.strip().split("\n")
    )
    rows = rows.replace(
        "Total current assets | | 63,248 | 59,192",
        "Total current assets | 7 | 63,248 |\n | | | 59,192",
    )
    return [balance_sheet(header="| Note | 31.12.2023 | 31.12.2022", rows=rows, width=14)]


def years_that_are_amounts():
    rows = BALANCE_ROWS.replace(
        "Inventories | 31,266 | 27,451", "Inventories | 29,253 | 25,443\nLivestock | 2013 | 2008"
    )
    return [balance_sheet(rows=rows)]


def unstated_scale():
    rows = """
        Net cash from operating activities | 11,175,000 | 15,187,000
        Net cash used in investing activities | (14,700,000) | (9,350,000)
        Net increase in cash and cash equivalents | (3,525,000) | 5,837,000
        Cash and cash equivalents at beginning of year | 11,937,000 | 6,100,000
        Cash and cash equivalents at end of year | 8,412,000 | 11,937,000
    """
    return [
        balance_sheet(),
        statement(
            "Cash flow statement for the year ended 31 December", "| 2023 | 2022", rows, stub=50
        ),
    ]


def broken_first_printing():
    broken = balance_sheet(
        rows=BALANCE_ROWS.replace("Inventories | 31,266 | 27,451", "Inventories | 3,126 | 2,745")
    )
    return [broken, PARAGRAPH, PARAGRAPH, balance_sheet()]


@pytest.mark.parametrize(
    ("report", "kind"),
    [
        (recut, "cut"),
        (amount_in_label, "cut"),
        (between_columns, "column"),
        (other_convention, "convention"),
        (detached_dash, "sign"),
        (unmarked_notes, "notes"),
        (cut_short_by_a_paragraph, "statement"),
        (parted_by_a_paragraph, "edge"),
        (years_that_are_amounts, "header"),
        (total_over_two_lines, "row"),
        (broken_first_printing, "statement"),
    ],
)
def test_feedback_mends_what_fails_without_it(report, kind):
    assert read(*report(), feedback=False).needs_review
    result = read(*report())
    assert [repair.key.partition(":")[0] for repair in result.repairs] == [kind]
    assert not failures(result)
    assert not result.needs_review


def test_figures_that_another_statement_has_in_thousands_tell_the_scale():
    result = read(*unstated_scale())
    assert values(result, "Net cash from operating activities") == [11_175_000, 15_187_000]
    assert not any(fact.needs_review for fact in result.facts)


def test_the_next_best_concept_mends_a_tie(tmp_path):
    plugin = tmp_path / "ours.toml"
    plugin.write_text(
        'extends = "ifrs"\n[labels]\n"cash_flow/ProfitLoss" = ["Surplus earned"]\n"cash_flow/ProfitLossBeforeTax" = ["Surplus earned ..."]\n'
    )
    pages = income_statement(), balance_sheet(), cash_flow("Surplus earned | 41,324 | 31,885")
    assert failures(read(*pages, plugin=plugin, feedback=False))
    result = read(*pages, plugin=plugin)
    assert row(result, "Surplus earned")[0].concept == "ifrs-full:ProfitLossBeforeTax"
    assert not failures(result)


def test_a_repair_records_its_change_and_its_proof():
    result = read(*detached_dash())
    (repair,) = result.repairs
    assert repair.change.startswith("line 6: “positive” instead of “negative”")
    assert repair.proof == "Total current assets (page 1, line 8) equals its rows"
    assert values(result, "Trade receivables") == [23_570_000, 19_804_000]


def test_no_digit_is_altered_to_make_a_sum_hold():
    result = read(balance_sheet(rows=BALANCE_ROWS.replace("23,570", "23,870")))
    assert not result.repairs
    assert values(result, "Trade receivables")[0] == 23_870_000


def test_two_repairs_that_fit_equally_mean_review():
    rows = BALANCE_ROWS.replace(
        "Trade receivables | 23,570 | 19,804",
        "Trade receivables | 23,570 | 16,504\nDeposits | - 4,150 | 2,200\nPrepayments | - 4,150 | 1,100",
    )
    result = read(balance_sheet(rows=rows))
    assert not result.repairs
    assert any(
        "two readings add up equally well" in reason for reason in result.statements[0].reasons
    )


def test_the_search_is_bounded():
    assert not read(*detached_dash(), repair_trials=0).repairs


def test_a_decision_that_the_user_took_is_not_taken_back():
    (repair,) = read(*detached_dash()).repairs
    result = read(*detached_dash(), overrides={repair.key: "negative"})
    assert not result.repairs
    assert failures(result)


def test_a_looser_tolerance_mends_nothing():
    """With a decimal comma, a gap of 300 would be one of 0.300 beside whole numbers."""
    rows = """
        Cash and cash equivalents | 7,512 | 241
        Trade receivables | 2,960 | 318
        Inventories | 1,377 | 105
        Total assets | 11,549 | 664
    """
    result = read(balance_sheet(rows=rows))
    assert not result.repairs
    assert [check.difference for check in failures(result)] == [-300]
    assert values(result, "Total assets")[0] == 11_549_000


def test_a_table_that_only_repeats_the_profit_is_not_taken_in():
    after = statement(
        "Movements of the year",
        "| 2023 | 2022",
        "Profit for the year | 29,819 | 23,689\nBarrels | 12 | 15\nKegs | 77 | 31\nCasks | 5 | 9\nVats | 8 | 2",
    )
    flows = cash_flow("Profit before tax | 41,324 | 31,885\nSundries | 19 | 23")
    result = read(balance_sheet(), income_statement(), flows, PARAGRAPH + after)
    assert not row(result, "Barrels")


def test_amounts_that_cancel_one_another_prove_no_other_decimal_mark():
    heading, header = "Balance sheet\n(in euros)", "| | 31.12.2023 | 31.12.2022"
    assets = "Plant | | 162.146 | 149.367\nInventories | (2) | 89.515 | 81.488\nCash | (4) | 162.519 | 158.194\n| | 414.180 | 389.049"
    claims = "Share capital | | 318.000 | 300.000\nBorrowings | (6) | 71.833 | 70.200\nTrade payables | | 24.347 | 18.849\n| | 414.180 | 389.049"
    text = document(balance_sheet(heading, header, assets), balance_sheet("", header, claims))
    report = ReportContext(text, load_plugin("ifrs"), "en", Settings().interpret)
    finder = TableFinder(text, Settings().tables)
    flag = next(f for f in finder.tables()[0].flags if f.kind == "convention")
    before, after = (
        Merit(Reading(report, finder.tables(own), own))
        for own in ({}, {flag.key: flag.alternatives[0]})
    )
    assert after.held and after.amounts != before.amounts
    assert not any(after.shows_size(check, before) for check in after.held)


def test_a_repair_that_moves_the_failure_and_proves_fewer_rows_is_none():
    text = document(*detached_dash())
    (repair,) = read(*detached_dash()).repairs
    report = ReportContext(text, load_plugin("ifrs"), "en", Settings().interpret)
    finder = TableFinder(text, Settings().tables)
    before, after = (
        Merit(Reading(report, finder.tables(own), own))
        for own in ({}, {repair.key: repair.alternative})
    )
    assert after.proof_over(before)
    after.failed = [max(after.held, key=lambda check: check.total.line)]
    assert after.proof_over(before)
    after.unproven = {*before.unproven, 99}
    assert after.proof_over(before) is None
