import pytest
from reviewing import Stored

from crossfoot.model.table import Span
from crossfoot.review.errors import CorrectionError


@pytest.mark.parametrize(
    ("typed", "value"), [("9871.5", 9871500), ("(9,000)", -9000000), ("-12", -12000), ("-", 0)]
)
def test_an_amount_is_typed_as_on_the_page(sound, typed, value):
    sound.do("edit_cell", "9,871", text=typed)
    assert (sound.fact("Inventories").value, sound.fact("Inventories").printed) == (value, "9,871")


@pytest.mark.parametrize("typed", ["9,87", "9.871,5", "nine", "1e5", "NaN", "", "9" * 60])
def test_a_slip_is_refused_and_changes_nothing(sound, typed):
    with pytest.raises(CorrectionError, match=r"not a number|type something"):
        sound.do("edit_cell", "9,871", text=typed)
    assert sound.entry.revision == 0


def test_a_table_with_decimal_commas_takes_them(store, samples):
    report = Stored(store, (samples / "pt-poc.txt").read_text("utf-8"))
    report.do("edit_cell", "48.200", text="48.200,5")
    assert report.fact("Terrenos e recursos naturais").value == 48200500


def test_the_printed_figure_outlasts_a_second_edit(sound):
    sound.do("edit_cell", "9,871", text="1")
    sound.do("edit_cell", "1", text="2")
    assert sound.sql("value, printed, original_value", "Inventories")[0] == (2000, "9,871", 9871000)


def test_an_edited_label_is_matched_again(sound):
    sound.do("edit_cell", "Other assets", text="Goodwill")
    assert sound.fact("Goodwill").concept == "us-gaap:Goodwill"


def test_an_edited_header_dates_its_column(sound):
    sound.do("edit_cell", "December 31, 2023", text="June 30, 2023")
    assert str(sound.facts("Inventories")[1].period_end) == "2023-06-30"


def test_a_cleared_cell_is_no_fact_until_it_is_filled(sound):
    at = sound.at("9,871")
    sound.do("delete_cell", **at)
    assert len(sound.facts("Inventories")) == 1 and sound.failed()
    sound.do("edit_cell", **at, text="9,871")
    assert sound.fact("Inventories").line == 11 and not sound.failed()


def test_inserting_moves_cells_right_and_deleting_moves_them_back(sound):
    at = sound.at("9,871")
    sound.do("insert_cell", **at)
    assert sound.row("Inventories") == ["Inventories", "", "9,871", "10,342"]
    sound.do("delete_cell", **at, close=True)
    assert sound.row("Inventories") == ["Inventories", "9,871", "10,342", ""]
    assert not sound.failed()


def test_an_amount_merged_into_its_label_splits_back_to_its_place(sound):
    (span,) = next(c.spans for c in sound.result.tables[0].cells if c.text == "9,871")
    sound.do("merge_cells", "Inventories", towards="right")
    assert sound.row("Inventories 9,871") == ["Inventories 9,871", "", "10,342"]
    sound.do("split_cell", "Inventories 9,871", text="Inventories |9,871")
    cell = next(c for c in sound.result.tables[0].cells if c.text == "9,871")
    assert (cell.spans, cell.number.value) == ((span,), 9871)
    assert not sound.failed()


def test_the_halves_of_a_label_keep_their_own_text(sound):
    sound.do("split_cell", "Other assets", text="Other| assets")
    spans = {c.text: c.spans for c in sound.result.tables[0].cells}
    assert (spans["Other"], spans["assets"]) == ((Span(15, 0, 5),), (Span(15, 6, 12),))


def test_a_number_cut_in_two_merges_back(sound):
    sound.do("split_cell", "12,655", text="12|,655")
    sound.do("merge_cells", "12", towards="right")
    assert sound.row("12,655")[1] == "12,655"


def test_two_amounts_do_not_merge(sound):
    with pytest.raises(CorrectionError, match="do not make one number"):
        sound.do("merge_cells", "9,871", towards="right")


def test_a_split_cannot_change_a_digit(sound):
    with pytest.raises(CorrectionError, match="change nothing else"):
        sound.do("split_cell", "12,655", text="13|,655")


def test_a_header_widens_over_the_next_column(sound):
    sound.do("delete_cell", "December 31, 2023")
    sound.do("merge_cells", "December 31, 2024", towards="right")
    assert sound.result.tables[0].columns[2].header == ("December 31, 2024",)
