import os
from pathlib import Path

import pytest
from batch_runs import crossfoot
from click.testing import CliRunner

from crossfoot.cli import cli


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("command", ["settings", "plugins"])
def test_a_full_standard_output_is_one_line(command):
    with Path("/dev/full").open("w") as full:
        run = crossfoot(command, stdout=full)
    [line] = run.stderr.splitlines()
    assert line.endswith("No space left on device")
    assert run.returncode == 1


def test_a_closed_standard_output_does_not_stop_a_run(samples, tmp_path):
    arguments = "extract", samples / "needs-review.txt", "--db", tmp_path / "reports.db"
    run = crossfoot(*arguments, preexec_fn=lambda: os.close(1))
    assert (run.returncode, run.stderr.splitlines()[0]) == (0, "1 report: 1 done, 1 to review, 0 failed")  # fmt: skip


@pytest.mark.parametrize(("word", "meant"), [("extrct", "extract"), (".", "extract .")])
def test_a_wrong_command_gets_a_suggestion(word, meant):
    run = CliRunner().invoke(cli, [word])
    assert run.exit_code == 2
    assert f"Did you mean `crossfoot {meant}`?" in run.stderr


def test_a_taxonomy_is_not_built_over_its_outline(tmp_path):
    outline = tmp_path / "mine.outline"
    text = "prefix = mine\nlanguage = en\n[balance_sheet]\nAssets debit: Assets\n"
    outline.write_text(text)
    run = CliRunner().invoke(cli, ["taxonomy", "build", str(outline), "-o", str(outline)])
    assert (run.exit_code, outline.read_text()) == (1, text)
    assert "is an input" in run.stderr
