from typed_tables import body, headers, otherwise, table

GEAR = """
    Gear          Use                              Kept at
    Drift net     Hangs from floats and takes      The quay
                  herring near the surface
    Long line     Carries baited hooks along       The loft, or
    with floats   the bottom                       on board
    Creel         Traps crabs                      The shed
"""


def test_cells_run_over_several_lines():
    found = table(GEAR)
    assert headers(found) == [("Gear",), ("Use",), ("Kept at",)]
    assert body(found) == [
        "Drift net|Hangs from floats and takes herring near the surface|The quay",
        "Long line with floats|Carries baited hooks along the bottom|The loft, or on board",
        "Creel|Traps crabs|The shed",
    ]


def test_a_joined_line_can_be_a_row():
    assert body(otherwise(GEAR, "row", "split")[0])[2] == "with floats|the bottom|on board"


def test_blank_lines_part_rows_where_capitals_say_nothing():
    found = table("""
        Port        Agent

        Hull        Humber Fish
                    Sales Limited

        Oban        Western Isles
                    Trading

        Wick        Caithness Catch
    """)
    assert body(found) == [
        "Hull|Humber Fish Sales Limited",
        "Oban|Western Isles Trading",
        "Wick|Caithness Catch",
    ]


def test_a_few_numbers_do_not_break_the_table():
    found = table("""
        Vessel     Rig         Port        Crew
        Petrel     Ketch       Hull        Unknown
        Gannet     Sloop       Oban        9
        Fulmar     Yawl        Wick        Unknown
        Puffin     Cutter      Leith       Unknown
    """)
    assert len(body(found)) == 4
    assert [cell.number.value for cell in found.cells if cell.number] == [9]


def test_the_caption_and_the_source_stay_outside():
    found = table("    Table 4:   Gear of the fleet" + GEAR + "    Source: the harbour office\n")
    assert found.lines == ((2, 7),)


def test_a_cell_may_be_divided_into_rows():
    found = table("""
        Class    Duty            Grade    Pay
        Deck     Hauls and       First    Full share
                 mends nets
                                 Other    Half share
        Galley   Cooks           First    Full share
    """)
    assert body(found)[1:] == ["||Other|Half share", "Galley|Cooks|First|Full share"]
