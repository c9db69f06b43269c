"""Posting one score (Assignment and Grade Services).

Canvas keeps a score whose marking is pending. In Moodle any progress but FullyGraded erases the score, so
other LMSs are sent the points so far as if they were final, with a comment that says they are not.
"""

from datetime import datetime, timedelta
from functools import partial

from django.utils import timezone
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.grade import Grade

from grader.lms import outbound
from grader.lms.delivery.outcomes import Ending, Outcome
from grader.lms.lti import identities, results, services, sessions
from grader.lms.models import Delivery, Platform

_CANVAS = "https://canvas.instructure.com/lti/submission"
_SO_FAR = "These are the points so far. Your written work is still to be marked."


def send(delivery: Delivery) -> Outcome:
    link = delivery.link
    assert link is not None
    platform = link.connection.platform
    seats = identities.seats_for_scores()
    seat = seats.filter(connection=link.connection, membership=delivery.membership).first()
    if seat is None:
        return Outcome(Ending.PERMANENT, "The student is no longer in this LMS course.")
    if not sessions.courses_of(platform).filter(pk=delivery.course_id).exists():
        return services.NOT_SERVED
    if delivery.points is not None and not delivery.out_of:
        return Outcome(Ending.PERMANENT, "This is worth 0 points, and an LMS takes no score out of 0.")

    # Moodle compares whole seconds, and both refuse a time before their own last change.
    stamp = timezone.now()
    if delivery.stamped_at:
        stamp = max(stamp, delivery.stamped_at + timedelta(seconds=1))
    row = Delivery.objects.filter(pk=delivery.pk)
    if not row.filter(version=delivery.version).update(stamped_at=stamp):
        return Outcome(Ending.CONTINUES)
    try:
        with outbound.Session() as session:
            grade_services = AssignmentsGradesService(
                services.Connector(platform, session),
                {"scope": [services.SCORE_SCOPE], "lineitem": link.line_item},
            )
            is_new = _is_new_attempt(delivery)
            score = partial(_score, delivery, seat.subject, stamp, is_canvas=platform.is_canvas)
            try:
                grade_services.put_grade(score(is_new=is_new))
            except outbound.Rejected as refusal:
                # Canvas's limit on attempts is for a whole assignment, and must not freeze the grade.
                if not (is_new and refusal.status == 422 and b"attempts" in refusal.response.content):
                    raise
                grade_services.put_grade(score(is_new=False))
    except outbound.Failure as failure:
        if _is_stale(failure):
            return Outcome(Ending.PASSING, f"The LMS has a later change to this grade. {failure}")
        outcome = services.outcome_of(failure)
        if outcome.ending is not Ending.OUTAGE and (advice := _advice(platform, failure)):
            return Outcome(Ending.PERMANENT, f"{advice} {failure}")
        return outcome
    except ValueError:
        return Outcome(Ending.PASSING, "The LMS answered with a page, not a receipt.")
    row.update(arrived_points=delivery.points, arrived_submitted_at=delivery.submitted_at)
    results.read_after_a_score(link)
    return Outcome(Ending.DELIVERED, _remark(delivery))


def _remark(delivery: Delivery) -> str:
    if delivery.awaits_marks:
        return "It awaits marks."
    if delivery.points is None:
        return "Cleared in the LMS."
    over = delivery.points > (delivery.out_of or 0)
    return "It is above the maximum, and the LMS may have cut it to that." if over else ""


def _is_stale(failure: outbound.Failure) -> bool:
    """Never a sign that ours arrived. The next try sends the current grade under a later time."""
    return isinstance(failure, outbound.Rejected) and (
        failure.status == 409 or b"before last updated timestamp" in failure.response.content
    )


def _advice(platform: Platform, failure: outbound.Failure) -> str:
    """For a refusal that no retry would change: what is likely wrong, and what to do."""
    if not isinstance(failure, outbound.Rejected):
        return ""
    body = failure.response.content.strip()
    without_a_reason = body == b"[]" and not platform.is_canvas  # As Moodle refuses.
    match failure.status:
        case 422 if b"concluded" in body:
            return "The course has concluded in the LMS. Reopen it there and resend, or export the grades."
        case 422 if b"unpublished" in body:
            return "The assignment is not published in the LMS. Publish it there and resend."
        case 400 | 422 if without_a_reason or b"not a student" in body:
            return (
                "The LMS probably does not grade this person. "
                "Enrol them there as a student and resend, or dismiss this."
            )
        case 500 if without_a_reason:
            return "The grade or its column is probably locked in the LMS. Unlock it there and resend."
        case 401 | 403 | 412:
            return (
                "The LMS does not let Nerode write to this column. "
                "Check there that the activity still exists, and that the tool is on and may send grades."
            )
        case 404:  # Some Canvas sites answer so for a concluded course too.
            return "The activity was deleted in the LMS, or its course has concluded there."
    return ""


def _is_new_attempt(delivery: Delivery) -> bool:
    """Canvas counts a post as another attempt unless told otherwise. A regrade or a resend is none."""
    submitted_at, last = delivery.submitted_at, delivery.arrived_submitted_at
    has_work = delivery.points is not None or delivery.awaits_marks
    return has_work and submitted_at is not None and (last is None or submitted_at > last)


def _score(delivery: Delivery, subject: str, stamp: datetime, *, is_canvas: bool, is_new: bool) -> Grade:
    grade = Grade().set_user_id(subject).set_timestamp(_iso(stamp))
    submitted_at = delivery.submitted_at
    canvas: dict[str, object] = {"new_submission": is_new}
    if delivery.points is None and not delivery.awaits_marks:
        grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
        return grade.set_extra_claims({_CANVAS: canvas})
    if delivery.awaits_marks and is_canvas:
        grade.set_activity_progress("Submitted").set_grading_progress("PendingManual")
    else:
        grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
        if delivery.awaits_marks:
            grade.set_comment(_SO_FAR)
    if delivery.points is not None:
        grade.set_score_given(float(delivery.points)).set_score_maximum(float(delivery.out_of or 0))
    if submitted_at:
        grade.set_submitted_at(_iso(submitted_at))
        canvas["submitted_at"] = _iso(submitted_at)
    return grade.set_extra_claims({_CANVAS: canvas})


def _iso(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds")
