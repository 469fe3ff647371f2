import csv
import io
import json
import os
import pty
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
from batch_runs import COMMAND, SILENT_MODEL, crossfoot, records, report_text, running
from click.testing import CliRunner
from databases import query

from crossfoot.cli import cli


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("sound.txt").write_text(report_text())
    Path("wrong.txt").write_text(report_text(error=900))


def extract(*arguments, **options):
    return CliRunner().invoke(cli, ["extract", *arguments], catch_exceptions=False, **options)


def test_text_says_what_was_found_and_which_sums_held():
    text = extract("wrong.txt").stdout
    assert "Balance sheet, page 1" in text
    assert "2023-12-31, 2022-12-31; USD in thousands; 26 facts" in text
    assert "sums held: " in text
    assert "failed: Total assets" in text


def test_jsonl_keeps_input_order_reports_failures_and_stores_nothing():
    Path("empty.txt").touch()
    names = ["wrong.txt", "absent.txt", "empty.txt", "sound.txt"]
    run = extract(*names, "--format", "jsonl")
    found = [(record["source"], record["error"], len(record["facts"])) for record in records(run)]
    assert [source for source, _, _ in found] == names
    assert [(bool(error), facts) for _, error, facts in found] == [(False, 26), (True, 0), (True, 0), (False, 26)]  # fmt: skip
    assert run.exit_code == 1
    assert run.stderr.count("absent.txt") == 1
    assert "4 reports: 2 done, 1 to review, 2 failed\n  1 x no such file\n" in run.stderr
    assert sorted(map(str, Path().iterdir())) == ["empty.txt", "sound.txt", "wrong.txt"]


def test_one_bad_file_is_one_line():
    run = extract("absent.txt", "--db", "reports.db")
    assert (run.exit_code, run.stdout, run.stderr) == (
        1,
        "",
        "crossfoot: absent.txt: no such file\n",
    )


def test_strict_has_its_own_exit_code_for_skipped_reports_too():
    assert extract("sound.txt", "--strict").exit_code == 0
    assert extract("wrong.txt", "--db", "reports.db").exit_code == 0
    again = extract("wrong.txt", "--db", "reports.db", "--strict")
    assert (again.exit_code, "1 skipped" in again.stderr) == (3, True)
    assert extract("wrong.txt", "absent.txt", "--strict").exit_code == 1


def test_standard_input_in_a_stated_encoding():
    data = report_text().replace("Inventories", "Запасы     ").encode("koi8-r")
    [record] = records(extract("-", "--format=jsonl", "--encoding=koi8-r", input=data))
    assert "Запасы" in {fact["label"] for fact in record["facts"]}


def test_a_file_name_that_is_not_utf8_is_read_and_stored():
    name = os.fsdecode(b"caf\xe9 report.txt")
    Path(name).write_text(report_text())
    run = crossfoot("extract", name, "--db", "reports.db", "--format=jsonl", env=os.environ | {"LC_ALL": "C"})  # fmt: skip
    assert records(run)[0]["source"] == name
    assert query("reports.db", "SELECT source FROM documents") == [("caf\ufffd report.txt",)]


def test_items_are_listed_and_missing_ones_named():
    text = extract("sound.txt", "--items", "Assets, Goodwill").stdout
    assert "Total assets, 2023-12-31: 25,315,000 USD" in text
    assert "not found: Goodwill" in text
    run = extract("sound.txt", "--items=Assets", "--items=Goodwill", "--format=csv")
    assert {row["label"] for row in csv.DictReader(io.StringIO(run.stdout))} == {"Total assets"}
    assert "sound.txt: not found: Goodwill" in run.stderr


def test_conversion_is_stored_and_a_missing_rate_is_said():
    Path("rates.csv").write_text("date,from,to,rate\n2023-12-31,USD,EUR,0.9\n")
    run = extract("sound.txt", "--convert-to=eur", "--rates=rates.csv", "--db=reports.db")
    assert "warning: not converted to EUR: USD has no closing rate for 2022-12-31" in run.stdout
    assert query("reports.db", "SELECT value, converted_value FROM facts WHERE label = 'Total assets' ORDER BY period_end") == [
        (25_352_000, None), (25_315_000, 22_783_500)
    ]  # fmt: skip


def test_a_taxonomy_alone_reaches_the_workers_and_a_later_export(root):
    taxonomy = f"--taxonomy={root / 'taxonomies/example'}"
    run = extract("sound.txt", "wrong.txt", taxonomy, "--db=r.db", "--format=jsonl")
    concepts = {fact["concept"] for fact in records(run)[0]["facts"]} - {None}
    assert concepts
    assert not any(concept.startswith("us-gaap:") for concept in concepts)
    CliRunner().invoke(cli, ["export", "r.db", "--source=sound.txt", "-o", "out.xbrl"])
    instance = Path("out.xbrl").read_text("utf-8")
    assert all(f"<{concept} " in instance for concept in concepts)


def test_options_override_the_settings_file():
    Path("mine.toml").write_text("[read]\ntab_width = 4\npdf_engine = 'pdftotext'\n")
    extract(
        "sound.txt", "--settings=mine.toml", "--pdf-engine=pdfium", "--no-feedback", "--db=r.db"
    )
    settings = json.loads(query("r.db", "SELECT settings FROM recipes")[0][0])
    assert (settings["read"]["tab_width"], settings["read"]["pdf_engine"]) == (4, "pdfium")
    assert settings["interpret"]["feedback"] is False


def test_an_encrypted_pdf_takes_a_password_that_is_never_stored():
    from reportlab.pdfgen.canvas import Canvas

    canvas = Canvas("locked.pdf", encrypt="sesame")
    text = canvas.beginText(30, 800)
    text.setFont("Courier", 9)
    text.textLines(report_text(), trim=0)
    canvas.drawText(text)
    canvas.save()
    assert "password" in extract("locked.pdf").stderr
    [record] = records(extract("locked.pdf", "--password=sesame", "--db=r.db", "--format=jsonl"))
    assert len(record["facts"]) == 26
    assert b"sesame" not in Path("r.db").read_bytes()


def test_the_name_of_the_output_chooses_the_format():
    assert extract("sound.txt", "-o", "out.xlsx").exit_code == 0
    assert openpyxl.load_workbook("out.xlsx")["Balance sheet"]["A1"].value


@pytest.mark.parametrize(("format", "sign"), [("xbrl", "25315000"), ("html", "25,315"), ("csv", "25315000")])  # fmt: skip
def test_a_folder_gets_a_file_per_report(format, sign):
    Path("more").mkdir()
    Path("more/Sound.txt").write_text(report_text(1))
    assert extract("sound.txt", "more", "--format", format, "-o", "out/").exit_code == 0
    assert sorted(path.stem for path in Path("out").glob(f"*.{format}")) == ["Sound_2", "sound"]
    assert sign in Path(f"out/sound.{format}").read_text("utf-8")


def test_output_never_destroys_an_input_or_a_good_earlier_file():
    Path("out.csv").write_text("earlier")
    assert extract("absent.txt", "-o", "out.csv").exit_code == 1
    assert "is an input" in extract(".", "-o", "sound.txt").stderr
    assert "is an input" in extract("sound.txt", "--db", "out.csv", "-o", "out.csv").stderr
    assert (Path("out.csv").read_text(), Path("sound.txt").read_text()) == (
        "earlier",
        report_text(),
    )
    assert len(list(Path().iterdir())) == 3


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--plugin=none --taxonomy=a.zip", "not both"),
        ("--entry=a.xsd", "needs --taxonomy"),
        ("--rates=r.csv", "needs --convert-to"),
        ("--convert-to=euros", "three-letter"),
        ("--convert-to=EUR --rates=absent.csv", "absent.csv: No such file"),
        ("--plugin=atlantis", "no plugin 'atlantis'"),
        ("--encoding=runic", "no encoding is named"),
        ("--items=,", "names no item"),
        ("--timeout=nan", "--timeout"),
        ("--format=xbrl", "needs --output"),
        ("wrong.txt -o both.xbrl", "a file per report"),
        ("-o absent/out.csv", "cannot be written"),
        ("--db=wrong.txt", "not a database"),
    ],
)
def test_a_bad_option_is_refused_before_any_work(options, message):
    run = extract("sound.txt", *options.split())
    assert run.exit_code in (1, 2)
    assert message in run.stderr
    assert run.stdout == ""


def test_one_small_file_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "extract", "sound.txt"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "crossfoot.batch.job" in loaded
    assert not loaded & {"sqlalchemy", "rich", "dask", "concurrent.futures", "crossfoot.batch.isolation"}  # fmt: skip


def test_a_terminal_gets_a_progress_bar_and_the_output_stays_clean():
    screen, terminal = pty.openpty()
    command = [*COMMAND, "extract", ".", "--format=jsonl"]
    env = os.environ | {"TERM": "xterm"}
    with Path("out").open("w") as out, running(command, stdout=out, stderr=terminal, env=env):
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # how Linux says that the other end has closed
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    assert b"2/2" in shown
    assert [json.loads(line)["source"] for line in Path("out").read_text().splitlines()] == ["sound.txt", "wrong.txt"]  # fmt: skip


def test_a_database_or_a_pdf_is_never_replaced_by_the_output():
    extract("sound.txt", "--db", "reports.db")
    Path("first.pdf").write_bytes(b"%PDF-1.4")
    for name, kind in ("reports.db", "a database"), ("first.pdf", "a PDF"):
        before = Path(name).read_bytes()
        run = extract("--format=csv", "-o", name, "wrong.txt")
        assert run.stderr == f"crossfoot: {name}: is {kind}, which the output would replace\n"
        assert (run.exit_code, Path(name).read_bytes()) == (1, before)


def test_an_output_named_json_gets_json():
    extract("sound.txt", "-o", "out.json")
    assert len(json.loads(Path("out.json").read_text("utf-8"))["facts"]) == 26


def test_a_model_is_checked_once_and_known_by_its_content():
    Path("set.toml").write_text('[tables]\nmodel = "model.json"\n')
    arguments = ["sound.txt", "--settings", "set.toml", "--db", "reports.db"]
    assert extract("wrong.txt", *arguments).stderr.count("\n") == 1
    Path("model.json").write_text(SILENT_MODEL)
    assert ["skipped" in extract(*arguments).stderr for _ in range(2)] == [False, True]
    Path("model.json").write_text(SILENT_MODEL + "\n")
    assert "1 done, " in extract(*arguments).stderr
    [(settings,), *_] = query("reports.db", "SELECT settings FROM recipes")
    assert Path(json.loads(settings)["tables"]["model"]).is_absolute()


def test_a_setting_says_how_old_a_closing_rate_may_be():
    Path("old.csv").write_text("date,from,to,rate\n2023-12-01,USD,EUR,0.5\n")
    Path("set.toml").write_text("[convert]\nclosing_reach_days = 30\n")
    converting = ["--convert-to", "EUR", "--rates", "old.csv", "--format", "jsonl"]
    extract("sound.txt", "--db", "reports.db")
    for command in ["extract", "sound.txt"], ["export", "reports.db"]:
        for more, rate in ([], None), (["--settings", "set.toml"], "0.5"):
            [record] = records(CliRunner().invoke(cli, [*command, *converting, *more]))
            assert record["facts"][0].get("rate") == rate


@pytest.mark.parametrize(
    ("command", "name", "advice"),
    [("extract", "new.db", "--db new.db"), ("extract", "old.xls", "|xlsx|"), ("tables", "all.xlsx", "|csv|")],
)  # fmt: skip
def test_an_output_named_for_another_format_is_refused(command, name, advice):
    run = CliRunner().invoke(cli, [command, "sound.txt", "-o", name])
    assert (run.exit_code, Path(name).exists()) == (2, False)
    assert advice in run.stderr


def test_storing_chosen_items_says_that_they_replace_the_rest():
    assert "chosen items" not in extract("sound.txt", "--db", "reports.db").stderr
    assert "chosen items" in extract("sound.txt", "--db", "reports.db", "--items=Assets").stderr
