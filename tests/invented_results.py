"""Results built by hand, for tests that need no pipeline."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from crossfoot.model.document import Document
from crossfoot.model.result import Check, Fact, Facts, Period, Repair, Result, Statement, Term
from crossfoot.model.table import Cell, Column, Flag, Number, Row, Span, Table

YEAR_END = date(2023, 12, 31)
ROWS = (
    ("Cash", "us-gaap:Cash", "ifrs-full:Cash"),
    ("Inventories", "us-gaap:InventoryNet", "ifrs-full:Inventories"),
    ("Total assets", "us-gaap:Assets", "ifrs-full:Assets"),
)


def balance_sheet(source="harbour.txt", amounts=("100", "250", "350"), labels=None):
    """Return a balance sheet of two rows and their total, flagged if they do not add up."""
    values = [Decimal(amount) for amount in amounts]
    labels = labels or [label for label, _, _ in ROWS]
    difference = values[2] - values[0] - values[1]
    reasons = (f"Total assets (page 1, line 5) is {difference} more than its rows",) * bool(
        difference
    )
    verdict = {
        "confidence": 0.4 if reasons else 0.99,
        "needs_review": bool(reasons),
        "reasons": reasons,
    }
    lines = ["Harbour Tools Inc. balance sheet", f"{'2023':>50}"]
    cells = [Cell(0, 1, "2023", (Span(2, 46, 50),), "header")]
    rows, facts = [Row("header", "", 2, 2)], []
    for row, (label, (_, concept, standard), value) in enumerate(
        zip(labels, ROWS, values, strict=True), 1
    ):
        line, printed = row + 2, f"{value:,}"
        lines.append(f"{label:<20}{printed:>30}")
        rows.append(Row("data", label, line, line))
        cells.append(Cell(row, 0, label, (Span(line, 0, len(label)),), "stub"))
        cells.append(
            Cell(
                row, 1, printed, (Span(line, 50 - len(printed), 50),), number=Number(value, printed)
            )
        )
        facts.append(
            Fact(0, row, 1, "balance_sheet", label, concept, standard, {}, None, YEAR_END, value, printed, False, "USD", 1, line, **verdict)
        )  # fmt: skip
    columns = (Column("stub", 0, 20, "left"), Column("data", 20, 50, "right", ("2023",)))
    flag = Flag("cut:3:47", "cut", Span(3, 47, 50), "one space between digits", "join", ("split",))
    table = Table(
        0, 1, ((2, 5),), tuple(cells), tuple(rows), columns, (flag,), title="Balance sheet"
    )
    parts = (Term(0, 1, 1, 3), Term(0, 2, 1, 4))
    message = reasons[0] if reasons else "Total assets is the sum of its rows"
    return Result(
        source,
        plugin="us-gaap",
        language="en",
        entity="Harbour Tools Inc.",
        tables=(table,),
        statements=(Statement("balance_sheet", (0,), "Balance sheet", 1, (Period(YEAR_END),), "USD", 1, **verdict),),
        facts=Facts(facts),
        checks=(Check("sum", Term(0, 3, 1, 5), parts, difference, not difference, message),),
        repairs=(Repair(0, "cut:3:47", "join", "joined two cells on line 3", "Total assets adds up"),),
        document=Document(source, tuple(lines), encoding="utf-8"),
    )  # fmt: skip


def with_facts(result, **changes):
    """Return a result with the same change made to each fact."""
    return replace(result, facts=Facts(replace(fact, **changes) for fact in result.facts))
