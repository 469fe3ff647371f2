from lxml import html
from reviewing import UNRECOGNISED, Stored

from crossfoot.export.report import Report
from crossfoot.model.result import Result
from crossfoot.review.static import render_html


def test_the_file_refers_to_nothing_else_and_has_no_form(report):
    page = html.fromstring(render_html([report.result]))
    assert page.xpath("//@src | //@href | //form") == ["data:,"]
    assert "540 less than its rows" in page.xpath("//noscript")[0].text_content()


def test_an_export_shows_what_was_corrected_beside_what_was_printed(report):
    report.do("edit_cell", "30,398", text="30,938")
    page = html.fromstring(render_html([Report(*report.store.reviewed(report.id))]))
    assert page.xpath("//td[contains(@class, 'corrected')]")[0].text_content() == "30,398 30,938"


def test_reports_without_statements_show_their_text_or_their_error(store):
    page = render_html(
        [Stored(store, UNRECOGNISED).result, Result("b\udc80.txt", error="it is empty")]
    )
    assert "Gizmo trove" in page and "It is empty" in page and page.encode()
    assert "No reports" in render_html([])


def test_double_width_text_is_marked_and_shows_no_filler(store, samples):
    page = render_html([Stored(store, (samples / "jp-gaap.txt").read_text("utf-8")).result])
    assert '<span class="wide">資産合計</span>' in page and "\ue000" not in page
