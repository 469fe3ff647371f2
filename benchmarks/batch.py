"""Documents per second and peak memory of `crossfoot extract --db`, on 1 and 2 cores.

    python benchmarks/batch.py [--documents 2000] [--cores 1 2] [--corpus ../shared/corpus]

Linux only: each run, workers included, is confined to its cores.
"""

import argparse
import hashlib
import os
import random
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import psutil

CORPUS = Path(__file__).resolve().parents[2] / "shared" / "corpus"
SETS = ("edgar", "us", "uk", "world", "japan")
SAMPLE_SECONDS = 0.25


@dataclass
class Run:
    seconds: float
    memory: list[int]  # bytes resident in all of its processes, sample by sample
    documents: int
    facts: int
    digest: str


def write_documents(corpus: Path, folder: Path, count: int) -> int:
    """Copy the corpus over and over, each copy with its own last line. Return the bytes."""
    reports = sorted(path for name in SETS for path in (corpus / name).glob("*.txt"))
    if not reports:
        sys.exit(f"no reports in {corpus}")
    random.Random(0).shuffle(reports)
    folder.mkdir()
    return sum(
        (folder / f"{number:05}.txt").write_bytes(report.read_bytes() + b"\ncopy %d\n" % number)
        for number, report in enumerate(islice(cycle(reports), count))
    )


def resident_bytes(parent: psutil.Process) -> int:
    total = 0
    with suppress(psutil.NoSuchProcess):
        for process in [parent, *parent.children(recursive=True)]:
            total += process.memory_info().rss
    return total


def measure(folder: Path, database: Path, cores: list[int]) -> Run:
    command = [sys.executable, "-m", "crossfoot", "extract", folder, "--db", database]
    memory = []
    with TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = psutil.Popen(
            [*map(str, command), "--jobs", str(len(cores))],
            stdout=subprocess.DEVNULL,
            stderr=errors,
            preexec_fn=lambda: os.sched_setaffinity(0, cores),
        )
        while True:
            memory.append(resident_bytes(process))
            with suppress(psutil.TimeoutExpired):
                code = process.wait(SAMPLE_SECONDS)
                break
        seconds = time.perf_counter() - start
        if code:
            errors.seek(0)
            sys.exit(errors.read())
    digest, facts = hashlib.sha256(), 0
    with closing(sqlite3.connect(database)) as connection:
        [documents] = connection.execute("SELECT count(*) FROM documents").fetchone()
        for row in connection.execute(
            "SELECT source, table_id, row_no, col_no, concept, period_end, value_text FROM facts "
            "ORDER BY 1, 2, 3, 4"
        ):
            digest.update(repr(row).encode())
            facts += 1
    return Run(seconds, memory, documents, facts, digest.hexdigest())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--documents", type=int, default=2000)
    parser.add_argument("--cores", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--corpus", type=Path, default=CORPUS)
    options = parser.parse_args()
    available = sorted(os.sched_getaffinity(0))
    if max(options.cores) > len(available):
        sys.exit(f"only {len(available)} cores are available")
    runs: list[Run] = []
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "reports")
        size = write_documents(options.corpus, folder, options.documents)
        print(f"{options.documents} documents, {size / 1e6:.0f} MB\n")
        print(
            "| Cores | Documents/s | Speed-up | Peak MB | In first quarter | Facts | Database MB |"
        )
        print("| --- " * 7 + "|")
        for cores in options.cores:
            database = Path(scratch, "reports.db")
            runs.append(run := measure(folder, database, available[:cores]))
            if run.documents != options.documents or run.digest != runs[0].digest:
                sys.exit("documents were skipped, or the runs stored different facts")
            early = max(run.memory[: len(run.memory) // 4 + 1])
            print(
                f"| {cores} | {run.documents / run.seconds:.1f} "
                f"| {runs[0].seconds / run.seconds:.2f} | {max(run.memory) / 1e6:.0f} "
                f"| {early / 1e6:.0f} | {run.facts} | {database.stat().st_size / 1e6:.0f} |",
                flush=True,
            )
            database.unlink()


if __name__ == "__main__":
    main()
