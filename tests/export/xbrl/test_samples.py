"""From a report to an instance, judged by Arelle."""

import pytest
from click.testing import CliRunner
from xbrl_tools import arelle_complaints, official

import crossfoot
from crossfoot.cli import cli
from crossfoot.export.xbrl import write_instance
from crossfoot.knowledge.files import BUNDLED

INCONSISTENT = "calc11e:inconsistentCalculationUsingRounding"
SAMPLES = sorted((BUNDLED / "samples").glob("*.txt"))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_an_instance_fails_just_where_the_report_does(sample, tmp_path):
    result = crossfoot.extract(sample)
    write_instance(result, crossfoot.load_plugin(result.plugin).taxonomy, tmp_path / "report.xbrl")
    codes = {code for code, _ in arelle_complaints(tmp_path / "report.xbrl")}
    assert codes == {INCONSISTENT for check in result.checks if not check.passed}
    assert "calculationArc" in (tmp_path / "report-links.xml").read_text(encoding="utf-8")


def test_the_command_writes_against_an_official_taxonomy(shared, samples, tmp_path):
    package, instance = official(shared, "ifrs-2017"), tmp_path / "report.xbrl"
    words = [
        "extract",
        samples / "ifrs.txt",
        "--taxonomy",
        package,
        "--format",
        "xbrl",
        "-o",
        instance,
    ]
    assert CliRunner().invoke(cli, list(map(str, words)), catch_exceptions=False).exit_code == 0
    assert arelle_complaints(instance, package) == []
    assert "http://xbrl.ifrs.org/taxonomy/2017-03-09/ifrs-full" in instance.read_text(
        encoding="utf-8"
    )
