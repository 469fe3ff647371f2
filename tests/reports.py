"""Small invented reports, and ways to look at what is read from them."""

import textwrap

from crossfoot import Settings, load_plugin
from crossfoot.pipeline import process
from crossfoot.read import read_bytes

BALANCE_ROWS = """
Cash and cash equivalents | 8,412 | 11,937
Trade receivables | 23,570 | 19,804
Inventories | 31,266 | 27,451
Total current assets | 63,248 | 59,192
Property, plant and equipment | 54,719 | 50,382
Total assets | 117,967 | 109,574
Trade payables | 14,093 | 12,668
Borrowings | 28,500 | 31,000
Total liabilities | 42,593 | 43,668
Share capital | 22,914 | 21,763
Retained earnings | 52,460 | 44,143
Total equity | 75,374 | 65,906
Total liabilities and equity | 117,967 | 109,574
"""
INCOME_ROWS = """
Revenue | 412,730 | 388,164
Cost of sales | (351,288) | (336,907)
Gross profit | 61,442 | 51,257
Administrative expenses | (20,118) | (19,372)
Profit before tax | 41,324 | 31,885
Income tax expense | (11,505) | (8,196)
Profit for the year | 29,819 | 23,689
"""


def lay_out(rows, stub=44, width=20):
    """Set rows of `label | cell | cell` in right-aligned columns."""
    lines = []
    for row in textwrap.dedent(rows).strip("\n").split("\n"):
        label, *cells = row.split("|")
        cells = "".join(cell.strip().rjust(width) for cell in cells)
        lines.append((label.rstrip().ljust(stub) + cells).rstrip())
    return "\n".join(lines) + "\n"


def statement(heading, header, rows, **layout):
    return f"{heading}\n\n{lay_out(header, **layout) if header else ''}{lay_out(rows, **layout)}"


def balance_sheet(
    heading="Balance sheet\n(in thousands of euros)",
    header="| 31 December 2023 | 31 December 2022",
    rows=BALANCE_ROWS,
    **layout,
):
    return statement(heading, header, rows, **layout)


def income_statement(
    heading="Income statement\nfor the year ended 31 December 2023\n(in thousands of euros)",
    header="| 2023 | 2022",
    rows=INCOME_ROWS,
    **layout,
):
    return statement(heading, header, rows, **layout)


def document(*pages):
    return read_bytes("\f".join(pages).encode(), "invented.txt", Settings().read)


def read(*pages, plugin="ifrs", overrides=None, **interpret):
    settings = Settings().updated({"interpret": interpret})
    return process(document(*pages), plugin and load_plugin(plugin), settings, overrides)


def row(result, label, statement=None):
    """Return the facts of the rows so labelled, from left to right."""
    return [f for f in result.facts if f.label == label and statement in (None, f.statement)]


def values(result, label, statement=None):
    return [fact.value for fact in row(result, label, statement)]


def flagged(result):
    return [(fact.label, fact.printed) for fact in result.facts if fact.needs_review]


def failures(result):
    return [check for check in result.checks if not check.passed]
