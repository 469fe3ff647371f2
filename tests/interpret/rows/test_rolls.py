from datetime import date

from reports import INCOME_ROWS, income_statement, read, row

ROLL = "Kitty as it stood | {} | 20,000\nKitty as it stands | {} | 43,689"


def periods(label, rows):
    facts = row(read(income_statement(rows=INCOME_ROWS + rows)), label)
    return [(fact.period_start, fact.period_end) for fact in facts]


def test_a_total_that_opens_the_next_year_is_a_balance_whatever_it_is_called():
    rows = ROLL.format("43,689", "73,508")
    assert periods("Kitty as it stood", rows) == [
        (None, date(2022, 12, 31)),
        (None, date(2021, 12, 31)),
    ]
    assert periods("Kitty as it stands", rows)[0] == (None, date(2023, 12, 31))


def test_a_total_that_is_not_carried_on_stays_a_flow():
    assert periods("Kitty as it stood", ROLL.format("41,000", "70,819"))[0][0] == date(2023, 1, 1)
