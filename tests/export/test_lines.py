import csv
import io
import json
from decimal import Decimal

import pytest
from invented_results import balance_sheet, with_facts

from crossfoot.export.lines import csv_header, csv_lines, inert, json_line
from crossfoot.export.report import Report
from crossfoot.model.records import result_record

CORRECTED = {"statuses": {(0, 3, 1): "corrected"}, "original_values": {(0, 3, 1): Decimal(950)}}


def rows(report):
    return list(csv.DictReader(io.StringIO(csv_header() + csv_lines(report), newline="")))


def test_csv_has_a_row_per_fact_with_exact_values():
    result = balance_sheet(amounts=("-0.10", "1E+20", "99999999999999999999.90"), labels=['a, "b"', "c\nd", "資産"])  # fmt: skip
    found = rows(Report(with_facts(result, dimensions={"Axis": "Parent"})))
    assert [row["value"] for row in found] == ["-0.10", "1" + "0" * 20, "99999999999999999999.90"]
    assert [row["label"] for row in found] == ['a, "b"', "c\nd", "資産"]
    assert (found[0]["dimensions"], found[0]["needs_review"], found[0]["period_start"]) == ("Axis=Parent", "false", "")  # fmt: skip


@pytest.mark.parametrize("text", ["=SUM(A1)", "+A1", "-2+3", "@x", " =1", "\tx", "- basic"])
def test_a_formula_stays_text_in_csv(text):
    assert rows(Report(balance_sheet(labels=[text, "b", "c"])))[0]["label"] == f"'{text}"


@pytest.mark.parametrize("text", ["-1,234.5", "-", "--", "Cash = money", ""])
def test_numbers_and_nil_dashes_are_left_alone(text):
    assert inert(text) == text


def test_corrections_show_in_both_formats():
    report = Report(balance_sheet(), **CORRECTED)
    for facts in rows(report), json.loads(json_line(report))["facts"]:
        assert [(f["review_status"], f["original_value"] or None) for f in facts[1:]] == [("unreviewed", None), ("corrected", "950")]  # fmt: skip


def test_json_is_one_line_of_utf8_whatever_the_text():
    result = balance_sheet("caf\udce9.txt", labels=["a\u2028b", "c\x85\x9b", "資産"])
    line = json_line(Report(result))
    assert len(line.splitlines()) == 1
    assert json.loads(line.encode()) == result_record(result)
