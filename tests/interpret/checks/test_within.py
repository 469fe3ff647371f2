from decimal import Decimal

import pytest
from reports import (
    BALANCE_ROWS,
    INCOME_ROWS,
    balance_sheet,
    failures,
    flagged,
    income_statement,
    read,
    row,
    statement,
    values,
)

CASH_FLOW = """
Profit for the year | 29,819 | 23,689
Depreciation | 4,207 | 3,911
Net cash from operating activities | 34,026 | 27,600
Purchase of property, plant and equipment | (14,700) | (9,350)
Net cash used in investing activities | (14,700) | (9,350)
Dividends paid | (22,851) | (12,413)
Net cash used in financing activities | (22,851) | (12,413)
Net increase in cash and cash equivalents | (3,525) | 5,837
Cash and cash equivalents at beginning of year | 11,937 | 6,100
Cash and cash equivalents at end of year | 8,412 | 11,937
"""


def cash_flow(rows=CASH_FLOW):
    return statement(
        "Cash flow statement\nfor the year ended 31 December\n(in thousands of euros)",
        "| 2023 | 2022",
        rows,
        stub=50,
    )


def test_a_sound_report_passes_every_kind_of_check():
    result = read(income_statement(), balance_sheet(), cash_flow())
    assert {check.kind for check in result.checks} == {"sum", "rollup", "identity", "tie"}
    assert not failures(result)
    assert not result.needs_review


def test_a_wrong_total_is_named_and_left_as_printed():
    result = read(
        balance_sheet(rows=BALANCE_ROWS.replace("Total assets | 117,967", "Total assets | 118,867"))
    )
    total = row(result, "Total assets")[0]
    assert total.value == 118_867_000
    assert total.reasons[0] == "Total assets (page 1, line 10) is 900 more than its rows"
    assert failures(result)[0].difference == 900
    assert [part.line for part in failures(result)[0].parts] == [8, 9]


def test_only_what_the_failed_sum_rests_on_is_flagged():
    result = read(balance_sheet(rows=BALANCE_ROWS.replace("23,570", "23,870")))
    assert [printed for _, printed in flagged(result)] == ["8,412", "23,870", "31,266", "63,248"]
    sure, doubted = row(result, "Trade receivables")[::-1]
    assert sure.confidence > 0.95 > 0.8 > doubted.confidence


@pytest.mark.parametrize(("printed", "passes"), [("23,572", True), ("23,573", False)])
def test_rounding_allows_half_a_unit_for_each_figure(printed, passes):
    assert (
        not failures(read(balance_sheet(rows=BALANCE_ROWS.replace("23,570", printed))))
    ) == passes


def test_truncated_yen_may_fall_a_unit_short_for_each_row():
    rows = BALANCE_ROWS.replace(
        "Trade receivables | 23,570", "Prepayments | 567 | 0\nDebts | 23,000"
    )
    assert not failures(read(balance_sheet("Balance sheet\nMillions of yen", rows=rows)))


def test_materiality_lets_a_small_difference_pass():
    text = balance_sheet(rows=BALANCE_ROWS.replace("23,570", "23,590"))
    assert failures(read(text))
    assert not read(text, materiality=0.001).needs_review


def test_a_wrong_figure_is_caught_with_one_column_only():
    rows = "\n".join(
        line.rpartition("|")[0] for line in BALANCE_ROWS.replace("23,570", "28,570").split("\n")
    )
    result = read(balance_sheet(header="| 31 December 2023", rows=rows))
    assert ("Trade receivables", "28,570") in flagged(result)
    assert [check.difference for check in failures(result)] == [-5000]


def test_a_missing_row_fails_the_rollup_in_every_column():
    result = read(balance_sheet(rows=BALANCE_ROWS.replace("Inventories | 31,266 | 27,451\n", "")))
    assert [check.difference for check in failures(result)] == [31_266, 27_451]


def test_absent_subtotals_and_unknown_rows_are_allowed_for():
    rows = BALANCE_ROWS.replace("Total current assets | 63,248 | 59,192\n", "").replace(
        "Inventories", "Racing pigeons"
    )
    result = read(balance_sheet(rows=rows))
    assert [fact.concept for fact in row(result, "Racing pigeons")] == [None, None]
    assert not result.needs_review


def test_sides_that_differ_fail_though_each_adds_up():
    rows = BALANCE_ROWS.replace("54,719", "55,719").replace(
        "Total assets | 117,967", "Total assets | 118,967"
    )
    result = read(balance_sheet(rows=rows))
    assert [(check.kind, check.difference) for check in failures(result)] == [("identity", 1000)]
    assert flagged(result) == [
        ("Total assets", "118,967"),
        ("Total liabilities and equity", "117,967"),
    ]


def test_a_profit_that_differs_between_statements_fails_its_tie():
    rows = INCOME_ROWS.replace("(11,505)", "(11,405)").replace("29,819", "29,919")
    result = read(income_statement(rows=rows), balance_sheet(), cash_flow())
    assert [(check.kind, check.difference) for check in failures(result)] == [("tie", -100)]
    assert row(result, "Profit for the year", "cash_flow")[0].needs_review


def test_opening_cash_is_dated_the_day_before_the_period():
    result = read(balance_sheet(), cash_flow())
    opening = row(result, "Cash and cash equivalents at beginning of year")[0]
    assert (opening.period_start, str(opening.period_end)) == (None, "2022-12-31")


def test_gross_less_depreciation_is_checked_across():
    rows = """
        Constructions | 486 300 | 174 215 | 312 085 | 336 400
        Matériel de transport | 392 748 | 203 561 | 189 787 | 514 926
        Disponibilités | 209 336 | | 209 336 | 284 571
        TOTAL ACTIF | 1 088 384 | 377 776 | 711 208 | 1 135 897
    """
    header = (
        "| 31/12/2021 | 31/12/2021 | 31/12/2021 | 31/12/2020\n| Brut | Amortissements | Net | Net"
    )
    result = read(statement("Bilan actif (en euros)", header, rows), plugin="fr-pcg")
    assert [(check.kind, check.difference) for check in failures(result)] == [("across", 600)] * 2
    assert [dict(fact.dimensions) for fact in row(result, "Constructions")] == [
        {"column": "gross"},
        {"column": "depreciation"},
        {},
        {},
    ]


def test_a_balance_sheet_row_in_no_sum_is_flagged():
    result = read(balance_sheet(rows=BALANCE_ROWS + "Racing pigeons | 1,717 | 1,313"))
    assert flagged(result) == [("Racing pigeons", "1,717"), ("Racing pigeons", "1,313")]


def test_per_share_amounts_are_never_scaled_or_added():
    rows = (
        INCOME_ROWS
        + "Earnings per share (cents)\n  Basic | 21.7 | 17.8\n  Diluted | 21.2 | 17.4\nWeighted average number of shares | 137,415 | 133,084"
    )
    result = read(income_statement(rows=rows))
    assert values(result, "Basic") == [Decimal("0.217"), Decimal("0.178")]
    assert [(f.measure, f.currency) for f in row(result, "Weighted average number of shares")] == [
        ("shares", None)
    ] * 2
    assert not flagged(result)


def test_a_nil_dash_is_zero_and_a_blank_is_no_fact():
    result = read(
        balance_sheet(
            rows=BALANCE_ROWS.replace("Total current", "Prepayments | - |\nTotal current")
        )
    )
    assert values(result, "Prepayments") == [0]


def test_the_parents_equity_is_the_whole_without_a_minority():
    rows = BALANCE_ROWS.replace("Total equity |", "Total stockholders' equity |")
    equity = row(read(balance_sheet(rows=rows), plugin="us-gaap"), "Total stockholders' equity")[0]
    assert (equity.concept, equity.standard) == ("us-gaap:StockholdersEquity", "ifrs-full:Equity")


def test_a_translation_of_rounded_figures_may_be_further_out():
    rows = "\n".join(
        f"{line} | {int(line.split('|')[1].replace(',', '')) * 9 + 7 * ('Total' in line):,}"
        for line in BALANCE_ROWS.strip().split("\n")
    )
    header = "| 2023 | 2022 | 2023\n| Millions of yen | Millions of yen | US$'000"
    assert not failures(read(balance_sheet("Balance sheet at 31 March", header, rows)))
    assert failures(
        read(balance_sheet("Balance sheet at 31 March", header.replace("US$'000", "Budget"), rows))
    )


def test_an_unknown_row_outside_every_sum_and_heading_is_flagged():
    result = read(income_statement(rows=INCOME_ROWS + "Harbour Pumps, sheet | 7 | 13"))
    assert [label for label, _ in flagged(result)] == ["Harbour Pumps, sheet"] * 2


def test_truncated_yen_cannot_exceed_their_total():
    rows = BALANCE_ROWS.replace("23,570", "23,573")
    assert failures(read(balance_sheet("Balance sheet\nMillions of yen", rows=rows)))


def test_each_figure_has_its_own_rounding_interval():
    rows = """
Cash and cash equivalents | 6.21 | 148
Trade receivables | 2.94 | 311
Inventories | 1.37 | 420
Total assets | 10.22 | 879
Trade payables | 4 | 168
"""
    result = read(balance_sheet(rows=rows), feedback=False)
    assert [check.difference for check in failures(result)] == [Decimal("-0.30")]


def test_a_side_note_below_the_last_total_needs_no_sum():
    rows = CASH_FLOW + "Lorries taken over for shares | 1,717 | 1,313\n"
    assert not read(income_statement(), balance_sheet(), cash_flow(rows)).needs_review


def test_the_shares_of_a_result_are_proven_far_below_it():
    rows = INCOME_ROWS + (
        "Exchange differences | 1,200 | 900\nTotal comprehensive income | 31,019 | 24,589\n"
        "Profit attributable to owners of the parent | 27,500 | 22,100\n"
        "Profit attributable to non-controlling interests | 2,319 | 1,589"
    )
    checks = read(income_statement(rows=rows)).checks
    assert sum(check.message.endswith("equals its shares") for check in checks) == 2


def test_an_amount_in_an_unknown_notation_is_named():
    result = read(balance_sheet(rows=BALANCE_ROWS + "Guarantees given | {1,717} | 1,313"))
    assert (
        "“{1,717}” (page 1, line 18) could not be read as an amount" in result.statements[0].reasons
    )
