import random

from crossfoot.arithmetic.sums import Cue, Figures, find_sums


def sums(*rows):
    """Rows are amounts, with a Cue last where they look like a total."""
    figures = [Figures(r[:-1], r[-1]) if isinstance(r[-1], Cue) else Figures(r) for r in rows]
    return {s.total: (dict(s.parts), s.holds) for s in find_sums(figures)}


def test_totals_nest():
    found = sums((1204, 977), (3318, 2650), (4522, 3627), (8071, 7744), (12593, 11371))
    assert found == {2: ({0: 1, 1: 1}, True), 4: ({2: 1, 3: 1}, True)}


def test_costs_printed_positive_are_subtracted():
    found = sums((9120, 8403), (5217, 4980), (1108, 1012), (214, 190), (3009, 2601, Cue.TOTAL))
    assert found == {4: ({0: 1, 1: -1, 2: -1, 3: 1}, True)}


def test_a_total_may_stand_above_its_parts():
    rows = [
        ((4522, 3627), 0),
        ((1204, 977), 1),
        ((3318, 2650), 1),
        ((8071, 7744), 0),
        ((12593, 11371), 0),
    ]
    found = find_sums([Figures(values, level=(depth,)) for values, depth in rows])
    assert {s.total: [row for row, _ in s.parts] for s in found} == {0: [1, 2], 4: [0, 3]}


def test_a_heading_total_may_hold_a_subtotal():
    found = sums(
        (5410, 4400),
        (1204, 977),
        (3318, 2650),
        (4522, 3627, Cue.TOTAL),
        (888, 773),
        (7001, 6202),
        (12411, 10602, Cue.TOTAL),
    )
    assert found[0] == ({3: 1, 4: 1}, True)
    assert found[6] == ({0: 1, 5: 1}, True)


def test_a_side_note_among_the_parts_is_passed_over():
    found = sums((12046, 9771), (551, 487), (33182, 26509), (45228, 36280, Cue.TOTAL))
    assert found == {3: ({0: 1, 2: 1}, True)}


def test_a_sum_that_holds_in_one_column_is_kept_as_failed():
    assert sums((12046, 9771), (33182, 26509), (45928, 36280, Cue.TOTAL)) == {
        2: ({0: 1, 1: 1}, False)
    }


def test_a_total_of_earlier_totals_does_not_take_their_place():
    rows = [(12046, 9771), (33182, 26509), (45228, 36280), (20417, 18113), (65645, 54393)]
    figures = [*map(Figures, rows), Figures((110873, 90673), Cue.TOTAL)]
    last = find_sums(figures)[-1]
    assert (dict(last.parts), last.nested) == ({2: 1, 4: 1}, False)


def test_one_side_is_not_the_sum_of_the_other():
    rows = [
        Figures((8412, 7001)),
        Figures((3570, 2804)),
        Figures((11982, 9805), Cue.TOTAL, final=True),
        Figures((4093, 2668)),
        Figures((7889, 7137), Cue.TOTAL),
    ]
    assert [s.total for s in find_sums(rows)] == [2]


def test_small_figures_that_add_up_by_chance_are_no_sum():
    assert sums((2,), (3,), (5,)) == {}


def test_random_tables_seldom_show_a_sum():
    rng = random.Random(7)
    tables = [
        [(rng.randrange(100, 99_999), rng.randrange(100, 99_999)) for _ in range(25)]
        for _ in range(100)
    ]
    assert sum(bool(sums(*table)) for table in tables) <= 1


def test_a_nil_total_may_head_rows_that_cancel():
    rows = [(0, 0), (25000, 25000), (454812, 16475), (5401, -438337), (424411, 429812)]
    (found,) = find_sums(
        [Figures(values, level=(bool(index),)) for index, values in enumerate(rows)]
    )
    assert (found.total, dict(found.parts)) == (0, {1: 1, 2: -1, 3: 1, 4: 1})


def test_a_difference_that_nothing_announces_joins_the_totals_around_it():
    found = sums(
        (5210, 4870),
        (3105, 2911),
        (8315, 7781, Cue.TOTAL),
        (4003, 3620),
        (1250, 1408),
        (5253, 5028, Cue.TOTAL),
        (3062, 2753),
        (9140, 8822),
        (12202, 11575, Cue.TOTAL),
    )
    assert found[6] == ({2: 1, 5: -1}, True)


def test_a_short_statement_may_take_one_row_from_another_unannounced():
    found = sums(
        (41_230, 36_118),
        (6_000, 6_000),
        (35_230, 30_118),
        (2_914, 4_077),
        (38_144, 34_195, Cue.MAYBE),
    )
    assert found[2] == ({0: 1, 1: -1}, True)


def test_a_last_total_that_repeats_the_first_adds_up_the_other_side():
    found = sums(
        (41_230, 36_118),
        (7_311, 6_402),
        (48_541, 42_520, Cue.TOTAL),
        (5_207, 4_816),
        (43_334, 37_704, Cue.MAYBE),
        (48_541, 42_520, Cue.TOTAL),
    )
    assert found[5] == ({3: 1, 4: 1}, True)
    assert 4 not in found


def test_a_total_above_its_parts_is_no_repeat_of_the_other_side():
    found = sums(
        (48_541, 42_520, Cue.TOTAL),
        (41_230, 36_118),
        (7_311, 6_402),
        (48_541, 42_520, Cue.TOTAL),
        (5_207, 4_816),
        (43_334, 37_704),
    )
    assert found[3] == ({4: 1, 5: 1}, True)
