"""From an empty course to an exported grade, and every page about grades under axe-core and the CSP."""

import csv
import json
import re
from unittest.mock import patch

from django.urls import reverse
from playwright.sync_api import expect

from submissions.models import Submission, User
from submissions.work import regrades
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible, set_session, sign_in
from tests.support.classwork import (
    CONTAINS_1,
    ENDS_IN_11,
    addresses,
    drawn,
    hand_in_failed,
    hand_in_undecided,
    revise,
    work_on,
)
from tests.support.school import PASSWORD, RIGHT, WRONG, native


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def exported_canvas_rows(page):
    follow(page, "Gradebook")
    follow(page, "Export grades")
    page.get_by_label("Canvas CSV").check()
    press(page, "Export")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    with open(download.value.path(), encoding="utf-8-sig", newline="") as file:
        return [(row[0], row[-1]) for row in csv.reader(file)]


def test_from_an_empty_course_to_an_exported_grade(live_server, open_page):
    User.objects.create_user("teacher", password=PASSWORD, can_teach=True)
    User.objects.create_user("learner", password=PASSWORD, first_name="Sample", last_name="Learner")
    teacher, learner = open_page(live_server.url), open_page(live_server.url)

    sign_in(teacher, "teacher")
    teacher.goto("/teach/")
    follow(teacher, "New course")
    teacher.fill("[name=title]", "Sample course")
    press(teacher, "Create course")
    invitation = re.search(r"/join/\w+/", teacher.locator("main code").first.inner_text())[0]
    follow(teacher, "New assignment")
    teacher.fill("[name=title]", "Week 1")
    press(teacher, "Create assignment")
    follow(teacher, "Write a problem")
    teacher.fill("[name=title]", "Ends in 1")
    teacher.fill("[name=alphabet]", "01")
    teacher.fill("[name=reference_text]", "(0+1)*1")
    press(teacher, "Save")
    press(teacher, "Publish")
    expect(teacher.get_by_role("button", name="Unpublish")).to_be_visible()

    sign_in(learner, "learner")
    learner.goto(invitation)
    press(learner, "Join this course")
    follow(learner, "Ends in 1")
    learner.get_by_role("tab", name="Upload").click()
    learner.set_input_files("#file", {"name": "mine.json", "mimeType": "application/json", "buffer": WRONG})
    learner.get_by_role("button", name="Submit").click()
    expect(learner.locator(".result .verdict h2")).to_contain_text("Incorrect")

    follow(teacher, "Insight")
    follow(teacher, "Ends in 1")
    follow(teacher, "Comment or score")
    teacher.fill("[name=comment]", "Only the last symbol matters.")
    teacher.fill("[name=percent]", "45")
    press(teacher, "Save")
    assert exported_canvas_rows(teacher) == [
        ("Student", "Week 1"),
        ("Points Possible", "10"),
        ("Learner, Sample", "4.5"),
    ]
    learner.reload()
    expect(learner.locator("main")).to_contain_text("Only the last symbol matters.")


def test_a_regrade_moves_on_by_itself_and_changes_the_gradebook_once_applied(page, school):
    school.hand_in(WRONG)
    revise(school, CONTAINS_1)
    set_session(page, "instructor")
    with patch("submissions.background.wake"):
        regrade = regrades.start(school.problem, school.instructor)
    page.goto(reverse("teach:regrade", args=[school.problem.pk]))
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert_accessible(page)
    work_on(regrade)
    press(page, "Apply the regrade")
    expect(page.locator("main")).to_contain_text("changed 1 grade")
    assert ("student", "10") in exported_canvas_rows(page)


def test_drawings_that_the_editor_laid_out_are_no_evidence(page, school):
    edges = ["a 0 b", "a 1 c", "b 0 d", "b 1 e", "c 0 e", "c 1 a", "d 1 a", "e 0 c"]
    scattered = drawn(
        native("a b c d e", "e", edges), (71, 143), (203, 96), (318, 171), (97, 301), (260, 290)
    )
    set_session(page, "student")
    page.goto(f"/problems/{school.problem.pk}/")
    editor = Editor(page)
    page.locator("#draw input[type=file]").set_input_files(
        {"name": "mine.json", "mimeType": "application/json", "buffer": scattered}
    )
    expect(page.locator("[name=drawing]")).to_have_value(re.compile("layout"))
    by_hand = page.input_value("[name=drawing]")
    editor.button("Tidy").click()
    expect(page.locator("[name=drawing]")).not_to_have_value(by_hand)
    assert school.hand_in(by_hand.encode()).result.layout_hash
    assert not school.hand_in(json.dumps(editor.native).encode()).result.layout_hash


def test_every_page_is_accessible_wide_and_light_and_narrow_and_dark(page, school):
    for student in (school.student, school.classmate):
        for content in (WRONG, drawn(ENDS_IN_11, (71, 143), (203, 96), (318, 171)), b"0*", b"1*", b"11*"):
            school.hand_in(content, student)
    school.hand_in(RIGHT)
    hand_in_undecided(school)
    hand_in_failed(school)
    revise(school, CONTAINS_1)
    work_on(regrades.start(school.problem, school.instructor))
    pages = addresses(school, Submission.objects.earliest("pk"))
    set_session(page, "instructor")
    for address in pages.values():
        page.goto(address)
        for width, scheme in ((1280, "light"), (390, "dark")):
            page.set_viewport_size({"width": width, "height": 800})
            page.emulate_media(color_scheme=scheme)
            assert_accessible(page)
