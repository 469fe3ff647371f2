"""Reading only the statements' pages gives the same facts."""

import pytest
from reportlab.pdfgen.canvas import Canvas
from reports import BALANCE_ROWS, balance_sheet, income_statement, lay_out

import crossfoot

NOTE = "The fleet\n\n" + lay_out(
    "| 2023 | 2022\nVans | 1,204 | 1,118\nLorries | 3,377 | 2,946\nBarges | 712 | 655"
)
PROSE = "The directors present their report and the accounts of the company for the year.\n" * 4


def save(pages, path):
    if path.suffix == ".txt":
        path.write_text("\f".join(pages))
        return path
    canvas = Canvas(str(path))
    for page in pages:
        text = canvas.beginText(30, 800)
        text.setFont("Courier", 9)
        text.textLines(page, trim=0)
        canvas.drawText(text)
        canvas.showPage()
    canvas.save()
    return path


def both_ways(pages, path):
    whole, quick = (
        crossfoot.extract(save(pages, path), only_statements=only) for only in (False, True)
    )
    facts = [
        [(f.page, f.label, f.period_end, f.value, f.currency, f.needs_review) for f in r.facts]
        for r in (whole, quick)
    ]
    assert facts[0] == facts[1] != []
    return whole, quick


each_form = pytest.mark.parametrize("name", ["report.txt", "report.pdf"])


@each_form
def test_other_pages_give_evidence_but_no_tables(tmp_path, name):
    sheet = balance_sheet("Balance sheet\n$'000")
    flows = income_statement("Income statement\nfor the year ended 31 December 2023\n$'000")
    policy = PROSE + "The accounts are presented in Canadian dollars.\n"
    whole, quick = both_ways(
        [*[PROSE] * 3, sheet, flows, *[PROSE] * 3, NOTE, policy], tmp_path / name
    )
    assert (len(whole.tables), len(quick.tables), quick.facts[0].currency) == (3, 2, "CAD")


@each_form
def test_a_statement_without_a_title_is_sought_on_every_page(tmp_path, name):
    pages = [
        *[PROSE] * 3,
        income_statement(),
        *[PROSE] * 5,
        balance_sheet("(in thousands of euros)"),
    ]
    assert len(both_ways(pages, tmp_path / name)[1].statements) == 2


@each_form
def test_a_long_statement_is_followed_to_its_end(tmp_path, name):
    rows = BALANCE_ROWS.strip().split("\n")
    parts = [
        balance_sheet(rows="\n".join(rows[:3])),
        *(lay_out("\n".join(rows[n : n + 3])) for n in (3, 6, 9)),
    ]
    parts[-1] += lay_out(rows[-1])
    quick = both_ways([*[PROSE] * 3, income_statement(), *parts, PROSE, PROSE], tmp_path / name)[1]
    assert quick.facts[-1].label == "Total liabilities and equity"


def test_a_title_in_prose_or_in_a_row_opens_no_page(tmp_path):
    rows = NOTE + lay_out("Charged to the income statement | 5,293 | 4,719")
    mentions = ["These are shown at cost in the\nbalance sheet.\n\n" + NOTE, rows]
    pages = [*[PROSE] * 3, balance_sheet(), income_statement(), PROSE, *mentions, PROSE]
    whole, quick = both_ways(pages, tmp_path / "report.txt")
    assert (len(whole.tables), len(quick.tables)) == (4, 2)


def test_a_statement_is_followed_past_a_page_with_only_a_footer(tmp_path):
    rows = BALANCE_ROWS.strip().split("\n")
    parts = [balance_sheet(rows="\n".join(rows[:6])), "F-4\n", lay_out("\n".join(rows[6:]))]
    pages = [*[PROSE] * 3, income_statement(), *parts, PROSE, PROSE]
    assert both_ways(pages, tmp_path / "report.txt")[1].facts[-1].page == 7


def test_statements_that_stand_far_apart_are_sought_on_every_page(tmp_path):
    pages = [income_statement(), PROSE, NOTE, *[PROSE] * 30, balance_sheet()]
    assert len(both_ways(pages, tmp_path / "report.txt")[1].tables) == 3


def test_small_amounts_are_seen_on_a_page_that_is_not_laid_out(tmp_path):
    flows = "Statement of cash flows\nfor the year ended 31 December 2023\n\n" + lay_out(
        "| 2023 | 2022\nNet cash from operating activities | $ 91.5 | $ 80.2\n"
        "Net cash used in investing activities | $ (40.1) | $ (35.7)\n"
        "Net cash used in financing activities | $ (22.3) | $ (19.4)\n"
        "Net increase in cash | $ 29.1 | $ 25.1"
    )
    pages = [*[PROSE] * 3, balance_sheet(), income_statement(), *[PROSE] * 14, flows, PROSE]
    assert len(both_ways(pages, tmp_path / "report.pdf")[1].statements) == 3
