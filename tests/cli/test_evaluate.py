import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from crossfoot.cli import cli


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, root):
    """Label the report of the manual as the manual does."""
    monkeypatch.chdir(tmp_path)
    page = (root / "docs" / "evaluate.md").read_text()
    Path("labelled").mkdir()
    for kind, name in (("text", "stock.txt"), ("json", "stock.gold.json")):
        Path("labelled", name).write_text(re.search(f"```{kind}\n(.*?)```", page, re.S)[1])


def crossfoot(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def measures(*arguments):
    found = json.loads(crossfoot("evaluate", *arguments, "--format", "json").stdout)["measures"]
    return {name: figure["value"] for name, figure in found.items()}


def test_the_manuals_example_scores_the_same_however_it_is_named_or_run():
    scores = measures("labelled")
    assert scores["adjacency_f"] == scores["line_recall"] == scores["numeric_cell_purity"] == 1
    assert scores["items_read"] == 0  # one small table is no balance sheet
    crossfoot("extract", "labelled/stock.txt", "-o", "run.jsonl")
    assert measures("labelled/stock.txt") == scores
    assert measures("labelled/stock.gold.json", "--run", "run.jsonl") == scores


def test_misses_are_listed():
    text = crossfoot("evaluate", "labelled", "--misses", "items_read").stdout
    assert re.search(r"items_read +0.0000  0 of 1\n", text)
    assert (
        "  stock.txt: balance_sheet, Total (ifrs-full:Inventories), 2024-12-31: 1992000\n" in text
    )


def test_a_missing_report_counts_against_the_run():
    Path("run.jsonl").touch()
    run = crossfoot("evaluate", "labelled", "--run", "run.jsonl")
    assert (run.exit_code, run.stderr) == (
        1,
        "crossfoot: labelled/stock.txt: is not in run.jsonl\n",
    )
    assert re.search(r"adjacency_f +0.0000", run.stdout)


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        ("{", "is not JSON"),
        ("[]", "it must be an object"),
        ("{}", "has none of"),
        ('{"tables": [{"cells": [{"row": 0, "text": "a"}]}]}', 'tables[0]: cells[0]: "col" is missing'),
        ('{"table_lines": [[5, 2]]}', "table_lines[0]: must be [first line, last line]"),
        ('{"table_lines": [[5, 2000000000]]}', "the text is shorter"),
        ('{"facts": [{"statement": "x", "value": "1,2"}]}', 'facts[0]: "value" must be a plain decimal'),
        ('{"facts": [{"statement": "x", "value": 1, "period_end": "May"}]}', '"period_end" must be a date'),
    ],
)  # fmt: skip
def test_a_fault_in_the_labels_is_named_in_one_line(labels, message):
    Path("labelled/stock.gold.json").write_text(labels)
    run = crossfoot("evaluate", "labelled")
    assert (run.exit_code, run.stdout, run.stderr.count("\n")) == (1, "", 1)
    assert message in run.stderr


@pytest.mark.parametrize(
    ("corpus", "only", "same"),
    [
        ("icdar", "eu-00", {"adjacency_precision": "precision", "adjacency_recall": "recall", "adjacency_f": "f"}),
        ("japan", "ifrs", {"items_read": "read", "balance_sheet_items_right": "tagged_bs", "item_precision": "precision", "silent_wrong": "silent_wrong", "flagged": "flagged"}),
    ],
)  # fmt: skip
def test_agrees_with_the_corpus_scorer(shared, corpus, only, same):
    command = shlex.join([sys.executable, "-m", "crossfoot"])
    scorer = [sys.executable, shared / "bench" / "score.py", corpus, "--only", f"^{only}"]
    run = subprocess.run([*scorer, "--json", "--command", command], capture_output=True, check=True)
    theirs = json.loads(run.stdout)[corpus]
    ours = measures(*(shared / "corpus" / corpus).glob(f"{only}*.txt"), "--complete")
    assert [ours[name] for name in same] == pytest.approx([theirs[name] for name in same.values()])
