from dataclasses import replace
from decimal import Decimal

import pytest
from databases import query
from invented_results import balance_sheet, with_facts

from crossfoot.model.result import Result
from crossfoot.model.settings import Settings
from crossfoot.store.entries import Origin, Recipe
from crossfoot.store.errors import NotFoundError, RefusedValueError, StaleError

WRONG = ("100", "250", "950")


def save(store, result, recipe=None):
    origin = Origin.of(result.source, ascii(result.source).encode())
    return store.save(result, origin, recipe or Recipe()).document_id


def test_a_result_comes_back_whole(store):
    result = with_facts(balance_sheet(), dimensions={"Axis": "Parent"})
    assert store.load(save(store, result)) == result


def test_every_part_can_be_queried(store, location):
    save(store, balance_sheet(amounts=WRONG))
    assert query(location, "SELECT source, entity, label, value, line, review_status FROM facts WHERE standard = 'ifrs-full:Assets' AND period_end = '2023-12-31' AND dimensions = '{}' AND needs_review") == [
        ("harbour.txt", "Harbour Tools Inc.", "Total assets", 950, 5, "unreviewed")
    ]  # fmt: skip
    assert query(location, "SELECT difference, line FROM checks WHERE NOT passed") == [(600, 5)]
    assert query(location, "SELECT line FROM check_parts ORDER BY line") == [(3,), (4,)]
    assert query(location, "SELECT text, value FROM cells WHERE row_no = 2 ORDER BY col_no") == [("Inventories", None), ("250", 250)]  # fmt: skip
    assert query(location, "SELECT statement, last_line FROM tables") == [("balance_sheet", 5)]
    assert query(location, "SELECT chosen, alternatives FROM flags") == [("join", '["split"]')]
    assert query(location, "SELECT title, currency FROM statements") == [("Balance sheet", "USD")]
    assert query(location, "SELECT proof FROM repairs") == [("Total assets adds up",)]


def test_whole_amounts_beyond_a_float_compare_and_add_exactly(store, location):
    save(store, balance_sheet(amounts=("9007199254740993.00", "20", "9007199254741013")))
    assert query(location, "SELECT sum(value) FROM facts WHERE row_no < 3") == [(9007199254741013,)]
    assert query(location, "SELECT row_no FROM facts WHERE value < 100") == [(2,)]


def test_fractions_add_exactly_as_two_integers(store, location):
    save(store, balance_sheet(amounts=("12345678901234567.10", "-0.20", "12345678901234566.90")))
    [(whole, nanos)] = query(location, "SELECT sum(value_whole), sum(value_nanos) FROM facts WHERE row_no < 3")  # fmt: skip
    [(total,)] = query(location, "SELECT value_text FROM facts WHERE row_no = 3")
    assert whole + Decimal(nanos).scaleb(-9) == Decimal(total) == Decimal("12345678901234566.90")


def test_an_amount_beyond_64_bits_keeps_its_digits(store, location):
    save(store, balance_sheet(amounts=("1" * 25, "0", "1" * 25)))
    assert query(location, "SELECT value_text, value_whole FROM facts WHERE row_no = 1") == [("1" * 25, None)]  # fmt: skip


def test_any_text_can_be_stored(store, location):
    labels = ["nul\0 lone\udc80", "'); DROP TABLE cells; -- :x %s ?", "資産\t\\N"]
    result = balance_sheet("caf\udce9.txt", labels=labels)
    assert store.load(save(store, result)).facts == result.facts
    stored = [label for (label,) in query(location, "SELECT label FROM facts ORDER BY row_no")]
    assert stored == ["nul\ufffd lone\ufffd", *labels[1:]]


def test_a_document_that_fails_half_way_leaves_nothing(store, location):
    with pytest.raises(RefusedValueError):
        save(store, with_facts(balance_sheet(), scale=10**30))
    assert query(location, "SELECT count(*) FROM cells") == [(0,)]
    assert store.documents() == []


def test_the_recipe_is_kept_and_names_a_detected_plugin(store):
    settings = Settings().updated({"interpret": {"feedback": False}})
    recipe = Recipe(None, "abc", settings, ("Assets",), "EUR", "date,from,to,rate\n")
    assert store.recipe(save(store, balance_sheet(), recipe)) == replace(recipe, plugin="us-gaap")


def test_the_queue_is_worst_first(store):
    save(store, balance_sheet("sound.txt"))
    save(store, with_facts(balance_sheet("doubt.txt"), needs_review=True, reasons=("No unit",)))
    save(store, balance_sheet("wrong.txt", WRONG))
    save(store, Result("letter.txt", reasons=("No balance sheet",)))
    assert [entry.source for entry in store.queue()] == ["letter.txt", "wrong.txt", "doubt.txt"]
    assert store.queue()[2].reasons == ("No unit",)
    assert len(store.documents()) == 4


def test_a_correction_shows_in_facts_beside_the_original(store, location):
    first = balance_sheet(amounts=WRONG)
    corrected = replace(balance_sheet(), document=first.document)
    document = save(store, first)
    statuses = {(0, 1, 1): "rejected", (0, 2, 1): "accepted", (0, 3, 1): "corrected"}
    assert store.append_review(document, "value", {"to": "350"}, corrected, statuses) == 1
    assert query(location, "SELECT value, review_status, original_value FROM facts ORDER BY row_no") == [
        (250, "accepted", None), (350, "corrected", 950)
    ]  # fmt: skip
    assert (store.load(document), store.load(document, original=True)) == (corrected, first)
    assert store.statuses(document) == statuses
    assert store.reviewed(document).result.facts == corrected.facts[1:]
    assert store.reviewed(document).original_values == {(0, 3, 1): 950}
    assert store.queue() == []


def test_an_undone_correction_stays_in_the_history(store, location):
    first = balance_sheet(amounts=WRONG)
    document = save(store, first)
    store.append_review(document, "value", {"to": "350"}, balance_sheet(), {(0, 3, 1): "corrected"})
    store.undo_review(document, 1, first)
    [review] = store.reviews(document)
    assert (review.action, review.payload, review.undone) == ("value", {"to": "350"}, True)
    assert query(location, "SELECT value, review_status, original_value FROM facts WHERE row_no = 3") == [(950, "unreviewed", None)]  # fmt: skip
    with pytest.raises(NotFoundError):
        store.undo_review(document, 1, balance_sheet())
    assert store.load(document) == first


def test_two_reviewers_cannot_overwrite_each_other(store):
    document = save(store, balance_sheet(amounts=WRONG))
    seen = store.entry(document).revision
    store.append_review(document, "value", {}, balance_sheet(), revision=seen)
    with pytest.raises(StaleError):
        store.append_review(document, "value", {}, balance_sheet(amounts="123"), revision=seen)
    assert store.load(document).facts == balance_sheet().facts
    assert len(store.reviews(document)) == 1


@pytest.mark.parametrize("document", [7, 10**30])
def test_an_unknown_document_is_named(store, document):
    with pytest.raises(NotFoundError, match=f"no document {document}"):
        store.load(document)
