#!/usr/bin/env python3
"""Set each fact's confidence against how often such facts are right, on the fully labelled sets."""

import argparse
import importlib
import json
import re
import sys
from bisect import bisect_right
from collections import Counter, defaultdict
from pathlib import Path

from crossfoot import extract
from crossfoot.model.records import fact_record

SETS = ("cases", "us", "uk", "japan")
EDGES = (0.5, 0.8, 0.95, 0.98, 0.995)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path(__file__).parents[2] / "shared")
    args = parser.parse_args()
    sys.path.insert(0, str(args.shared / "bench"))
    score = importlib.import_module("score")
    bands: dict[int, Counter[str]] = defaultdict(Counter)
    sums: dict[int, float] = defaultdict(float)
    for name in SETS:
        for path in sorted((args.shared / "corpus" / name).glob("*.txt")):
            labels = json.loads(path.with_suffix(".gold.json").read_bytes())
            gold = labels["facts"]
            aside = labels.get("excluded", []) + labels.get("untagged", [])
            unjudged = {re.sub(r"\D", "", fact["printed"]) for fact in aside}
            for fact in map(fact_record, extract(path).facts):
                if not score.amount(fact) or re.sub(r"\D", "", fact["printed"]) in unjudged:
                    continue
                read = [other for other in gold if score.is_read(other, fact)]
                namesakes = [
                    other
                    for other in gold
                    if other["concept"] in {fact["concept"], fact["standard"]} - {None}
                    and other["statement"] == fact["statement"]
                    and score.same_period(other, fact)
                    and (name == "uk" or not fact["dimensions"])
                ]
                contradicted = namesakes and all(
                    score.amount(other) != score.amount(fact) for other in namesakes
                )
                band = bisect_right(EDGES, fact["confidence"])
                sums[band] += fact["confidence"]
                bands[band].update(
                    facts=1,
                    right=bool(read) and not contradicted,
                    named=bool(fact["concept"]),
                    same=any(o["concept"] and score.same_concept(o, fact) for o in read),
                )
    print("| Confidence | Facts | Mean confidence | Right | Filer's own concept |")
    print("| --- | --- | --- | --- | --- |")
    for band, counts in sorted(bands.items(), reverse=True):
        low, high = (0, *EDGES, 1)[band : band + 2]
        facts, same = counts["facts"], counts["same"] / max(1, counts["named"])
        print(
            f"| {low} to {high} | {facts:,} | {sums[band] / facts:.3f} "
            f"| {counts['right'] / facts:.3f} | {same:.2f} |"
        )


if __name__ == "__main__":
    main()
