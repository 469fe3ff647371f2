import re
import shlex

from click.testing import CliRunner

from crossfoot.cli import cli
from crossfoot.evaluate.tally import MEASURES
from crossfoot.pipeline.explain import STAGES


def test_the_examples_run_and_print_what_the_page_shows(root, tmp_path, monkeypatch):
    page = (root / "docs" / "tables.md").read_text()
    (tmp_path / "samples").symlink_to(root / "samples")
    monkeypatch.chdir(tmp_path)
    printed = ""
    for command in re.findall(r"^crossfoot (.*)", page, re.M):
        run = CliRunner().invoke(cli, shlex.split(command), catch_exceptions=False)
        assert run.exit_code == 0, command
        printed += run.stdout
    for block in re.findall(r"```text\n(.*?)```", page, re.S):
        assert block in printed
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.S)), names)
    assert names["data"].access_path == ("Assets", "Current assets:", "Cash and cash equivalents")
    assert names["result"].facts
    assert names["trace"].steps


def test_every_stage_and_measure_is_documented(root):
    for name, terms in (("tables.md", STAGES), ("evaluate.md", MEASURES)):
        page = (root / "docs" / name).read_text()
        assert [term for term in terms if f"`{term}`" not in page] == []
