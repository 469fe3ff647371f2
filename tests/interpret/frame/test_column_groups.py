import pytest
from reports import BALANCE_ROWS, balance_sheet, failures, read, row, statement, values

HEADING = "Balance sheet as at 31 December 2023\n£'000"


def with_column(position, cells):
    rows = []
    for index, line in enumerate(BALANCE_ROWS.strip().split("\n")):
        parts = line.split("|")
        parts.insert(position, cells[index % len(cells)])
        rows.append("|".join(parts))
    return "\n".join(rows)


@pytest.mark.parametrize("title", ["Note", ""])
@pytest.mark.parametrize(
    "notes",
    [["4", "", "12"], ["2.1", "", "3.14"], ["(7)", ""], ["5, 6", "8(a)", ""], ["B2", "", "C11"]],
)
def test_references_to_notes_are_no_amounts(title, notes):
    result = read(
        balance_sheet(HEADING, f"| {title} | 2023 | 2022", with_column(1, notes), width=12)
    )
    assert len(result.facts) == 26
    assert values(result, "Cash and cash equivalents") == [8_412_000, 11_937_000]
    assert not result.needs_review


def test_line_codes_are_no_amounts():
    codes = [str(code) for code in range(110, 240, 10)]
    result = read(balance_sheet(HEADING, "| Code | 2023 | 2022", with_column(1, codes), width=12))
    assert len(result.facts) == 26


@pytest.mark.parametrize(
    ("title", "cells"), [("%", ["12.5", "3.0"]), ("", ["12.5%"]), ("Change", ["(3,525)", "120"])]
)
def test_percentages_and_changes_are_no_amounts(title, cells):
    result = read(
        balance_sheet(HEADING, f"| 2023 | 2022 | {title}", with_column(3, cells), width=12)
    )
    assert len(result.facts) == 26


INNER_AND_OUTER = """
Tangible assets | | 578,307 | | 577,694
Stocks | 3,300 | | 2,699 |
Cash at bank and in hand | 55,153 | | 74,864 |
 | 58,453 | | 77,563 |
Creditors: amounts falling due within one year | (19,968) | | (29,493) |
Net current assets | | 38,485 | | 48,070
Net assets | | 616,792 | | 625,764
Called up share capital | | 518,700 | | 518,700
Profit and loss account | | 98,092 | | 107,064
Shareholders' funds | | 616,792 | | 625,764
"""


@pytest.mark.parametrize(
    "header", ["| 2023 | | 2022 |", "| | 2023 | | 2022", "| 2023 | 2023 | 2022 | 2022"]
)
def test_inner_and_outer_columns_share_a_period(header):
    text = statement(
        "Balance sheet as at 31 October 2023",
        f"{header}\n| £ | £ | £ | £",
        INNER_AND_OUTER,
        stub=48,
        width=11,
    )
    result = read(text, plugin="uk-frs")
    for label in ("Stocks", "Net assets"):
        assert [fact.period_end.year for fact in row(result, label)] == [2023, 2022]
    assert not result.needs_review


def test_a_total_may_share_the_line_of_its_last_part():
    rows = """
        A. Anlagevermögen
          1. Grundstücke | 410.200,00 | | 400.100,00
          2. Maschinen | 88.350,50 | 498.550,50 | 91.000,00
        B. Umlaufvermögen
          1. Vorräte | 20.000,25 | | 18.500,00
          2. Kassenbestand | 7.449,25 | 27.449,50 | 9.400,00
        Summe Aktiva | | 526.000,00 | 519.000,00
    """
    result = read(
        statement(
            "Bilanz zum 31. Dezember 2023", "| | 31.12.2023 | Vorjahr\n| EUR | EUR | EUR", rows
        ),
        plugin="de-hgb",
    )
    assert [str(value) for value in values(result, "2. Maschinen")] == ["88350.50", "91000.00"]
    assert [(str(f.value), f.standard) for f in row(result, "A. Anlagevermögen")] == [
        ("498550.50", "ifrs-full:NoncurrentAssets")
    ]
    assert not failures(result)


def test_the_parents_columns_carry_a_dimension():
    rows = "\n".join(
        f"{line} |{line.partition('|')[2]}" for line in BALANCE_ROWS.strip().split("\n")
    )
    text = f"{HEADING}\n\n{'Company':>66}{'Group':>23}\n" + balance_sheet(
        "", "| 2023 | 2022 | 2023 | 2022", rows, width=12
    ).lstrip("\n")
    assert [fact.dimensions for fact in row(read(text), "Total assets")] == [
        {"scope": "parent"}
    ] * 2 + [{}] * 2


def test_the_total_is_the_main_one_of_several_columns_for_a_period():
    rows = """
        Donations | 41,200 | 8,150 | 49,350 | 44,020
        Investment income | 3,310 | 415 | 3,725 | 3,180
        Total income | 44,510 | 8,565 | 53,075 | 47,200
        Charitable activities | (30,118) | (7,009) | (37,127) | (35,640)
        Net income | 14,392 | 1,556 | 15,948 | 11,560
    """
    header = "| Unrestricted | Restricted | Total | Total\n| funds | funds | 2023 | 2022\n| £ | £ | £ | £"
    result = read(
        statement(
            "Statement of financial activities\nfor the year ended 31 March 2023",
            header,
            rows,
            width=15,
        ),
        plugin="uk-frs",
    )
    facts = row(result, "Total income")
    assert [(fact.period_end.year, bool(fact.dimensions)) for fact in facts] == [
        (2023, True),
        (2023, True),
        (2023, False),
        (2022, False),
    ]
    assert not any(fact.needs_review for fact in facts)


def test_columns_that_nothing_tells_apart_are_flagged():
    result = read(balance_sheet(HEADING, "| 2023 | 2023"))
    assert any("same period" in reason for reason in result.statements[0].reasons)


def test_rows_that_have_drifted_left_keep_the_order_of_their_amounts():
    lines = balance_sheet().split("\n")
    for at in range(-5, -1):
        label, first, second = lines[at].rsplit(None, 2)
        lines[at] = f"{label:<44}{first:>13}{second:>10}"
    result = read("\n".join(lines))
    assert values(result, "Total equity") == [75_374_000, 65_906_000]
    assert not failures(result)


def test_a_statement_of_activities_has_its_last_rows_set_in():
    text = """Statement of activities
For the year ended June 30, 2023 (in US dollars)

                                                                      Net (Expense) Revenue
                                          Charges for     Operating       and Change in
Functions                     Expenses      Services        Grants        Net Position
Culture and recreation       1,200,400        31,200        40,100         (1,129,100)
Public safety                  300,250         2,150         1,000           (297,100)
Total governmental activities 1,500,650       33,350        41,100         (1,426,200)
                                       General revenues
                                        Property taxes                      1,501,300
                                        Investment income                       2,450
                                        Total general revenues              1,503,750
                                       Change in net position                  77,550
"""
    (fact,) = row(read(text, plugin="us-gasb"), "Change in net position")
    assert (fact.value, fact.standard, fact.dimensions) == (77_550, "ifrs-full:ProfitLoss", {})


def test_notes_may_stand_between_the_years():
    result = read(
        balance_sheet(
            header="| 31 December 2023 | Notes | 31 December 2022",
            rows=with_column(2, ["4", "", "12"]),
        )
    )
    assert values(result, "Cash and cash equivalents") == [8_412_000, 11_937_000]
    assert not result.needs_review


def test_a_translation_into_dollars_is_the_side_column_wherever_it_stands():
    rows = "\n".join(
        f"{line} |{line.partition('|')[2]}" for line in BALANCE_ROWS.strip().split("\n")
    )
    header = (
        "| 31.12.2023 | 31.12.2022 | 31.12.2023 | 31.12.2022\n| US$'000 | US$'000 | RO'000 | RO'000"
    )
    facts = row(read(balance_sheet("Balance sheet", header, rows)), "Total assets")
    assert [fact.currency for fact in facts if not fact.dimensions] == ["OMR", "OMR"]


def test_the_numbers_of_a_forms_boxes_are_no_amounts():
    lines = (line.split("|") for line in BALANCE_ROWS.strip().split("\n"))
    rows = "\n".join(
        f"{a}| {101 + 2 * n} |{b}| {102 + 2 * n} |{c}" for n, (a, b, c) in enumerate(lines)
    )
    result = read(balance_sheet(header="| | 31.12.2023 | | 31.12.2022", rows=rows))
    assert values(result, "Total assets") == [117_967_000, 109_574_000]


def test_a_per_cent_sign_that_has_drifted_over_amounts_does_not_drop_them():
    result = read(
        balance_sheet(header="| 31 December 2023 | 31 December 2022\n| Amount | Amount %")
    )
    assert values(result, "Total assets") == [117_967_000, 109_574_000]
