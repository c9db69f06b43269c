import re
from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone
from playwright.sync_api import expect

import automata
from submissions.models import Draft, Problem, Submission, User
from submissions.work import jobs
from tests.automata.notations import dump
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible, set_session, sign_in
from tests.browser.workspace import choose_tab
from tests.support.school import PASSWORD, RIGHT, UNREADABLE, WRONG, native

PHONE = {"viewport": {"width": 390, "height": 800}, "color_scheme": "dark", "reduced_motion": "reduce"}
MARKUP = '<script>alert("x")</script>\''


def without_a_worker(monkeypatch):
    monkeypatch.setattr(jobs, "wake", lambda *_: True)


def test_a_jflap_upload_waits_and_then_shows_its_witness(page, school, monkeypatch):
    without_a_worker(monkeypatch)
    sign_in(page, "student")
    page.get_by_role("link", name="Ends in 1").click()
    jflap = dump(automata.load(WRONG), "jff").encode()
    choose_tab(page, "Upload")
    page.set_input_files("#file", {"name": "mine.jff", "mimeType": "text/xml", "buffer": jflap})
    page.get_by_role("button", name="Submit file").dblclick()
    expect(page.get_by_role("heading", name="Being graded")).to_be_visible()
    assert_accessible(page)
    jobs.process(Submission.objects.get().pk)
    expect(page.locator(".result .verdict")).to_contain_text("accepts 10,")
    expect(page.locator("nerode-player .machine")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Open in the editor").click()
    assert "q 0 q" in Editor(page).edges
    expect(page.locator("nerode-editor .tape > *")).to_have_text(["1", "0"])
    page.get_by_role("link", name="Full result").click()
    expect(page.locator("nerode-player .machine")).to_be_visible()
    assert_accessible(page)


def test_it_all_works_without_javascript(live_server, open_page, school, monkeypatch):
    without_a_worker(monkeypatch)
    page = open_page(live_server.url, java_script_enabled=False)
    sign_in(page, "student")
    page.get_by_role("link", name="Ends in 1").click()
    page.fill("#text", "(0+1)*1")
    page.get_by_role("button", name="Submit text").click()
    expect(page.get_by_role("heading", name="Being graded")).to_be_visible()
    jobs.process(Submission.objects.get().pk)
    expect(page.get_by_role("heading", name="Correct", exact=True)).to_be_visible()
    page.goto("/workbench/")
    page.get_by_label("A as text").fill("a*a*")
    page.get_by_role("button", name="Minimize A").click()
    expect(page.locator("#outcome")).to_contain_text("The minimal DFA has 1 state,")


def test_typed_text_survives_a_reload_and_an_expired_login(page, school, console_errors):
    sign_in(page, "student")
    page.goto(f"/problems/{school.problem.pk}/?attempt={school.hand_in(b'0*').pk}")
    with page.expect_response(re.compile("/draft/")):
        page.fill("#text", "(0+1)*")
    page.reload()
    expect(page.locator("#text")).to_have_value("(0+1)*")

    Session.objects.all().delete()
    page.fill("#text", "(0+1)*1")
    expect(page.get_by_text("Signed out. Saved on this device")).to_be_visible()
    page.get_by_role("button", name="Submit text").click()
    expect(page.get_by_role("heading", name="Not handed in yet")).to_be_visible()
    assert_accessible(page)
    assert all("403" in error for error in console_errors)
    console_errors.clear()
    page.get_by_label("Username").fill("student")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in and submit").click()
    expect(page.get_by_role("heading", name="Correct", exact=True)).to_be_visible()


def test_typed_text_survives_a_dropped_connection(page, school, console_errors):
    set_session(page, "student")
    page.goto(f"/problems/{school.problem.pk}/#type")
    page.route("**/draft/", lambda route: route.abort())
    page.fill("#text", "start: p\naccept: p")
    expect(page.locator("#text-saved")).to_have_text("Offline. Saved on this device")
    page.reload()
    expect(page.locator("#text")).to_have_value("start: p\naccept: p")
    page.unroute("**/draft/")
    expect(page.locator("#text-saved")).to_have_text("Draft saved")
    assert Draft.objects.get().content.split() == ["start:", "p", "accept:", "p"]
    assert all("ERR_FAILED" in error for error in console_errors)
    console_errors.clear()


def test_enter_tries_words_on_typed_text_and_hands_nothing_in(page, school):
    set_session(page, "student")
    page.goto(f"/problems/{school.problem.pk}/#type")
    page.fill("#text", "1*0")
    page.get_by_label("Try words").fill("110, 1")
    page.keyboard.press("Enter")
    expect(page.locator("#trial .badge")).to_have_text(["✓ Accepted", "✗ Rejected"])
    assert not Submission.objects.exists()
    assert_accessible(page)
    page.fill("#text", "1*")
    expect(page.locator("#trial")).to_be_empty()


def test_the_workbench_survives_a_reload(page, school):
    set_session(page, "stranger")
    page.goto("/workbench/")
    page.get_by_label("A as text").fill("a*b")
    page.get_by_label("Draw", exact=True).last.check()
    Editor(page, 1).button("Add state").click()
    page.wait_for_function("() => localStorage.length === 2")
    page.reload()
    expect(page.get_by_label("A as text")).to_have_value("a*b")
    assert Editor(page, 1).native["states"] == ["q0"]


def test_a_form_still_works_after_signing_in_again_in_another_tab(page, school):
    sign_in(page, "student")
    page.goto(f"/problems/{school.problem.pk}/#type")
    page.fill("#text", "(0+1)*1")
    expect(page.locator("#text-saved")).to_have_text("Draft saved")
    sign_in(page.context.new_page(), "student")
    page.get_by_role("button", name="Submit text").click()
    expect(page.get_by_role("heading", name="Correct", exact=True)).to_be_visible()


def test_a_newcomer_follows_a_link_on_a_phone_and_sees_dates_in_their_zone(live_server, open_page, school):
    school.set_policy(due_at=timezone.now() + timedelta(days=2))
    page = open_page(live_server.url, timezone_id="Asia/Tokyo", **PHONE)
    page.goto(f"/join/{school.course.join_code}/")
    expect(page.locator("main")).to_contain_text("You are joining Sample course.")
    page.get_by_role("link", name="Create an account").click()
    expect(page.locator("main")).to_contain_text("You are joining Sample course.")
    fields = {"first_name": "Sample", "email": "new@example.edu", "username": "newcomer"}
    for name, value in {**fields, "password1": "plum kettle orbit", "password2": "plum kettle orbit"}.items():
        page.fill(f"[name={name}]", value)
    assert_accessible(page)
    page.get_by_role("button", name="Create account").click()
    expect(page.get_by_role("heading", name="Sample course")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Join this course").click()
    expect(page.locator("time")).to_contain_text("JST")
    assert_accessible(page)
    for address in (
        "/join/",
        "/accounts/",
        "/accounts/password/",
        "/accounts/reset/",
        "/accounts/reset/sent/",
    ):
        page.goto(address)
        assert_accessible(page)


def test_markup_stays_text_and_every_page_fits_a_phone(live_server, open_page, school):
    machine = native(f"{MARKUP} q", "q", [f"{MARKUP} 1 q", f"{MARKUP} 1 {MARKUP}"])
    problem = school.add_problem(MARKUP, machine, kind="minimal", given=automata.load(machine))
    Problem.objects.update(statement=f"{MARKUP} $$L = {'a^n b^n ' * 20}$$", reveal=Problem.Reveal.REPAIR)
    User.objects.update(first_name=MARKUP)
    answers = [school.hand_in(c, problem=problem, filename=MARKUP) for c in (machine, UNREADABLE, RIGHT)]
    school.set_policy(solutions_at=timezone.now())
    page = open_page(live_server.url, **PHONE)
    set_session(page, "student")
    addresses = [
        f"/assignments/{school.assignment.pk}/",
        f"/problems/{problem.pk}/",
        f"/problems/{problem.pk}/solution/",
    ]
    for address in (*addresses, *(f"/submissions/{answer.pk}/" for answer in answers)):
        page.goto(address)
        expect(page.locator("main")).to_contain_text(MARKUP)
        expect(page.locator("body script")).to_have_count(0)
        assert_accessible(page)


def test_the_workbench_works_a_result_back_into_its_editor(page, school):
    set_session(page, "stranger")
    page.goto("/workbench/")
    outcome = page.locator("#outcome")
    page.get_by_label("A as text").fill("(a+b)*ab")
    page.get_by_role("button", name="Minimize A").click()
    expect(outcome).to_contain_text("The minimal DFA has 3 states")
    expect(outcome).to_be_focused()
    assert_accessible(page)

    with page.expect_navigation():
        page.get_by_role("button", name="Put the result in B").click()
    assert len(Editor(page, 1).native["states"]) == 3
    page.get_by_role("button", name="Compare A and B").click()
    expect(outcome).to_contain_text("A and B are proved to have the same language")
    page.get_by_label("Words", exact=True).fill("aab, ba")
    page.keyboard.press("Enter")
    expect(outcome.get_by_role("region", name="Runs").locator(".badge")).to_have_text(
        ["✓ Accepted"] * 2 + ["✗ Rejected"] * 2
    )
    assert_accessible(page)

    page.set_viewport_size(PHONE["viewport"])
    page.get_by_role("button", name="B to an expression").click()
    expect(outcome).to_contain_text("The last edge carries the expression.")
    assert_accessible(page)
