from datetime import timedelta

import pytest
import standardwebhooks
from django.utils import timezone

from grader.lms.models import Delivery, Webhook
from grader.lms.webhooks import outgoing
from submissions.models import Problem
from tests.grader.lms.steps import override, sweep
from tests.support.school import RIGHT, WRONG


def verified(secret, request):
    return standardwebhooks.Webhook(secret).verify(request.body, request.headers)


def test_a_graded_submission_sends_two_signed_events(school, webhook, receiver):
    submission = school.hand_in(RIGHT)
    sweep()
    graded, changed = (verified(webhook.secret, request) for request in receiver.received)
    assert (graded["type"], changed["type"]) == ("submission.graded", "grade.changed")
    assert graded["data"]["sequence"] < changed["data"]["sequence"]
    assert graded["data"]["submission"]["id"] == submission.pk
    assert graded["data"]["submission"]["report"]["verdict"] == "correct"
    assert changed["data"]["student"]["username"] == "student"
    assert changed["data"]["problem"] == {"id": school.problem.pk, "title": "Ends in 1"}
    assert changed["data"]["grade"] == {"points": 10, "out_of": 10}


def test_overrides_send_zero_as_zero_and_no_grade_as_null(school, webhook, receiver):
    override(school.problem, school.student, 0)
    override(school.problem, school.student, None)
    sweep()
    assert [request.json["data"]["grade"]["points"] for request in receiver.received] == [0, None]


@pytest.mark.parametrize(("reveal", "witness"), [("verdict", None), ("counterexamples", "10")])
def test_the_report_is_what_the_student_may_see(school, webhook, receiver, reveal, witness):
    Problem.objects.update(reveal=reveal)
    school.hand_in(WRONG)
    sweep()
    report = receiver.received[0].json["data"]["submission"]["report"]
    assert (report["witness"], report["repair"]) == (witness, None)
    assert b"secretA" not in receiver.received[0].body


def test_after_a_rotation_both_secrets_verify_for_a_day(webhook, receiver):
    old = webhook.secret
    webhook.rotate()
    outgoing.queue_test(webhook)
    sweep()
    Webhook.objects.update(old_secret_until=timezone.now() - timedelta(seconds=1))
    outgoing.queue_test(webhook)
    sweep()
    during, after = receiver.received
    assert verified(old, during) == verified(webhook.secret, during)
    assert verified(webhook.secret, after)["type"] == "webhook.test"
    with pytest.raises(standardwebhooks.WebhookVerificationError):
        verified(old, after)


def test_a_test_event_goes_first_and_is_tried_once(school, webhook, receiver):
    override(school.problem, school.student, 5)
    outgoing.queue_test(webhook)
    receiver.answers = [500]
    sweep()
    assert receiver.received[0].json["type"] == "webhook.test"
    assert Delivery.objects.get(kind="test").status == "failed"
