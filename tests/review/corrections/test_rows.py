import pytest

from crossfoot.review.errors import CorrectionError


def test_a_deleted_row_can_be_entered_again(sound):
    at = sound.at("Inventories")
    sound.do("delete_row", **at)
    assert sound.failed()
    sound.do("insert_row", **at, where="above", line=11, label="Inventories")
    for col, text in ((1, "9,871"), (2, "10,342")):
        sound.do("edit_cell", **at | {"col": col}, text=text)
    fact = sound.fact("Inventories")
    assert (fact.concept, fact.line, sound.failed()) == ("us-gaap:InventoryNet", 11, [])


def test_rows_on_one_line_have_concepts_of_their_own(sound):
    at = sound.at("Inventories")
    sound.do("insert_row", **at, where="below", line=11, label="Sundry")
    sound.do("edit_cell", **at | {"row": at["row"] + 1, "col": 1}, text="0")
    sound.do("set_concept", "Sundry", concept="PrepaidExpenseCurrent")
    assert sound.fact("Sundry").concept == "us-gaap:PrepaidExpenseCurrent"
    assert sound.fact("Inventories").concept == "us-gaap:InventoryNet"
    assert sound.result.tables[0].rows[at["row"] + 1].first_line == 11


def test_a_concept_follows_its_row(sound):
    sound.do("set_concept", "Other assets", concept="Goodwill")
    sound.do("delete_row", "Assets", last=sound.at("Current assets:")["row"])
    assert sound.fact("Other assets").concept == "us-gaap:Goodwill"
    assert sound.fact("Total assets").concept == "us-gaap:Assets"


def test_rows_merge_and_split_again(sound):
    before = sound.grid()
    sound.do("merge_rows", "Current liabilities:")
    assert sound.fact("Current liabilities: Accounts payable").value == 7204000
    sound.do("split_row", "$ 7,204", text="Current liabilities:|Accounts payable", amounts="lower")
    assert sound.grid() == before


def test_rows_with_amounts_in_one_column_do_not_merge(sound):
    with pytest.raises(CorrectionError, match="both rows have an amount"):
        sound.do("merge_rows", "Inventories")


def test_the_header_can_end_lower_and_higher(sound):
    sound.do("set_header", "$ 8,412")
    assert sound.facts("Cash and cash equivalents") == []
    sound.do("set_header", "Assets")
    assert sound.fact("Cash and cash equivalents").value == 8412000
    assert not sound.failed()


def test_the_last_row_cannot_go(sound):
    with pytest.raises(CorrectionError, match="delete the table"):
        sound.do("delete_row", table=1, row=0, col=0, last=len(sound.grid()) - 1)
