import csv
import io
from pathlib import Path

import openpyxl
import pytest
from batch_runs import records, report_text
from click.testing import CliRunner
from databases import query
from invented_results import balance_sheet

from crossfoot.cli import cli
from crossfoot.store.database import Store
from crossfoot.store.entries import Origin, Recipe


@pytest.fixture(autouse=True)
def database(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Store("reports.db") as store:
        for name in "in/corrected.txt", "in/flagged.txt":
            result = balance_sheet(name, ("101", "250", "959"))
            store.save(result, Origin.of(name, name.encode()), Recipe())
        statuses = {(0, 1, 1): "rejected", (0, 3, 1): "corrected"}
        store.append_review(1, "value", {}, balance_sheet(amounts=("101", "250", "351")), statuses)


def run(*arguments):
    return CliRunner().invoke(cli, arguments, catch_exceptions=False)


def rows(*options):
    return list(csv.DictReader(io.StringIO(run("export", "reports.db", *options).stdout)))


def test_csv_shows_the_current_reading():
    assert [(r["value"], r["review_status"], r["original_value"]) for r in rows("--source=corrected.*")] == [
        ("250", "unreviewed", ""), ("351", "corrected", "959")
    ]  # fmt: skip
    assert len(rows()) == 5
    assert {row["source"] for row in rows("--document=2")} == {"in/flagged.txt"}


def test_excel_and_xbrl_show_the_current_reading():
    run("export", "reports.db", "-o", "out.xlsx")
    assert [cell.value for cell in openpyxl.load_workbook("out.xlsx")["1 Balance sheet"]["B"][5:]] == [250, 351]  # fmt: skip
    assert run("export", "reports.db", "--format=xbrl", "-o", "out").exit_code == 0
    instance = Path("out/corrected.xbrl").read_text("utf-8")
    assert (">351<" in instance, ">959<" in instance, ">101<" in instance) == (True, False, False)


def test_html_is_one_file_of_every_report():
    page = run("export", "reports.db", "--format=html").stdout
    assert "in/corrected.txt" in page
    assert "in/flagged.txt" in page


@pytest.mark.parametrize("format", ["jsonl", "csv", "text"])
def test_an_export_equals_the_output_of_its_run(format):
    Path("report.txt").write_text(report_text())
    direct = run("extract", "report.txt", "--db=own.db", "--format", format).stdout
    assert run("export", "own.db", "--format", format).stdout == direct != ""


def test_stored_facts_can_be_converted_on_the_way_out():
    Path("rates.csv").write_text("date,from,to,rate\n2023-12-31,USD,EUR,2\n")
    assert rows("--convert-to=EUR", "--rates=rates.csv")[0]["converted_value"] == "500.00"


def test_a_damaged_document_does_not_stop_the_rest():
    query("reports.db", "UPDATE snapshots SET text = x'00' WHERE document_id = 1")
    export = run("export", "reports.db", "--format=jsonl")
    assert [record["source"] for record in records(export)] == ["in/flagged.txt"]
    assert (export.exit_code, "damaged" in export.stderr) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("typo.db", "no such database"),
        ("reports.db --source=absent*", "no report matches"),
        ("reports.db --document=9", "no document 9"),
        ("reports.db --format csv -o reports.db", "cannot be the output"),
    ],
)
def test_a_bad_request_is_one_line(arguments, message):
    export = run("export", *arguments.split())
    [line] = export.stderr.splitlines()
    assert (export.exit_code, message in line) == (1, True)
