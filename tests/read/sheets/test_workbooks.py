import io
import sys
import zipfile
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from saved_reports import AMOUNTS, HEADS, ROWS, TITLES, assert_read, zipped

from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings
from crossfoot.read import read_bytes
from crossfoot.read.sheets.shown import shown

DAYS = date(2023, 12, 31), date(2022, 12, 31)


def xlsx(**options):
    """Amounts are held in euros and shown in thousands. A row, a column and a sheet are hidden."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, options) as book:
        sheet = book.add_worksheet("Balance sheet")
        sheet.merge_range("B1:E1", TITLES[2])
        sheet.write_row(2, 3, DAYS, book.add_format({"num_format": "d mmm yyyy"}))
        thousands = book.add_format({"num_format": "#,##0,;(#,##0,)"})
        for number, (label, *amounts) in enumerate(AMOUNTS, 4):
            sheet.write_row(number, 1, [label, 777])
            sheet.write_row(number, 3, [1000 * amount + 0.3 for amount in amounts], thousands)
        sheet.write_row(3, 1, ["Old row", 1, 2, 3])
        sheet.set_row(3, options={"hidden": True})
        sheet.set_column(2, 2, options={"hidden": True})
        draft = book.add_worksheet("Draft")
        draft.write_row(0, 0, ["Old row", 5])
        draft.hide()
    return data.getvalue()


def xls():
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet1")
    for number, row in enumerate([*([title] for title in TITLES), ["", *DAYS], *AMOUNTS]):
        for column, value in enumerate(row):
            code = "dd/mm/yyyy" if isinstance(value, date) else "#,##0"
            sheet.write(number, column, value, xlwt.easyxf(num_format_str=code))
    book.save(data)
    return data.getvalue()


def ods(extra=""):
    padding = '<t:table-cell t:number-columns-repeated="16000"/>'
    rows = "".join(
        "<t:table-row>"
        + "".join(f"<t:table-cell><x:p>{c}</x:p></t:table-cell>" for c in row)
        + f"{padding}</t:table-row>"
        for row in [*([title] for title in TITLES), HEADS, *ROWS]
    )
    rows += '<t:table-row t:visibility="collapse"><t:table-cell><x:p>Old row</x:p></t:table-cell></t:table-row>'
    rows += f'<t:table-row t:number-rows-repeated="1000000">{extra}{padding}</t:table-row>'
    content = f'<c xmlns:t="table" xmlns:x="text"><t:table t:name="Sheet1">{rows}</t:table></c>'
    return zipped(
        {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content}
    )


def saved(cells):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for address, value in cells.items():
        book.active[address] = value
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("make", [xlsx, lambda: xlsx(date_1904=True), xls, ods])
def test_a_workbook_is_read_as_it_shows(make, read):
    assert_read(make())
    assert "Old row" not in "".join(read(make()).lines)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (1234.5, "#,##0", "1,235"),
        (-1234.5, "#,##0.00", "-1,234.50"),
        (-1234, "#,##0;[Red]#,##0", "-1,234"),
        (-1234, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', "(1,234)"),
        (0, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', "-"),
        (1234, "#,##0\\ [$€-407]", "1,234 €"),
        (1234567, "#\\ ##0", "1,234,567"),
        (1_250_000, "0.0,,", "1.3"),
        (0.125, "0.0%", "12.5%"),
        (0.1 + 0.2, "General", "0.3"),
        (1.234, "General", "1.2340"),
        (123456789012, "", "123456789012"),
        (45291, "yyyy", "2023"),
        (45291, "[$-409]mmmm\\ d\\,\\ yyyy;@", "2023-12-31"),
        (5, ";;;", ""),
    ],
)
def test_number_formats(value, code, text):
    assert shown(value, code) == text


@given(st.floats(), st.text('#0?,.;%"\\_*[]$-()Eymd@ ', max_size=16))
def test_any_format_shows_some_text(value, code):
    assert isinstance(shown(value, code), str)


@given(st.integers(-(10**14), 10**14), st.sampled_from(["General", "#,##0.00", "0.00;[Red]0.00"]))
def test_no_cent_or_sign_is_lost(cents, code):
    assert Decimal(shown(cents / 100, code).replace(",", "")) == Decimal(cents) / 100


def test_formulas_without_values_are_named(read):
    assert "1 formulas" in read(saved({"A1": "Cash", "B1": 5, "B2": "=B1"})).warnings[0]


def test_a_far_cell_takes_no_room(read):
    assert len("".join(read(saved({"A1": "Cash", "XFD1048576": 5})).lines)) < 50


def test_repeated_cells_count_against_the_limit(read):
    with pytest.raises(LimitError, match=r"read\.max_elements"):
        read(
            ods('<t:table-cell t:number-columns-repeated="9"><x:p>1</x:p></t:table-cell>'),
            max_text_mb=10**6,
        )


def test_the_older_format_names_its_extra(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "xlrd", None)
    with pytest.raises(InputError, match="`xls` extra"):
        read(xls())


def test_another_office_document_is_named(read):
    with pytest.raises(InputError, match="no workbook"):
        read(zipped({"[Content_Types].xml": "", "word/document.xml": ""}))


@settings(max_examples=150, deadline=None)
@given(
    st.sampled_from([xlsx(), ods()]).map(lambda own: zipfile.ZipFile(io.BytesIO(own))), st.data()
)
def test_a_damaged_workbook_is_read_or_refused_cleanly(archive, data):
    parts = {name: archive.read(name) for name in archive.namelist()}
    name = data.draw(
        st.sampled_from([n for n in parts if n.startswith(("xl/w", "xl/s", "content"))])
    )
    pieces = parts[name].split(b'"')
    pieces[data.draw(st.integers(0, len(pieces) - 1))] = data.draw(
        st.sampled_from([b"", b"-1", b"x", b"9" * 12, b"<"])
    )
    try:
        assert read_bytes(zipped(parts | {name: b'"'.join(pieces)}), "r", ReadSettings()).lines
    except InputError as error:
        assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("old", "new"), [("sharedStrings.xml", "SharedStrings.xml"), ("styles.xml", "looks.xml")]
)
def test_parts_are_found_wherever_another_program_puts_them(old, new):
    with zipfile.ZipFile(io.BytesIO(xlsx())) as book:
        parts = {
            name.replace(old, new).replace("/", "\\"): book.read(name).replace(
                b"styles.xml", b"looks.xml"
            )
            if old == "styles.xml"
            else book.read(name)
            for name in book.namelist()
        }
    assert_read(zipped(parts))


def test_a_figure_too_wide_for_its_column_is_read_from_its_value():
    with zipfile.ZipFile(io.BytesIO(ods())) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    narrow = parts["content.xml"].replace(b"><x:p>8,412<", b' t:value="8412"><x:p>###<')
    assert b"###" in narrow
    assert_read(zipped(parts | {"content.xml": narrow}))


def test_a_spreadsheet_saved_as_xml_is_named(read):
    with pytest.raises(InputError, match="spreadsheet saved as XML"):
        read(
            '<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>'
        )
