import io
import zipfile
from dataclasses import fields

import pytest
from xbrl_tools import arelle_complaints, unpacked

from crossfoot.knowledge.files import TAXONOMIES
from crossfoot.knowledge.outline import load_outline
from crossfoot.knowledge.xbrl import load_taxonomy
from crossfoot.knowledge.xbrl.build import build_package, conflicts

EXAMPLE = TAXONOMIES / "example"
AWKWARD = """prefix = odd
[balance_sheet]
Held debit: Held <&> "kept"
  + Held: Held again
    + Cash
  + Cash: Cash
  - other:Debt debit: A debit that is deducted
  + Count shares: Shares held
[cash_flow]
Cash credit: Cash with another period type
"""


def described(taxonomy):
    place = {item: number for number, item in enumerate(taxonomy.items)}
    plain = [f.name for f in fields(taxonomy.items[0]) if f.name not in ("parent", "children", "origin")]  # fmt: skip
    return [
        ({name: getattr(item, name) for name in plain}, place.get(item.parent), [place[c] for c in item.children])
        for item in taxonomy.items
    ]  # fmt: skip


def assert_round_trip(outline, tmp_path):
    package = tmp_path / "built.zip"
    package.write_bytes(build_package(outline))
    loaded = load_taxonomy([package])
    assert described(loaded) == described(outline)
    assert loaded.warnings == []
    assert arelle_complaints(loaded.entry_point, package) == []


@pytest.mark.parametrize("path", sorted(TAXONOMIES.rglob("*.outline")), ids=lambda path: path.stem)
def test_each_bundled_outline_is_valid_xbrl_and_loads_back(path, tmp_path):
    assert_round_trip(load_outline(path), tmp_path)


def test_what_xbrl_forbids_is_reported_and_still_loads_back(tmp_path):
    outline = load_outline(
        unpacked(tmp_path, {"an odd one.outline": AWKWARD}) / "an odd one.outline"
    )
    assert [text.partition(":10: ")[2].partition(" is ")[0] for text in conflicts(outline)] == [
        "the balance of odd:Cash",
        "the period type of odd:Cash",
    ]
    assert_round_trip(outline, tmp_path)


def test_the_example_package_is_its_outline_built():
    archive = zipfile.ZipFile(io.BytesIO(build_package(load_outline(EXAMPLE / "example.outline"))))
    built = {name.partition("/")[2]: archive.read(name) for name in archive.namelist()}
    folder = EXAMPLE / "package"
    assert built == {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*.x*")}


def test_edits_to_the_linkbase_reach_the_items(tmp_path):
    folder = EXAMPLE / "package"
    files = {
        str(p.relative_to(folder)): p.read_text(encoding="utf-8") for p in folder.rglob("*.x*")
    }
    links = files["example-links.xml"]
    files["example-links.xml"] = links.replace(' weight="-1"', ' weight="1"').replace(">Accumulated depreciation<", ">Worn<")  # fmt: skip
    (item,) = load_taxonomy([unpacked(tmp_path, files)]).find("WearAndTear")
    assert (item.weight, item.labels[0].text) == (1, "Worn")
