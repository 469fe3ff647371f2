import random
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

import pytest
from databases import postgres_database, query
from reviewing import MISPRINTED, TWO_PAGES, Stored

from crossfoot.model.result import Facts
from crossfoot.review import recheck
from crossfoot.review.app import create_app
from crossfoot.review.corrections import EDITS, VERDICTS
from crossfoot.review.desk import Desk
from crossfoot.review.errors import CorrectionError
from crossfoot.store.database import Store
from crossfoot.store.entries import Recipe
from crossfoot.store.errors import StaleError


def test_a_correction_runs_the_checks_again_and_clears_the_queue(report):
    assert len(report.failed()) == 2
    message = report.do("edit_cell", "30,398", text="30,938")
    assert message.endswith("Every check holds.")
    assert report.store.queue() == []
    columns = "value, printed, original_value, review_status"
    assert report.sql(columns, "Total current assets") == [
        (30938000, "30,398", 30398000, "corrected"),
        (28480000, "28,480", None, "unreviewed"),
    ]


def test_corrections_work_on_postgresql():
    with postgres_database() as url, Store(url) as store:
        report = Stored(store)
        report.do("edit_cell", "30,398", text="30,938")
        changed = "SELECT value, original_value FROM facts WHERE review_status = 'corrected'"
        assert query(url, changed) == [(30938000, 30398000)]
        report.undo()
        assert query(url, changed) == []


def test_undo_goes_back_a_step_at_a_time_and_stays_in_the_history(report):
    states = []
    for action, fields in (
        ("accept", {"cells": [report.cell("30,398")]}),
        ("set_scale", {"scale": 1}),
        ("delete_row", {}),
    ):
        states.append((report.result, report.store.statuses(report.id)))
        report.do(action, "Inventories", **fields)
    for state in reversed(states):
        report.undo()
        assert (report.result, report.store.statuses(report.id)) == state
    assert [review.undone for review in report.store.reviews(report.id)] == [True] * 3
    with pytest.raises(CorrectionError, match="nothing to undo"):
        report.undo()


def test_undoing_an_earlier_step_undoes_those_built_on_it(report):
    report.do("set_currency", "Inventories", currency="EUR")
    first = report.result
    report.do("delete_row", "Inventories")
    report.do("edit_cell", "21,540", text="1")
    assert report.undo(2) == "Undid 2 corrections."
    assert report.result == first


def test_a_change_made_on_an_old_revision_is_refused(report):
    at = report.at("30,398")
    Desk(report.store).correct(report.id, 0, "delete_row", report.at("Inventories"))
    with pytest.raises(StaleError):
        report.desk.correct(report.id, 0, "edit_cell", at | {"text": "1"})
    with pytest.raises(StaleError):
        report.desk.undo(report.id, 0)
    assert report.entry.corrections == 1


def test_corrections_keep_the_chosen_items_and_the_conversion(store):
    rates = "date,from,to,rate\n2024-12-31,USD,EUR,0.5\n"
    report = Stored(store, recipe=Recipe(items=("AssetsCurrent",), convert_to="EUR", rates=rates))
    report.do("edit_cell", "30,398", text="30,938")
    assert {fact.label for fact in report.result.facts} == {"Total current assets"}
    assert report.fact("Total current assets").converted_value == Decimal("15469000")


def test_a_history_of_another_format_is_left_alone(report):
    report.store.append_review(report.id, "future", {"format": 99}, report.result)
    with pytest.raises(CorrectionError, match="newer release"):
        report.do("accept", all=True)


class TestALaterRelease:
    @pytest.fixture
    def upgrade(self, monkeypatch, report):
        """Start again, with a pipeline that changes the facts of one row."""

        def upgrade(label, change):
            earlier = recheck.interpret

            def later(*arguments):
                result = earlier(*arguments)
                facts = (change(f) if f.label == label else f for f in result.facts)
                return replace(result, facts=Facts(filter(None, facts)))

            monkeypatch.setattr(recheck, "interpret", later)
            report.desk = Desk(report.store)

        return upgrade

    def test_never_reads_the_grid_again_unasked(self, report, monkeypatch):
        report.do("delete_row", "Other assets")
        monkeypatch.setattr("crossfoot.tables.finder.TableFinder.tables", lambda *_: [])
        report.desk = Desk(report.store)
        report.do("edit_cell", "30,398", text="30,938")
        assert report.facts("Other assets") == []
        assert report.fact("Total current assets").value == 30938000

    def test_flags_an_accepted_figure_that_it_reads_otherwise(self, report, upgrade):
        report.do("accept", all=True)
        upgrade("Long-term debt", lambda fact: replace(fact, value=-fact.value))
        report.do("edit_cell", "30,398", text="30,938")
        fact = report.fact("Long-term debt")
        assert fact.needs_review and "it was 14000000 USD" in fact.reasons[-1]
        assert report.sql("review_status", "Long-term debt")[0] == ("unreviewed",)
        report.do("accept", all=True)
        report.do("edit_cell", "Other assets", text="Other")
        assert not report.fact("Long-term debt").needs_review

    def test_says_when_it_loses_a_figure(self, report, upgrade):
        upgrade("Long-term debt", lambda fact: None)
        report.do("edit_cell", "30,398", text="30,938")
        assert "nothing where 2 figures stood" in report.entry.reasons[0]

    def test_undoes_to_exactly_what_was_stored(self, report, upgrade):
        report.do("set_scale", "Inventories", scale=1)
        before = report.result
        report.do("delete_row", "Inventories")
        upgrade("Long-term debt", lambda fact: None)
        report.undo()
        assert report.result == before


def random_fields(rng, result):
    table = rng.choice(result.tables)
    cell = rng.choice(table.cells) if table.cells else None
    row = cell.row if cell else 0
    row = rng.choice([row, row, 0, rng.randrange(len(table.rows))])
    text = cell.text if cell else ""
    cut = rng.randint(0, len(text))
    flag = rng.choice(table.flags) if table.flags else None
    first = rng.randint(1, len(result.document.lines))
    return {
        "table": table.id,
        "row": row,
        "col": cell.col if cell and rng.random() < 0.8 else rng.randrange(len(table.columns)),
        "text": rng.choice([f"{text[:cut]}|{text[cut:]}"] * 3 + ["12", "-", "x"]),
        "towards": rng.choice(["right", "down"]),
        "where": rng.choice(["above", "below", "left", "right"]),
        "with": rng.choice(["next", "previous"]),
        "amounts": rng.choice(["upper", "lower"]),
        "kind": rng.choice(["balance_sheet", "balance_sheet", "cash_flow", "none"]),
        "close": rng.random() < 0.5,
        "cells": [f"{table.id}-{row}-1"],
        "key": flag and flag.key,
        "alternative": flag and flag.alternatives and rng.choice(flag.alternatives),
        "line": first,
        "first": first,
        **({"last": min(first + 25, len(result.document.lines))} if rng.random() < 0.5 else {}),
        "label": "New",
        "concept": "none",
        "end": "2020-06-30",
        "scale": 100,
        "currency": "CHF",
        "confirmed": True,
    }


@pytest.mark.parametrize("seed", range(4))
def test_any_run_of_corrections_leaves_sound_grids_and_can_be_undone(store, seed):
    rng, report = random.Random(seed), Stored(store, (MISPRINTED, TWO_PAGES)[seed % 2])
    first, client = report.result, create_app(store).test_client()
    actions = [action for action in (*EDITS, *VERDICTS) if action != "delete_table"]
    for _ in range(40):
        with suppress(CorrectionError):
            report.do(rng.choice(actions), **random_fields(rng, report.result))
        for table in report.result.tables:
            covered = [
                (cell.row + down, cell.col + across)
                for cell in table.cells
                for down in range(cell.row_span)
                for across in range(cell.col_span)
            ]
            assert len(set(covered)) == len(covered)
            assert all(0 <= r < len(table.rows) and 0 <= c < len(table.columns) for r, c in covered)
    assert report.entry.corrections > 5
    assert client.get(f"/reports/{report.id}").status_code == 200
    report.undo(1)
    assert report.result == first
