from hypothesis import given
from hypothesis import strategies as st

from crossfoot.batch.ordering import in_order


@given(st.permutations(range(12)))
def test_any_order_of_arrival_is_undone(order):
    assert list(in_order((n, f"item {n}") for n in order)) == [f"item {n}" for n in range(12)]


def test_items_too_large_to_keep_in_memory_come_back():
    items = [bytes([n]) * 5_000_000 for n in range(4)]
    assert list(in_order(reversed(list(enumerate(items))))) == items


def test_an_item_is_passed_on_without_waiting_for_later_ones():
    arrivals = iter([(1, "b"), (0, "a"), (2, "c")])
    assert next(in_order(arrivals)) == "a"
    assert list(arrivals) == [(2, "c")]
