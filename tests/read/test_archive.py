import pytest
from hypothesis import given
from hypothesis import strategies as st
from saved_reports import zipped

from crossfoot.batch.inputs import find_inputs
from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read import read_bytes

FILES = {
    "b.txt": "second",
    "a/first.txt": "first",
    "inner.zip": zipped({"c.txt": "third"}),
    "logo.png": "",
    "__MACOSX/._b.txt": "",
}


@pytest.fixture(autouse=True)
def archive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "all.zip").write_bytes(zipped(FILES))


@pytest.mark.parametrize("argument", ["all.zip", ".", "*.zip"])
def test_an_archive_is_a_folder(argument):
    found = find_inputs([argument])
    assert [(own.source, own.load(ReadSettings())) for own in found.inputs] == [
        ("all.zip/a/first.txt", b"first"),
        ("all.zip/b.txt", b"second"),
        ("all.zip/inner.zip/c.txt", b"third"),
    ]
    assert found.passed_over == 1
    assert len({own.path for own in found.inputs} - {None}) == 3


def test_tables_and_pictures_are_reports_only_where_there_are_no_others(tmp_path):
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables/a.csv").touch()
    assert [own.source for own in find_inputs(["tables"]).inputs] == ["tables/a.csv"]
    assert "tables/a.csv" not in [own.source for own in find_inputs(["."]).inputs]


def test_an_archive_of_one_report_is_that_report(read):
    package = {"p/META-INF/catalog.xml": "", "p/reports/r.xhtml": "<html><p>Report</p></html>"}
    assert read(zipped(package)).lines == ("Report",)
    with pytest.raises(InputError, match="3 reports; name one"):
        read(zipped(FILES))


@pytest.mark.parametrize("limit", ["max_archive_files", "max_archive_depth", "max_archive_mb"])
def test_limits_name_their_settings(tmp_path, limit):
    (tmp_path / "all.zip").write_bytes(zipped(FILES | {"large.txt": " " * 2_000_000}))
    (refused,) = find_inputs(["all.zip"], ReadSettings(**{limit: 1})).inputs
    assert f"read.{limit}" in refused.fault


def test_one_file_may_not_expand_without_bound(read):
    with pytest.raises(LimitError, match=r"read\.max_expanded_mb"):
        read(zipped({"large.txt": " " * 2_000_000}), max_expanded_mb=1)


ONE = zipped({"report.txt": "Cash   10\n" * 20})


@given(st.integers(4, len(ONE) - 1), st.integers(0, 255))
def test_a_damaged_archive_is_read_rightly_or_refused(place, byte):
    try:
        document = read_bytes(ONE[:place] + bytes([byte]) + ONE[place + 1 :], "r", ReadSettings())
    except InputError as error:
        assert "\n" not in str(error)
        return
    assert document.lines == ("Cash   10",) * 20


@pytest.mark.parametrize(
    ("name", "encoding"), [("Balanço.txt", "cp850"), ("決算表.TXT", "cp932"), ("Año.txt", "utf-8")]
)
def test_a_name_in_an_unmarked_encoding_is_the_one_that_was_typed(tmp_path, name, encoding):
    stored = f"2023\\{name}".encode(encoding)
    filler = "Q" * len(stored)
    archive = zipped({filler: "first", "~$open.xlsx": ""}).replace(filler.encode(), stored)
    (tmp_path / "names.zip").write_bytes(archive)
    (own,) = find_inputs(["names.zip"]).inputs
    assert (own.source, own.load(ReadSettings())) == (f"names.zip/2023/{name}", b"first")
