import pytest
from playwright.sync_api import expect

from submissions.models import Mark, Submission
from tests.browser.steps import assert_accessible, set_session
from tests.support.marking import Homework, photograph

SHOWN = ".to-mark:not([inert])"


@pytest.fixture
def homework(transactional_db):
    return Homework()


def marker(open_page, live_server, homework, username, waiting):
    page = open_page(live_server.url)
    set_session(page, username)
    page.goto(f"/teach/problems/{homework.proof.pk}/marking/next/")
    expect(page.locator(".to-mark[inert]")).to_have_count(waiting)
    return page


def test_two_markers_share_a_queue_by_keyboard_alone(homework, open_page, live_server):
    answers = [homework.write(student=homework.enrol(f"s{number}")) for number in range(6)]
    ta = marker(open_page, live_server, homework, "ta", 3)
    instructor = marker(open_page, live_server, homework, "instructor", 1)
    assert_accessible(ta)
    ta.evaluate("window.stayed = true")
    ta.keyboard.type("12nzn13cNo base case.")
    ta.keyboard.press("Control+Enter")
    ta.keyboard.type("b")
    expect(ta.locator(f"{SHOWN} output")).to_have_text("3 / 10")
    ta.keyboard.type("3n")
    expect(ta.locator("#progress")).to_contain_text("3 of 6 marked")
    assert ta.evaluate("window.stayed")
    instructor.keyboard.type("2n2n")
    instructor.wait_for_url("**/marking/?order=time")
    ta.keyboard.type("n")
    ta.wait_for_url("**/marking/?order=time")
    homework.release()
    points = [homework.grade(homework.proof, answer.student).points for answer in answers]
    assert points == [10, 0, 4, None, 6, 6]
    assert Mark.objects.get(writing=answers[2]).comment == "No base case."


def test_a_mark_that_clashes_is_kept_until_its_marker_chooses(
    homework, open_page, live_server, console_errors
):
    first, _ = homework.write(), homework.write(student=homework.classmate)
    page = marker(open_page, live_server, homework, "instructor", 1)
    homework.mark(first, 0)
    page.keyboard.type("2n")
    expect(page.locator("#unsaved")).to_contain_text("Someone else has marked it")
    page.keyboard.type("bn")
    page.get_by_role("button", name="Save these choices").click()
    expect(page.locator("#progress")).to_contain_text("1 of 2")
    assert [item.points for item in Mark.objects.get(writing=first).items.all()] == [6]
    assert all("409" in error for error in console_errors)
    console_errors.clear()


def test_a_student_sees_a_preview_and_adds_photographs_one_by_one(homework, page):
    set_session(page, "student")
    page.goto(f"/problems/{homework.machine.pk}/#justify")
    page.fill("#justification", "Since $a^n$ is long.")
    expect(page.locator("#justify .preview msup")).to_be_visible()
    for name in ("one.jpg", "two.jpg"):
        page.set_input_files(
            "#justification-files", {"name": name, "mimeType": "image/jpeg", "buffer": photograph()}
        )
    assert_accessible(page)
    page.get_by_role("button", name="Hand in the justification").click()
    expect(page.get_by_role("heading", name="Handed in, awaiting marking")).to_be_visible()
    expect(page.locator(".attachment img")).to_have_count(2)
    assert Submission.with_justifications.get().result.report["answer"] == "Since $a^n$ is long."
