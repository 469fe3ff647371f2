#!/usr/bin/env python3
"""How long `--help` and a one-page report take, against a bare Python that imports a little."""

import statistics
import subprocess
import sys
import time
from pathlib import Path

RUNS = 15
REPORT = Path(__file__).resolve().parents[1] / "samples/needs-review.txt"
CROSSFOOT = [sys.executable, "-m", "crossfoot"]


def seconds(command: list[str]) -> float:
    """Return the median time that a command takes."""
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    bare = seconds([sys.executable, "-c", "import json, decimal, argparse"])
    print(f"bare Python      {bare * 1000:5.0f} ms")
    for name, arguments in (("--help", ["--help"]), ("one-page report", ["extract", str(REPORT)])):
        taken = seconds([*CROSSFOOT, *arguments])
        print(f"{name:16} {taken * 1000:5.0f} ms  {taken / bare:.1f}x")


if __name__ == "__main__":
    main()
