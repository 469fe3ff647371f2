from datetime import date
from pathlib import Path

import pytest
from reports import INCOME_ROWS, balance_sheet, flagged, income_statement, read, row, statement
from sketches import expected_and_found

from crossfoot.interpret.overrides import concept_key

SKETCHES = sorted(Path(__file__).with_name("sketches").glob("*/*.txt"))
CASH = "CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalents"
CLAIMS = """
Accounts payable | 4,113 | 3,920
Common stock | 12,050 | 11,207
Total liabilities and stockholders' equity | 16,163 | 15,127
"""


def concepts(result, label):
    """Return the concept of each row so labelled, from top to bottom."""
    names = {fact.line: fact.concept for fact in row(result, label)}
    return [name and name.rpartition(":")[2] for name in names.values()]


def reasons(result, label):
    return " ".join(row(result, label)[0].reasons)


def us_balance_sheet(assets):
    return read(balance_sheet(rows=assets.rstrip() + CLAIMS, stub=60), plugin="us-gaap")


@pytest.mark.parametrize("path", SKETCHES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_the_wording_of_an_industry(path):
    expected, found = expected_and_found(path.read_text(), path.parent.name)
    assert expected
    assert found == expected


def test_a_shared_label_is_read_by_its_section():
    result = us_balance_sheet("""
Cash | 5,210 | 4,871
Other | 1,043 | 992
Total current assets | 6,253 | 5,863
Goodwill | 7,400 | 7,100
Other | 2,510 | 2,164
Total assets | 16,163 | 15,127
""")
    assert concepts(result, "Other") == ["OtherAssetsCurrent", "OtherAssetsNoncurrent"]
    assert not flagged(result)


@pytest.mark.parametrize(
    ("plant", "concept"),
    [
        ("Land, buildings and equipment | 9,910 | 9,264", "PropertyPlantAndEquipmentNet"),
        (
            "Land, buildings and equipment | 14,230 | 13,080\n"
            "Less accumulated depreciation | 4,320 | 3,816\n | 9,910 | 9,264",
            "PropertyPlantAndEquipmentGross",
        ),
    ],
)
def test_an_amount_is_gross_only_beside_its_deduction(plant, concept):
    result = us_balance_sheet(f"Cash | 6,253 | 5,863\n{plant}\nTotal assets | 16,163 | 15,127")
    assert concepts(result, "Land, buildings and equipment") == [concept]


def test_an_unlabelled_subtotal_leaves_the_heading_to_the_total():
    rows = """
Cash and cash equivalents | 41,230 | 38,114
Inventories | 22,018 | 21,078
Total assets | 63,248 | 59,192
Trade payables | 14,093 | 12,668
Equity
Share capital | 22,914 | 21,763
Retained earnings | 24,120 | 22,904
 | 47,034 | 44,667
Non-controlling interests | 2,121 | 1,857
 | 49,155 | 46,524
Total liabilities and equity | 63,248 | 59,192
"""
    standards = {fact.printed: fact.standard for fact in read(balance_sheet(rows=rows)).facts}
    assert standards["47,034"] == "ifrs-full:EquityAttributableToOwnersOfParent"
    assert standards["49,155"] == "ifrs-full:Equity"


def test_one_concept_goes_to_one_row():
    result = us_balance_sheet("""
Cash | 6,253 | 5,863
Intangible assets | 7,400 | 7,100
Other intangibles | 2,510 | 2,164
Total assets | 16,163 | 15,127
""")
    assert concepts(result, "Other intangibles") == [None]
    assert not result.facts[2].needs_review


def test_of_two_claimants_the_one_with_another_reading_yields():
    rows = """
Cash | 9,000 | 8,000
Inventories | 7,163 | 7,127
Total assets | 16,163 | 15,127
Deferred revenue | 1,207 | 1,115
Contract liabilities | 2,906 | 2,805
Total current liabilities | 4,113 | 3,920
Common stock | 12,050 | 11,207
Total liabilities and stockholders' equity | 16,163 | 15,127
"""
    result = read(balance_sheet(rows=rows), plugin="us-gaap")
    assert concepts(result, "Contract liabilities") == ["ContractWithCustomerLiabilityCurrent"]
    assert concepts(result, "Deferred revenue") == ["DeferredRevenueCurrent"]


def test_a_loose_match_of_a_minor_row_needs_no_review():
    result = us_balance_sheet("""
Cash | 6,253 | 5,863
Accrued harbour investment income | 9,910 | 9,264
Total assets | 16,163 | 15,127
""")
    assert not any(fact.needs_review for fact in result.facts)


def test_a_concept_that_two_rows_fit_equally_is_withheld_and_suggested():
    result = us_balance_sheet("""
Cash | 1,253 | 1,863
Prepaid expenses | 5,000 | 4,000
Prepaid expenses | 9,910 | 9,264
Total assets | 16,163 | 15,127
""")
    first = next(fact for fact in result.facts if fact.printed == "5,000")
    assert (first.concept, first.standard, first.needs_review) == (None, None, False)
    assert "Prepaid" in first.suggested_concepts[0]


def test_a_key_item_that_two_rows_fit_equally_is_asked_about_in_plain_words():
    result = us_balance_sheet("""
Cash | 1,253 | 1,863
Goodwill | 5,000 | 4,000
Goodwill | 9,910 | 9,264
Total assets | 16,163 | 15,127
""")
    assert "Which row is goodwill: “Goodwill” or “Goodwill”?" in reasons(result, "Goodwill")


def test_a_result_that_adds_into_an_unknown_line_is_flagged():
    rows = """
Revenue | 412,730 | 388,164
Cost of sales | (351,288) | (336,907)
Net income | 61,442 | 51,257
Zeppelin moorings | (20,118) | (19,372)
Total left over | 41,324 | 31,885
"""
    result = read(income_statement(rows=rows), plugin="us-gaap")
    assert "adds into “Total left over”" in reasons(result, "Net income")


def test_balances_are_told_by_their_sum_where_their_labels_give_only_dates():
    rows = """
Net cash provided by operating activities | 9,120 | 8,433
Net cash used in investing activities | (4,017) | (3,902)
Net cash used in financing activities | (2,260) | (3,118)
Net increase in cash | 2,843 | 1,413
Cash and restricted cash at 1 May | 6,530 | 5,117
Cash and restricted cash at 30 April | 9,373 | 6,530
"""
    page = statement("Statement of cash flows\nYear ended April 30", "| 2023 | 2022", rows)
    result = read(page, plugin="us-gaap")
    opening, closing = (
        row(result, f"Cash and restricted cash at {day}")[0] for day in ("1 May", "30 April")
    )
    assert opening.concept == closing.concept == f"us-gaap:{CASH}"
    assert (opening.period_end, closing.period_end) == (date(2022, 4, 30), date(2023, 4, 30))


def test_the_direction_of_a_flow_settles_a_label():
    sketch = """# cash_flow
Net cash provided by operating activities > NetCashProvidedByUsedInOperatingActivities
Financing activities:
  Long-term debt > ProceedsFromIssuanceOfLongTermDebt
  - Long-term debt > -RepaymentsOfLongTermDebt
  - Dividends paid > -PaymentsOfDividendsCommonStock
= Net cash from financing activities > NetCashProvidedByUsedInFinancingActivities
"""
    expected, found = expected_and_found(sketch, "us-gaap")
    assert found == expected


@pytest.mark.parametrize("choice", ["us-gaap:OtherAssets", "none"])
def test_an_override_settles_a_concept(choice):
    page = balance_sheet(
        rows="Cash | 6,253 | 5,863\nGoodwill | 9,910 | 9,264\nTotal assets | 16,163 | 15,127"
        + CLAIMS
    )
    plain = read(page, plugin="us-gaap")
    fact = row(plain, "Goodwill")[0]
    table = next(table for table in plain.tables if table.id == fact.table)
    result = read(page, plugin="us-gaap", overrides={concept_key(table, fact.row): choice})
    assert row(result, "Goodwill")[0].concept == (None if choice == "none" else choice)


def test_a_wildcard_alone_does_not_make_a_row_per_share():
    rows = INCOME_ROWS + "Pro forma profit | 27,403 | 21,118"
    fact = row(read(income_statement(rows=rows), plugin="us-gaap"), "Pro forma profit")[0]
    assert (fact.measure, fact.value) == ("money", 27_403_000)


@pytest.mark.parametrize(
    "rows",
    [
        # A subtotal that is only loosely like one of its parts does not rule the others.
        f"""
  Net cash provided by operating activities > NetCashProvidedByUsedInOperatingActivities
    - Capital expenditures > -PaymentsToAcquirePropertyPlantAndEquipment
    - Purchases of investments > -PaymentsToAcquireInvestments
  = Net cash used in investing activities > NetCashProvidedByUsedInInvestingActivities
= Net cash provided by operations after investment > none
Net cash from financing activities > NetCashProvidedByUsedInFinancingActivities
! Net increase in cash > {CASH}PeriodIncreaseDecreaseIncludingExchangeRateEffect
""",
        # The closing balance is the one that the flows add up to.
        f"""
Net cash provided by operating activities > NetCashProvidedByUsedInOperatingActivities
Net cash from financing activities > NetCashProvidedByUsedInFinancingActivities
== Net increase in cash > {CASH}PeriodIncreaseDecreaseIncludingExchangeRateEffect
Cash, including restricted, at beginning of year > {CASH}
== Cash, including restricted, at end of year > {CASH}
- Less restricted cash > -RestrictedCash
! Cash and cash equivalents at end of year > CashAndCashEquivalentsAtCarryingValue
""",
    ],
    ids=["free cash flow", "restricted cash"],
)
def test_subtotals_that_the_taxonomy_does_not_foresee(rows):
    expected, found = expected_and_found(f"# cash_flow{rows}", "us-gaap")
    assert found == expected


def test_a_section_that_is_added_into_nothing_keeps_its_lines():
    rows = """
Cash | 5,210 | 4,871
Goodwill | 10,953 | 10,256
Total assets | 16,163 | 15,127
Accounts payable | 4,113 | 3,920
Notes payable | 1,207 | 1,046
Total liabilities | 5,320 | 4,966
Total liabilities and stockholders' equity | 5,320 | 4,966
Common stock | 7,050 | 7,007
Retained earnings | 3,793 | 3,154
Total stockholders' equity | 10,843 | 10,161
"""
    result = read(balance_sheet(rows=rows, stub=60), plugin="us-gaap")
    assert concepts(result, "Common stock") == ["CommonStockValue"]


def test_a_cost_in_two_groups_gives_neither_row_the_concept():
    rows = """
Revenues | 70,310 | 64,120
Salaries and wages | 31,455 | 30,018
Depreciation and amortization expenses | 4,206 | 3,114
Total store costs | 35,661 | 33,132
General and administrative | 8,172 | 7,690
Depreciation and amortization expenses | 613 | 548
Total operating expenses | 44,446 | 41,370
Net income | 25,864 | 22,750
"""
    result = read(income_statement(rows=rows), plugin="us-gaap")
    assert concepts(result, "Depreciation and amortization expenses") == [None, None]


def test_a_row_after_the_current_subtotal_is_not_current_by_its_heading():
    rows = """
ASSETS
Current
  Cash | 5,210 | 4,871
  Accounts receivable | 1,043 | 992
  | 6,253 | 5,863
  Investments | 7,400 | 7,100
  Property, plant and equipment | 2,510 | 2,164
  | 16,163 | 15,127
"""
    result = read(balance_sheet(rows=rows.rstrip() + CLAIMS, stub=60))
    current = {fact.value for fact in result.facts if fact.standard == "ifrs-full:CurrentAssets"}
    assert current == {6_253_000, 5_863_000}
