"""Keeping scores and events back until the student may see their score.

The sender asks just before each try, so it does not matter how a delivery was made or when the time moves.
"""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Exists, OuterRef, Q
from django.db.models.functions import Coalesce
from django.utils import timezone

from grader.lms.models import Delivery
from submissions.models import Assignment, Grade, Membership, Problem, Role
from submissions.work import policy


def students_held(assignment: Assignment, problem_id: int | None, student_ids: Collection[int]) -> set[int]:
    """Those who may not see their score on the problem or, with none, their total on the assignment.

    A total would give away any held result that is in it, and without that result it would be too low.
    """
    problems = assignment.problems.defer("statement", "starter_document")
    held = policy.scores_held(problems.filter(pk=problem_id) if problem_id else problems, student_ids)
    if held and not problem_id:
        graded = Grade.objects.filter(problem__assignment=assignment, student__in=student_ids)
        held &= set(graded.values_list("problem", "student"))
    return {student_id for _, student_id in held}


def hold_if_early(delivery: Delivery) -> bool:
    problem, assignment = _subject(delivery)
    if assignment is None or (problem and not policy.may_hold_scores(problem)):
        return False
    students = Membership.objects.filter(pk=delivery.membership_id or 0).values_list("user", flat=True)
    if not students_held(assignment, problem.pk if problem else None, list(students)):
        return False
    unchanged = Delivery.objects.filter(pk=delivery.pk, version=delivery.version)
    unchanged.update(**Delivery.afresh(Delivery.Status.HELD) | {"held_for": assignment})
    return True


def _subject(delivery: Delivery) -> tuple[Problem | None, Assignment | None]:
    link = delivery.link
    if delivery.event_id:
        problem = Problem.objects.select_related("assignment").filter(events=delivery.event_id).first()
    else:
        problem = link.problem if link else None
    return problem, problem.assignment if problem else link.assignment if link else None


def release_due() -> None:
    """A student's own time is never before the assignment's, so nothing is looked at until that has come.

    Nor is an account that waits to be admitted, which may never be, or a result that is held for everyone.
    """
    not_admitted = Q(membership__role=Role.STUDENT, membership__admission__in=Membership.WAITING)
    held = Delivery.objects.filter(~not_admitted | Q(held_for__max_attempts=None), held_for__isnull=False)
    come = Q(scores_at=None) | Q(scores_at__lte=timezone.now())
    for assignment in Assignment.objects.filter(come, pk__in=held.values("held_for")):
        rows = held.filter(held_for=assignment).annotate(about=Coalesce("event__problem", "link__problem"))
        waiting = [each.pk for each in assignment.problems.filter(holds_result=True) if each.awaits_release]
        if waiting and policy.anyone_can_hand_in(assignment):
            in_total = Exists(Grade.objects.filter(problem__in=waiting, student=OuterRef("membership__user")))
            rows = rows.filter(Q(~in_total, about=None) | Q(~Q(about__in=waiting), about__isnull=False))
        by_problem: dict[int | None, dict[int, int]] = defaultdict(dict)
        for pk, problem_id, student_id in rows.values_list("pk", "about", "membership__user"):
            by_problem[problem_id][pk] = student_id
        for problem_id, students in by_problem.items():
            still = students_held(assignment, problem_id, set(students.values()))
            if released := [pk for pk, student_id in students.items() if student_id not in still]:
                held.filter(pk__in=released).update(**Delivery.afresh())
