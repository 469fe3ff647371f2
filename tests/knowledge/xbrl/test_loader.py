import json

import pytest
from xbrl_tools import (
    catalog,
    element,
    imports,
    label,
    link,
    manifest,
    official,
    schema,
    unpacked,
    zipped,
)

from crossfoot.knowledge.xbrl.loader import load_dts
from crossfoot.model.errors import LimitError, PluginError
from crossfoot.model.settings.taxonomy import TaxonomySettings

CLEAN_CASES = [
    *("ifrs-2017", "ifrs-2017-smes", "esef-2019", "us-gaap-2025-commercial"),
    *("us-gaap-2025-all-statements", "de-hgb-2022", "de-hgb-2022-fiscal", "es-pgc2007-normal"),
    *("es-pgc2007-pymes", "uk-gaap-2009", "ie-gaap-2012", "filing-grve", "filing-mlac"),
    *("filing-ifrs-example", "filing-pgc-plain", "filing-pgc-rounding", "filing-pgc-unbalanced"),
]
ONE = schema(element("Cash"))


def load_case(shared, name):
    folder = shared / "xbrl"
    case = json.loads((folder / "expected.json").read_text())["cases"][name]
    entry = case["entry"] if "://" in case["entry"] else str(folder / case["entry"])
    return load_dts([folder / package for package in case["packages"]], entry), case


def concept_names(dts):
    return [dts.qname(index) for index in range(len(dts.concepts))]


@pytest.mark.parametrize("name", CLEAN_CASES)
def test_counts_equal_arelles(shared, name):
    dts, case = load_case(shared, name)
    summary = dts.summary()
    # Arelle also counts the specifications' own schemas as documents.
    keys = (set(summary) & set(case)) - {"entry", "documents"}
    assert len(keys) == 20
    assert {key: summary[key] for key in keys} == {key: case[key] for key in keys}


def test_each_missing_file_is_a_named_warning(shared):
    dts, case = load_case(shared, "filing-aapl-no-base")
    assert dts.missing_files == case["missing_files"]
    assert all(any(url in warning for warning in dts.warnings) for url in case["missing_files"])
    assert len(dts.concepts) == case["concepts"]


def test_the_full_entry_point_is_chosen_and_named(shared):
    dts = load_dts([official(shared, "ifrs-2017")])
    assert dts.entry.endswith("/full_ifrs_entry_point_2017-03-09.xsd")
    assert dts.entry in dts.warnings[0]


@pytest.mark.parametrize("top", ["", "top/"])
@pytest.mark.parametrize("pack", [zipped, unpacked])
def test_the_longest_rewrite_wins(tmp_path, top, pack):
    files = {
        "META-INF/catalog.xml": catalog({"http://x.example/": "../short/", "http://x.example/deep/": "../long/"}),
        "META-INF/taxonomyPackage.xml": manifest("http://x.example/entry.xsd"),
        "short/entry.xsd": schema(imports("deep/core.xsd"), imports("https://x.example/deep/core.xsd"), prefix="e"),
        "short/deep/core.xsd": schema(element("Wrong")),
        "long/core.xsd": ONE,
    }  # fmt: skip
    dts = load_dts([pack(tmp_path / "package", {top + name: text for name, text in files.items()})])
    assert concept_names(dts) == ["a:Cash"]
    assert dts.missing_files == ["https://x.example/deep/core.xsd"]


def test_packages_without_a_manifest_find_each_other(tmp_path):
    own = zipped(tmp_path / "own.zip", {"own.xsd": schema(imports("http://x.example/2020/core.xsd"), element("Own"), prefix="b")})  # fmt: skip
    base = zipped(tmp_path / "base.zip", {"any/2020/core.xsd": ONE, "any/2019/core.xsd": schema(element("Old"))})  # fmt: skip
    assert concept_names(load_dts([own, base])) == ["b:Own", "a:Cash"]


def test_entry_points_are_listed_when_none_stands_out(tmp_path):
    package = zipped(tmp_path / "two.zip", {"one.xsd": ONE, "two.xsd": schema(element("Other"))})
    with pytest.raises(PluginError, match=r"--entry.*one\.xsd.*two\.xsd"):
        load_dts([package])
    assert concept_names(load_dts([package], "two.xsd")) == ["a:Other"]
    with pytest.raises(PluginError, match=r"three\.xsd is in none of the packages"):
        load_dts([package], "three.xsd")


def test_imports_that_go_round_are_read_once(tmp_path):
    unpacked(tmp_path, {"a.xsd": schema(imports("b.xsd"), element("Cash")), "b.xsd": schema(imports("a.xsd"), prefix="b")})  # fmt: skip
    assert len(load_dts([tmp_path / "a.xsd"]).documents) == 2


@pytest.mark.parametrize(
    ("second", "arcs"),
    [
        ('weight="1.0" order="1" use="prohibited"', 0),
        ('weight="1" use="prohibited" priority="-1"', 1),
        ('weight="-1" use="prohibited"', 1),
        ('weight="+1" priority="2"', 1),
        ('weight="1" order="2"', 2),
    ],
)
def test_equivalent_arcs_override_and_prohibit(tmp_path, second, arcs):
    links = [link("calculation", "r", ("A", "B")), link("calculation", "r", ("A", "B", second))]
    unpacked(tmp_path, {"a.xsd": schema(element("A"), element("B"), links=links)})
    assert load_dts([tmp_path]).summary()["calculation_arcs"] == arcs


def test_nothing_outside_the_package_is_read(tmp_path):
    outside = unpacked(tmp_path, {"outside.xsd": ONE}) / "outside.xsd"
    references = ["../outside.xsd", "%2e%2e/outside.xsd", outside.as_uri(), "linked.xsd", "http://x.example/outside.xsd"]  # fmt: skip
    files = {"a.xsd": schema(*map(imports, references)), "META-INF/catalog.xml": catalog({"http://x.example/": "../../"})}  # fmt: skip
    folder = unpacked(tmp_path / "package", files)
    (folder / "linked.xsd").symlink_to(outside)
    dts = load_dts([folder])
    assert dts.concepts == []
    assert len(dts.missing_files) >= 4


def test_entities_and_dtds_are_not_read(tmp_path):
    unpacked(tmp_path, {"text.txt": "from outside", "broken.dtd": "<!not a DTD"})
    doctype = f'<!DOCTYPE s SYSTEM "{(tmp_path / "broken.dtd").as_uri()}" [<!ENTITY e SYSTEM "{(tmp_path / "text.txt").as_uri()}">]>'
    unpacked(tmp_path, {"a.xsd": doctype + schema(element("Cash"), links=[label("Cash", "Cash &e;")])})  # fmt: skip
    assert [found.text for found in load_dts([tmp_path / "a.xsd"]).labels] == ["Cash &e;"]


@pytest.mark.parametrize(
    ("text", "setting"),
    [
        (ONE + " " * 3_000_000, {"max_expansion": 200}),
        (ONE + " " * 3_000_000, {"max_file_mb": 2}),
        (ONE + " " * 3_000_000, {"max_total_mb": 2, "max_expansion": 10_000}),
        (schema(element("A"), element("B"), links=[link("calculation", "r", ("A", "B"), ("B", "A"))]), {"max_relationships": 1}),
    ],
    ids=["expansion", "file", "total", "relationships"],
)  # fmt: skip
def test_a_limit_names_its_setting(tmp_path, text, setting):
    with pytest.raises(LimitError, match=f"taxonomy.{next(iter(setting))}"):
        load_dts([zipped(tmp_path / "big.zip", {"a.xsd": text})], None, TaxonomySettings(**setting))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.zip", "no archive", "not a zip file"),
        ("a.xsd", "<xs:schema", "a.xsd: not well-formed XML"),
        ("a.xsd", "", "a.xsd: not well-formed XML"),
        ("a.xsd", "<html/>", "not an XBRL schema"),
        ("a.xsd", schema(element("A"), links=[link("calculation", "r", ("A", "A", 'weight="x"'))]), "needs a number"),
    ],
)  # fmt: skip
def test_bad_files_are_named(tmp_path, name, text, message):
    with pytest.raises(PluginError, match=message):
        load_dts([unpacked(tmp_path, {name: text}) / name])


def test_a_damaged_member_is_named(tmp_path):
    package = zipped(tmp_path / "a.zip", {"a.xsd": ONE})
    data = bytearray(package.read_bytes())
    data[60:70] = bytes(10)
    package.write_bytes(data)
    with pytest.raises(PluginError, match=r"a\.xsd is damaged"):
        load_dts([package])
