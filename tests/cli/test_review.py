import re
import signal
import socket
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest
from click.testing import CliRunner
from reviewing import SOUND, UNRECOGNISED, Stored

from crossfoot.cli import cli
from crossfoot.review.app import create_app
from crossfoot.review.server import listen
from crossfoot.store.database import Store


@pytest.fixture
def store(tmp_path):
    with Store(tmp_path / "reports.db") as opened:
        yield opened


def run(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)))


def test_list_prints_the_queue_worst_first(store):
    Stored(store, SOUND, "sound.txt")
    assert run("review", store.name, "--list").stdout == ""
    Stored(store)
    Stored(store, UNRECOGNISED, "lost\x1b[2J.txt")
    _, lost, misprinted = run("review", store.name, "--list").stdout.splitlines()
    assert lost.endswith("lost\ufffd[2J.txt: no balance sheet was found")
    assert misprinted.split()[:2] == ["2", "2"] and "540 less than its rows" in misprinted


def test_a_missing_database_is_made_only_when_asked(tmp_path):
    path = tmp_path / "none.db"
    result = run("review", path, "--list")
    assert result.exit_code == 1 and "none.db" in result.stderr and not path.exists()
    assert run("review", path, "--list", "--create").exit_code == 0 and path.exists()


def test_a_port_in_use_is_named(store):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("review", store.name, "--port", port, "--no-browser")
    assert result.exit_code == 1 and f"cannot listen on port {port}" in result.stderr


def test_it_listens_on_loopback_and_leaves_its_usual_port_if_that_is_taken(store, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr("crossfoot.review.server.USUAL_PORT", taken.getsockname()[1])
        with listen(create_app(store)) as server:
            assert server.socket.getsockname() == ("127.0.0.1", server.port) != taken.getsockname()


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_it_serves_until_interrupted(store):
    Stored(store)
    command = [sys.executable, "-m", "crossfoot", "review", store.name, "--port=0", "--no-browser"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            address = re.search(r"1 report to review at (\S+)", server.stdout.readline())[1]
            with build_opener(ProxyHandler({})).open(address) as response:
                assert b"report.txt" in response.read()
            server.send_signal(signal.SIGINT)
            assert (server.communicate(timeout=30)[1], server.returncode) == ("", 0)
        finally:
            server.kill()


def test_corrections_show_in_exports(store):
    report = Stored(store)
    report.do("edit_cell", "30,398", text="30,938")
    report.do("reject", cells=[report.cell("15,500")])
    rows = run("export", store.name).stdout
    assert re.search(r"Total current assets.*,30938000,.*corrected,30398000", rows)
    assert "15500000" not in rows
    assert "30,938" in run("export", store.name, "--format", "html").stdout
