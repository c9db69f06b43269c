"""Withdrawing, moving and restoring submissions. Nothing is deleted, so each can be undone.

A result belongs to its problem for good. So a move withdraws the submission and hands in a copy, with the
same time of arrival. Of all the rows that hold one answer, at most one counts, and `moved_to` leads from
each of the others straight to the latest.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from automata import InputError
from automata.written import bundle
from submissions import audit
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import BulkFile, Mark, Problem, Regrade, RegradeItem, SecondLook, Submission, User
from submissions.people.memberships import CannotChange
from submissions.work import jobs, writings

_STORED = Submission.including_withdrawn


def withdrawn() -> QuerySet[Submission]:
    return _STORED.filter(withdrawn_at__isnull=False)


@transaction.atomic
def withdraw(submission: Submission, by: User) -> None:
    """Raises CannotChange."""
    submission = _locked(submission)
    if submission.withdrawn_at:
        raise CannotChange("This submission is already withdrawn.")
    withdraw_all(_STORED.filter(pk=submission.pk))
    _log(submission, by, "submission.withdrawn", f"Withdrew {_name(submission)}.")


@transaction.atomic
def restore(submission: Submission, by: User) -> None:
    """If it was moved, its copy is withdrawn. Raises CannotChange."""
    submission = _locked(submission)
    if not submission.withdrawn_at:
        raise CannotChange("This submission already counts.")
    if not restore_all(_STORED.filter(pk=submission.pk)):
        raise CannotChange("The same file has been handed in again since, and counts in its place.")
    if copy := submission.moved_to:
        _replace(copy, submission)
        _log(copy, by, "submission.moved", f"Moved {_name(copy)} back to where it was.")
    _log(submission, by, "submission.restored", f"Restored {_name(submission)}.")


@transaction.atomic
def move(submission: Submission, problem: Problem, student: User, by: User) -> Submission:
    """The submission that takes its place. The close time and attempt limit do not apply.

    Raises CannotChange.
    """
    submission = _locked(submission)
    course = submission.course
    if submission.withdrawn_at:
        raise CannotChange("This submission has been withdrawn or moved already.")
    if submission.is_justification:
        raise CannotChange("A justification cannot be moved. Withdraw it instead.")
    if (problem, student) == (submission.problem, submission.student):
        raise CannotChange("It is there already. Choose another problem or another student.")
    if problem.course != course or not course.memberships.filter(user=student, dropped_at=None).exists():
        raise CannotChange("It can be moved only to a problem and a student of this course.")
    if problem.is_practice:
        raise CannotChange("That problem is for practice, so nothing is handed in to it.")
    there = Submission.objects.filter(problem=problem, student=student)
    if submission.idempotency_key and there.filter(idempotency_key=submission.idempotency_key).exists():
        raise CannotChange("The same file is there already. Withdraw this one instead.")
    if copy := withdrawn().filter(moved_to=submission, problem=problem, student=student).first():
        restore_all(_STORED.filter(pk=copy.pk))
    else:
        copy = _copy(submission, problem, student)
    _replace(submission, copy)
    whose = "" if student == submission.student else " of another student"
    _log(submission, by, "submission.moved", f"Moved {_name(submission)} to “{problem}”{whose}.")
    if whose:
        _log(copy, by, "submission.moved", f"Gave them {_name(copy)}, which was another student's.")
    return copy


def withdraw_all(submissions: QuerySet[Submission], *, with_upload: bool = False) -> list[Submission]:
    """Those that changed. Call it in a transaction that holds `lock_members` on their students."""
    rows = _without_content(submissions.filter(withdrawn_at=None))
    _rows(rows).update(withdrawn_at=timezone.now(), withdrawn_with_upload=with_upload)
    refresh_grades(rows)
    return rows


def restore_all(submissions: QuerySet[Submission]) -> list[Submission]:
    """As `withdraw_all`. One whose file has been handed in again stays withdrawn.

    One that missed a regrade is graded again, so that the whole class is graded by the same revision.
    """
    again = Submission.with_justifications.exclude(idempotency_key="").filter(
        problem=OuterRef("problem"), student=OuterRef("student"), idempotency_key=OuterRef("idempotency_key")
    )
    rows = _without_content(submissions.filter(~Exists(again), withdrawn_at__isnull=False))
    missed = Regrade.objects.filter(
        problem=OuterRef("problem"), revision__number__gt=OuterRef("result__revision__number")
    ).exclude(status__in=(Regrade.Status.DISCARDED, Regrade.Status.SUPERSEDED))
    yet_to_be_applied = RegradeItem.objects.filter(
        submission=OuterRef("pk"),
        status__in=(RegradeItem.Status.WAITING, RegradeItem.Status.GRADED),
        regrade__finished_at=None,
    )
    _rows(rows).filter(
        Exists(missed), ~Exists(yet_to_be_applied), Submission.still_asked(), is_justification=False
    ).update(status=Submission.Status.QUEUED, result=None, tries=0, settled=False, overdue_at=timezone.now())
    # The sweep wakes a worker for those that are unfinished, since they are overdue.
    _rows(rows).update(withdrawn_at=None, withdrawn_with_upload=False, moved_to=None)
    refresh_grades(rows)
    return rows


def _locked(submission: Submission) -> Submission:
    """As it is now. The whole course is locked, since a move or its undoing may involve any student."""
    lock_members(submission.course.pk)
    if current := _STORED.filter(pk=submission.pk).select_related("problem__assignment", "student").first():
        return current
    raise CannotChange("This submission has been erased.")


def _copy(submission: Submission, problem: Problem, student: User) -> Submission:
    kept = ("submitted_by_id", "channel", "idempotency_key", "received_at", "lateness_waived")
    filename, content = submission.filename, bytes(submission.content)
    if problem.is_written and not submission.is_writing:
        try:
            filename, content = bundle.write(writings.prepare([(filename, content)]))
        except InputError as error:
            raise CannotChange(f"It cannot be a written answer. {error}") from error
    copy = Submission.objects.create(
        problem=problem,
        student=student,
        filename=filename,
        content=content,
        variant_key=problem.question_for(student.pk).variant_key,
        overdue_at=timezone.now() + jobs.FIRST_WAIT,
        **{name: getattr(submission, name) for name in kept},
    )
    if problem == submission.problem:
        _copy_mark(submission, copy)
    transaction.on_commit(partial(jobs.wake, copy.pk, copy.channel))
    return copy


def _copy_mark(writing: Submission, copy: Submission) -> None:
    """The same answer to the same question is worth the same, whoever turns out to have written it."""
    if mark := Mark.objects.filter(writing=writing, writing__result__variant=None).first():
        seen_up_to = mark.seen_up_to and copy.pk
        kept = {"adjustment": mark.adjustment, "comment": mark.comment, "marker_id": mark.marker_id}
        Mark.objects.create(writing=copy, seen_up_to=seen_up_to, **kept).items.set(mark.items.all())


def _replace(old: Submission, new: Submission) -> None:
    withdraw_all(_STORED.filter(pk=old.pk))
    _STORED.filter(moved_to=old).update(moved_to=new)
    _STORED.filter(pk=old.pk).update(moved_to=new, withdrawn_with_upload=False)
    BulkFile.objects.filter(submission=old).update(submission=new, problem=new.problem, student=new.student)
    # A request for a second look is in its student's own words, so it never goes to another.
    asked = SecondLook.objects.filter(submission__moved_to=new, submission__student=new.student)
    if (look := asked.order_by("asked_at").last()) and not SecondLook.objects.filter(submission=new).exists():
        SecondLook.objects.filter(pk=look.pk).update(submission=new)


def _without_content(submissions: QuerySet[Submission]) -> list[Submission]:
    return list(submissions.only("problem", "student"))


def _rows(submissions: Sequence[Submission]) -> QuerySet[Submission]:
    return _STORED.filter(pk__in=[submission.pk for submission in submissions])


def refresh_grades(submissions: Sequence[Submission]) -> None:
    students = defaultdict(set)
    for submission in submissions:
        students[submission.problem_id].add(submission.student_id)
    for problem in Problem.objects.filter(pk__in=students).select_related("assignment"):
        calculation.refresh(problem, students[problem.pk])


def _name(submission: Submission) -> str:
    return f"submission {submission.pk} to “{submission.problem}”"


def _log(submission: Submission, by: User, action: str, description: str) -> None:
    audit.log(submission.course, by, action, description, submission.student)
