"""Work in the editor outlives whatever happens to the page, the connection or the login."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.browser.drawing import Editor
from tests.browser.steps import sign_in
from tests.support.school import WRONG


@pytest.fixture
def address(school):
    return f"/problems/{school.problem.pk}/"


def sit_down(page, address, username="student"):
    sign_in(page, username)
    page.goto(address)
    return Editor(page)


def add_state(editor, saved_as):
    editor.button("Add state").click()
    expect(editor.root.locator(".saved")).to_contain_text(saved_as, use_inner_text=True)


def states_after_reload(page):
    page.reload()
    return Editor(page).native["states"]


def test_the_newest_draft_follows_the_student_whatever_the_computers_clock_says(
    live_server, open_page, address
):
    home, library = open_page(live_server.url), open_page(live_server.url)
    home.clock.set_system_time("2099-01-01")
    add_state(sit_down(home, address), "Draft saved")
    assert home.evaluate("Object.keys(localStorage).filter(key => key.includes('draft'))") == []

    editor = sit_down(library, address)
    assert editor.native["states"] == ["q0"]
    add_state(editor, "Draft saved")
    assert states_after_reload(home) == ["q0", "q1"]


def test_a_draft_survives_a_dropped_connection(page, address, console_errors):
    editor = sit_down(page, address)
    page.route("**/draft/", lambda route: route.abort())
    add_state(editor, "Saved on this device")
    assert states_after_reload(page) == ["q0"]
    add_state(editor, "Saved on this device")
    page.unroute("**/draft/")
    expect(editor.root.locator(".saved")).to_contain_text("Draft saved")
    page.evaluate("localStorage.clear(); sessionStorage.clear()")
    assert states_after_reload(page) == ["q0", "q1"]
    console_errors[:] = [error for error in console_errors if "ERR_FAILED" not in error]


def test_a_draft_survives_an_expired_login_and_is_not_shown_to_the_next_student(page, address):
    editor = sit_down(page, address)
    Session.objects.all().delete()
    add_state(editor, "Sign in again")
    assert sit_down(page, address, "classmate").content == ""
    Session.objects.all().delete()
    assert sit_down(page, address).native["states"] == ["q0"]
    expect(editor.root.locator(".saved")).to_contain_text("Draft saved")


def test_opening_an_attempt_leaves_the_draft_an_undo_away_and_later_edits_survive(page, school, address):
    attempt = school.hand_in(WRONG)
    add_state(sit_down(page, address), "Draft saved")
    page.goto(f"{address}?attempt={attempt.pk}")
    editor = Editor(page)
    assert editor.native["states"] == ["p", "q"]
    editor.button("Undo").click()
    assert editor.native["states"] == ["q0"]
    editor.button("Redo").click()
    add_state(editor, "Draft saved")
    assert states_after_reload(page) == ["p", "q", "q0"]
