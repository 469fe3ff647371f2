from dataclasses import replace
from decimal import Decimal

from invented_results import balance_sheet

from crossfoot.model.result import Facts
from crossfoot.store.originals import original_values


def test_a_fact_is_followed_when_a_row_is_inserted_above_it():
    first = balance_sheet()
    table = replace(first.tables[0], cells=tuple(c._replace(row=c.row + 1) for c in first.tables[0].cells))  # fmt: skip
    facts = [replace(fact, row=fact.row + 1) for fact in first.facts]
    facts[1] = replace(facts[1], value=Decimal(251))
    assert original_values(first, replace(first, tables=(table,), facts=Facts(facts))) == {(0, 3, 1): 250}  # fmt: skip


def test_a_fact_that_was_missed_has_no_original():
    assert original_values(replace(balance_sheet(), facts=Facts()), balance_sheet()) == {}
