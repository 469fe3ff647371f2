import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from invented_tables import HARVEST, HOLDINGS

from crossfoot.cli import cli

CONTENTS = "Contents\n\n" + "".join(
    f"{name} {'.' * (50 - len(name))} {page:2}\n"
    for page, name in enumerate(["The season", "The orchards", "Holdings", "Outlook", "Index"], 3)
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("report.txt").write_text(f"{HARVEST}\f{HOLDINGS}\f{CONTENTS}")


def tables(*arguments, **options):
    return CliRunner().invoke(cli, ["tables", *arguments], catch_exceptions=False, **options)


@pytest.mark.parametrize(
    ("options", "ids"),
    [([], [1, 2]), (["--pages", "2"], [2]), (["--pages", "2-999999999"], [2]), (["--pages", "1,3-"], [1]), (["--table", "2"], [2])],
)  # fmt: skip
def test_chosen_tables_keep_their_ids_and_contents_are_left_out(options, ids):
    found = json.loads(tables("report.txt", "--format", "json", *options).stdout)
    assert [table["id"] for table in found["tables"]] == ids


def test_standard_input_is_listed_as_text():
    lines = tables("-", input=HOLDINGS).stdout.splitlines()
    assert lines[0] == "Table 1, page 1: Holdings"
    assert lines[3].split("  ")[0] == "Varnholt Cables"


def test_the_suffix_chooses_the_format_and_a_folder_gets_a_file_per_table():
    tables("report.txt", "-o", "all.md")
    assert Path("all.md").read_text().count("## Table") == 2
    tables("report.txt", "--format", "csv", "--no-captions", "-o", "out/")
    assert sorted(p.name for p in Path("out").iterdir()) == ["page-1-table-1.csv", "page-2-table-2.csv"]  # fmt: skip
    assert Path("out/page-2-table-2.csv").read_text().startswith("Company,Seat,")


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["absent.txt"], 1, "absent.txt: no such file"),
        (["report.txt", "--pages", "9"], 1, "there is no page 9; the last is 3"),
        (["report.txt", "--pages", "3-1"], 2, "is no page or range"),
        (["report.txt", "--table", "7"], 1, "there is no table 7"),
        (["report.txt", "-o", "report.txt"], 1, "is an input"),
        (["report.txt", "--pages", "3"], 0, "no table was found on those pages"),
    ],
)
def test_faults_are_named(arguments, code, message):
    run = tables(*arguments)
    assert (run.exit_code, run.stdout) == (code, "")
    assert message in run.stderr
    assert Path("report.txt").read_text().startswith(HARVEST)


@pytest.mark.parametrize("command", ["tables", "explain"])
def test_the_taxonomy_settings_reach_a_plugins_package(root, command):
    package = (root / "taxonomies/example/package").as_posix()
    Path("own.toml").write_text(f'taxonomy = "{package}"\nlanguages = ["en"]\n')
    Path("low.toml").write_text("[taxonomy]\nmax_relationships = 1\ncache = false\n")
    run = CliRunner().invoke(
        cli, [command, "report.txt", "--plugin=own.toml", "--settings=low.toml"]
    )
    assert run.exit_code == 1 and "taxonomy.max_relationships" in run.stderr
