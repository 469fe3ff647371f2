import json

import pytest
from lxml import etree

from crossfoot.knowledge.xbrl.calculation import check_instance
from crossfoot.knowledge.xbrl.loader import load_dts

TESTCASES = [
    "300-instance/320-CalculationBinding.xml",
    "300-instance/331-equivalentRelationships-testcase.xml",
    "300-instance/395-inferNumericConsistency.xml",
    "300-instance/397-Testcase-SummationItem.xml",
    "200-linkbase/210-relationshipEquivalence.xml",
    "200-linkbase/231-SyntacticallyEqualArcsThatAreNotEquivalentArcs.xml",
    "200-linkbase/232-ArcsUsingNonCanonicalDecimal.xml",
]
# These rest on default values that a schema gives to empty elements, which we do not apply.
SCHEMA_DEFAULTS = ("395-03", "395-05", "395-07")
# The suite is written for the 2003 rule. In these, the intervals of total and parts overlap.
WITHIN_ROUNDING = {"320-01", "320-16", "320-17", "320-19", "320-25", "320-32", "320-35", "395-02", "397-30"}  # fmt: skip
# In these, duplicates that agree hide a wrong sum from the 2003 rule, and not from ours.
EQUAL_DUPLICATES = {"397-12", "397-19"}


def variations(suite, testcase):
    for variation in etree.parse(suite / testcase).iter("{*}variation"):
        first = variation.find("data/*[@readMeFirst='true']").text.strip()
        yield (suite / testcase).parent / first, variation.find("result").get("expected") == "valid"


def failures(instance, packages, rule="1.1"):
    bindings = check_instance(instance, load_dts(packages, str(instance)), rule)
    return [binding for binding in bindings if not binding.consistent]


@pytest.mark.parametrize("rule", ["2003", "1.1"])
def test_conformance_suite(shared, rule):
    suite = shared / "xbrl/conformance/xbrl-2.1"
    cases = [case for testcase in TESTCASES for case in variations(suite, testcase)]
    cases = [(path, valid) for path, valid in cases if not path.name.startswith(SCHEMA_DEFAULTS)]
    differing = {p.name[:6] for p, valid in cases if valid == bool(failures(p, [suite], rule))}
    assert len(cases) == 93
    assert differing == (WITHIN_ROUNDING | EQUAL_DUPLICATES if rule == "1.1" else set())


def test_every_valid_locator_of_the_suite_resolves(shared):
    suite = shared / "xbrl/conformance/xbrl-2.1"
    testcases = ["202-xlinkLocator", "291-inferArcOverride", "292-Embeddedlinkbaseinthexsd"]
    cases = [case for name in testcases for case in variations(suite, f"200-linkbase/{name}.xml")]
    warned = [p.name[:7] for p, valid in cases if valid and load_dts([suite], str(p)).warnings]
    assert warned == ["202-02b"]  # points at a whole document, which is no concept


@pytest.mark.parametrize(
    ("name", "rule", "failed"),
    [("exact", "1.1", 0), ("rounded", "1.1", 0), ("rounded", "2003", 1), ("wrong", "1.1", 1)],
)
def test_handmade(shared, name, rule, failed):
    assert len(failures(shared / f"xbrl/handmade/{name}.xbrl", [], rule)) == failed


@pytest.mark.parametrize(
    ("name", "rule"),
    [("grve", "1.1"), ("mlac", "1.1"), ("ifrs-example", "1.1"), ("pgc-plain", "1.1"), ("pgc-rounding", "2003"), ("pgc-unbalanced", "2003")],
)  # fmt: skip
def test_real_filings_fail_as_often_as_in_arelle(shared, name, rule):
    folder = shared / "xbrl"
    case = json.loads((folder / "expected.json").read_text())["cases"][f"filing-{name}"]
    found = failures(folder / case["entry"], [folder / p for p in case["packages"]], rule)
    assert len(found) == sum(case["validation"][f"calc_{rule.replace('.', '_')}"].values())
