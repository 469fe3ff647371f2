from typed_tables import body, context, table, tables

from crossfoot.tables.locate import locate

PROSE = "The company makes rope and twine for the fishing trade of the north.\n"
JUSTIFIED = "and  the  company   also makes  rope and twine  for the fishing  trade\n"
ROWS = "Rope       120     110\nTwine       45      40\n"


def test_prose_has_no_area():
    assert locate(1, context(PROSE * 30)) == []


def test_areas_surround_wide_lines_and_leave_the_rest():
    areas = locate(1, context(PROSE * 30 + ROWS + PROSE * 40 + ROWS))
    assert [(area.first, area.last) for area in areas] == [(19, 35), (61, 74)]


def test_the_gap_adapts_to_each_page():
    reading = context(JUSTIFIED * 5 + ROWS + "\f" + ROWS)
    assert [locate(page, reading)[0].gap for page in (1, 2)] == [4, 3]
    assert locate(1, context(ROWS))[0].gap == 2


def test_justified_prose_is_no_table():
    assert tables(JUSTIFIED * 8) == []


def test_dot_leaders_count_as_a_gap():
    found = table("Rope.............. 120\nTwine . . . . . . . 45\nNets and floats.... 16\n")
    assert body(found) == ["Rope|120", "Twine|45", "Nets and floats|16"]


def test_double_spacing_is_no_gap_between_rows():
    found = table(
        "Rope and\n\n  twine      120     110\n\nNets          45      40\n\nOars           5       4\n"
    )
    assert body(found)[0] == "Rope and twine|120|110"
    assert not any(row.gap_above for row in found.rows)


def test_sec_tags_change_nothing():
    tagged = table("<TABLE>\n<S>        <C>     <C>\n" + ROWS + "</TABLE>\n")
    assert body(tagged) == body(table(ROWS)) == ["Rope|120|110", "Twine|45|40"]
