"""The answers that wait for staff: in what order, who has which, and how far marking has got."""

from collections.abc import Collection
from datetime import timedelta
from typing import NamedTuple

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from submissions.models import Course, Grade, Problem, Reservation, User
from submissions.people import classlist

RESERVED_FOR = timedelta(minutes=10)
"""A page that stays open renews it."""
_CANDIDATES = 20

ORDERS = {
    "mistake": (
        "Verdict and mistake",
        (F("counted__result__verdict").asc(nulls_last=True), "counted__result__fingerprint", "writing_id"),
    ),
    "time": ("Time handed in", ("writing_id",)),
}
"""By name, the label and the columns. Neither goes by the student, whose name is hidden."""


class Progress(NamedTuple):
    problem: Problem
    handed_in: int
    unmarked: int

    @property
    def marked(self) -> int:
        return self.handed_in - self.unmarked


def answers(problem: Problem, order: str = "time") -> QuerySet[Grade]:
    """The grade of each student of the class who has handed in something to mark."""
    grades = Grade.objects.filter(problem=problem, writing__isnull=False)
    return grades.filter(student__in=classlist.enrolled_ids(problem.course)).order_by(*ORDERS[order][1])


def progress(course: Course, problems: Collection[Problem]) -> list[Progress]:
    """Of those that staff mark."""
    marked = [problem for problem in problems if problem.marked_points is not None]
    if not marked:
        return []
    grades = Grade.objects.filter(
        problem__in=marked, writing__isnull=False, student__in=classlist.enrolled_ids(course)
    )
    tally = grades.values_list("problem").annotate(Count("pk"), waiting=Count("pk", filter=Q(unmarked=True)))
    counts = {pk: (handed_in, waiting) for pk, handed_in, waiting in tally}
    return [Progress(problem, *counts.get(problem.pk, (0, 0))) for problem in marked]


def unfinished(course: Course) -> QuerySet[Problem]:
    """The problems with answers to mark, or with marks to release."""
    waiting = Grade.objects.filter(
        problem=OuterRef("pk"), awaits_marks=True, student__in=classlist.enrolled_ids(course)
    )
    problems = Problem.objects.filter(Exists(waiting), assignment__course=course, marked_points__isnull=False)
    return problems.select_related("assignment").order_by("assignment__position", "assignment", "position")


def reserve_next(problem: Problem, marker: User, order: str, skipping: Collection[int] = ()) -> int | None:
    """The id of the first unmarked answer that nobody else has, which is now this marker's."""
    taken = Reservation.objects.filter(writing=OuterRef("writing"), until__gt=timezone.now())
    waiting = answers(problem, order).filter(~Exists(taken.exclude(marker=marker)), unmarked=True)
    for writing_id in waiting.exclude(writing__in=skipping).values_list("writing", flat=True)[:_CANDIDATES]:
        # Someone may have marked it, and let it go, since the list was read.
        if reserve(writing_id, marker) and Grade.objects.filter(writing=writing_id, unmarked=True).exists():
            return int(writing_id)
    return None


def reserve(writing_id: int, marker: User) -> bool:
    """False if someone else has it. Of two who ask at once, the unique row lets one succeed."""
    now = timezone.now()
    mine = {"marker": marker, "until": now + RESERVED_FOR}
    free = Reservation.objects.filter(Q(marker=marker) | Q(until__lte=now), writing=writing_id)
    return (
        bool(free.update(**mine))
        or Reservation.objects.get_or_create(writing_id=writing_id, defaults=mine)[1]
    )


def holder(writing_id: int) -> User | None:
    held = Reservation.objects.filter(writing=writing_id, until__gt=timezone.now()).first()
    return held.marker if held else None


def let_go(writing_ids: Collection[int], marker: User) -> None:
    Reservation.objects.filter(writing__in=writing_ids, marker=marker).delete()
