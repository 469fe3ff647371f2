import json

from click.testing import CliRunner
from xbrl_tools import own_cache  # noqa: F401

from crossfoot.cli import cli


def run(*words):
    return CliRunner().invoke(cli, ["taxonomy", *map(str, words)], catch_exceptions=False)


def test_build_then_info_entries_and_show(root, tmp_path):
    package = tmp_path / "mine.zip"
    assert run("build", root / "taxonomies/example/example.outline", "-o", package).exit_code == 0
    counts = json.loads(run("info", package, "--format", "json").stdout)
    assert (counts["presentation_arcs"], counts["calculation_arcs"]) == (27, 16)
    assert run("entries", package).stdout.split()[0] == counts["entry"]
    assert "    - WearAndTear: Accumulated depreciation\n" in run("show", package).stdout
    assert "presentation arcs          27\n" in run("info", package, "--entry", "example").stdout


def test_a_bundled_name_builds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("build", "ifrs").stdout.startswith("ifrs.zip: ")
    assert (tmp_path / "ifrs.zip").stat().st_size


def test_mistakes_take_one_line(tmp_path):
    for words, cause in [
        (["build", "atlantis"], "neither an outline file nor one of"),
        (["build", "ifrs", "-o", tmp_path / "absent" / "a.zip"], "No such file"),
        (["info", tmp_path / "absent.zip"], "no such file"),
        (["info", tmp_path], "holds no XBRL schema"),
        (["info"], "name a taxonomy package"),
    ]:
        result = run(*words)
        assert result.exit_code == 1
        assert cause in result.stderr.splitlines()[-1]


def test_check_exits_by_its_verdict(shared):
    handmade = shared / "xbrl/handmade"
    assert run("check", handmade / "rounded.xbrl").stdout == "1 of 1 sums hold\n"
    wrong = run("check", handmade / "wrong.xbrl", "--format", "json")
    assert wrong.exit_code == 3
    assert json.loads(wrong.stdout)["inconsistent"][0]["computed"] == "30000"
    assert run("check", handmade / "against-ifrs-2017.xbrl").exit_code == 1
    package = shared / "xbrl/taxonomies/ifrs-2017/ifrs-2017.zip"
    assert run("check", handmade / "against-ifrs-2017.xbrl", package).exit_code == 0


def test_limits_come_from_the_settings_file(root, tmp_path):
    (tmp_path / "low.toml").write_text("[taxonomy]\nmax_depth = 2\n")
    result = run("show", root / "taxonomies/example/package", "--settings", tmp_path / "low.toml")
    assert "nested more than 2 deep" in result.stderr
