import pytest
from batch_runs import Gate, write_reports


@pytest.fixture
def gate(tmp_path):
    gate = Gate(tmp_path / "gate")
    yield gate
    gate.release()


@pytest.fixture
def reports(tmp_path):
    return write_reports(tmp_path / "reports", 4)


@pytest.fixture
def database(tmp_path):
    return tmp_path / "reports.db"
