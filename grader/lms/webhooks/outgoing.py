"""Posting a grade event to a course's webhook."""

import json
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from grader.lms import outbound
from grader.lms.delivery import outcomes
from grader.lms.delivery.outcomes import Ending, Outcome
from grader.lms.models import Delivery, Receiver, Webhook
from grader.lms.webhooks import signing
from submissions import permissions
from submissions.models import GradeEvent, Membership, Problem, Result


@transaction.atomic
def queue_test(webhook: Webhook) -> None:
    """It is dated early, so that it goes ahead of a backlog."""
    now = timezone.now()
    Delivery.objects.create(
        kind=Delivery.Kind.TEST,
        receiver=webhook.receiver,
        course=webhook.course,
        due_at=now - timedelta(days=3650),
    )
    Receiver.objects.filter(webhook=webhook).update(paused_until=now)


def send(delivery: Delivery) -> Outcome:
    webhook = Webhook.objects.get(receiver=delivery.receiver_id)
    body = json.dumps(_payload(delivery), separators=(",", ":")).encode()
    headers = signing.headers_for(webhook, f"msg_{delivery.message_id.hex}", body)
    try:
        with outbound.Session(needs_body=False) as session:
            response = session.post(
                webhook.url, body, headers={"Content-Type": "application/json", **headers}
            )
    except outbound.Failure as failure:
        outcome = outcomes.of_failure(failure)
        status = failure.status if isinstance(failure, outbound.Rejected) else None
        if status == 410:
            return replace(outcome, ending=Ending.GONE)
        if status in (401, 403, 404) and outcome.ending is Ending.PERMANENT:
            # What a receiver says while it is being deployed or given its secret.
            return replace(outcome, ending=Ending.PASSING)
        return outcome
    return Outcome(Ending.DELIVERED, f"{webhook} answered {response.status_code}.")


def _payload(delivery: Delivery) -> dict[str, object]:
    course = {"id": delivery.course_id, "title": delivery.course.title}
    if delivery.event_id is None:
        return {"type": "webhook.test", "timestamp": timezone.now().isoformat(), "data": {"course": course}}
    event = (
        GradeEvent.objects.select_related("problem__assignment", "result__submission")
        .defer("result__submission__content")
        .get(pk=delivery.event_id)
    )
    problem = event.problem
    return {
        "type": event.type,
        "timestamp": event.created_at.isoformat(),
        "data": {
            "sequence": event.pk,
            "course": course,
            "assignment": {"id": problem.assignment_id, "title": problem.assignment.title},
            "problem": {"id": problem.pk, "title": problem.title},
            "student": _student(
                Membership.objects.select_related("user").get(pk=delivery.membership_id or 0)
            ),
            "grade": _grade(event),
            "submission": _submission(event.result, problem) if event.result else None,
        },
    }


def _grade(event: GradeEvent) -> dict[str, object]:
    """While it awaits marks, a 0 so far is no grade."""
    if event.awaits_marks:
        return {
            "points": _number(event.points or None),
            "out_of": _number(event.out_of),
            "awaits_marks": True,
        }
    return {"points": _number(event.points), "out_of": _number(event.out_of)}


def _number(points: Decimal | None) -> float | None:
    return None if points is None else float(points)


def _student(member: Membership) -> dict[str, object]:
    return {
        "id": member.user_id,
        "username": member.user.username,
        "email": member.address,
        "student_number": member.student_number,
        "lms_id": member.lms_id,
        "lms_login": member.lms_login,
    }


def _submission(result: Result, problem: Problem) -> dict[str, object]:
    report = permissions.report_for_student(result, problem)
    return {
        "id": result.submission_id,
        "received_at": result.submission.received_at.isoformat(),
        # The student's own drawing can be a megabyte, and says nothing about the grade.
        "report": {key: value for key, value in report.items() if key != "machine"},
    }
