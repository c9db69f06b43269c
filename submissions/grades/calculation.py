"""Which attempt counts and what it is worth: counted attempt, late penalty, override."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from submissions import prepared
from submissions.models import (
    Assignment,
    Extension,
    Grade,
    GradeEvent,
    GroupFeedback,
    Membership,
    Override,
    Problem,
    Result,
    Role,
    Submission,
    Verdict,
)
from submissions.work import policy

_DERIVED = ("points", "out_of", "counted_id", "days_late", "overridden", "attempts", "solved_on")


class Attempt(NamedTuple):
    submission_id: int
    received_at: datetime
    lateness_waived: bool
    verdict: str
    score: Decimal
    fingerprint: str


@prepared.select
def _locked(course_id: int, student_ids: list[int] | None) -> QuerySet[Membership]:
    members = Membership.objects.filter(course_id=course_id)
    if student_ids is not None:
        members = members.filter(user_id__in=student_ids)
    return members.select_for_update(no_key=True).order_by("id")


def lock(course_id: int, student_ids: Collection[int] | None = None) -> list[Membership]:
    """Until the transaction ends, nobody else hands in or changes a grade for these students (None: all).

    Take it before any other row lock. On SQLite the transaction itself is the lock.
    """
    return _locked(course_id, None if student_ids is None else list(student_ids))


@prepared.select
def _attempts(problem_id: int, student_ids: list[int]) -> QuerySet[Submission, Any]:
    rows = Submission.objects.filter(problem=problem_id, student_id__in=student_ids, result__isnull=False)
    verdict = ("result__verdict", "result__score", "result__fingerprint")
    return rows.order_by("received_at", "id").values_list(
        "student_id", "id", "received_at", "lateness_waived", *verdict
    )


def attempts_on(problem: Problem, student_ids: Collection[int]) -> dict[int, list[Attempt]]:
    """Each student's submissions that have a result, oldest first."""
    attempts: dict[int, list[Attempt]] = defaultdict(list)
    for row in _attempts(problem.pk, list(student_ids)):
        attempts[row[0]].append(Attempt._make(row[1:]))
    return attempts


@prepared.select
def _overrides(problem_id: int, student_ids: list[int]) -> QuerySet[Override]:
    return Override.objects.filter(problem=problem_id, student_id__in=student_ids, points__isnull=False)


@prepared.select
def _group_scores(problem_id: int) -> QuerySet[GroupFeedback, tuple[str, Decimal | None]]:
    return GroupFeedback.objects.filter(problem=problem_id).values_list("fingerprint", "score")


@prepared.select
def _stored(problem_id: int, student_ids: list[int]) -> QuerySet[Grade]:
    return Grade.objects.filter(problem=problem_id, student_id__in=student_ids)


@prepared.select
def _problems(problem_id: int) -> QuerySet[Problem]:
    return Problem.objects.filter(pk=problem_id).select_related("assignment").order_by()


def derive(
    problem: Problem, attempts: Mapping[int, Sequence[Attempt]], student_ids: Collection[int]
) -> list[Grade]:
    """The grades that these attempts would give, unsaved. A regrade's preview passes its own attempts."""
    assignment = problem.assignment
    every = (attempt for own in attempts.values() for attempt in own)
    extensions: dict[int, Extension] = {}
    if assignment.due_at and any(attempt.received_at > assignment.due_at for attempt in every):
        granted = Extension.objects.filter(assignment=assignment, student_id__in=student_ids)
        extensions = {extension.student_id: extension for extension in granted}
    overrides = {each.student_id: each.points for each in _overrides(problem.pk, list(student_ids))}
    group_scores = dict(_group_scores(problem.pk))
    grades = []
    for student_id in student_ids:
        terms = policy.terms(assignment, extensions.get(student_id))
        grade = _from_attempts(problem, terms, attempts.get(student_id, ()), group_scores)
        grade.student_id = student_id
        if student_id in overrides:
            grade.points, grade.overridden = overrides[student_id], True
        grades.append(grade)
    return grades


def _from_attempts(
    problem: Problem,
    terms: policy.Terms,
    attempts: Iterable[Attempt],
    group_scores: Mapping[str, Decimal | None],
) -> Grade:
    grade = Grade(problem=problem, out_of=problem.points)
    latest_counts = problem.assignment.counted == Assignment.Counted.LATEST
    for attempt in attempts:
        if attempt.verdict == Verdict.INVALID:
            continue
        grade.attempts += 1
        if attempt.verdict == Verdict.UNDECIDED:
            continue  # It waits for staff. Meanwhile it must not pass for a zero.
        score = attempt.score
        if attempt.verdict == Verdict.CORRECT:
            grade.solved_on = grade.solved_on or grade.attempts
        elif (group_score := group_scores.get(attempt.fingerprint)) is not None:
            score = group_score
        days_late = 0 if attempt.lateness_waived else terms.days_late(attempt.received_at)
        points = (problem.points * score * terms.share_kept(days_late)).quantize(
            Decimal("0.01"), ROUND_HALF_UP
        )
        if latest_counts or grade.points is None or points > grade.points:
            grade.points, grade.counted_id, grade.days_late = points, attempt.submission_id, days_late
    return grade


@transaction.atomic(savepoint=False)
def refresh(problem: Problem, student_ids: Collection[int] | None = None) -> None:
    """Derive these students' grades again (None: everyone's), and write an event for each that changed.

    Call it in the transaction of any change to results, points, policy, extensions, overrides or group
    scores.
    """
    members = lock(problem.assignment.course_id, student_ids)
    rederive(as_it_stands(problem.pk), members)


def as_it_stands(problem_id: int) -> Problem:
    """To be read under the lock: a copy from before it may be older than a change of policy."""
    if found := _problems(problem_id):
        return found[0]
    raise Problem.DoesNotExist


def rederive(problem: Problem, members: Sequence[Membership], *, graded: Result | None = None) -> None:
    """`refresh`, for a caller that holds the lock.

    `graded` is a submission's first result, which is announced whether or not the grade moves.
    """
    students = [member.user_id for member in members if member.role == Role.STUDENT]
    if staff := [member.user_id for member in members if member.role != Role.STUDENT]:
        Grade.objects.filter(problem=problem, student_id__in=staff).delete()  # They were students once.
    stored = {grade.student_id: grade for grade in _stored(problem.pk, students)}
    changed, events = [], []
    for grade in derive(problem, attempts_on(problem, students), students):
        old = stored.get(grade.student_id) or Grade(out_of=grade.out_of)
        if any(getattr(old, name) != getattr(grade, name) for name in _DERIVED):
            changed.append(grade)
        if graded:
            events.append(_event(GradeEvent.Type.SUBMISSION_GRADED, grade, graded))
        if old.points != grade.points or (grade.points is not None and old.out_of != grade.out_of):
            events.append(_event(GradeEvent.Type.GRADE_CHANGED, grade, graded))
    Grade.objects.bulk_create(
        changed, update_conflicts=True, unique_fields=("problem", "student"), update_fields=_DERIVED
    )
    GradeEvent.objects.bulk_create(events)


def refresh_assignment(assignment: Assignment, student_ids: Collection[int] | None = None) -> None:
    for problem in assignment.problems.all():
        refresh(problem, student_ids)


def _event(kind: GradeEvent.Type, grade: Grade, result: Result | None) -> GradeEvent:
    return GradeEvent(
        type=kind,
        problem_id=grade.problem_id,
        student_id=grade.student_id,
        result=result,
        points=grade.points,
        out_of=grade.out_of,
    )
