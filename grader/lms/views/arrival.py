"""Telling a student whether their grade has reached the LMS."""

from typing import NamedTuple

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render

from grader.access import SignedInRequest, requires
from grader.lms.delivery import holding, scores
from grader.lms.models import Delivery, Link
from submissions.models import Problem, User
from submissions.permissions import Right
from submissions.work import policy

Status = Delivery.Status
_POLLS = 4


class Arrival(NamedTuple):
    link: Link
    score: scores.Score
    status: str


def arrivals(problem: Problem, student: User) -> list[Arrival]:
    """One for each column that the problem counts towards. Only the current grade counts as arrived."""
    if policy.scores_held([problem], [student.pk]):
        return []
    links = Link.objects.filter(Q(problem=problem) | Q(assignment=problem.assignment_id)).exclude(
        line_item=""
    )
    found = []
    for link in links.select_related("connection__platform").order_by("pk"):
        if link.assignment and holding.students_held(link.assignment, None, [student.pk]):
            continue
        score = scores.current(link, [student.pk]).get(student.pk)
        if score and score.points is None:
            continue
        row = link.deliveries.filter(membership__user=student).first()
        if score and row and (row.points, row.out_of) == score[:2]:
            found.append(Arrival(link, score, Status.PENDING if row.status == Status.HELD else row.status))
        elif score and link.connection.seats.filter(membership__user=student, confirmed=True).exists():
            found.append(Arrival(link, score, Status.PENDING))
    return found


def arrival_context(problem: Problem, student: User, polls: int = 0) -> dict[str, object]:
    """The page asks again a few times, ever more slowly, while a grade is on its way."""
    found = arrivals(problem, student)
    ask_again = polls < _POLLS and any(arrival.status == Status.PENDING for arrival in found)
    return {
        "problem": problem,
        "arrivals": found,
        "next_poll": ask_again and polls + 1,
        "delay": 3 ** (polls + 1),
    }


@requires(Right.ATTEND)
def arrival(request: SignedInRequest, problem: Problem) -> HttpResponse:
    polls = {str(count): count for count in range(_POLLS)}.get(request.GET.get("polls", ""), _POLLS)
    return render(request, "lms/_arrival.html", arrival_context(problem, request.user, polls))
