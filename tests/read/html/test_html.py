import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from saved_reports import HEADS, ROWS, TITLES, assert_read

from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read import read_bytes

HEADING = "".join(f"<p align=center><b>{title}</b></p>" for title in TITLES)


def page(body, css=""):
    return f"<html><head><style>{css}</style></head><body>{body}</body></html>"


def cells(document):
    return [re.split("  +", line.strip()) for line in document.lines if line]


def plain_table():
    rows = (f"<tr><td>{a}<td align=right>{b}<td align=right>{c}" for a, b, c in [HEADS, *ROWS])
    return page(f"{HEADING}<table>{''.join(rows)}</table>")


def padded_table():
    head = "".join(
        f"<td></td><td colspan=2 align=center>{text}</td><td></td>" for text in HEADS[1:]
    )
    rows = "".join(
        f"<tr><td>{label}</td>"
        + "".join(
            f"<td>&nbsp;</td><td width=1%>€</td><td align=right>{a}</td><td></td>" for a in amounts
        )
        for label, *amounts in ROWS
    )
    return page(f"{HEADING}<table width=100%><tr><td></td>{head}</tr>{rows}</table>")


def table_to_each_row():
    row = "<table><tr><td width=300>{}<td width=150 align=right>{}<td width=150 align=right>{}</table>"
    return page(HEADING + "".join(row.format(*own) for own in [HEADS, *ROWS]))


def rows_of_boxes(css):
    row = "<div class=r><span class=l>{}</span><span class=n>{}</span><span class=n>{}</span></div>"
    widths = ".l{width:50%} .r > .n{width:22%;text-align:right}"
    return page(HEADING + "".join(row.format(*own) for own in [HEADS, *ROWS]), widths + css)


def pinned_boxes():
    boxes = [
        f"<div style='top:{20 * number}px;left:{left}px;width:140px;text-align:{side}'>{text}</div>"
        for number, row in enumerate([*([title] for title in TITLES), HEADS, *ROWS])
        for text, left, side in zip(row, (0, 320, 480), ("left", "right", "right"), strict=False)
    ]
    css = "#p{position:relative;height:900px} #p div{position:absolute;white-space:nowrap}"
    return page(f"<div id=p>{''.join(boxes[::-1])}</div>", css)


def converted_from_pdf():
    """Lines are set four times too large, shrunk, and placed from the foot of the page."""
    rows = [*([title, "", ""] for title in TITLES), HEADS, *ROWS]
    css = """.pf{position:relative;height:800pt} .t{position:absolute;white-space:pre;font-size:40pt}
    .m{transform:matrix(0.25,0,0,0.25,0,0)} ._{display:inline-block} .x0{left:40pt} .x1{left:300pt}
    @media screen{.x1{left:0}}"""
    body = ""
    for number, (label, first, second) in enumerate(rows):
        css += f".y{number}{{bottom:{700 - 14 * number}pt}}"
        body += f"<div class='t m x0 y{number}'>{label}</div>"
        gap = "<span class=_ style='width:200pt'> </span>"
        shift = f"<span class=_ style='width:{20 * (16 - len(first))}pt'> </span>"
        again = f"<span class=_ style='width:{20 * (16 - len(second))}pt'> </span>"
        body += f"<div class='t m x1 y{number}'>{shift}{first}{gap}{again}{second}</div>"
    return page(f"<div class=pf>{body}</div>", css)


def preformatted(around=""):
    rows = (f"{a:40}{b:>20}{c:>20}" for a, b, c in [HEADS, *ROWS])
    return page(around + "<pre>" + "\n".join([*TITLES, "", *rows]) + "</pre>")


@pytest.mark.parametrize(
    "markup",
    [
        plain_table(),
        padded_table(),
        table_to_each_row(),
        rows_of_boxes("span{display:inline-block}"),
        rows_of_boxes("span{float:left}"),
        rows_of_boxes(".r{display:flex}"),
        rows_of_boxes(".r{display:table-row} span{display:table-cell}"),
        pinned_boxes(),
        converted_from_pdf(),
        preformatted(),
        preformatted("<p>The year went well.</p>" * 40),
        '<?xml version="1.0"?>' + plain_table().replace("<head>", "<head><title/><script/>"),
        plain_table().replace("<table>", "<font size=2>" * 400 + "<table>"),
        plain_table().encode("utf-16"),
    ],
    ids=lambda _: "",
)
def test_a_statement_is_read_however_it_is_set(markup):
    assert_read(markup)


def test_a_bracket_in_its_own_cell_closes_its_figure(read):
    document = read(
        "<table><tr><td>Loss<td align=right>(1,204<td>)<td align=right>12<td>%</table>" + "<p></p>"
    )
    assert cells(document) == [["Loss", "(1,204)", "12%"]]


def test_spans_join_and_a_footnote_mark_is_no_digit(read):
    assert cells(read(page("<span>1,2</span><b>04</b><sup>3</sup>"))) == [["1,204³"]]


def test_a_long_label_stays_with_its_amount(read):
    label = "Shares of no par value, of which many are authorised and " * 3 + "few issued"
    document = read(page(f"<table><tr><td width=100 valign=top>{label}<td>12</table>"))
    assert cells(document) == [[label, "12"]]


def test_a_cell_that_spans_rows_moves_no_amount(read):
    rows = "<tr><td rowspan=2>Cash<td align=right>10<tr><td align=right>20"
    first, second = (line for line in read(page(f"<table>{rows}</table>")).lines if line)
    assert first.index("10") == second.index("20")


@pytest.mark.parametrize(
    "inner",
    [
        "<td style='padding-left:20pt'>Land",
        "<td><p style='text-indent:2em'>Land",
        "<td>" + "&nbsp;" * 6 + "Land",
    ],
)
def test_indentation_is_kept(read, inner):
    document = read(page(f"<table><tr><td>Assets<td>1<tr>{inner}<td>2</table>"))
    assert [len(line) - len(line.lstrip()) > 1 for line in document.lines if line] == [False, True]


@pytest.mark.parametrize(
    "hidden",
    [
        "<span style='display:none'>9</span>",
        "<span class='a b'>9</span>",
        "<span hidden>9</span>",
        "<span class=c style='display:inline'>9</span>",
        "<span style='visibility:hidden'>9</span>",
        "<font color=white>9</font>",
        "<span style='font-size:0'>9</span>",
        "<span style='opacity:0'>9</span>",
        "<span style='position:absolute;left:-9999px'>9</span>",
        "<del>9</del>",
        "<script>document.write(9)</script>",
        "<!-- 9 -->",
    ],
)
def test_only_what_shows_is_read(read, hidden):
    css = "p .a.b{display:none} .c{display:none!important} div p{display:none}"
    assert read(page(f"<p>120{hidden}</p>", css)).lines == ("120",)


def test_white_words_on_a_dark_ground_show(read):
    assert read(page("<p style='color:#fff;background:navy'>2023</p>")).lines == ("2023",)


def test_pages_break_where_the_style_says(read):
    body = "one<hr style='page-break-after:always'>two<div class=p>three</div>"
    document = read(page(body, "@media print{.p{break-before:page}}"))
    assert (document.lines, document.page_starts) == (("one", "two", "three"), (1, 2, 3))


def test_a_declared_code_page_is_believed(read):
    markup = "<html><meta charset='windows-1250'><p>Należności</p>"
    assert read(markup.encode("cp1250")).lines == ("Należności",)


def test_no_other_file_is_opened(read, tmp_path):
    (tmp_path / "other.txt").write_text("elsewhere")
    (tmp_path / "other.css").write_text("p{display:none}")
    text, css = ((tmp_path / name).as_uri() for name in ("other.txt", "other.css"))
    markup = f"""<!DOCTYPE html [<!ENTITY x SYSTEM "{text}">]><html><link rel=stylesheet href="{css}">
    <style>@import "{css}";</style><p>here &x;</p><iframe src="{text}"></iframe></html>"""
    shown = "\n".join(read(markup).lines)
    assert "here" in shown
    assert "elsewhere" not in shown


@pytest.mark.parametrize(
    ("markup", "message"),
    [
        ('<?xml version="1.0"?><xbrli:xbrl xmlns:xbrli="x"></xbrli:xbrl>', "is an XBRL instance"),
        ('<?xml version="1.0"?><orders/>', "is XML data"),
        (page("<script>draw()</script>"), "shows no text"),
    ],
)
def test_markup_without_a_report_says_what_it_is(read, markup, message):
    with pytest.raises(InputError, match=message):
        read(markup)


def test_limits_name_their_settings(read):
    with pytest.raises(LimitError, match=r"read\.max_elements"):
        read(page("<p>a" * 100), max_elements=50)
    for nested in ("<div>" * 300, "<div>" * 5000, "<table><tr><td>" * 100):
        with pytest.raises(LimitError, match=r"read\.max_html_depth"):
            read(page(nested + "a"))


@pytest.mark.parametrize(
    "nested", ["<div>", "<div style='display:flex'>", "<div style='position:absolute;top:1px'>"]
)
def test_the_deepest_nesting_allowed_is_read(read, nested):
    assert read(page(nested * 140 + "a")).lines == ("a",)


LENGTHS = st.sampled_from(["0", "-40px", "3em", "1%", "900%", "99999999in", "auto", ".", ""])
NAMES = "width height left top bottom right margin padding font-size text-indent word-spacing letter-spacing"
FIXED = "position:absolute position:relative display:flex display:table display:table-row display:table-cell display:inline-block float:right white-space:pre transform:scale(0) break-before:page text-align:right"
STYLES = st.lists(
    st.builds("{}:{}".format, st.sampled_from(NAMES.split()), LENGTHS)
    | st.sampled_from(FIXED.split()),
    max_size=4,
).map(";".join)
TAGS = st.sampled_from(
    [
        "div",
        "p",
        "span",
        "table",
        "tr",
        "td",
        "td colspan=999",
        "td rowspan=3",
        "col",
        "pre",
        "br",
        "sup",
        "caption",
        "ix:nonFraction",
    ]
)
PIECES = (
    st.builds("<{} style='{}'>".format, TAGS, STYLES)
    | st.builds("</{}>".format, TAGS)
    | st.sampled_from(
        ["Cash at bank " * 12, "1,204", ")", " ", "\n", "&nbsp;", "資産", "<", "\u200b", "\xad"]
    )
)


@settings(max_examples=300, deadline=None)
@given(st.lists(PIECES, max_size=40).map("".join))
def test_any_markup_is_read_or_refused_cleanly(body):
    try:
        document = read_bytes(page(body).encode(), "report", ReadSettings())
    except InputError as error:
        assert "\n" not in str(error)
        return
    assert not set("".join(document.lines)) & set("\t\n\f\r\xa0")
    assert list(document.page_starts) == sorted(document.page_starts)


@settings(deadline=None)
@given(
    st.lists(st.lists(st.integers(0, 10**12), min_size=3, max_size=3), min_size=1, max_size=6),
    st.lists(
        st.sampled_from(["", "width=1%", "width=60%", "width=40", "align=right"]),
        min_size=3,
        max_size=3,
    ),
)
def test_every_cell_of_a_table_comes_out_whole_and_in_order(amounts, looks):
    rows = [[f"{amount:,}" for amount in row] for row in amounts]
    body = "".join("<tr>" + "".join(map("<td {}>{}</td>".format, looks, row)) for row in rows)
    assert cells(read_bytes(page(f"<table>{body}</table>").encode(), "r", ReadSettings())) == rows


def test_a_page_saved_as_one_file_is_unwrapped(read):
    document = read(
        'MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\tboundary="b"\r\n\r\n--b\r\n'
        "Content-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
        "<html><p>Cr=C3=A9ances 1,2=\r\n04</p></html>\r\n--b--\r\n"
    )
    assert [line.strip() for line in document.lines if line] == ["Créances 1,204"]


def test_a_declared_code_page_is_read_as_browsers_read_it(read):
    document = read('<html><meta charset="gb2312"><p>喆</p></html>'.encode("gbk"))
    assert ("喆" in "".join(document.lines), document.warnings) == (True, ())
