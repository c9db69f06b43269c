"""The problem page as one screen. The problem asks for the words that end in 1."""

import json

import pytest
from playwright.sync_api import expect

import automata
from submissions.models import Draft, Problem, Submission
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible, set_session, sign_in
from tests.browser.workspace import choose_tab, submit
from tests.support.school import PASSWORD, REFERENCE, RIGHT, WRONG, native

LAPTOP = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
GIVEN = native("s t", "t", ["s 0 s", "s 1 s", "s 1 t"])


@pytest.fixture
def page(live_server, open_page, school):
    page = open_page(live_server.url, **LAPTOP)
    set_session(page, "student")
    return page


def draw(page, machine):
    Editor(page).root.evaluate("(editor, machine) => editor.load(machine)", json.loads(machine))


def verdict(page):
    return page.locator(".result .verdict")


def forgive(console_errors, *expected):
    console_errors[:] = [error for error in console_errors if not any(text in error for text in expected)]


def test_a_drawing_is_submitted_and_fixed_on_one_screen(page, school):
    problem = school.add_problem("Convert", REFERENCE, kind="dfa", given=automata.load(GIVEN))
    Problem.objects.update(statement="Give a DFA for this NFA.", reveal=Problem.Reveal.LOCATION)
    page.goto(f"/problems/{problem.pk}/")
    draw(page, WRONG)
    expect(page.locator(".saved")).to_contain_text("Draft saved")
    together = [".statement", ".task .picture", ".canvas", "#draw .send"]
    for selector in together:
        expect(page.locator(selector)).to_be_in_viewport(ratio=1)

    requests = []
    page.on("request", lambda request: requests.append(request.url.rstrip("/").rpartition("/")[2]))
    submit(page, "drawing")
    expect(verdict(page)).to_contain_text("accepts 10,")
    assert requests == [str(problem.pk), "progress"]
    for selector in (*together, ".result .verdict", ".checklist"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=1)
    expect(page.locator(".tape > *")).to_have_text(["1", "0"])
    expect(page.locator(".canvas .mark-hint").first).to_be_attached()
    word = page.locator(".checklist button", has=page.get_by_text("10", exact=True))
    expect(word).to_contain_text("Still wrong: Reject 10")
    assert_accessible(page)

    draw(page, RIGHT)
    expect(word).to_contain_text("Right: Reject 10")
    page.reload()
    expect(word).to_contain_text("Right: Reject 10")
    assert Submission.objects.count() == 1
    page.get_by_text("Your attempts and grade").click()
    submit(page, "drawing")
    expect(verdict(page)).to_contain_text("Correct")
    expect(page.locator(".canvas .mark-hint")).to_have_count(0)
    expect(page.locator("#attempts")).to_contain_text("Grade: 10 / 10")
    page.get_by_role("link", name="Back to your problems").click()
    page.go_back()
    expect(verdict(page)).to_contain_text("Correct")


@pytest.mark.parametrize("height", [664, 800])
def test_on_a_phone_the_wrong_word_plays_in_view_with_the_verdict(page, school, height):
    page.set_viewport_size({"width": 390, "height": height})
    page.goto(f"/problems/{school.problem.pk}/")
    draw(page, WRONG)
    submit(page, "drawing")
    expect(page.locator(".tape > *")).to_have_text(["1", "0"])
    playing = [page.locator(".canvas"), page.locator(".tape")]
    for part in (*playing, page.locator(".notice", has_text="Incorrect, ")):
        expect(part).to_be_in_viewport(ratio=0.99)
    page.locator(".checklist li button").last.click()
    for part in playing:
        expect(part).to_be_in_viewport(ratio=0.99)


def test_a_failure_keeps_the_answer_and_a_retry_counts_once(page, school, console_errors):
    school.set_policy(max_attempts=2)
    address = f"**/problems/{school.problem.pk}/"
    page.goto(f"/problems/{school.problem.pk}/")
    page.get_by_role("tab", name="Draw").press("ArrowRight")
    page.fill("#text", "(0+1)*")
    failure = page.locator(".feedback > [role=alert]")

    page.route(address, lambda route: route.fulfill(status=502, body="Bad gateway"))
    submit(page, "text")
    expect(failure).to_contain_text("error 502")
    assert_accessible(page)
    expect(page.locator("#text")).to_have_value("(0+1)*")
    page.unroute(address)

    page.route("**/progress/", lambda route: route.abort(), times=1)
    page.get_by_role("button", name="Find out").click()
    expect(verdict(page)).to_contain_text("Incorrect")
    expect(failure).to_be_hidden()
    expect(page.locator("#attempts-left")).to_have_text("1")
    assert Submission.objects.count() == 1

    page.fill("#text", "(0+1)*1")
    page.get_by_role("button", name="Try them on your text").click()
    expect(page.locator(".checklist li button:not(.right)")).to_have_count(0)

    choose_tab(page, "Upload")
    page.set_input_files("#file", {"name": "big.txt", "mimeType": "text/plain", "buffer": b"0" * 1_100_000})
    submit(page, "file")
    expect(failure).to_contain_text("Not handed in This file is over the limit of 1 MB", use_inner_text=True)
    forgive(console_errors, "502", "ERR_FAILED")


def test_it_asks_before_a_limited_attempt_is_wasted(page, school, console_errors):
    school.set_policy(max_attempts=1)
    problem = school.add_problem("A DFA", REFERENCE, kind="dfa")
    page.goto(f"/problems/{problem.pk}/")
    draw(page, GIVEN)
    submit(page, "drawing")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("s has two edges on 1")
    expect(dialog).to_contain_text("your last attempt")
    assert_accessible(page)
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Submit drawing")).to_be_focused()
    assert not Submission.objects.exists()

    submit(page, "drawing")
    dialog.get_by_role("button", name="Submit anyway").click()
    expect(verdict(page)).to_contain_text("Incorrect")
    expect(page.get_by_role("button", name="Submit drawing")).to_be_disabled()
    forgive(console_errors, "409")


def lose_replies(page, school, **options):
    """The request gets through."""
    address = f"**/problems/{school.problem.pk}/"
    page.route(address, lambda route: (route.fetch(), route.abort()), **options)


@pytest.fixture
def last_attempt(page, school, console_errors):
    school.set_policy(max_attempts=1)
    page.goto(f"/problems/{school.problem.pk}/#type")
    page.fill("#text", "(0+1)*1")
    yield
    assert bytes(Submission.objects.get().content) == b"(0+1)*1"
    forgive(console_errors, "ERR_FAILED", "403")


def test_after_a_lost_reply_the_page_finds_out_by_itself(page, school, last_attempt):
    lose_replies(page, school, times=1)
    submit(page, "text")
    expect(verdict(page)).to_contain_text("Correct")


def test_while_no_reply_comes_the_page_says_that_it_does_not_know(page, school, last_attempt):
    lose_replies(page, school)
    submit(page, "text")
    heading = page.locator(".feedback > [role=alert] h2")
    expect(heading).to_have_text("Not known whether it was handed in")
    page.unroute_all()
    page.fill("#text", "0*")
    page.get_by_role("button", name="Find out").click()
    expect(verdict(page)).to_contain_text("Correct")


def test_a_lost_reply_and_then_a_lost_login_count_once(page, school, last_attempt):
    lose_replies(page, school)
    submit(page, "text")
    expect(page.get_by_role("button", name="Find out")).to_be_visible()
    page.unroute_all()
    page.context.clear_cookies(name="sessionid")
    page.fill("#text", "0*")
    page.get_by_role("button", name="Find out").click()
    sign_in_to_submit(page)


def sign_in_to_submit(page):
    page.fill("[name=username]", "student")
    page.fill("[name=password]", PASSWORD)
    page.get_by_role("button", name="Sign in and submit").click()
    expect(page.get_by_role("heading", name="Correct", exact=True)).to_be_visible()


def test_a_tab_left_open_writes_nothing_as_the_next_student(page, school, last_attempt):
    sign_in(page.context.new_page(), "classmate")
    page.fill("#text", "0")
    expect(page.locator("#text-saved")).to_contain_text("Signed out")
    page.fill("#text", "(0+1)*1")
    submit(page, "text")
    expect(page.locator("main")).to_contain_text("Someone else")
    expect(page.locator("main")).not_to_contain_text("(0+1)*1")
    sign_in_to_submit(page)
    assert Submission.objects.get().student == school.student
    assert not Draft.objects.filter(student=school.classmate).exists()


def test_a_file_sent_from_a_tab_left_open_is_held_for_its_author(page, school, last_attempt):
    set_session(page, "classmate")
    choose_tab(page, "Upload")
    page.set_input_files("#file", {"name": "mine.txt", "mimeType": "text/plain", "buffer": b"(0+1)*1"})
    submit(page, "file")
    sign_in_to_submit(page)
    assert Submission.objects.get(student=school.student).filename == "mine.txt"


def test_marks_and_verdict_are_only_for_the_text_that_was_graded(page, school):
    page.goto(f"/problems/{school.problem.pk}/#type")
    marked, changed = page.locator(".checklist li button:not(.unknown)"), page.get_by_text("is not this one")
    for text in ("(0+1)*", "(0+1)*1\n"):
        page.fill("#text", text)
        with page.expect_response("**/progress/"):
            submit(page, "text")
    page.reload()
    expect(verdict(page)).to_contain_text("Correct")
    expect(marked.first).to_contain_text("Right")
    expect(changed).to_be_hidden()
    page.fill("#text", "0*")
    expect(changed).to_be_visible()
    page.reload()
    expect(changed).to_be_visible()
    expect(marked).to_have_count(0)


def test_correct_does_not_stay_beside_a_drawing_that_has_been_broken(page, school):
    page.goto(f"/problems/{school.problem.pk}/")
    draw(page, RIGHT)
    submit(page, "drawing")
    editor, changed = Editor(page), page.get_by_text("is not this one")
    expect(verdict(page)).to_contain_text("Correct")
    editor.drag(editor.state(0), editor.spot(0.2, 0.2))
    page.reload()
    expect(verdict(page)).to_be_visible()
    expect(changed).to_be_hidden()
    draw(page, WRONG)
    expect(changed).to_be_visible()
    expect(verdict(page)).to_be_hidden()
    assert_accessible(page)
    editor.button("Undo").click()
    expect(verdict(page)).to_be_visible()
    draw(page, WRONG)
    page.reload()
    expect(changed).to_contain_text("Correct")
    expect(verdict(page)).to_be_hidden()
