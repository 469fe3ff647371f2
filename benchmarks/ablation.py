#!/usr/bin/env python3
"""The corpus figures on companies left out of the wording, without feedback, and with no plugin."""

import argparse
import json
import shlex
import subprocess
import sys
from pathlib import Path

# Every third company of each set. No label may be taken from their reports.
LEFT_OUT = {
    "edgar": "akamai|apple-computer|broadcom|ebay|ibm|pepsico|texas-instruments|xerox",
    "us": "aeon|at-t|cisco|exxon|home-depot|smucker|lyft|merck|oracle|texas-instruments|parcel",
    "uk": "00541560|05380971|09151417|09171649|09312315|09425013|09478588|09707484|09737476"
    "|09803601|09907656|sc312961",
}
SETS = ("edgar", "us", "uk", "world")
VARIANTS = {"all": [], "no feedback": ["--no-feedback"], "no plugin": ["--plugin", "none"]}
SHOWN = ("rows", "read", "tagged_bs", "tagged_flows", "silent_wrong", "flagged")


def score(scorer: Path, name: str, options: list[str], only: str = "") -> dict[str, float]:
    """Return a set's figures, with more options given to `extract`."""
    # The scorer puts its own arguments last, and options have to follow the command's name.
    wrapper = ["sh", "-c", f'{shlex.quote(sys.executable)} -m crossfoot "$@" {shlex.join(options)}']
    command = shlex.join([*wrapper, "crossfoot"])
    call = [sys.executable, str(scorer), name, "--json", "--only", only, "--command", command]
    figures: dict[str, float] = json.loads(subprocess.check_output(call))[name]
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    default = Path(__file__).resolve().parents[2] / "shared/bench/score.py"
    parser.add_argument("--scorer", type=Path, default=default)
    scorer = parser.parse_args().scorer
    runs = [(name, "left out", [], only) for name, only in LEFT_OUT.items()]
    runs += [(name, title, options, "") for name in SETS for title, options in VARIANTS.items()]
    print("| Set | Run |", " | ".join(SHOWN), "|")
    for name, title, options, only in runs:
        figures = score(scorer, name, options, only)
        cells = (f"{figures[key]:.4f}" if key in figures else "" for key in SHOWN)
        print(f"| {name} | {title} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
