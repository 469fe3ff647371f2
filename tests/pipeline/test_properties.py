"""Seeded properties of the whole pipeline."""

import json
from decimal import Decimal

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from reports import balance_sheet, income_statement, read

from crossfoot import CrossfootError
from crossfoot.model.records import result_record

SEEDED = settings(
    derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
SEPARATORS = [
    (",", "."),
    (".", ","),
    (" ", ","),
    (" ", "."),
    ("\u00a0", ","),
    ("'", "."),
    ("lakh", "."),
]
NEGATIVES = ["({})", "( {} )", "-{}", "{}-", "−{}", "–{}", "△{}"]
SECTIONS = {
    "Total current assets": ["Cash and cash equivalents", "Trade receivables", "Inventories"],
    "Total non-current assets": ["Property, plant and equipment", "Goodwill"],
    "Total liabilities": ["Trade payables", "Borrowings"],
}


def written(units, places, separators, negative, nil):
    if not units:
        return nil
    group, mark = separators
    whole, fraction = divmod(abs(units), 10**places)
    digits = f"{whole:,}"
    if group == "lakh":
        head, tail = str(whole)[:-3], str(whole)[-3:]
        pairs = [head[max(0, end - 2) : end] for end in range(len(head), 0, -2)]
        digits = ",".join([*reversed(pairs), tail])
    else:
        digits = digits.replace(",", group)
    text = digits + (f"{mark}{fraction:0{places}}" if places else "")
    return negative.format(text) if units < 0 else text


@st.composite
def statements(draw):
    """Return a balance sheet's text, and the amounts that it shows by label and year."""
    years = draw(st.sampled_from([[2023], [2023, 2022], [2022, 2023], [2023, 2022, 2021]]))
    amount = st.integers(1_000, 99_999_999)
    rows = {}

    def add(label, columns):
        rows[label] = list(columns)

    def total(label, parts):
        add(label, map(sum, zip(*(rows[part] for part in parts), strict=True)))

    for name, labels in SECTIONS.items():
        for label in labels:
            add(
                label,
                [draw(amount | st.just(0) if label == "Inventories" else amount) for _ in years],
            )
        total(name, labels)
        if name == "Total non-current assets":
            total("Total assets", ["Total current assets", name])
    add("Share capital", [draw(amount) for _ in years])
    claims = zip(
        rows["Total assets"], rows["Total liabilities"], rows["Share capital"], strict=True
    )
    add("Retained earnings", (assets - debts - capital for assets, debts, capital in claims))
    total("Total equity", ["Share capital", "Retained earnings"])
    total("Total equity and liabilities", ["Total liabilities", "Total equity"])

    places = draw(st.sampled_from([0, 1, 2]))
    style = [
        draw(st.sampled_from(options)) for options in (SEPARATORS, NEGATIVES, ["-", "—", "--"])
    ]
    caption, scale = draw(
        st.sampled_from([("in euros", 1), ("in thousands of euros", 1000), ("€m", 10**6)])
    )
    leader, sign = draw(st.sampled_from([" ", "."])), draw(st.sampled_from(["", "€"]))
    width, notes = draw(st.integers(21, 30)), draw(st.booleans())
    header = " " * 36 + "Note" * notes + "".join(str(year).rjust(width) for year in years)
    lines = ["Statement of financial position", "as at 30 June", f"({caption})", "", header]
    for index, (label, columns) in enumerate(rows.items()):
        cells = [written(units, places, *style) for units in columns]
        mark = sign if label.startswith("Total") else ""
        note = (str(index + 1) if not label.startswith("Total") else "").rjust(4) * notes
        lines.append(
            label.ljust(36, leader)
            + note
            + "".join(f"  {mark}".ljust(3) + cell.rjust(width - 3) for cell in cells)
        )
    amounts = {
        (label, year): Decimal(units).scaleb(-places) * scale
        for label, columns in rows.items()
        for year, units in zip(years, columns, strict=True)
    }
    return draw(st.sampled_from(["\n", "\r\n", "\n\n"])).join(lines), amounts


@settings(SEEDED, max_examples=250)
@given(statements())
def test_a_statement_reads_back_exactly_in_any_convention(statement):
    text, amounts = statement
    result = read(text)
    assert {(fact.label, fact.period_end.year): fact.value for fact in result.facts} == amounts
    # Columns that are drawn hundreds of times apart are rightly doubted.
    assert all(check.passed or "times another's" in check.message for check in result.checks)


PIECES = [
    *[
        "\n",
        "\n",
        "\n",
        "\f",
        "   ",
        "      ",
        " ",
        "\t",
        "....",
        "----",
        "====",
        "|",
        "(",
        ")",
        "$",
        "€",
        "%",
        "-",
        "—",
    ],
    *[
        "2023",
        "2022",
        "31.12.2023",
        "1,234",
        "1.234,5",
        "12 345",
        "0",
        "7",
        "9" * 35,
        "²",
        "٣",
        "資産",
        "\u0301",
    ],
    *[
        "Balance sheet",
        "Total assets",
        "Total",
        "Cash",
        "Revenue",
        "Note",
        "in thousands",
        "per share",
        "<TABLE>",
        "A.",
        "and",
    ],
]


def survives(text, plugin):
    try:
        result = read(text, plugin=plugin)
    except CrossfootError as error:
        return "\n" not in str(error)
    lines = result.document.lines
    return json.dumps(result_record(result)) and all(
        0 < fact.line <= len(lines) for fact in result.facts
    )


@settings(SEEDED, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=120), st.sampled_from([None, "none", "us-gaap"]))
def test_no_text_crashes_a_stage(pieces, plugin):
    assert survives("".join(pieces), plugin)


@settings(SEEDED, max_examples=300)
@given(
    st.lists(
        st.tuples(st.integers(0, 1900), st.integers(0, 90), st.sampled_from(PIECES)),
        min_size=1,
        max_size=8,
    ),
    st.sampled_from(["ifrs", "none"]),
)
def test_no_damage_to_a_report_crashes_a_stage(edits, plugin):
    text = balance_sheet() + "\f" + income_statement()
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    assert survives(text, plugin)
