import pytest
from reviewing import SOUND, TWO_PAGES, Stored

from crossfoot.review.errors import CorrectionError, UnconfirmedError


def test_merged_tables_share_one_header_and_keep_their_notes(store, sound):
    report = Stored(store, TWO_PAGES, "halves.txt")
    assert len(report.result.tables) == 2
    report.do("set_concept", "Long-term debt", concept="none")
    report.do("merge_tables", "Long-term debt", **{"with": "previous"})
    assert [table.grid() for table in report.result.tables] == [sound.grid()]
    assert (report.fact("Long-term debt").concept, report.fact("Long-term debt").page) == (None, 2)
    assert not report.failed()


def test_tables_of_other_periods_merge_only_once_confirmed(store):
    first, second = TWO_PAGES.split("\f")
    report = Stored(store, f"{first}\f{second.replace('2023', '2022')}")
    with pytest.raises(UnconfirmedError, match="2022” would go under “December 31, 2023"):
        report.do("merge_tables", "Inventories", **{"with": "next"})
    report.do("merge_tables", "Inventories", **{"with": "next"}, confirmed=True)
    assert len(report.result.tables) == 1


def test_a_lone_table_has_none_to_merge_with(sound):
    with pytest.raises(CorrectionError, match="no table on that side"):
        sound.do("merge_tables", "Inventories", **{"with": "previous"})


def test_deleting_the_balance_sheet_flags_the_report(sound):
    sound.do("delete_table", "Inventories")
    assert (sound.entry.fact_count, sound.entry.reasons) == (0, ("no balance sheet was found",))


def test_a_table_that_steps_into_a_deleted_ones_place_is_flagged(store):
    report = Stored(store, f"{SOUND}\f{SOUND.replace('BALANCE', 'SUMMARY BALANCE')}")
    assert not report.entry.needs_review
    report.do("delete_table", table=1)
    assert report.entry.reasons == ("table 2 was taken for a statement only after a correction",)
    report.do("set_statement", table=2, kind="balance_sheet")
    assert not report.entry.needs_review
