from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from submissions.models import Assignment, Course, Extension, Problem, User
from tests.grader.portal.pages import words_of
from tests.support.school import RIGHT, UNREADABLE, WRONG

DUE = datetime(2099, 1, 15, 23, 30, tzinfo=UTC)


def test_progress_and_attempts_left_are_shown(student, school):
    school.set_policy(max_attempts=3)
    school.add_problem("Untouched", "0")
    for content in (WRONG, UNREADABLE, RIGHT):
        school.hand_in(content)
    for address in ("/", f"/assignments/{school.assignment.pk}/"):
        page = words_of(student.get(address))
        assert "1 of 2 solved · 10 / 20 points" in page
        assert "Ends in 1 ✓ Correct 1 attempt left 10 / 10" in page
        assert "Untouched Not handed in 3 attempts left – / 10" in page


def test_where_the_latest_counts_a_wrong_answer_undoes_a_right_one(student, school, url):
    school.set_policy(counted=Assignment.Counted.LATEST)
    school.hand_in(RIGHT)
    assert "even if it scores less than the 10 points" in words_of(student.get(url))
    school.hand_in(WRONG)
    assert "0 of 1 solved" in words_of(student.get("/"))


@pytest.mark.parametrize("policy", [{"published": False}, {"opens_at": DUE}])
def test_an_assignment_is_hidden_until_it_is_open(student, school, policy):
    school.set_policy(**policy)
    page = words_of(student.get("/"))
    assert "Week 1" not in page and "Nothing has been set yet" in page


@pytest.mark.parametrize(
    ("chosen", "browser", "shown"),
    [
        ("", "", "Fri 16 Jan 2099, 00:30 CET"),
        ("", "../../etc", "Fri 16 Jan 2099, 00:30 CET"),
        ("", "America/Chicago", "Thu 15 Jan 2099, 17:30 CST"),
        ("Asia/Dubai", "America/Chicago", "Fri 16 Jan 2099, 03:30 UTC+04"),
    ],
)
def test_due_dates_are_in_the_chosen_zone_or_the_browsers_or_the_courses(
    student, school, url, chosen, browser, shown
):
    Course.objects.update(time_zone="Europe/Berlin")
    User.objects.update(time_zone=chosen)
    school.set_policy(due_at=DUE)
    student.cookies["zone"] = browser
    assert shown in student.get("/").text and shown in student.get(url).text


def test_an_extension_shows_its_own_date(student, school):
    school.set_policy(due_at=timezone.now() - timedelta(days=1))
    assert "Past due" in student.get("/").text
    Extension.objects.create(assignment=school.assignment, student=school.student, due_at=DUE)
    page = words_of(student.get("/"))
    assert "Due Thu 15 Jan 2099" in page and "Extended for you" in page and "Past due" not in page


def test_more_work_takes_no_more_queries(student, school):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            student.get("/")
        return len(captured)

    few = queries()
    for number in range(3):
        assignment = Assignment.objects.create(course=school.course, title=f"More {number}", published=True)
        problem = school.add_problem("More", "1")
        school.hand_in(RIGHT, problem=problem)
        Problem.objects.filter(pk=problem.pk).update(assignment=assignment)
    assert queries() == few
