import base64
import json
from datetime import UTC, datetime, timedelta

import pytest
import standardwebhooks
from django.test import Client
from django.utils import timezone

from grader.lms.models import Inbox
from grader.lms.models.webhooks import new_secret
from submissions.models import Assignment, Problem, Submission
from tests.support.outage import database_down
from tests.support.school import RIGHT


@pytest.fixture
def inbox(school):
    school.student.memberships.update(student_number="1001", lms_id="77", lms_login="ada")
    return Inbox.objects.create(course=school.course)


@pytest.fixture
def post(school, inbox):
    """Signs with the independent package. None leaves a field out."""

    def post(message_id="m1", secret=None, age=timedelta(0), body=None, headers=(), **fields):
        fields = {"student": "student", "problem": school.problem.pk, "content": RIGHT.decode(), **fields}
        body = body or json.dumps({name: value for name, value in fields.items() if value is not None})
        moment = datetime.now(UTC) - age
        signed = {
            "webhook-id": message_id,
            "webhook-timestamp": str(int(moment.timestamp())),
            "webhook-signature": standardwebhooks.Webhook(secret or inbox.secret).sign(
                message_id, moment, body
            ),
        }
        address = f"/webhooks/courses/{school.course.pk}/submissions"
        return Client(enforce_csrf_checks=True).post(
            address, body, "application/json", headers=signed | dict(headers)
        )

    return post


def assert_refused(response, status, code):
    assert (response.status_code, response.json()["code"]) == (status, code)
    assert not Submission.objects.exists()


@pytest.mark.parametrize("student", ["1001", 1001, "77", "ADA", "student", " Student@Example.edu "])
def test_a_signed_answer_is_handed_in(school, post, student):
    response = post(student=student, filename="answer.json")
    submission = Submission.objects.get()
    assert (response.status_code, response.json()) == (202, {"id": submission.pk, "status": "queued"})
    assert (submission.student, bytes(submission.content), submission.channel) == (
        school.student,
        RIGHT,
        "webhook",
    )


def test_base64_carries_any_bytes(post):
    content = bytes(range(256))
    post(content=None, content_base64=base64.encodebytes(content).decode())
    assert bytes(Submission.objects.get().content) == content


def test_a_replay_is_the_same_submission_even_after_the_close(school, post):
    first = post()
    school.set_policy(closes_at=timezone.now())
    assert post().json()["id"] == first.json()["id"]
    assert post(content="0*").json()["code"] == "key_reused"
    assert post("m2").json()["code"] == "closed"
    assert Submission.objects.count() == 1


@pytest.mark.parametrize(
    "fault",
    [
        {"secret": new_secret()},
        {"age": timedelta(minutes=6)},
        {"age": timedelta(minutes=-6)},
        {"headers": {"webhook-id": "another"}},
        {"headers": {"webhook-signature": ""}},
        {"headers": {"webhook-signature": "v1,é"}},
        {"headers": {"webhook-timestamp": "9" * 5000}},
    ],
)
def test_a_bad_signature_or_time_is_refused(post, fault):
    assert_refused(post(**fault), 401, "bad_signature")


def test_the_old_secret_works_until_it_is_revoked(inbox, post):
    old = inbox.secret
    inbox.rotate()
    assert [post("m1", old).status_code, post("m2").status_code] == [202, 202]
    inbox.revoke_old_secret()
    assert post("m3", old).status_code == 401


@pytest.mark.parametrize(
    "fields",
    [
        {"body": "not json"},
        {"body": "[" * 100_000},
        {"body": "[]"},
        {"student": None},
        {"student": "a\0"},
        {"problem": 10**30},
        {"content": "\ud800"},
        {"content_base64": "AAAA"},
        {"content": None, "content_base64": "é!"},
        {"student_by": "name"},
    ],
    ids=range(10),
)
def test_a_malformed_message_is_refused(post, fields):
    assert_refused(post(**fields), 400, "invalid")


def test_a_url_is_never_fetched(post, receiver):
    assert_refused(post(content=None, url=receiver.url), 400, "invalid")
    assert (post(content=receiver.url).status_code, receiver.received) == (202, [])


@pytest.mark.parametrize("student", ["stranger", "other-instructor", "instructor", " "])
def test_only_the_courses_students_can_be_named(post, student):
    assert_refused(post(student=student), 422, "unknown_student")


def test_an_ambiguous_identifier_is_refused_until_its_kind_is_given(school, post):
    school.classmate.memberships.update(lms_id="1001")
    assert_refused(post(student="1001"), 422, "ambiguous_student")
    post(student="1001", student_by="lms_id")
    assert Submission.objects.get().student == school.classmate


def test_a_dropped_student_cannot_hand_in(school, post):
    school.student.memberships.update(dropped_at=timezone.now())
    assert_refused(post(), 403, "forbidden")


def test_another_courses_problem_is_unknown(school, post):
    foreign = Problem.objects.create(assignment=Assignment.objects.create(course=school.other_course))
    assert_refused(post(problem=foreign.pk), 422, "unknown_problem")


@pytest.mark.parametrize("size", [2_000_000, 11_000_000])
def test_too_large(post, size):
    assert_refused(post(content="0" * size), 413, "too_large")


def test_a_course_without_an_inbox_takes_nothing(inbox, post, client):
    inbox.delete()
    assert_refused(post(), 404, "not_found")
    assert client.post(f"/webhooks/courses/{10**30}/submissions").status_code == 404


def test_while_the_database_is_down_the_sender_is_told_to_come_back(post):
    with database_down():
        response = post()
    assert (response.status_code, response.json()["code"], response["Retry-After"]) == (
        503,
        "unavailable",
        "5",
    )
