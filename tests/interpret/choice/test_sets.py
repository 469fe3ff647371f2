import pytest
from reports import BALANCE_ROWS, balance_sheet, income_statement, read

UNIT = "\n(in thousands of euros)"
OTHER_ROWS = BALANCE_ROWS.replace(",", "0,").replace("Property0,", "Property,")
PROSE = "The directors present their report and the accounts of the company for the year.\n" * 6


def read_as(result):
    return [(s.kind[0], s.page, *s.dimensions.values()) for s in result.statements]


def own(title="Balance sheet", **options):
    return balance_sheet(f"Harbour Pumps Ltd\n{title}{UNIT}", **options)


def test_a_company_that_was_bought_is_named_and_not_read():
    bought = balance_sheet(f"Quay Mills Ltd\nConsolidated balance sheet{UNIT}", rows=OTHER_ROWS)
    result = read(own(), *[PROSE] * 5, bought)
    assert read_as(result) == [("b", 1)]
    assert (
        "the file also holds statements of Quay Mills Ltd, which were not read" in result.warnings
    )


def test_a_second_company_next_to_the_first_carries_its_name():
    second = balance_sheet(f"Quay Mills Ltd\nBalance sheet{UNIT}", rows=OTHER_ROWS)
    assert read_as(read(own(), second)) == [("b", 1), ("b", 2, "Quay Mills Ltd")]


def test_a_forecast_is_no_actual():
    forecast = own("Projected balance sheet", header="| 31 December 2025 | 31 December 2024")
    assert read_as(read(forecast, own())) == [("b", 1, "budget"), ("b", 2)]


@pytest.mark.parametrize("heading", ["Balance sheet", "Balance sheet\n(Parent company only)"])
def test_the_groups_statement_wins_though_the_parents_comes_first(heading):
    result = read(own(heading, rows=OTHER_ROWS), own("Consolidated balance sheet"))
    assert read_as(result) == [("b", 1, "parent"), ("b", 2)]


def test_a_statement_among_the_notes_is_not_the_main_one():
    note = "Notes to the financial statements\n\n" + PROSE + own(rows=OTHER_ROWS)
    result = read(own(), *[PROSE] * 4, note)
    assert (read_as(result), result.needs_review) == ([("b", 1)], False)


def test_the_result_shows_the_runner_up():
    result = read(own(), *[PROSE] * 4, own(rows=OTHER_ROWS))
    scope = result.statements[0].frame[0]
    assert (scope.aspect, scope.value, scope.runner_up) == ("scope", "page 1", "page 6")
    assert result.needs_review


def test_a_statement_that_is_only_a_picture_is_a_reason_for_review():
    result = read(own(), "Harbour Pumps Ltd\nIncome statement\n", PROSE)
    assert result.reasons == ("no income statement was found, though page 2 has its title",)


def test_a_statement_that_the_report_lacks_is_a_warning():
    result = read(own(), income_statement())
    assert (result.warnings, result.needs_review) == (("no cash flow statement was found",), False)


@pytest.mark.parametrize(("equity", "kept"), [("75,374", True), ("75,274", False)])
def test_the_parents_figures_in_a_note_are_left_out_unless_they_add_up(equity, kept):
    rows = (
        BALANCE_ROWS.replace("75,374", equity).replace("8,412", "9,412").replace("23,570", "22,570")
    )
    note = (
        "Notes to the financial statements\n"
        + PROSE
        + own("Parent company balance sheet", rows=rows)
    )
    result = read(own("Consolidated balance sheet"), PROSE, note)
    assert (("b", 3, "parent") in read_as(result)) == kept
    assert any("do not add up" in warning for warning in result.warnings) != kept
    assert not result.needs_review


def test_a_statement_that_only_a_note_has_is_in_doubt():
    result = read(income_statement(), PROSE, "Notes to the financial statements\n" + PROSE + own())
    assert (
        "this table stands among the notes, and may not be the statement"
        in result.statements[1].reasons
    )
