from dataclasses import replace

import pytest
from reports import BALANCE_ROWS, balance_sheet
from reviewing import SOUND, UNRECOGNISED, Stored

from crossfoot.model.settings import Settings
from crossfoot.review.errors import CorrectionError, UnconfirmedError
from crossfoot.store.entries import Recipe
from crossfoot.tables.finder import TableFinder

# A bracket that is never closed reads as a minus, and only a sum shows that it is none.
STRAY_BRACKET = SOUND.replace(" 9,871", "(9,871")


@pytest.fixture
def unrepaired(store):
    settings = Settings().updated({"interpret": {"feedback": False}})
    return Stored(store, STRAY_BRACKET, recipe=Recipe(settings=settings))


def take(report, kind="sign", **fields):
    flag = next(flag for flag in report.result.tables[0].flags if flag.kind == kind)
    return report.do(
        "take_alternative", table=1, key=flag.key, alternative=flag.alternatives[0], **fields
    )


def test_an_alternative_reads_the_table_again(unrepaired):
    assert unrepaired.fact("Inventories").value == -9871000
    take(unrepaired)
    assert unrepaired.fact("Inventories").value == 9871000
    assert not unrepaired.failed()


def test_a_repair_outlasts_other_corrections_and_can_be_taken_back(store):
    report = Stored(store, STRAY_BRACKET)
    report.do("set_currency", "Inventories", currency="EUR")
    assert (len(report.result.repairs), report.fact("Inventories").value) == (1, 9871000)
    take(report)
    assert (len(report.result.repairs), report.fact("Inventories").value) == (0, -9871000)


def test_an_alternative_of_interpretation_leaves_the_grid_alone(store):
    report = Stored(store, SOUND.replace("(In thousands)", ""))
    report.do("delete_row", "Assets")
    take(report, "scale")
    assert report.fact("Inventories").value == 9871000
    assert "Assets" not in [row[0] for row in report.grid()]


def test_values_concepts_and_verdicts_carry_over_to_the_same_cells(unrepaired):
    unrepaired.do("edit_cell", "14,000", text="14,001")
    unrepaired.do("set_concept", "Other assets", concept="Goodwill")
    unrepaired.do("reject", cells=[unrepaired.cell("15,500")])
    take(unrepaired)
    assert unrepaired.sql("value, printed", "Long-term debt") == [(14001000, "14,000")]
    assert unrepaired.fact("Other assets").concept == "us-gaap:Goodwill"


def test_grid_edits_are_not_dropped_without_asking(unrepaired):
    unrepaired.do("delete_row", "Other assets")
    with pytest.raises(UnconfirmedError, match="without your changes"):
        take(unrepaired)
    take(unrepaired, confirmed=True)
    assert unrepaired.facts("Other assets")


def read_otherwise(monkeypatch, change):
    earlier = TableFinder.tables
    monkeypatch.setattr(TableFinder, "tables", lambda *given: list(map(change, earlier(*given))))


def test_another_release_does_not_replace_the_grid_without_asking(unrepaired, monkeypatch):
    read_otherwise(monkeypatch, lambda table: replace(table, cells=table.cells[:-1]))
    with pytest.raises(UnconfirmedError, match="reads the table differently"):
        take(unrepaired)


def test_a_decision_that_another_release_lacks_is_refused(unrepaired, monkeypatch):
    read_otherwise(monkeypatch, lambda table: replace(table, flags=()))
    with pytest.raises(CorrectionError, match="no longer faces"):
        take(unrepaired)


def test_lines_pointed_at_become_a_statement(store):
    report = Stored(store, UNRECOGNISED)
    assert not report.result.facts
    report.do("point_at_lines", first=6, last=8, kind="balance_sheet")
    assert [fact.value for fact in report.result.facts] == [1210000, 1105000, 2340000, 2215000]
    assert str(report.fact("Widget cache").period_end) == "2024-12-31"
    assert report.result.reasons == ()


def test_a_deleted_table_can_be_pointed_at_again(sound):
    before = sound.result.facts
    sound.do("delete_table", table=1)
    sound.do("point_at_lines", first=5, last=33, kind="balance_sheet")
    assert sound.result.facts == before


def test_pointing_at_part_of_a_statement_asks_first(sound):
    with pytest.raises(UnconfirmedError, match="outside these lines"):
        sound.do("point_at_lines", first=5, last=16, kind="balance_sheet")


@pytest.mark.parametrize(
    ("first", "last", "words"), [(1, 3, "no row there"), (8, 6, "from 8"), (1, 999, "whole number")]
)
def test_lines_without_a_table_are_refused(sound, first, last, words):
    with pytest.raises(CorrectionError, match=words):
        sound.do("point_at_lines", first=first, last=last, kind="balance_sheet")


def test_a_doubt_between_two_readings_stands_until_one_is_taken(store):
    rows = "Trade receivables | 23,570 | 16,504\nDeposits | - 4,150 | 2,200\nPrepayments | - 4,150 | 1,100"
    text = balance_sheet(rows=BALANCE_ROWS.replace("Trade receivables | 23,570 | 19,804", rows))
    report = Stored(store, text)

    def doubted():
        return {any("equally well" in r for r in f.reasons) and f.needs_review for f in report.result.facts}  # fmt: skip

    assert doubted() == {True}
    for currency in ("EUR", "CHF"):
        report.do("set_currency", "Deposits", currency=currency)
        assert doubted() == {True}
    assert max(fact.confidence for fact in report.result.facts) < 0.9
    take(report)
    assert doubted() == {False}
    report.undo()
    assert doubted() == {True}
