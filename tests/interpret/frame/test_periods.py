import pytest
from reports import INCOME_ROWS, balance_sheet, income_statement, read, row

UNIT = "\n(in thousands of euros)"
PROSE = "\nWe make pumps, and we sell them." * 12


def periods(result, label="Revenue"):
    return [f"{fact.period_start or ''}/{fact.period_end}" for fact in row(result, label)]


@pytest.mark.parametrize(
    ("heading", "header", "expected"),
    [
        ("as at 30 June 2023", "| 2023 | 2022", ["/2023-06-30", "/2022-06-30"]),
        ("as at 30 June 2023", "| 2022 | 2023", ["/2022-06-30", "/2023-06-30"]),
        ("December 31, 2023 and 2022", "| 2023 | 2022", ["/2023-12-31", "/2022-12-31"]),
        ("June 30, 2023 and December 31, 2022", "| 2023 | 2022", ["/2023-06-30", "/2022-12-31"]),
        ("", "| June 30, | December 31,\n| 2023 | 2022", ["/2023-06-30", "/2022-12-31"]),
        ("", "| 2023 | 2022\n| 30 June | 31 December", ["/2023-06-30", "/2022-12-31"]),
        ("at 31 March 2023", "| Current year | Previous year", ["/2023-03-31", "/2022-03-31"]),
        ("at 31 March 2023", "| 31.03.2023 | Prior year", ["/2023-03-31", "/2022-03-31"]),
        ("at 31 March 2023", "| 2022/23 | 2021/22", ["/2023-03-31", "/2022-03-31"]),
        ("at 28 January 2023", "| 2022 | 2021", ["/2023-01-28", "/2022-01-28"]),
        ("", "At 31 December | 2023 | 2022", ["/2023-12-31", "/2022-12-31"]),
        (
            "for the year ended 30 June 2023",
            "| 2023 | 2022 (restated)",
            ["/2023-06-30", "/2022-06-30"],
        ),
    ],
)
def test_dates_a_balance_sheet(heading, header, expected):
    result = read(balance_sheet(f"Balance sheet\n{heading}{UNIT}", header))
    assert periods(result, "Total assets") == expected
    assert not result.needs_review


@pytest.mark.parametrize(
    ("heading", "header", "expected"),
    [
        (
            "for the year ended 31 March 2023",
            "| 2023 | 2022",
            ["2022-04-01/2023-03-31", "2021-04-01/2022-03-31"],
        ),
        (
            "for the six months ended 30 June",
            "| 2023 | 2022",
            ["2023-01-01/2023-06-30", "2022-01-01/2022-06-30"],
        ),
        (
            "1 January to 30 September 2023",
            "| 2023 | 2022",
            ["2023-01-01/2023-09-30", "2022-01-01/2022-09-30"],
        ),
        (
            "",
            "| 1.7.2022-30.6.2023 | 1.7.2021-30.6.2022",
            ["2022-07-01/2023-06-30", "2021-07-01/2022-06-30"],
        ),
        (
            "",
            "| 2022-07-01 | 2021-07-01\n| -2023-06-30 | -2022-06-30",
            ["2022-07-01/2023-06-30", "2021-07-01/2022-06-30"],
        ),
        (
            "",
            "| Jan-Sep | Jan-Sep\n| 2023 | 2022",
            ["2023-01-01/2023-09-30", "2022-01-01/2022-09-30"],
        ),
        (
            "",
            "| 52 weeks ended | 53 weeks ended\n| 1 April 2023 | 2 April 2022",
            ["2022-04-03/2023-04-01", "2021-03-28/2022-04-02"],
        ),
        (
            "",
            "| 15 months to | Year to\n| 31 March 2023 | 31 December 2021",
            ["2022-01-01/2023-03-31", "2021-01-01/2021-12-31"],
        ),
        (
            "Years ended December 31, 2023 and December 31, 2022",
            "| 2023 | 2022",
            ["2023-01-01/2023-12-31", "2022-01-01/2022-12-31"],
        ),
    ],
)
def test_dates_an_income_statement(heading, header, expected):
    result = read(income_statement(f"Income statement\n{heading}{UNIT}", header))
    assert periods(result) == expected
    assert not any(fact.needs_review for fact in result.facts)


def test_quarter_and_year_to_date_stand_side_by_side():
    rows = "\n".join(
        f"{line} |{line.partition('|')[2]}" for line in INCOME_ROWS.strip().split("\n")
    )
    header = f"{'Three Months Ended':>68}{'Nine Months Ended':>24}\n{'September 30,':>66}{'September 30,':>24}\n"
    text = f"Income statement{UNIT}\n\n{header}" + income_statement(
        "", "| 2023 | 2022 | 2023 | 2022", rows, width=12
    ).lstrip("\n")
    assert periods(read(text)) == [
        "2023-07-01/2023-09-30",
        "2022-07-01/2022-09-30",
        "2023-01-01/2023-09-30",
        "2022-01-01/2022-09-30",
    ]


def test_bare_years_take_the_balance_sheets_day():
    sheet = balance_sheet(header="| 28 January 2023 | 29 January 2022")
    result = read(income_statement(f"Income statement{UNIT}", "| 2022 | 2021"), sheet)
    assert [str(fact.period_end) for fact in row(result, "Revenue")] == ["2023-01-28", "2022-01-29"]
    assert not result.needs_review


def test_a_first_long_period_says_nothing_sure_of_the_one_before():
    heading = f"Income statement\nfor the period from 1 January 2022 to 31 March 2023{UNIT}"
    latest, earlier = row(read(income_statement(heading, "| 2023 | 2021")), "Revenue")
    assert (str(latest.period_start), latest.needs_review) == ("2022-01-01", False)
    assert (str(earlier.period_end), earlier.needs_review) == ("2021-12-31", True)


def test_columns_without_any_date_are_flagged():
    result = read(balance_sheet(header=""))
    assert all(fact.needs_review and fact.period_end is None for fact in result.facts)


def test_undated_columns_under_a_dated_title_are_flagged():
    result = read(balance_sheet(f"Balance sheet at 31 December 2023{UNIT}", ""))
    assert periods(result, "Total assets") == ["/2023-12-31", "/2022-12-31"]
    assert all(fact.needs_review for fact in result.facts)


def test_day_and_month_order_is_flagged_without_evidence():
    result = read(balance_sheet(header="| 01/02/2024 | 01/02/2023"))
    assert all(fact.needs_review for fact in result.facts)


@pytest.mark.parametrize(
    ("evidence", "end"),
    [
        ("Signed on 03/28/2024.", "/2024-01-02"),
        ("Signed on 28/03/2024.", "/2024-02-01"),
        ("The year ended on 2 January 2024.", "/2024-01-02"),
    ],
)
def test_day_and_month_order_follows_the_reports_evidence(evidence, end):
    result = read(balance_sheet(header="| 01/02/2024 | 01/02/2023"), evidence)
    assert periods(result, "Total assets")[0] == end
    assert not result.needs_review


@pytest.mark.parametrize(("start", "eve"), [("January", "2022-12-31"), ("October", "2023-09-30")])
def test_an_opening_balance_is_dated_the_eve_of_the_period(start, eve):
    heading = f"Balance sheet\n1 {start} 2023 to 31 December 2023{UNIT}"
    result = read(balance_sheet(heading, "| Opening balance | Closing balance"))
    assert periods(result, "Total assets") == [f"/{eve}", "/2023-12-31"]


def test_a_heading_that_comes_again_starts_another_period():
    result = read("""\
Balance sheet (in euros)
                                             31/12/2023                   31/12/2022
                                 Gross      Depreciation        Net              Net
Land and buildings              52,400            12,150     40,250           41,900
Plant and machinery             31,720             9,310     22,410           18,260
Inventories                     14,880               420     14,460           12,035
Trade receivables               20,115             1,005     19,110           17,480
Cash                             6,342                        6,342            5,118
Total assets                   125,457            22,885    102,572           94,793
""")
    net = {f.value: f.period_end.year for f in row(result, "Total assets") if not f.dimensions}
    assert net == {102_572: 2023, 94_793: 2022}


def test_a_side_menu_is_not_taken_for_the_labels():
    menu = iter(["Overview", "", "", "Governance", "", "", "Accounts", *[""] * 40])
    heading, *lines = balance_sheet(
        f"Balance sheet at 31 December{UNIT}", "| 2023 | 2022"
    ).splitlines()
    result = read("\n".join([heading, *(f"{next(menu):20}{line}" for line in lines)]))
    assert periods(result, "Total assets") == ["/2023-12-31", "/2022-12-31"]


INTERIM_SHEET = balance_sheet(header="| 30 June 2024 | 31 December 2023")


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("| 1H24 | 1H23", ["2024-01-01/2024-06-30", "2023-01-01/2023-06-30"]),
        ("| Q2 2024 | Q1 2024", ["2024-04-01/2024-06-30", "2024-01-01/2024-03-31"]),
        (
            "| 2nd quarter | 2nd quarter\n| 2024 | 2023",
            ["2024-04-01/2024-06-30", "2023-04-01/2023-06-30"],
        ),
        ("| YTD 2024 | YTD 2023", ["2024-01-01/2024-06-30", "2023-01-01/2023-06-30"]),
        ("| 1-6/2024 | 1-6/2023", ["2024-01-01/2024-06-30", "2023-01-01/2023-06-30"]),
        ("| H1 2024 | FY 2023", ["2024-01-01/2024-06-30", "2023-01-01/2023-12-31"]),
    ],
)
def test_an_interim_comparative_stays_in_its_part_of_the_year(header, expected):
    result = read(INTERIM_SHEET, income_statement(f"Income statement{UNIT}", header))
    assert periods(result) == expected
    assert not result.needs_review


def test_an_interim_balance_under_a_bare_year_may_be_the_year_ends():
    flows = income_statement(
        f"Income statement\nSix months ended 30 June 2024{UNIT}", "| 2024 | 2023"
    )
    result = read(balance_sheet(f"Balance sheet at 30 June 2024{UNIT}", "| 2024 | 2023"), flows)
    assert periods(result, "Total assets") == ["/2024-06-30", "/2023-12-31"]


def test_a_first_short_period_keeps_its_own_start():
    heading = f"Income statement for the year ended 31 December 2024\nand the period from 9 May 2023 to 31 December 2023{UNIT}"
    result = read(income_statement(heading, "| 2024 | 2023"))
    assert periods(result) == ["2024-01-01/2024-12-31", "2023-05-09/2023-12-31"]


def test_a_year_of_weeks_starts_after_the_one_before():
    header = "| 3 February 2024 | 28 January 2023"
    result = read(income_statement(f"Income statement\nYears ended{UNIT}", header))
    assert periods(result) == ["2023-01-29/2024-02-03", "2022-01-30/2023-01-28"]


@pytest.mark.parametrize(
    "stray", ["Printed 28/02/2025 14:31", "Form N° 2050-SD", "Under decree 504/2002"]
)
def test_a_print_date_or_a_forms_number_is_no_period(stray):
    heading = f"Balance sheet at 31 December 2023\n{stray}{UNIT}"
    result = read(balance_sheet(heading, "| Current year | Previous year"))
    assert periods(result, "Total assets") == ["/2023-12-31", "/2022-12-31"]


def test_n_and_n_minus_one_count_from_the_closing_date():
    result = read(
        balance_sheet(f"Balance sheet\nYear ended 30/06/2024{UNIT}", "| 30/06/N | 30/06/N-1")
    )
    assert periods(result, "Total assets") == ["/2024-06-30", "/2023-06-30"]


def test_an_opening_balance_on_the_first_closes_the_year_before():
    result = read(balance_sheet(header="| 31 December 2023 | 1 January 2023"))
    assert periods(result, "Total assets") == ["/2023-12-31", "/2022-12-31"]


def test_a_cover_that_names_a_half_year_outweighs_the_custom_of_whole_years():
    flows = income_statement(
        "Income statement\n(in thousands of euros)", "| 30 June 2023 | 30 June 2022"
    )
    revenue = row(read("Harbour Pumps\nHalf-year report 2023" + PROSE, flows), "Revenue")[0]
    assert (str(revenue.period_start), revenue.needs_review) == ("2023-01-01", False)


def test_a_third_quarter_that_may_be_the_year_so_far_is_flagged():
    flows = income_statement(
        "Income statement\n(in thousands of euros)", "| 30 September 2023 | 30 September 2022"
    )
    revenue = row(read("Harbour Pumps\nThird quarter 2023" + PROSE, flows), "Revenue")[0]
    assert "When does the period start?" in revenue.reasons[0]


def test_a_title_over_one_side_keeps_the_date_in_the_title_of_the_whole():
    sheet = balance_sheet("Bilan au 30 juin\n(en milliers d'euros)", "| 2023 | 2022\nACTIF")
    result = read(sheet.replace("Total assets", "Total de l'actif"), plugin="fr-pcg")
    assert {str(fact.period_end) for fact in result.facts} == {"2023-06-30", "2022-06-30"}


def test_dates_that_a_form_prints_in_boxes_head_their_columns():
    result = read(balance_sheet(header="| Closed on | Closed on\n| 30062023 | 30062022"))
    assert [str(fact.period_end) for fact in row(result, "Total assets")] == [
        "2023-06-30",
        "2022-06-30",
    ]


@pytest.mark.parametrize("header", ["| FY22-23 | FY21-22", "| 30/6 2023 | 30/6 2022"])
def test_short_forms_of_a_year_and_a_day(header):
    result = read(balance_sheet("Balance sheet at 30 June 2023" + UNIT, header))
    assert [str(fact.period_end) for fact in row(result, "Total assets")] == [
        "2023-06-30",
        "2022-06-30",
    ]
