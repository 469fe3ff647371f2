import pytest
from accounts import accounts, load

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture
def page(store, tabs):
    other = accounts(2003, name="Mole Pumps Inc.")
    load(store, first=accounts(2001), second=accounts(2002, restated=40), third=other)
    return tabs("/entities").page


def test_a_figure_leads_to_its_place_on_the_page(page):
    page.get_by_role("link", name="Quay Valves Inc.").click()
    assert page.locator(".charts figure").first.locator("rect").count() == 3
    restated = page.locator("td.restated a", has_text="9,100").first
    assert "first reported as 9,060" in restated.get_attribute("title")
    restated.click()
    expect(page.locator("td.cursor:visible")).to_contain_text("9,100")
    page.get_by_role("link", name="Over the years").click()
    expect(page.locator("h1")).to_have_text("Quay Valves Inc.")


def test_entities_are_renamed_merged_and_split_with_undo(page):
    page.get_by_role("link", name="Quay Valves Inc.").click()
    page.wait_for_url("**/entities/*")  # and for its script
    page.get_by_role("button", name="Rename").click()
    page.get_by_label("Name").fill("<b>Quay</b>")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("<b>Quay</b>")
    expect(page.locator("#status")).to_contain_text("Renamed")
    page.get_by_role("button", name="Merge with").click()
    page.keyboard.press("Enter")
    expect(page.locator("#status")).to_contain_text("Merged")
    expect(page.locator(".reports li")).to_have_count(3)
    page.get_by_role("button", name="Split").click()
    page.keyboard.press("Enter")
    expect(page.locator("dialog .error")).to_contain_text("Tick the reports")
    page.get_by_label("first").check()
    page.keyboard.press("Enter")
    expect(page.locator("#status")).to_contain_text("Split first")
    expect(page.locator(".reports li")).to_have_count(1)
    page.get_by_role("button", name="Undo").first.click()
    expect(page.locator(".reports li")).to_have_count(3)
