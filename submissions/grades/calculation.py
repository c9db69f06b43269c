"""Which attempt counts and what it is worth, after any late penalty, group score, mark and override.

`submissions.work.policy` says how late an attempt is, and what share of its points it keeps.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from django.db import transaction

from submissions.locks import lock_members
from submissions.marking import points as marked
from submissions.models import (
    Assignment,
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

_DERIVED = (
    *("points", "out_of", "counted_id", "days_late", "overridden", "attempts", "solved_on"),
    *("automatic_points", "marked_points", "writing_id", "unmarked", "awaits_marks"),
)


class Attempt(NamedTuple):
    submission_id: int
    received_at: datetime
    lateness_waived: bool
    verdict: str
    score: Decimal
    fingerprint: str


def attempts_on(problem: Problem, student_ids: Collection[int]) -> dict[int, list[Attempt]]:
    """Each student's submissions that have a result, oldest first."""
    graded = Submission.objects.filter(problem=problem, student__in=student_ids, result__isnull=False)
    outcome = ("result__verdict", "result__score", "result__fingerprint")
    rows = graded.reverse().values_list("student", "pk", "received_at", "lateness_waived", *outcome)
    attempts: dict[int, list[Attempt]] = defaultdict(list)
    for row in rows:
        attempts[row[0]].append(Attempt._make(row[1:]))
    return attempts


def derive(
    problem: Problem, attempts: Mapping[int, Sequence[Attempt]], student_ids: Collection[int]
) -> list[Grade]:
    """The grades that these attempts would give, unsaved. A regrade's preview passes its own attempts."""
    assignment = problem.assignment
    every = [attempt for own in attempts.values() for attempt in own]
    writings = marked.latest(problem, student_ids)
    times = [each.received_at for each in every] + [each.received_at for each in writings.values()]
    late = assignment.due_at and any(time > assignment.due_at for time in times)
    granted = policy.Extensions([assignment] if late else [], student_ids)
    group_scores: dict[tuple[str, str], Decimal] = {}
    if any(attempt.fingerprint for attempt in every):
        groups = GroupFeedback.objects.filter(problem=problem).values_list("verdict", "fingerprint", "score")
        group_scores = {(verdict, group): score for verdict, group, score in groups if score is not None}
    overridden = Override.objects.filter(problem=problem, student__in=student_ids)
    overrides = dict(overridden.values_list("student", "points"))
    grades = []
    for student_id in student_ids:
        terms = granted.terms(assignment, student_id)
        grade = _from_attempts(problem, terms, attempts.get(student_id, ()), group_scores)
        grade.student_id = student_id
        if problem.asks_justification:
            grade.automatic_points = grade.points
        if writing := writings.get(student_id):
            _add_mark(grade, terms, writing, attempts.get(student_id, ()))
        if overrides.get(student_id) is not None:
            grade.points, grade.overridden = overrides[student_id], True
            grade.unmarked = grade.awaits_marks = False
        grades.append(grade)
    return grades


def _from_attempts(
    problem: Problem,
    terms: policy.Terms,
    attempts: Iterable[Attempt],
    group_scores: Mapping[tuple[str, str], Decimal],
) -> Grade:
    grade = Grade(problem=problem, out_of=problem.points)
    latest_counts = problem.latest_counts
    for attempt in attempts:
        if attempt.verdict == Verdict.INVALID:
            continue
        grade.attempts += 1
        if attempt.verdict in (Verdict.UNDECIDED, Verdict.HANDED_IN) or problem.is_written:
            continue  # It waits for staff, and must not count as a zero meanwhile.
        score = group_scores.get((attempt.verdict, attempt.fingerprint), attempt.score)
        if attempt.verdict == Verdict.CORRECT and score >= attempt.score:  # Unless staff overruled it.
            grade.solved_on = grade.solved_on or grade.attempts
        days_late = 0 if attempt.lateness_waived else terms.days_late(attempt.received_at)
        points = _after_penalty(problem.automatic_points * score, terms, days_late)
        if latest_counts or grade.points is None or points > grade.points:
            grade.points, grade.counted_id, grade.days_late = points, attempt.submission_id, days_late
    return grade


def _add_mark(grade: Grade, terms: policy.Terms, writing: marked.Latest, attempts: Iterable[Attempt]) -> None:
    """A mark counts once it is released. A justification is marked again if the answer has changed since."""
    problem, seen = grade.problem, writing.seen_up_to
    readable = (attempt.submission_id for attempt in attempts if attempt.verdict != Verdict.INVALID)
    days_late = 0 if writing.lateness_waived else terms.days_late(writing.received_at)
    grade.writing_id = writing.submission_id
    grade.unmarked = seen is None or (problem.asks_justification and any(pk > seen for pk in readable))
    grade.awaits_marks = grade.unmarked or not problem.marks_released
    if problem.is_written:
        grade.counted_id, grade.days_late = writing.submission_id, days_late
    if not grade.awaits_marks:
        grade.marked_points = _after_penalty(writing.points, terms, days_late)
        grade.points = (grade.points or 0) + grade.marked_points


def _after_penalty(points: Decimal, terms: policy.Terms, days_late: int) -> Decimal:
    return (points * terms.share_kept(days_late)).quantize(Decimal("0.01"), ROUND_HALF_UP)


@transaction.atomic(savepoint=False)
def refresh(problem: Problem, student_ids: Collection[int] | None = None) -> None:
    """Derive these students' grades again (None: everyone's), and write an event for each that changed.

    Call it in the transaction of any change to results, points, policy, extensions, overrides, group
    scores or marks.
    """
    members = lock_members(problem.assignment.course_id, student_ids)
    rederive(current_problem(problem.pk), members)


def current_problem(problem_id: int) -> Problem:
    """With its assignment. Read it after taking the lock, since an earlier copy may have an old policy."""
    return Problem.objects.select_related("assignment").get(pk=problem_id)


def rederive(problem: Problem, members: Sequence[Membership], *, graded: Result | None = None) -> None:
    """`refresh`, for a caller that holds the lock.

    `graded` is a submission's first result, which gets an event even if the grade stays the same.
    """
    students = [member.user_id for member in members if member.role == Role.STUDENT]
    if staff := [member.user_id for member in members if member.role != Role.STUDENT]:
        Grade.objects.filter(problem=problem, student_id__in=staff).delete()  # They were students once.
    grades = Grade.objects.filter(problem=problem, student__in=students)
    stored = {grade.student_id: grade for grade in grades}
    changed, events = [], []
    for grade in derive(problem, attempts_on(problem, students), students):
        old = stored.get(grade.student_id) or Grade(out_of=grade.out_of)
        if any(getattr(old, name) != getattr(grade, name) for name in _DERIVED):
            changed.append(grade)
        if graded:
            events.append(_event(GradeEvent.Type.SUBMISSION_GRADED, grade, graded))
        rescaled = grade.points is not None and old.out_of != grade.out_of
        if rescaled or (old.points, old.awaits_marks) != (grade.points, grade.awaits_marks):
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
        awaits_marks=grade.awaits_marks,
    )
