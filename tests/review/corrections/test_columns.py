import pytest

from crossfoot.review.errors import CorrectionError


def test_deleting_a_column_drops_its_period(report):
    report.do("delete_column", "30,398")
    assert {str(fact.period_end) for fact in report.result.facts} == {"2023-12-31"}
    assert not report.failed()


def test_a_period_follows_its_column(sound):
    sound.do("set_period", "10,342", end="2023-06-30")
    sound.do("insert_column", "9,871", where="left")
    assert sound.row("Inventories") == ["Inventories", "", "9,871", "10,342"]
    assert [str(f.period_end) for f in sound.facts("Inventories")] == ["2024-12-31", "2023-06-30"]


def test_a_ghost_column_merges_away(sound):
    before = sound.grid()
    sound.do("insert_column", "9,871", where="right")
    sound.do("insert_cell", "9,871")
    assert sound.row("Inventories") == ["Inventories", "", "9,871", "10,342"]
    sound.do("merge_columns", "12,655")
    assert sound.grid() == before


def test_a_column_splits_from_top_to_bottom_as_one_cell_shows(sound):
    before = sound.grid()
    sound.do("merge_columns", "Inventories")
    assert sound.row("Inventories 9,871") == ["Inventories 9,871", "10,342"]
    sound.do("split_column", "Total assets $ 53,784", text="Total assets |$ 53,784")
    assert sound.grid() == before
    assert len(sound.result.facts) == 34 and not sound.failed()


def test_columns_of_amounts_in_the_same_rows_do_not_merge(sound):
    with pytest.raises(CorrectionError, match="do not make one number"):
        sound.do("merge_columns", "9,871")
