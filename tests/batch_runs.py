"""Run the real command on invented reports, and hold a report mid-read."""

import json
import os
import shlex
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
from databases import query

COMMAND = [sys.executable, "-m", "crossfoot"]
PATIENCE_SECONDS = 60
SILENT_MODEL = '{"format": "crossfoot-model", "version": 1, "questions": {}}'


def report_text(number=0, error=0):
    """Return a balance sheet whose cash is 1,000 + `number` thousand, and total off by `error`."""
    rows = [
        ("Cash and cash equivalents", 1000 + number, 1730),
        ("Accounts receivable, net", 5310, 4820),
        ("Inventories", 7045, 6487),
        ("   Total current assets", 13355 + number, 13037),
        ("Property and equipment, net", 11960, 12315),
        ("   Total assets", 25315 + number + error, 25352),
        ("Accounts payable", 3207, 2866),
        ("Long-term debt", 6750, 8250),
        ("   Total liabilities", 9957, 11116),
        ("Common stock", 4000, 4000),
        ("Retained earnings", 11358 + number, 10236),
        ("   Total stockholders' equity", 15358 + number, 14236),
        ("   Total liabilities and stockholders' equity", 25315 + number, 25352),
    ]
    head = [
        "HARBOUR TOOLS, INC.",
        "CONSOLIDATED BALANCE SHEETS",
        "(In thousands of U.S. dollars)",
        "",
    ]
    lines = [line.center(76).rstrip() for line in head]
    lines += [f"{'December 31,':>72}", f"{'2023':>62}{'2022':>14}"]
    lines += [f"{label:<48}{f'${new:,}':>14}{f'${old:,}':>14}" for label, new, old in rows]
    return "\n".join(lines) + "\n"


def write_reports(folder, count):
    """Write reports 00.txt, 01.txt and so on, each with other figures."""
    folder.mkdir(exist_ok=True)
    for number in range(count):
        (folder / f"{number:02}.txt").write_text(report_text(number))
    return folder


def crossfoot(*arguments, **options):
    """Run the command to its end."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, encoding="utf-8", timeout=PATIENCE_SECONDS, **options)


@contextmanager
def running(command, **options):
    """Start a process, and leave none behind."""
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, **options}
    with subprocess.Popen(list(map(str, command)), encoding="utf-8", **options) as process:
        try:
            yield process
        finally:
            process.kill()


def records(run):
    return [json.loads(line) for line in run.stdout.splitlines()]


def stored_facts(location):
    """Return every stored fact, in a form that is the same on both engines."""
    columns = "source, table_id, row_no, col_no, label, concept, standard, CAST(period_end AS TEXT), value, value_text, currency, confidence, needs_review"
    return sorted(query(location, f"SELECT {columns} FROM facts"), key=lambda row: row[:4])


def stored_count(location):
    return query(location, "SELECT count(*) FROM documents")[0][0]


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return result


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Gate:
    """A pdftotext that waits to be released, so a test can act while a report is being read."""

    def __init__(self, folder):
        folder.mkdir()
        self._held, self._released = folder / "held", folder / "released"
        self._held.touch()
        program = folder / "pdftotext"
        script = folder / "gate.py"
        script.write_text(
            "import os, sys, time\n"
            f"with open({str(self._held)!r}, 'a') as held: print(os.getpid(), file=held)\n"
            f"while not os.path.exists({str(self._released)!r}): time.sleep(0.05)\n"
            "sys.stdout.write(sys.stdin.read().partition('\\n')[2])\n"
        )
        program.write_text(f"#!/bin/sh\nexec {shlex.join([sys.executable, '-IS', str(script)])}\n")
        program.chmod(0o755)
        self.env = {**os.environ, "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}

    @staticmethod
    def write(path, number=99):
        """Write a report that PDFium finds damaged, so that it has to pass the gate."""
        path.write_text("%PDF-1.4\n" + report_text(number))
        return path

    def holding(self, attempt=1):
        """Wait for the gate to hold a report for the nth time, and return that pdftotext."""
        pids = wait_until(lambda: self._held.read_text().split()[attempt - 1 :])
        return psutil.Process(int(pids[0]))

    def release(self):
        self._released.touch()
