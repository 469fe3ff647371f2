#!/usr/bin/env python3
"""Change one digit of one balance-sheet amount, and see that it is flagged and left as printed."""

import argparse
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from crossfoot import Fact, Result, Settings, extract, load_plugin
from crossfoot.model.document import Document
from crossfoot.pipeline import process

SETS = ("edgar", "us", "uk", "world", "japan")
PAGES_AROUND = 2


def changes(result: Result, count: int, rng: random.Random) -> Iterator[tuple[Fact, str]]:
    """Yield sure balance-sheet facts, each with one digit changed by more than rounding."""
    facts = [
        fact
        for fact in result.facts
        if fact.statement == "balance_sheet"
        and fact.measure == "money"
        and fact.value
        and not fact.needs_review
    ]
    # No sum can have a wider interval than one unit for each row of the statement.
    rounding = len({(fact.table, fact.row) for fact in facts}) // 2 + 1
    for fact in rng.sample(facts, min(count, len(facts))):
        options = [
            fact.printed[:place] + digit + fact.printed[place + 1 :]
            for place, old in enumerate(fact.printed)
            for digit in ("0123456789" if place else "123456789")
            if old.isdigit()
        ]
        options = [text for text in options if abs(units(text) - units(fact.printed)) > rounding]
        if options:
            yield fact, rng.choice(options)


def units(printed: str) -> int:
    """Return a printed amount in units of its last place."""
    return int("".join(filter(str.isdigit, printed)))


def altered(result: Result, fact: Fact, printed: str) -> Document:
    """Return the report with one amount replaced, and only the pages around its statements."""
    document = result.document
    assert document is not None
    table = next(table for table in result.tables if table.id == fact.table)
    span = next(c for c in table.cells if (c.row, c.col) == (fact.row, fact.col)).spans[0]
    pages = [statement.page for statement in result.statements]
    lines = [
        line if any(abs(document.page_of(number) - page) <= PAGES_AROUND for page in pages) else ""
        for number, line in enumerate(document.lines, 1)
    ]
    line = document.line(span.line)
    changed = line[span.start :].replace(fact.printed, printed, 1)
    lines[span.line - 1] = line[: span.start] + changed
    return replace(document, lines=tuple(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=SETS)
    parser.add_argument("--corpus", type=Path, default=Path(__file__).parents[2] / "shared/corpus")
    parser.add_argument("--per-report", type=int, default=4)
    parser.add_argument("--misses", action="store_true")
    args = parser.parse_args()
    rng = random.Random(1)
    counts: Counter[str] = Counter()
    for path in (path for name in args.sets for path in sorted((args.corpus / name).glob("*.txt"))):
        result = extract(path)
        for fact, printed in changes(result, args.per_report, rng):
            again = process(altered(result, fact, printed), load_plugin(result.plugin), Settings())
            found = [f for f in again.facts if (f.line, f.printed) == (fact.line, printed)]
            expected = abs(fact.value) * Decimal(units(printed)) / units(fact.printed)
            kept = any(abs(f.value) == expected for f in found)
            flagged = bool(found) and all(f.needs_review for f in found)
            counts.update(changed=1, flagged=flagged, as_printed=kept)
            if args.misses and not (kept and flagged):
                print(path.stem, fact.line, fact.label, fact.printed, printed, kept, flagged)
    total = counts["changed"]
    print(
        f"{total} amounts changed: {counts['flagged'] / total:.4f} flagged, "
        f"{counts['as_printed'] / total:.4f} reported as printed"
    )


if __name__ == "__main__":
    main()
