"""Work in the editor outlives whatever happens to the page, the connection or the login."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from submissions.models import Draft
from submissions.work import drafts
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible, sign_in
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
    page.goto(f"{address}?attempt={attempt.pk}&draw#draw")
    editor = Editor(page)
    assert editor.native["states"] == ["p", "q"]
    editor.button("Undo").click()
    assert editor.native["states"] == ["q0"]
    editor.button("Redo").click()
    add_state(editor, "Draft saved")
    assert states_after_reload(page) == ["p", "q", "q0"]


def test_a_stale_tab_keeps_the_newer_draft_and_either_can_be_carried_on(page, address):
    stale = sit_down(page, address)
    add_state(stale, "Draft saved")
    other_tab = page.context.new_page()
    other_tab.goto(address)
    newer = Editor(other_tab)
    for _ in range(3):
        newer.button("Add state").click()
    add_state(newer, "Draft saved")
    other_tab.close()

    add_state(stale, "Draft saved")
    note = page.locator(".other-drafts")
    expect(note).to_contain_text("5 states")
    assert_accessible(page)
    assert len(states_after_reload(page)) == 2
    note.get_by_role("button", name="Switch to it").click()
    expect(note).to_contain_text("2 states")
    assert len(stale.native["states"]) == 5
    with page.expect_response("**/draft/"):
        note.get_by_role("button", name="Discard it").click()
    draft = Draft.objects.get()
    assert (draft.content, draft.others) == (stale.content, [])


@pytest.mark.parametrize("typed_before_the_script", [False, True])
def test_two_tabs_with_no_server_draft_keep_both_texts(page, school, typed_before_the_script):
    sign_in(page, "student")
    other, held = page.context.new_page(), []
    if typed_before_the_script:
        other.route("**/diagrams/typed*.js", lambda route: held.append(route))
    for tab in (other, page):
        with tab.expect_request("**/diagrams/typed*.js"):
            tab.goto("/workbench/")
    if not typed_before_the_script:
        other.wait_for_load_state("networkidle")
    for text, tab in (("a*", page), ("b*", other)):
        tab.get_by_label("A as text").fill(text)
        if tab is other and held:
            held[0].continue_()
        tab.wait_for_function("text => JSON.stringify(localStorage).includes(text)", arg=text)
    page.reload()
    expect(page.get_by_label("A as text")).to_have_value("a*")
    page.get_by_role("button", name="Switch to it").click()
    expect(page.get_by_label("A as text")).to_have_value("b*")
    expect(page.locator(".other-drafts")).to_contain_text("a*")


def test_a_save_whose_reply_is_lost_is_no_conflict(page, address, console_errors):
    editor = sit_down(page, address)
    page.route("**/draft/", lambda route: (route.fetch(), route.abort()), times=1)
    add_state(editor, "Offline")
    add_state(editor, "Draft saved")
    draft = Draft.objects.get()
    assert (draft.content, draft.others) == (editor.content, [])
    console_errors[:] = [error for error in console_errors if "ERR_FAILED" not in error]


def test_a_drawing_that_an_opened_attempt_replaces_is_kept_and_offered(page, school, address):
    attempt = school.hand_in(WRONG)
    add_state(sit_down(page, address), "Draft saved")
    page.goto(f"{address}?attempt={attempt.pk}&draw#draw")
    editor, note = Editor(page), page.locator(".other-drafts")
    add_state(editor, "Draft saved")
    page.evaluate("sessionStorage.clear()")
    page.goto(address)
    expect(note).to_contain_text("1 state and 0 edges")
    note.get_by_role("button", name="Switch to it").click()
    expect(note).to_contain_text("3 states and 4 edges")
    assert editor.native["states"] == ["q0"]


def test_a_text_that_an_opened_attempt_replaces_is_kept_and_offered(page, school, address):
    attempt = school.hand_in(b"0*")
    sign_in(page, "student")
    for where, text in ((f"{address}#type", "(0+1)*1"), (f"{address}?attempt={attempt.pk}", "0*1")):
        page.goto(where)
        with page.expect_response("**/draft/"):
            page.fill("#text", text)
    page.reload()
    expect(page.locator("#text")).to_have_value("0*1")
    page.get_by_role("button", name="Switch to it").click()
    expect(page.locator("#text")).to_have_value("(0+1)*1")
    expect(page.locator(".other-drafts")).to_contain_text("“0*1”")


@pytest.mark.parametrize("saved_as", ["Draft saved", "Saved on this device"])
def test_a_drawing_that_a_file_replaces_is_kept_and_offered(page, address, saved_as, console_errors):
    editor = sit_down(page, address)
    if saved_as != "Draft saved":
        page.route("**/draft/", lambda route: route.abort())
    add_state(editor, saved_as)
    file = {"name": "other.json", "mimeType": "application/json", "buffer": WRONG}
    editor.root.locator("input[type=file]").set_input_files(file)
    expect(page.locator(".other-drafts")).to_contain_text("1 state and 0 edges")
    assert states_after_reload(page) == ["p", "q"]
    expect(page.locator(".other-drafts")).to_contain_text("1 state and 0 edges")
    console_errors[:] = [error for error in console_errors if "ERR_FAILED" not in error]


def test_a_large_draft_is_loaded_when_it_is_asked_for(page, school, address, console_errors):
    large = "0" * 150_000
    drafts.save(school.problem, school.student, "text", large, 0)
    sign_in(page, "student")
    page.goto(f"{address}#type")
    expect(page.locator("#text")).to_have_value("")
    page.route("**/draft/", lambda route: route.abort(), times=1)
    page.get_by_role("button", name="Switch to it").click()
    expect(page.locator(".other-drafts")).to_contain_text("cannot be reached")
    page.get_by_role("button", name="Switch to it").click()
    expect(page.locator("#text-saved")).to_have_text("Draft saved")
    assert page.input_value("#text") == large
    expect(page.locator(".other-drafts")).to_have_count(0)
    console_errors[:] = [error for error in console_errors if "ERR_FAILED" not in error]


def test_a_full_list_of_drafts_says_so_before_one_is_dropped(page, school, address):
    for length in range(drafts.MOST_OTHERS + 1):
        drafts.save(school.problem, school.student, Draft.Kind.TEXT, "0" * length + "1", None)
    sign_in(page, "student")
    page.goto(f"{address}#type")
    expect(page.locator(".other-drafts")).to_contain_text("No more can be kept")
    page.get_by_role("button", name="Discard it").first.click()
    expect(page.locator(".other-drafts")).not_to_contain_text("No more can be kept")


def test_drafts_that_fill_their_room_say_so_before_one_is_dropped(page, school, address):
    for letter in "αβγ":  # Each takes two bytes.
        drafts.save(school.problem, school.student, Draft.Kind.TEXT, letter * (drafts.room() // 6 - 10), None)
    drafts.save(school.problem, school.student, Draft.Kind.TEXT, "0", None)
    sign_in(page, "student")
    page.goto(f"{address}#type")
    note = page.locator(".other-drafts")
    expect(note).to_contain_text("1 older")
    expect(note).not_to_contain_text("No more can be kept")
    page.fill("#text", "λ" * 40)
    expect(note).to_contain_text("No more can be kept")
    page.get_by_role("button", name="Discard it").first.click()
    expect(note).not_to_contain_text("No more can be kept")
