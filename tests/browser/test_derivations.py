"""Building a derivation by picking rules."""

from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, set_session
from tests.browser.workspace import submit
from tests.support.kinds import add_problem


def test_two_derivations_are_built_by_clicking(live_server, open_page, school):
    page = open_page(live_server.url, viewport={"width": 1366, "height": 900})
    set_session(page, "student")
    problem = add_problem(school, "derivation", "S -> aB | ab\nB -> b", derivations=2)
    page.goto(f"/problems/{problem.pk}/")

    def pick(rule):
        page.locator("#trial:not([aria-busy]) summary").click()
        page.get_by_role("button", name=rule, exact=True).click()

    page.get_by_role("button", name="Start from S").click()
    pick("S → aB")
    expect(page.locator("#trial .tree .of-open")).to_have_text("B")
    assert_accessible(page)
    pick("B → b")
    page.get_by_role("button", name="Start the second derivation").click()
    pick("S → ab")
    expect(page.get_by_label("Your derivations")).to_have_value("S\n⇒ aB\n⇒ ab\nS\n⇒ ab")
    submit(page, "text")
    expect(page.locator(".result .verdict")).to_contain_text("so the grammar is ambiguous")
