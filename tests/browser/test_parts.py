"""Moving between parts, and answering a choice without leaving the page."""

from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, set_session
from tests.support.parts import InParts


def test_a_choice_keeps_its_draft_between_parts_and_is_handed_in_once(live_server, open_page):
    school = InParts()
    page = open_page(live_server.url)
    set_session(page, "student")
    page.goto(f"/problems/{school.witnessed.pk}/")
    page.get_by_role("radio", name="False").check()
    page.fill("#witness", "001")
    expect(page.locator("#text-saved")).to_contain_text("saved")
    for part in ("(b)", "(c)"):
        page.get_by_role("link", name=part).click()
        expect(page.locator(".part-links [aria-current=page]")).to_contain_text(part)
    expect(page.get_by_role("radio", name="False")).to_be_checked()
    page.get_by_role("button", name="Submit").click()
    expect(page.locator(".result .verdict")).to_contain_text("held until nobody can hand in")
    expect(page.get_by_role("button", name="Submit")).to_be_disabled()
    assert school.witnessed.grades.get().points == 10
    assert_accessible(page)
