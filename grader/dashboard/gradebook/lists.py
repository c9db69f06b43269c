"""The lists of answers that staff work through, and an answer's neighbours in the one it was opened from."""

from typing import NamedTuple

from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import urlencode

from grader.dashboard.paging import search_words
from submissions.grades import attention, second_looks, unreadable
from submissions.insight.unproved import ONLY_CHECKED
from submissions.models import GroupFeedback, Problem, Submission, Verdict
from submissions.people import classlist

Status = Submission.Status

_OVERRULED = Q(GroupFeedback.overruling())
_RESULTS = {
    **{verdict.value: (verdict.label, Q(result__verdict=verdict) & ~_OVERRULED) for verdict in Verdict},
    "unproved": ("Correct, but not proved", ONLY_CHECKED & ~_OVERRULED),
    "overruled": ("Overruled", _OVERRULED),
    "failed": ("Not graded", Q(status=Status.FAILED)),
    "pending": ("Being graded", Q(status__in=(Status.QUEUED, Status.RUNNING))),
}
_ONLY_UNREADABLE = "only_unreadable"
RESULT_CHOICES = [
    *((value, label) for value, (label, _) in _RESULTS.items()),
    (_ONLY_UNREADABLE, "Students with nothing readable"),
]


class Place(NamedTuple):
    """Where an answer is in a list. The addresses keep the list's filters."""

    title: str
    list_url: str
    number: int | None
    """None once the answer has left the list."""
    total: int
    previous_url: str
    next_url: str


def filters(request: HttpRequest) -> str:
    """The part of the query string that says which list this is, with its question mark."""
    kept = {name: value for name in ("list", "q", "verdict", "counted") if (value := request.GET.get(name))}
    return f"?{urlencode(kept)}" if kept else ""


def counted(problem: Problem) -> QuerySet[Submission]:
    return problem.submissions.filter(pk__in=problem.grades.filter(overridden=False).values("counted"))


def of_problem(request: HttpRequest, problem: Problem) -> QuerySet[Submission]:
    """The class's answers that match the query string, newest first."""
    course, wanted = problem.course, request.GET.get("verdict", "")
    found = counted(problem) if request.GET.get("counted") else problem.submissions.all()
    found = found.filter(student__in=classlist.enrolled_ids(course))
    if words := search_words(request):
        students = classlist.matching(classlist.students(course).values(), words)
        found = found.filter(student__in=[student.id for student in students])
    if wanted == _ONLY_UNREADABLE:
        return found.filter(pk__in=unreadable.answers(course).filter(problem=problem).values("pk"))
    return found.filter(_RESULTS[wanted][1]) if wanted in _RESULTS else found


def place(request: HttpRequest, submission: Submission) -> Place:
    """Neighbours go by the time handed in, so they can be found after the answer has been dealt with."""
    course, query, at = submission.course, filters(request), submission.received_at
    older = Q(received_at__lt=at) | Q(received_at=at, pk__lt=submission.pk)
    newer = Q(received_at__gt=at) | Q(received_at=at, pk__gt=submission.pk)
    if request.GET.get("list") == "queue":
        title, list_url = "Needs attention", reverse("teach:queue", args=[course.pk])
        asked = second_looks.waiting(course).values_list("submission", flat=True)
        listed = Submission.with_justifications.filter(
            pk__in=[*asked, *attention.queue(course).values_list("pk", flat=True)]
        )
        ahead, before, after = older, listed.filter(older), listed.filter(newer).reverse()
    else:
        title = "Matching submissions" if query else "Submissions"
        list_url = reverse("teach:problem_submissions", args=[submission.problem_id]) + query
        listed = of_problem(request, submission.problem)
        ahead, before, after = newer, listed.filter(newer).reverse(), listed.filter(older)

    def first(rows: QuerySet[Submission]) -> str:
        pk = rows.values_list("pk", flat=True).first()
        return reverse("teach:submission", args=[pk]) + query if pk else ""

    counts = listed.aggregate(
        total=Count("pk"), ahead=Count("pk", filter=ahead), itself=Count("pk", filter=Q(pk=submission.pk))
    )
    number = counts["ahead"] + 1 if counts["itself"] else None
    return Place(title, list_url, number, counts["total"], first(before), first(after))
