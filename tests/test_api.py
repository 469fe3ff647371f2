import json
import subprocess
import sys
from decimal import Decimal

import pytest

import crossfoot
from crossfoot.model.records import result_record


def test_extract_returns_what_the_command_prints(samples):
    path = samples / "us-gaap.txt"
    command = [sys.executable, "-m", "crossfoot", "extract", str(path), "--format", "jsonl"]
    printed = subprocess.run(command, capture_output=True, check=True).stdout
    assert json.loads(printed) == result_record(crossfoot.extract(path))


def test_every_public_name_resolves():
    assert all(getattr(crossfoot, name).__name__ == name for name in crossfoot.__all__)
    assert not hasattr(crossfoot, "anything_else")


def test_a_missing_file_raises(tmp_path):
    with pytest.raises(crossfoot.CrossfootError, match=r"absent\.txt"):
        crossfoot.extract(tmp_path / "absent.txt")


def test_facts_and_tables_become_data_frames(samples):
    result = crossfoot.extract(samples / "needs-review.txt", items=["Assets"])
    frame = result.facts.to_pandas()
    assert list(frame["value"]) == [fact.value for fact in result.facts]
    assert list(frame["needs_review"]) == [True, False]
    body = result.tables[0].to_pandas()
    assert "2024" in body.columns[1]
    assert Decimal(30398) in list(body.iloc[:, 1])
