import zlib

import pytest
from xbrl_tools import element, imports, label, link, schema, unpacked, zipped

from crossfoot.knowledge.xbrl import loader
from crossfoot.knowledge.xbrl.loader import load_dts
from crossfoot.model.settings.taxonomy import TaxonomySettings

TEXT = schema(element("A"), element("B"), links=[link("calculation", "r", ("A", "B")), label("A", "Ação")])  # fmt: skip


@pytest.mark.parametrize("pack", [zipped, unpacked])
def test_a_second_load_is_equal_and_discovers_nothing(tmp_path, monkeypatch, pack):
    package = pack(tmp_path / "package", {"a.xsd": TEXT})
    first = load_dts([package])
    monkeypatch.delattr(loader, "discover")
    assert load_dts([package]) == first


@pytest.mark.parametrize("pack", [zipped, unpacked])
def test_changed_content_is_read_again(tmp_path, pack):
    load_dts([pack(tmp_path / "package", {"a.xsd": TEXT})])
    changed = pack(tmp_path / "package", {"a.xsd": TEXT.replace("Ação", "Apão")})
    assert load_dts([changed]).labels[0].text == "Apão"


def test_a_file_that_was_missing_is_noticed(tmp_path):
    entry = unpacked(tmp_path, {"entry.xsd": schema(imports("a.xsd"), prefix="e")}) / "entry.xsd"
    assert load_dts([entry]).missing_files
    unpacked(tmp_path, {"a.xsd": TEXT})
    assert len(load_dts([entry]).concepts) == 2


@pytest.mark.parametrize(
    "junk", [b"", b"junk", zlib.compress(b"[]"), zlib.compress(b'{"files": {}}')]
)
def test_a_corrupt_entry_is_replaced(tmp_path, own_cache, junk):
    package = zipped(tmp_path / "a.zip", {"a.xsd": TEXT})
    first = load_dts([package])
    (entry,) = own_cache.iterdir()
    entry.write_bytes(junk)
    assert load_dts([package]) == first
    assert entry.read_bytes() != junk


def test_an_unwritable_cache_is_harmless(tmp_path, monkeypatch):
    package = zipped(tmp_path / "a.zip", {"a.xsd": TEXT})
    monkeypatch.setenv("XDG_CACHE_HOME", str(package))
    assert len(load_dts([package]).concepts) == 2


def test_the_cache_can_be_turned_off(tmp_path, own_cache):
    load_dts([zipped(tmp_path / "a.zip", {"a.xsd": TEXT})], None, TaxonomySettings(cache=False))
    assert not own_cache.exists()
