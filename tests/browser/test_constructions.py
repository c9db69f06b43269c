"""Typing a construction, and seeing what it builds."""

from playwright.sync_api import expect

from submissions.coursework import bank
from tests.automata.constructions.test_grading import CLASSIC_STAR
from tests.browser.steps import assert_accessible, set_session
from tests.browser.workspace import submit


def test_the_result_is_drawn_as_it_is_typed_and_a_wrong_one_is_played(live_server, open_page, school):
    page = open_page(live_server.url, viewport={"width": 1366, "height": 900})
    set_session(page, "student")
    (problem,) = bank.add(school.assignment, [bank.entries()["constructing-the-star"]], None)
    page.goto(f"/problems/{problem.pk}/")
    page.get_by_label("Your construction", exact=True).fill(CLASSIC_STAR)
    built = page.locator("#trial figure svg").first
    expect(built).to_contain_text("q1")
    page.get_by_label("Try it on your own DFA M").fill("start: mine\naccept: mine\nmine -0,1-> mine")
    expect(built).to_contain_text("mine")
    submit(page, "text")
    expect(page.locator(".result .verdict")).to_contain_text("builds a machine that accepts 0")
    expect(page.locator(".result nerode-player")).to_be_visible()
    expect(page.locator(".checklist")).to_be_hidden()
    assert_accessible(page)
