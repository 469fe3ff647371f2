import pytest
from flask import Flask
from reviewing import MISPRINTED, Stored

from crossfoot.review.static import render_html

expect = pytest.importorskip("playwright.sync_api").expect

MARKUP = "</script><img src=x onerror=alert(1)><b>&amp;"


@pytest.fixture
def marked_up(store):
    text = MISPRINTED.replace("Inventories".ljust(len(MARKUP)), MARKUP)
    text = text.replace("Total current assets      ", "Total current assets (<u>)")
    return Stored(store, text.replace("TARNWICK", "<u>TARNWICK</u>"), "\"'><u>name.txt")


def assert_only_text(tab):
    assert tab.find("img, u, td b, li b, .line b").count() == 0


def test_markup_in_a_report_stays_text(tabs, marked_up):
    queue = tabs("/")
    expect(queue.find("main")).to_contain_text("\"'><u>name.txt")
    assert_only_text(queue)
    tab = tabs("/reports/1")
    for part in (".source", ".grid", ".working"):
        expect(tab.find(part)).to_contain_text(MARKUP)
    expect(tab.find(".issues")).to_contain_text("(<u>)")
    tab.keys("k", "e")
    expect(tab.find("dialog h2")).to_have_text(MARKUP)
    tab.enter("9,331").keys("v")
    for part in ("#status", ".history", ".whole-text"):
        expect(tab.find(part)).to_contain_text(MARKUP)
    assert_only_text(tab)


def test_the_single_file_is_the_same_view_and_only_reads(tabs, marked_up, sound, tmp_path):
    path = tmp_path / "reports.html"
    path.write_text(render_html([marked_up.result, sound.result]), "utf-8")
    tab = tabs(path.as_uri())
    assert tab.lit("source", "sum.failing") == tab.lit("grid", "sum.failing") == ["30,398"]
    expect(tab.find(".working:visible")).to_contain_text(MARKUP)
    assert_only_text(tab)
    tab.keys("e", "k")
    expect(tab.cursor).to_have_text("9,871")
    assert tab.find("dialog").count() == 0
    tab.keys(".")
    expect(tab.find(".issues:visible")).to_contain_text("Nothing to review")


def test_a_foreign_name_for_this_machine_is_refused(tabs, port, report):
    tab = tabs(f"http://elsewhere.test:{port}/reports/1")
    expect(tab.find("h1")).to_contain_text("answers only as 127.0.0.1")
    assert "Inventories" not in tab.page.content()


@pytest.mark.parametrize("host", ["elsewhere.test", "127.0.0.1"])
def test_another_site_can_neither_read_nor_change_a_report(tabs, serve, port, report, host):
    ours = f"http://127.0.0.1:{port}/reports/1"
    site = Flask("elsewhere")
    # As plain text, this form's body is the JSON of a correction.
    field = """<input name='{"revision": 0, "all": true, "x": "' value='"}'>"""
    form = f'<form action="{ours}/corrections/reject" method="post" enctype="text/plain">{field}<button>Go</button></form>'
    site.get("/")(lambda: form)
    with serve(site) as other:
        page = tabs(f"http://{host}:{other}/").page
        read = "url => fetch(url).then(response => response.text(), () => 'refused')"
        assert page.evaluate(read, ours) == "refused"
        with page.expect_response(f"{ours}/corrections/reject") as answer:
            page.get_by_role("button").click()
        assert answer.value.status == 403
        expect(page.locator("body")).to_contain_text("other sites are refused")
    assert report.entry.revision == 0
