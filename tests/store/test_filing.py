from concurrent.futures import ThreadPoolExecutor

import pytest
from databases import query
from invented_results import balance_sheet

from crossfoot.store.database import Store
from crossfoot.store.entries import Origin, Recipe
from crossfoot.store.errors import StaleError

RECIPE, OTHER_RECIPE = Recipe(knowledge="a"), Recipe(knowledge="b")


def origin(name, content):
    return Origin.of(name, content.encode(), f"/reports/{name}")


def save(store, name, content, total="350", recipe=RECIPE, force=False):
    result = balance_sheet(name, ("100", "250", total))
    return store.save(result, origin(name, content), recipe, force=force)


def correct(store, document):
    corrected = balance_sheet(amounts=("100", "250", "777"))
    store.append_review(document, "value", {}, corrected, {(0, 3, 1): "corrected"})


def totals(location):
    return query(location, "SELECT source, value FROM facts WHERE row_no = 3 ORDER BY source")


def test_only_the_same_content_and_recipe_is_reused(store):
    filed = save(store, "a.txt", "one")
    assert store.reuse(origin("a.txt", "one"), RECIPE)[:2] == (filed.document_id, "unchanged")
    assert store.reuse(origin("a.txt", "two"), RECIPE) is None
    assert store.reuse(origin("a.txt", "one"), OTHER_RECIPE) is None
    assert store.reuse(origin("a.txt", "one"), RECIPE, force=True) is None


@pytest.mark.parametrize("change", [{"content": "two"}, {"recipe": OTHER_RECIPE}, {"force": True}])
def test_a_new_reading_replaces_the_old_one(store, location, change):
    old = save(store, "a.txt", "one")
    new = save(store, "a.txt", **{"content": "one", "total": "351", **change})
    assert totals(location) == [("a.txt", 351)]
    assert query(location, "SELECT DISTINCT document_id FROM cells") == [(new.document_id,)]
    assert new.document_id != old.document_id


def test_a_copy_is_the_same_document_and_outlives_a_change_to_the_first(store, location):
    save(store, "a.txt", "one")
    assert save(store, "copy.txt", "one").verdict == "unchanged"
    assert totals(location) == [("a.txt", 350)]
    save(store, "a.txt", "one", recipe=OTHER_RECIPE)
    save(store, "a.txt", "two", "351")
    assert totals(location) == [("a.txt", 351), ("copy.txt", 350)]


def test_reports_without_a_path_never_replace_each_other(store, location):
    for content in b"one", b"two", b"one":
        store.save(balance_sheet("-"), Origin.of("-", content), RECIPE)
    assert totals(location) == [("-", 350), ("-", 350)]


@pytest.mark.parametrize("change", [{"recipe": OTHER_RECIPE}, {"force": True}])
def test_a_corrected_reading_stands(store, location, change):
    correct(store, save(store, "a.txt", "one").document_id)
    assert save(store, "a.txt", "one", "351", **change).verdict == "reviewed"
    assert totals(location) == [("a.txt", 777)]


def test_undoing_the_review_lets_it_be_read_again_and_keeps_the_history(store, location):
    document = save(store, "a.txt", "one").document_id
    correct(store, document)
    store.undo_review(document, 1, balance_sheet())
    save(store, "a.txt", "one", "351", OTHER_RECIPE)
    assert totals(location) == [("a.txt", 351)]
    assert len(store.reviews(document)) == 1


def test_corrections_are_set_aside_with_their_content_and_return_with_it(store, location):
    document = save(store, "a.txt", "one").document_id
    correct(store, document)
    assert save(store, "a.txt", "two", "351").displaced == document
    assert totals(location) == [("a.txt", 351)]
    with pytest.raises(StaleError):
        correct(store, document)
    assert store.reuse(origin("a.txt", "one"), RECIPE).document_id == document
    assert totals(location) == [("a.txt", 777)]


def test_a_failure_keeps_what_was_stored_and_is_cleared_by_success(store, location):
    save(store, "a.txt", "one")
    for error in "is empty", "is binary":
        store.save_failure("/reports/a.txt", "a.txt", error)
    assert query(location, "SELECT source, error FROM failures") == [("a.txt", "is binary")]
    assert totals(location) == [("a.txt", 350)]
    save(store, "a.txt", "two")
    assert query(location, "SELECT * FROM failures") == []


def test_writers_at_once_store_each_report_once(store, location):
    def write(_):
        with Store(location) as own:
            return [save(own, f"{n}.txt", str(n)).verdict for n in range(6)].count("stored")

    with ThreadPoolExecutor(3) as threads:
        assert sum(threads.map(write, range(3))) == 6
    assert len(totals(location)) == 6
