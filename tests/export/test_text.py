from invented_results import balance_sheet

from crossfoot import extract
from crossfoot.export.report import Report
from crossfoot.export.text import describe
from crossfoot.model.result import Result


def test_a_sound_statement_names_its_sums_and_repairs():
    assert describe(Report(balance_sheet())).splitlines() == [
        "harbour.txt: Harbour Tools Inc., plugin us-gaap, 1 table, 3 facts, nothing to review",
        "  Balance sheet, page 1: Balance sheet",
        "    2023-12-31; USD; 3 facts, 3 mapped",
        "    1 of 1 sum held: Total assets",
        "    repaired: joined two cells on line 3 (Total assets adds up)",
        "",
    ]


def test_a_failed_sum_is_explained_once():
    text = describe(Report(balance_sheet(amounts=("100", "250", "950"))))
    assert "0 of 1 sum held\n    failed: Total assets (page 1, line 5) is 600 more" in text
    assert text.count("600 more") == 1
    assert "3 flagged" in text


def test_the_reasons_of_a_report_are_given():
    result = Result("a.txt", reasons=("No balance sheet",), missing_items=("Assets",), warnings=("odd",))  # fmt: skip
    assert describe(Report(result)).endswith("  review: No balance sheet\n  not found: Assets\n  warning: odd\n\n")  # fmt: skip


def test_a_document_cannot_steer_the_terminal():
    result = balance_sheet("a\nb.txt", labels=["\x1b[2J", "\x9b31m\u202e", "\x1b]0;x\x07\r"])
    text = describe(Report(result), list_facts=True)
    assert text.replace("\n", "").isprintable()
    assert text.startswith("a b.txt")
    assert "\ufffd[2J, 2023-12-31: 100 USD" in text


def test_a_doubt_about_the_scale_is_not_counted_as_a_sum(samples):
    text = describe(Report(extract(samples / "needs-review.txt", scale=1)))
    assert "12 of 14 sums held" in text and "failed: the scale was given as 1" in text
