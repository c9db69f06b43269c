"""Handing in, and reading submissions and grades."""

from collections.abc import Collection, Mapping
from contextlib import nullcontext
from functools import partial
from typing import Any

from django.conf import settings
from django.db.models import F, OuterRef, Subquery
from ninja import File, Form, HeaderEx, P, Query, Router, Status, UploadedFile

from grader import arrival
from grader.api.common import Caller, Failure, Id, Paging, Text, demand, find, responses
from grader.api.schemas import GradeOut, Page, Receipt, SubmissionOut, SubmissionSummary
from grader.portal import written
from submissions import permissions
from submissions.marking import showing
from submissions.models import Grade, GroupFeedback, Membership, Problem, Submission, User, Verdict
from submissions.people import classlist
from submissions.permissions import Right
from submissions.work.intake import Refused, submit

router = Router(tags=["Submissions and grades"])

_KNOWN_BY = {
    "email": classlist.ADDRESS,
    **{name: F(name) for name in ("student_number", "lms_id", "lms_login")},
}
"""A roster or an LMS makes usernames up, so a school's gradebook needs these to place a grade."""


class WorkFilter(Paging):
    course: Id | None = None
    problem: Id | None = None
    student: Text | None = None

    @property
    def lookups(self) -> dict[str, object]:
        return {
            "problem__assignment__course": self.course,
            "problem": self.problem,
            "student__username": self.student,
        }


def _summary(submission: Submission, held: Collection[int]) -> dict[str, object]:
    """`held` is the problems whose scores the caller may not see yet."""
    result = submission.result
    hidden = bool(result and result.verdict not in permissions.NEVER_HELD and submission.problem_id in held)
    return {
        "id": submission.pk,
        "status": submission.status,
        "problem": submission.problem_id,
        "student": submission.student.username,
        "filename": submission.filename,
        "received_at": submission.received_at,
        "verdict": None if hidden else result and result.verdict,
        "score": None if hidden or submission.is_writing else result and result.score,
        "justification": submission.is_justification,
        "held": hidden,
        "overruled": not hidden and vars(submission)["overruled"],
    }


def _outcome(report: Mapping[str, Any]) -> str | None:
    if report["verdict"] == Verdict.CORRECT:
        return "proved" if report.get("checked_up_to") is None else "checked"
    return "wrong" if report["verdict"] == Verdict.INCORRECT else None


def _grade(grade: Grade) -> dict[str, object]:
    return {
        "problem": grade.problem_id,
        "student": grade.student.username,
        **{name: getattr(grade, name) for name in _KNOWN_BY},
        "points": grade.points,
        "out_of": grade.out_of,
        "submission": grade.counted_id,
        "attempts": grade.attempts,
        "days_late": grade.days_late,
        "overridden": grade.overridden,
        "awaits_marks": grade.awaits_marks,
        "automatic_points": grade.automatic_points,
        "marked_points": grade.marked_points,
    }


@router.post("problems/{problem_id}/submissions", response=responses({202: Receipt}, 400, 403, 409, 413, 429))
def create_submission(
    request: Caller,
    problem_id: Id,
    file: File[UploadedFile],
    student: Form[Text | None] = None,
    justification: Form[bool] = False,
    idempotency_key: HeaderEx[str, P(alias="Idempotency-Key")] = "",
) -> Status[Receipt]:
    """The answer is stored before the reply. The same key and file again give the same submission.

    Staff may put a student's username in `student`, to hand in for them. For a written answer or a
    `justification`, repeat `file` to send several: Markdown, PDFs and pictures.
    """
    author = request.auth
    if student and student != author.username:
        problem = find(permissions.problems(request.auth), problem_id)
        demand(request.auth, Right.GRADE, problem.course)
        named = User.objects.filter(username=student, memberships__course=problem.course).first()
        if named is None:
            raise Failure(404, "unknown_student", f"Nobody in this course has the username {student}.")
        author = named
    try:
        problem = Problem.objects.select_related("assignment", "revision").get(pk=problem_id)
        is_writing = justification or problem.is_written
        if is_writing:
            (name, content), *more = written.uploaded(request)
        else:
            name, content, more = file.name or "", file.read(settings.NERODE_LIMITS.file_bytes + 1), []
        with written.cleaning_files(request, author) if is_writing else nullcontext():
            submission = submit(
                problem,
                author,
                content,
                name,
                justification=justification,
                more_files=more,
                by=request.auth,
                channel=Submission.Channel.API,
                idempotency_key=idempotency_key,
                received_at=arrival.received_at(request),
            )
    except (Problem.DoesNotExist, Refused):
        find(permissions.problems(request.auth), problem_id)  # What the caller may not see is a 404.
        raise
    return Status(202, Receipt.from_orm(submission))


@router.get("submissions", response=responses({200: Page[SubmissionSummary]}))
def list_submissions(request: Caller, query: Query[WorkFilter]) -> dict[str, object]:
    """Your own and, for staff, those of your courses. Oldest first, so that new ones never shift a page."""
    rows = permissions.submissions(request.auth).select_related("student", "result", "problem")
    rows = rows.annotate(overruled=GroupFeedback.overruling())
    rows = rows.defer(
        "content", "result__report", "problem__statement", "problem__starter_document"
    ).order_by("id")
    return query.of(rows, partial(_summary, held=permissions.problems_held(request.auth)), **query.lookups)


@router.get("submissions/{submission_id}", response=responses({200: SubmissionOut}))
def get_submission(request: Caller, submission_id: Id) -> dict[str, object]:
    rows = permissions.submissions(request.auth).select_related(
        "student", "result", "problem__assignment__course"
    )
    submission = find(rows.defer("content").annotate(overruled=GroupFeedback.overruling()), submission_id)
    summary = _summary(submission, permissions.problems_held(request.auth))
    report = permissions.report_for(request.auth, submission)
    group = None if summary["held"] else GroupFeedback.about(submission)
    mark = showing.to(request.auth, submission) if submission.is_writing else None
    return summary | {
        "mark": mark and mark.as_dict(),
        "report": report,
        "outcome": _outcome(report) if report else None,
        "staff_score": group and group.score,
        "staff_comment": group.comment if group else "",
    }


@router.get("grades", response=responses({200: Page[GradeOut]}))
def list_grades(request: Caller, query: Query[WorkFilter]) -> dict[str, object]:
    """One for each student and problem with an attempt or an override."""
    member = Membership.objects.filter(
        user=OuterRef("student"), course=OuterRef("problem__assignment__course")
    )
    known_by = {name: Subquery(member.values(found=value)) for name, value in _KNOWN_BY.items()}
    rows = permissions.grades(request.auth).select_related("student").annotate(**known_by).order_by("id")
    return query.of(rows, _grade, **query.lookups)
