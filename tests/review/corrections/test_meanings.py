import pytest
from reviewing import TWO_PAGES, UNRECOGNISED, Stored

from crossfoot.review.errors import CorrectionError


def test_a_concept_changes_its_row_alone(sound):
    sound.do("set_concept", "Other assets", concept="Goodwill")
    columns = "concept, standard, review_status"
    assert set(sound.sql(columns, "Other assets")) == {
        ("us-gaap:Goodwill", "ifrs-full:Goodwill", "corrected")
    }
    assert len(sound.store.statuses(sound.id)) == 2


def test_unit_and_period_reach_every_table_of_a_statement(store):
    report = Stored(store, TWO_PAGES)
    report.do("set_scale", "9,871", scale="1,000,000")
    report.do("set_currency", "9,871", currency="cad")
    report.do("set_period", "9,871", end="2025-03-31")
    assert report.sql("value, currency, period_end", "Long-term debt") == [
        (14 * 10**9, "CAD", "2025-03-31"),
        (15500 * 10**6, "CAD", "2023-12-31"),
    ]
    assert not report.failed()


def test_a_flow_needs_both_its_days(store, samples):
    report = Stored(store, (samples / "us-gaap.txt").read_text("utf-8"))
    fact = next(f for f in report.result.facts if f.statement == "income_statement")
    at = {"table": fact.table, "row": fact.row, "col": fact.col}
    with pytest.raises(CorrectionError, match="first day"):
        report.do("set_period", **at, end="2030-06-30")
    report.do("set_period", **at, start="2030-04-01", end="2030-06-30")
    assert report.sql("period_start, period_end", fact.label)[0] == ("2030-04-01", "2030-06-30")


def test_turning_a_sign_leaves_the_sums_alone(sound):
    sound.do("flip_sign", "Inventories")
    assert (sound.fact("Inventories").value, sound.fact("Inventories").negated) == (-9871000, True)
    assert not sound.failed()


def test_a_table_can_be_made_a_statement_and_unmade(store):
    report = Stored(store, UNRECOGNISED)
    report.do("set_statement", "1,210", kind="balance_sheet")
    assert report.fact("Widget cache").value == 2340000
    report.do("set_statement", "1,210", kind="none")
    assert not report.result.facts


@pytest.mark.parametrize(
    ("action", "fields", "words"),
    [
        ("set_concept", {"concept": "Nonsense"}, "not a concept of us-gaap"),
        ("set_period", {"end": "31/12/2024"}, "year-month-day"),
        ("set_period", {"end": "2024-02-30"}, "not a date"),
        ("set_period", {"start": "2024-01-01", "end": "2024-12-31"}, "of one day"),
        ("set_scale", {"scale": 250}, "power of ten"),
        ("set_scale", {"scale": "many"}, "whole number"),
        ("set_currency", {"currency": "dollars"}, "ISO 4217"),
        ("set_statement", {"kind": ["none"]}, "must be one of"),
        ("set_scale", {"table": 99}, "no such table"),
        ("edit_cell", {"row": -1}, "whole number"),
        ("edit_cell", {"text": 5}, "must be text"),
        ("shred", {}, "no correction"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(sound, action, fields, words):
    with pytest.raises(CorrectionError, match=words):
        sound.do(action, "9,871", **fields)
    assert sound.entry.revision == 0
