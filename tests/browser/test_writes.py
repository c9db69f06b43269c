"""Two tabs, a double click and the Enter key, in a real browser."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from submissions.grades.overrides import set_override
from submissions.models import Assignment, Override, SecondLook
from tests.browser.steps import assert_accessible, set_session
from tests.browser.test_gradebook import follow, press
from tests.support.school import WRONG


@pytest.fixture
def asked(school):
    answer = school.hand_in(WRONG)
    SecondLook.objects.create(submission=answer, reason="A sample request.")
    return reverse("teach:submission", args=[answer.pk])


def test_a_comment_and_a_later_override_both_survive(page, school, asked, console_errors):
    set_session(page, "ta")
    page.goto(asked)
    page.get_by_label("Comment for the student").fill("Look at the word 10.\nIt ends in 0.")
    page.get_by_label("Reply to the student").fill("It is wrong.")
    set_override(school.problem, school.student, 7, "", school.instructor)
    press(page, "Reply")
    expect(page.get_by_role("heading", level=1)).to_have_text("Nothing was changed yet")
    assert_accessible(page)
    assert "409" in console_errors.pop()
    press(page, "Save these choices")
    expect(page.locator("main")).to_contain_text("Replied to")
    override = Override.objects.get()
    assert (override.points, override.comment.splitlines()) == (7, ["Look at the word 10.", "It ends in 0."])
    assert SecondLook.objects.get().reply == "It is wrong."


def test_enter_saves_without_replying_and_a_link_asks_before_dropping_edits(page, asked):
    set_session(page, "ta")
    page.goto(asked)
    page.get_by_label("Points").press_sequentially("4")
    with page.expect_event("dialog") as asking:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.get_by_role("link", name="Move…").click(no_wait_after=True)
    assert asking.value.type == "beforeunload"
    page.get_by_label("Points").press("Enter")
    expect(page.locator("main")).to_contain_text("Saved for")
    assert Override.objects.get().points == 4 and SecondLook.objects.get().answered_at is None


def test_an_editor_that_has_only_loaded_is_no_unsaved_edit(school, page):
    set_session(page, "instructor")
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    for edits in (False, True):
        page.goto(reverse("teach:edit_problem", args=[school.problem.pk]))
        page.wait_for_load_state("networkidle")
        page.get_by_label("Title").click()  # A browser asks nobody who has not touched the page.
        if edits:
            page.locator("#id_reference").get_by_label("Draw a finite automaton").check()
        page.goto("/")
        assert asked == ["beforeunload"] * edits


def test_without_javascript_a_form_sent_again_lands_on_what_it_made(live_server, open_page, school):
    page = open_page(live_server.url, java_script_enabled=False)
    set_session(page, "instructor")
    page.goto(reverse("teach:course", args=[school.course.pk]))
    follow(page, "New assignment")

    def send_twice(route):
        route.fetch(max_redirects=0)
        route.continue_()

    page.route("**/assignments/new/", send_twice)
    page.fill("[name=title]", "Week 2")
    press(page, "Create assignment")
    assert page.url.endswith(reverse("teach:assignment", args=[Assignment.objects.get(title="Week 2").pk]))
