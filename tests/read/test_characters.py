import unicodedata

import pytest

from crossfoot.model.document import WIDE_FILLER, plain

ROWS = [("Trésorerie à côté", "1 204"), ("Office fittings", "37"), ("Total", "1 241")]


def table(rows):
    return "".join(f"{label:<30}{amount:>10}{amount:>10}\n" for label, amount in rows)


CHANGES = {
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "ligatures": lambda text: text.replace("ffi", "ﬃ").replace("fi", "ﬁ"),
    "soft hyphens": lambda text: text.replace("sor", "\xadso\xadr"),
    "zero width": lambda text: text.replace("o", "o\u200b").replace("2", "\ufeff2"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "thin spaces": lambda text: text.replace("1 2", "1\u202f2").replace("e f", "e\u2009f"),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_change_made_after_layout_is_undone(read, change):
    assert read(change(table(ROWS))).lines == tuple(table(ROWS).splitlines())


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_columns_counted_in_characters_stay_put(read, change):
    changed = table([(change(label), change(amount)) for label, amount in ROWS])
    assert read(changed).lines == tuple(table(ROWS).splitlines())


def test_a_soft_hyphen_outside_a_word_is_a_dash(read):
    assert read("Loss     \xad120     \xad\nVermö\xad\ngen\n").lines[:2] == (
        "Loss     -120     -",
        "Vermö-",
    )


def test_a_stray_space_after_a_ligature_goes(read):
    assert read("Gross proﬁ t of staﬀ and\n").lines == ("Gross profit of staff and",)


def test_signs_with_a_meaning_are_kept(read):
    line = "Area m²   n.º 4   20°   1,204¹   ½   −5   …   △3"
    assert read(line).lines == (line,)


def test_wide_characters_laid_out_for_the_eye_get_fillers(read):
    lines = read(
        "現金及び預金      1,204\n土地　　　　         37\n合計         １，２４１\n"
    ).lines
    assert {len(line) for line in lines} == {23}
    assert lines[1].startswith(f"土{WIDE_FILLER}地{WIDE_FILLER} ")
    assert plain(lines[2]).split() == ["合計", "1,241"]


def test_triangles_are_wide_where_the_columns_say_so(read):
    lines = read("現金      1,204   1,100\n引当金      △3     △4\n合計      1,201   1,096\n").lines
    assert {len(line) for line in lines} == {23}


def test_wide_characters_counted_by_pdftotext_get_none(read):
    lines = read(table([("現金及び預金", "1,204"), ("土地（純額）", "△37"), ("計", "1,167")])).lines
    assert {len(line) for line in lines} == {50}
    assert lines[1].startswith("土地(純額) ")


def test_a_filler_in_the_input_is_a_space(read):
    assert read(f"Cash{WIDE_FILLER}and cash equivalents").lines == ("Cash and cash equivalents",)
