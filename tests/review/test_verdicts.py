import pytest
from reviewing import UNRECOGNISED, Stored

from crossfoot.review.errors import CorrectionError


def test_accepting_clears_only_what_was_accepted(report):
    report.do("accept", cells=[report.cell("30,398")])
    assert report.sql("needs_review, review_status", "Total current assets")[0] == (0, "accepted")
    assert report.fact("Inventories").needs_review
    assert report.entry.needs_review


def test_accepting_a_report_takes_it_off_the_queue_with_its_figures_as_printed(report):
    report.do("accept", all=True)
    assert report.store.queue() == []
    assert not report.result.statements[0].needs_review
    assert report.fact("Total current assets").value == 30398000
    assert len(report.failed()) == 2


def test_an_acceptance_outlasts_a_change_elsewhere(report):
    report.do("accept", all=True)
    report.do("insert_row", "Inventories", where="above", line=10, label="")
    assert not report.entry.needs_review
    assert report.sql("review_status", "Total current assets")[0] == ("accepted",)


def test_a_change_that_breaks_a_check_flags_accepted_figures_again(report):
    report.do("accept", all=True)
    report.do("edit_cell", "3,918", text="9,318")
    assert report.fact("Total current liabilities").needs_review
    assert not report.fact("Total current assets").needs_review
    assert [entry.id for entry in report.store.queue()] == [report.id]


def test_accepting_one_difference_does_not_accept_another(report):
    report.do("accept", all=True)
    report.do("edit_cell", "9,871", text="9,071")
    assert report.fact("Total current assets").needs_review


def test_a_rejected_figure_leaves_the_facts_and_follows_its_cell(report):
    report.do("reject", cells=[report.cell("30,398")])
    report.do("delete_row", "Current assets:")
    report.do("accept", all=True)
    assert report.sql("printed", "Total current assets") == [("28,480",)]
    report.do("accept", cells=[report.cell("30,398")])
    assert len(report.sql("printed", "Total current assets")) == 2


def test_rejecting_a_report_leaves_no_facts(report):
    report.do("reject", all=True)
    assert (report.entry.fact_count, report.entry.needs_review) == (0, False)


def test_a_doubt_about_the_whole_report_can_be_accepted(store):
    report = Stored(store, UNRECOGNISED)
    report.do("accept", reasons=list(report.result.reasons))
    report.do("edit_cell", "1,210", text="1,211")
    assert store.queue() == []
    report.undo(1)
    assert report.entry.reasons == ("no balance sheet was found",)


def test_a_cell_without_a_figure_cannot_be_accepted(report):
    with pytest.raises(CorrectionError, match="no figure"):
        report.do("accept", cells=[report.cell("Inventories")])
