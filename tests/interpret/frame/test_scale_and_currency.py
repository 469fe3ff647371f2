import pytest
from reports import BALANCE_ROWS, balance_sheet, income_statement, read, row, values


def test_a_statement_without_a_caption_takes_the_scale_of_its_neighbour():
    rows = BALANCE_ROWS.replace(
        "Share capital | 22,914", "Profit for the year | 29,819 | 23,689\nShare capital | (6,905)"
    ).replace("21,763", "(1,926)")
    result = read(
        balance_sheet(rows=rows), income_statement("Income statement\nYear ended 31 December")
    )
    revenue = row(result, "Revenue")[0]
    assert (revenue.value, revenue.currency, revenue.needs_review) == (412_730_000, "EUR", False)


def test_a_scale_that_nothing_states_or_proves_is_flagged():
    prose = "Amounts in the notes are sometimes given in thousands and sometimes in millions of units.\n"
    result = read(balance_sheet("Balance sheet"), prose)
    assert any("In what unit" in reason for reason in row(result, "Total assets")[0].reasons)


def test_a_bare_currency_over_the_columns_means_whole_units():
    result = read(balance_sheet("Balance sheet as at 31 December", "| 2023 | 2022\n| £ | £"))
    assert values(result, "Total assets") == [117_967, 109_574]
    assert not result.needs_review


def test_a_caption_under_the_table_counts():
    result = read(balance_sheet("Balance sheet") + "\nAll amounts in thousands of euros\n")
    assert values(result, "Total assets")[0] == 117_967_000


def test_the_report_says_which_dollar():
    note = "The accounts are presented in Australian dollars. Sales in US dollars rose, and loans in US dollars fell.\n"
    result = read(balance_sheet("Balance sheet\n$'000"), note)
    assert {fact.currency for fact in result.facts} == {"AUD"}
    assert not result.needs_review


def test_a_dollar_that_nothing_explains_is_flagged():
    result = read(balance_sheet("Balance sheet\n$'000"))
    assert all("currency" in fact.reasons[0] for fact in result.facts)


def test_a_convenience_translation_is_a_side_column():
    rows = "\n".join(f"{line} | {line.split('|')[1]}" for line in BALANCE_ROWS.strip().split("\n"))
    header = "| 2023 | 2022 | 2023\n| RMB'000 | RMB'000 | US$'000"
    facts = row(read(balance_sheet("Balance sheet at 31 December", header, rows)), "Total assets")
    assert [(fact.currency, fact.dimensions) for fact in facts] == [
        ("CNY", {}),
        ("CNY", {}),
        ("USD", {"currency": "USD"}),
    ]


def test_each_column_may_have_its_own_scale():
    result = read(balance_sheet("Balance sheet at 31 December", "| 2023 | 2022\n| EUR | kEUR"))
    assert values(result, "Total assets") == [117_967, 109_574_000]


def test_unknown_letters_beside_a_currency_sign_are_flagged():
    result = read(balance_sheet("Balance sheet at 31 December", "| 2023 | 2022\n| Z€ | Z€"))
    assert all("may be a unit" in fact.reasons[0] for fact in result.facts)


def test_a_company_name_states_no_unit():
    result = read(
        balance_sheet(
            "Thousand Euro Parts Limited\nBalance sheet at 31 December", "| 2023 | 2022\n| £ | £"
        )
    )
    assert (values(result, "Total assets")[0], result.facts[0].currency) == (117_967, "GBP")


def test_zeros_after_a_currency_sign_count_under_a_two_digit_year():
    result = read(balance_sheet("Balance sheet", "| 30 Jun 24 | 30 Jun 23\n| $’000 | $’000"))
    assert values(result, "Total assets") == [117_967_000, 109_574_000]


def frame(result, aspect):
    return next(finding for finding in result.statements[0].frame if finding.aspect == aspect)


@pytest.mark.parametrize(
    ("sign", "cover", "currency"),
    [
        ("$", "Registered in New Zealand. Office: Auckland", "NZD"),
        ("$", "Prepared under Canadian public sector accounting standards, Ontario", "CAD"),
        ("Rs", "Incorporated in Pakistan. Head office: Karachi", "PKR"),
        ("kr", "Registered in Iceland. Office: Reykjavik", "ISK"),
        ("in francs", "Registered in Rwanda. Office: Kigali", "RWF"),
        ("", "Registered in Kenya. Office: Nairobi", "KES"),
    ],
)
def test_the_country_settles_a_shared_sign_whatever_the_plugin(sign, cover, currency):
    result = read(f"{cover}\n", balance_sheet(f"Balance sheet\n{sign}"), plugin="us-gaap")
    assert {(fact.currency, fact.needs_review) for fact in result.facts} == {(currency, False)}


def test_a_plugins_currency_alone_is_a_question():
    result = read(balance_sheet("Balance sheet\n(in thousands)"), plugin="uk-frs")
    assert {fact.reasons for fact in result.facts} == {
        ("Which currency? GBP is assumed, from the country whose format the report follows",)
    }


def test_a_close_call_names_both_answers_with_their_evidence():
    result = read(
        "Offices in Canada, Toronto and in Australia, Sydney\n", balance_sheet("Balance sheet\n$")
    )
    finding = frame(result, "currency")
    assert {finding.value, finding.runner_up} == {"AUD", "CAD"}
    assert finding.margin < 2
    (reason,) = result.statements[0].reasons
    assert "AUD" in reason and "CAD" in reason and "the places that the report names" in reason


def test_the_result_says_where_the_scale_stands():
    (ground,) = frame(read(balance_sheet()), "scale").evidence
    assert (ground.source, ground.text, ground.line) == (
        "the caption",
        "(in thousands of euros)",
        2,
    )


def test_initials_above_the_title_are_no_currency():
    signed = balance_sheet("Signed JS, RK, RM, AB\nBalance sheet\n(in thousands)")
    assert {
        fact.currency for fact in read("The accounts are presented in euros.\n", signed).facts
    } == {"EUR"}


def test_the_cover_may_state_the_scale():
    cover = "Annual report\nAll amounts are in thousands of euros.\n"
    result = read(cover, balance_sheet("Balance sheet"))
    assert (values(result, "Total assets")[0], result.needs_review) == (117_967_000, False)


def test_amounts_in_the_prose_tell_the_scale():
    prose = "Assets rose to EUR 118.0 million, and equity to EUR 75.4 million.\n"
    result = read(prose, balance_sheet("Balance sheet"))
    assert values(result, "Total assets")[0] == 117_967_000


@pytest.mark.parametrize("head", ["EUR tho.", "EUR x 100"])
def test_what_is_not_understood_beside_a_currency_is_a_question(head):
    result = read(balance_sheet(f"Balance sheet\n({head})"))
    assert all("may be a unit" in fact.reasons[0] for fact in result.facts)


def test_a_footnote_on_a_year_leaves_its_unit():
    result = read(balance_sheet("Balance sheet at 31 March", "| 2022 | 2021¹\n| €'000 | €'000"))
    assert values(result, "Total assets") == [117_967_000, 109_574_000]


def test_the_regulator_on_the_cover_outweighs_a_neighbouring_country():
    cover = "SECURITIES AND EXCHANGE COMMISSION\nFORM 10-K\n" + "The company makes pumps. " * 120
    abroad = "We sell in Canada too, and most of all in Ontario.\n" * 3
    result = read(
        cover, abroad, balance_sheet("Balance sheet\n(in thousands of $)"), plugin="us-gaap"
    )
    assert {(fact.currency, fact.needs_review) for fact in result.facts} == {("USD", False)}


def test_a_forms_instruction_at_the_foot_states_no_scale():
    foot = "\n(1) Tick the box that says whether the figures are in units, thousands or millions of euros.\n"
    assert (
        values(read(balance_sheet("Balance sheet\n(in euros)") + foot), "Total assets")[0]
        == 117_967
    )
