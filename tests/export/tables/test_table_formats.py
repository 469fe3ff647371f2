import csv
import io
import json
from dataclasses import replace

import lxml.html
import pytest
from invented_tables import HARVEST, HOLDINGS, HOSTILE, tables_in
from lxml import etree

from crossfoot.export.tables import TABLE_SUFFIXES, render_tables


def rendered(text, format):
    return render_tables(tables_in(text), "invented.txt", format)


@pytest.mark.parametrize("format", TABLE_SUFFIXES)
def test_every_format_has_title_unit_and_footnotes(format):
    output = rendered(HARVEST, format)
    for text in (
        "Sales of fruit by orchard",
        "in thousands of euros",
        "Includes windfalls",
        "2,315",
    ):
        assert text in output


@pytest.mark.parametrize("format", TABLE_SUFFIXES)
def test_no_format_passes_on_a_control_character(format):
    (table,) = tables_in(HARVEST)
    output = render_tables([replace(table, title="a\x1b[2J\x9b\u202eb")], "\x1b\udcff", format)
    assert not set(output) & set("\x1b\x9b\u202e\udcff")


def test_csv_is_a_rectangle_without_formulas():
    rows = list(csv.reader(io.StringIO(rendered(HOSTILE, "csv"))))
    assert {len(row) for row in rows} == {3}
    assert ["'=SUM(A1)", "1,250", "1,130"] in rows


def test_markdown_has_no_markup_of_the_documents():
    (table,) = tables_in(HOSTILE)
    cells = tuple(cell._replace(text=cell.text.replace("Nuts ", "Nuts|")) for cell in table.cells)
    output = render_tables([replace(table, cells=cells)], "invented.txt", "markdown")
    assert "<" not in output
    assert "| Nuts\\|bolts \\*new\\* | 315 | 207 |" in output


def test_html_spans_cells_and_keeps_text_as_text():
    page = lxml.html.fromstring(rendered(HARVEST, "html"))
    assert page.xpath("//thead//th[@colspan='2']/text()") == ["Harvest year"]
    assert len(page.xpath("//tbody/tr/*")) == 8 * 3
    page = lxml.html.fromstring(rendered(HOSTILE, "html"))
    assert not page.xpath("//script | //img")
    assert "<script>x</script>" in page.xpath("//th/text()")


def test_json_gives_paths_types_and_values():
    (table,) = json.loads(rendered(HARVEST, "json"))["tables"]
    cell = next(cell for cell in table["cells"] if cell["text"] == "2,207")
    assert (cell["type"], cell["value"]) == ("number", "2207")
    assert cell["header_path"] + cell["access_path"] == ["Harvest year", "2023", "Southern valley:", "Plums"]  # fmt: skip


def wang(text):
    """Return an abstract table's mapping, as {text: (header path, access path)}."""
    root = etree.fromstring(rendered(text, "xml").encode())

    def path(name):
        (leaf,) = root.xpath("//subcategory[@id=$name]", name=name)
        assert len(leaf) == 0
        nodes = leaf.xpath("ancestor-or-self::*[self::category or self::subcategory]")
        return ".".join(node.get("label", "") + "*" * ("virtual" in node.attrib) + node.get("occurrence", "") for node in nodes)  # fmt: skip

    return {e.findtext("text"): (path(e.get("header")), path(e.get("access"))) for e in root.iter("entry")}  # fmt: skip


def test_xml_maps_leaves_of_two_categories_to_data():
    mapping = wang(HARVEST)
    assert mapping["688"] == ("Harvest year.2023", "Orchard.Northern valley:.Pears")
    assert mapping["1,992"][1] == "Orchard.Northern valley:.Northern valley:*"
    assert wang(HOLDINGS)["Graz"] == ("*.Seat", "Company.Ostrel Pumps")
    assert wang(HOSTILE)["742"][1] == "Part.<script>x</script>"


def test_xml_paths_differ_where_labels_repeat_or_are_missing():
    mapping = wang("Other       1,250       1,130\nPears         742         688\nOther       2,315       2,207\n")  # fmt: skip
    assert len(set(mapping.values())) == 6
    assert mapping["2,207"] == ("*.*2", "*.Other2")
