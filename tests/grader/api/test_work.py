from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from submissions.models import Submission
from submissions.work import jobs
from tests.support.outage import database_down
from tests.support.school import RIGHT, UNREADABLE, WRONG


def failure(response):
    assert set(response.json()) == {"code", "message"}
    return response.status_code, response.json()["code"]


def test_an_upload_is_acknowledged_and_then_has_a_report(school, as_user):
    student = as_user(school.student)
    response = student.upload(school.problem, WRONG)
    number = response.json()["id"]
    assert (response.status_code, response.json()) == (202, {"id": number, "status": "queued"})
    assert student.get(f"submissions/{number}").json()["report"] is None
    jobs.process(number)
    body = student.get(f"submissions/{number}").json()
    assert (body["status"], body["verdict"], body["report"]["witness"]) == ("done", "incorrect", "10")


def test_an_upload_and_its_grading_take_few_queries(school, as_user):
    def counted(work):
        with CaptureQueriesContext(connection) as queries:
            result = work()
        return result, sum("SAVEPOINT" not in query["sql"] for query in queries)

    school.set_policy(max_attempts=3)
    student = as_user(school.student)
    student.get("courses")  # A token's first use in an hour is recorded.
    response, to_store = counted(lambda: student.upload(school.problem, RIGHT, key="k"))
    _, to_grade = counted(lambda: jobs.process(response.json()["id"]))
    assert (to_store, to_grade) == (7, 13)


@pytest.mark.parametrize("content", [b"", UNREADABLE])
def test_an_unreadable_upload_is_stored_and_gets_its_cause(school, as_user, content):
    student = as_user(school.student)
    number = student.upload(school.problem, content).json()["id"]
    jobs.process(number)
    report = student.get(f"submissions/{number}").json()["report"]
    assert report["verdict"] == "invalid"
    assert ("PDF" if content else "empty") in report["summary"]


def test_a_resent_upload_is_the_same_submission(school, as_user):
    student = as_user(school.student)
    first = student.upload(school.problem, RIGHT, key="k").json()
    assert student.upload(school.problem, RIGHT, key="k").json() == first
    assert failure(student.upload(school.problem, WRONG, key="k")) == (409, "key_reused")
    assert as_user(school.classmate).upload(school.problem, RIGHT, key="k").json()["id"] != first["id"]


def test_a_token_carries_its_owners_feedback_level(school, as_user):
    path = f"submissions/{school.hand_in(WRONG).pk}"
    assert as_user(school.ta).get(path).json()["report"]["repair"]["edits"]
    assert as_user(school.student).get(path).json()["report"]["repair"] is None
    school.problem.reveal = "verdict"
    school.problem.save()
    report = as_user(school.student).get(path).json()["report"]
    assert (report["witness"], report["counterexamples"]) == (None, [])


def test_staff_hand_in_for_a_student_and_students_cannot(school, as_user):
    number = as_user(school.ta).upload(school.problem, RIGHT, student="student").json()["id"]
    stored = Submission.objects.get(pk=number)
    assert (stored.student, stored.submitted_by) == (school.student, school.ta)
    assert failure(as_user(school.classmate).upload(school.problem, RIGHT, student="student"))[0] == 403
    outsider = as_user(school.ta).upload(school.problem, RIGHT, student="stranger")
    assert failure(outsider) == (404, "unknown_student")


def test_refusals_have_their_own_status_and_code(school, as_user, settings):
    student = as_user(school.student)
    assert failure(student.upload(school.problem, b"0" * 1_000_001)) == (413, "too_large")
    assert failure(student.send("post", f"problems/{school.problem.pk}/submissions")) == (
        422,
        "invalid_request",
    )
    settings.NERODE_SUBMISSIONS_PER_MINUTE = 0
    assert failure(student.upload(school.problem, RIGHT)) == (429, "rate_limited")
    school.set_policy(closes_at=timezone.now() - timedelta(seconds=1))
    assert failure(student.upload(school.problem, RIGHT)) == (403, "closed")
    assert not Submission.objects.exists()


def test_while_the_database_is_down_the_caller_is_told_to_come_back(school, as_user):
    student = as_user(school.student)
    with database_down():
        response = student.upload(school.problem, RIGHT)
    assert (*failure(response), response["Retry-After"]) == (503, "unavailable", "5")


def test_unknown_routes_and_methods_are_answered_in_json(school, as_user):
    student = as_user(school.student)
    assert failure(student.send("post", "nothing")) == (404, "not_found")
    assert failure(student.send("delete", "grades")) == (405, "method_not_allowed")
    assert failure(student.get(f"problems/{10**30}")) == (422, "invalid_request")


@pytest.mark.parametrize("path", ["submissions", "grades"])
def test_lists_hold_only_what_the_caller_may_see(school, as_user, path):
    school.hand_in(RIGHT)
    school.hand_in(WRONG, school.classmate)

    def students(user, **query):
        return [item["student"] for item in as_user(user).get(path, **query).json()["items"]]

    assert students(school.student) == ["student"]
    assert students(school.student, student="classmate") == []
    assert students(school.other_instructor) == []
    assert students(school.ta) == ["student", "classmate"]
    assert students(school.ta, limit=1, offset=1) == ["classmate"]
    assert students(school.ta, course=school.other_course.pk) == []
    assert as_user(school.ta).get(path, limit=1).json()["count"] == 2


def test_points_are_exact_decimals(school, as_user):
    counted = school.hand_in(RIGHT)
    (grade,) = as_user(school.student).get("grades").json()["items"]
    assert (grade["points"], grade["out_of"], grade["submission"]) == ("10.00", "10.00", counted.pk)


def test_a_grade_names_its_student_as_that_courses_roster_does(school, as_user):
    school.student.memberships.update(student_number="1001", lms_id="77")
    school.student.memberships.create(course=school.other_course, student_number="another")
    school.hand_in(RIGHT)
    (grade,) = as_user(school.ta).get("grades").json()["items"]
    known_by = [grade[name] for name in ("email", "student_number", "lms_id", "lms_login")]
    assert known_by == ["student@example.edu", "1001", "77", ""]
