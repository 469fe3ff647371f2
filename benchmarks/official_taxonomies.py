"""Score `crossfoot extract --taxonomy` on the corpus, beside the bundled plugins."""

import json
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"
# The official package, then the corpus set and the reports of it that the package fits.
RUNS = [
    (
        "ifrs-2017",
        "world",
        "^(au-|ca-|gg-|jp-|uk-(armadale|galileo|mercia)|ch-tradition|de-commerzbank-en)",
    ),
    ("es-pgc2007", "world", "^es-platoniq"),
    ("uk-ie-gaap-2009", "uk", ""),
]
FIGURES = ("read", "mapped_bs", "tagged_bs", "silent_wrong", "flagged")


def score(corpus_set: str, only: str, copy: Path, *options: str) -> list[str]:
    # The scorer puts its own arguments last, and ours have to follow them.
    script = f'crossfoot "$@" {shlex.join(options)} | tee {shlex.quote(str(copy))}'
    command = shlex.join(["sh", "-c", script, "sh"])
    call = [sys.executable, SHARED / "bench" / "score.py", corpus_set, "--only", only, "--json"]
    output = subprocess.run([*call, "--command", command], stdout=subprocess.PIPE, check=True)
    figures = json.loads(output.stdout)[corpus_set]
    facts = [fact for line in copy.read_bytes().splitlines() for fact in json.loads(line)["facts"]]
    mapped = [bool(fact["concept"]) for fact in facts if fact["statement"] == "balance_sheet"]
    figures["mapped_bs"] = sum(mapped) / len(mapped)
    return [f"{figures[name]:.3f}" if name in figures else "-" for name in FIGURES]


def main() -> None:
    print("| Reports | Knowledge |", *(f"{name} |" for name in FIGURES))
    print("|", *["--- |"] * (2 + len(FIGURES)))
    for name, corpus_set, only in RUNS:
        package = SHARED / "xbrl" / "taxonomies" / name / f"{name}.zip"
        for knowledge, options in ((name, ("--taxonomy", str(package))), ("bundled", ())):
            with tempfile.TemporaryDirectory() as scratch:
                figures = score(corpus_set, only, Path(scratch, "results.jsonl"), *options)
            print(f"| {corpus_set} | {knowledge} |", *(f"{figure} |" for figure in figures))


if __name__ == "__main__":
    main()
