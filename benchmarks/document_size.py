#!/usr/bin/env python3
"""Time and peak memory of `crossfoot extract` at a usual size, and at ten times that."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

LONG_REPORT = Path(__file__).resolve().parents[2] / "shared/corpus/world/de-commerzbank-en.txt"


def report(source: Path, pages: int) -> str:
    """Return so many pages of a real report, repeated as needed."""
    own = source.read_text("utf-8").split("\f")
    return "\f".join(own[page % len(own)] for page in range(pages))


def table(rows: int) -> str:
    """Return a balance sheet with a total after every nine rows."""
    rng = random.Random(1)
    lines = ["Balance sheet at 31 December", "(in euros)", "", f"{2023:>54}{2022:>14}"]
    for group in range(rows // 10):
        parts = [(rng.randrange(10**6), rng.randrange(10**6)) for _ in range(9)]
        labelled = [(f"Loans to branch {group} of kind {n}", *part) for n, part in enumerate(parts)]
        labelled.append((f"Total of branch {group}", *map(sum, zip(*parts, strict=True))))
        lines += [f"{label:40}{this:14,}{last:14,}" for label, this, last in labelled]
    return "\n".join(lines)


def measure(name: str, text: str) -> None:
    """Print the processor time and peak memory of one run."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.txt")
        path.write_text(text, "utf-8")
        command = [sys.executable, "-m", "crossfoot", "extract", str(path), "--format", "jsonl"]
        process = subprocess.Popen([*command, "--jobs", "1"], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{name}: the run failed")
    print(f"{name:22} {usage.ru_utime + usage.ru_stime:6.2f} s {usage.ru_maxrss / 1024:6.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--report", type=Path, default=LONG_REPORT)
    args = parser.parse_args()
    # Smallest first: a child's peak starts from this process's own.
    for rows in (500, 5000):
        measure(f"a table of {rows:,} rows", table(rows))
    for pages in (200, 2000):
        measure(f"{pages:,} pages", report(args.report, pages))


if __name__ == "__main__":
    main()
