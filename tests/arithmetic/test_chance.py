"""The quick search for signs finds what trying them all would."""

from hypothesis import given
from hypothesis import strategies as st

from crossfoot.arithmetic.chance import LONGEST_SIGNED, sign_choices

KEYS = st.lists(st.integers(-(10**6), 10**6).map(lambda n: 1000 * n), min_size=16, max_size=16)


def signed_sum(keys, mask):
    return sum(-key if mask >> n & 1 else key for n, key in enumerate(keys))


def choices(keys, target):
    found = [
        (count, mask) for count, mask, _ in sign_choices(keys, target, LONGEST_SIGNED, 1, True)
    ]
    assert all(abs(signed_sum(keys[:count], mask) - target) <= count for count, mask in found)
    return found


@given(st.integers(2, LONGEST_SIGNED), st.integers(1, 2**LONGEST_SIGNED), st.integers(-1, 1))
def test_any_signs_of_a_few_rows_are_found(count, mask, rounding):
    keys, mask = [100 * 3**n for n in range(16)], mask % 2**count or 1
    assert (count, mask) in choices(keys, signed_sum(keys[:count], mask) + rounding)


@given(KEYS, st.sampled_from([(0, 5), (0, 14), (6, 7), (4, 13), (9, 14)]))
def test_a_run_of_minuses_among_many_rows_is_found(keys, run):
    mask = (1 << run[1]) - (1 << run[0])
    assert (14, mask) in choices(keys, signed_sum(keys[:14], mask) + 1)
