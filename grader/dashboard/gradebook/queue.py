"""Needs attention: what only staff can settle, and settling it."""

from django.contrib import messages
from django.db.models import OuterRef, Prefetch, Subquery
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.gradebook import marking
from grader.dashboard.gradebook.answers import listed
from grader.dashboard.gradebook.forms import posted_next
from grader.dashboard.paging import paginate
from submissions.grades import attention, gradebook, second_looks, unreadable
from submissions.insight import doubts
from submissions.models import Course, Grade, Problem, SecondLook, Submission
from submissions.permissions import Right

Status = Submission.Status
_MOST_REQUESTS_SHOWN = 50


@requires(Right.GRADE)
@require_safe
def queue_page(request: SignedInRequest, course: Course) -> HttpResponse:
    grade = Grade.objects.filter(problem=OuterRef("problem"), student=OuterRef("student"))
    waiting, asked = attention.queue(course), second_looks.waiting(course)
    answers = listed(waiting).select_related("problem").annotate(grade=Subquery(grade.values("points")))
    asked_about = listed(Submission.with_justifications.select_related("problem"))
    looks = asked.prefetch_related(Prefetch("submission", asked_about))
    context = {
        "tab": "queue",
        "page": paginate(request, answers),
        "failed": waiting.filter(status=Status.FAILED).count(),
        "looks": looks[:_MOST_REQUESTS_SHOWN],
        "more_looks": max(0, asked.count() - _MOST_REQUESTS_SHOWN),
        "doubts": doubts.about(course, list(gradebook.problems_set(course))),
        "unreadable": unreadable.by_problem(attention.unreadable_answers(course)).values(),
    }
    return render(request, "teach/gradebook/queue.html", context)


@writes.acts
@requires(Right.GRADE)
@require_POST
def retry(request: SignedInRequest, submission: Submission) -> HttpResponse:
    if faults := marking.save(request, submission.problem, submission.student):
        return faults
    if attention.retry(submission, request.user):
        messages.success(request, "It is being graded again. If that fails, it comes back to this list.")
    return redirect("teach:queue", submission.course.pk)


@writes.acts
@requires(Right.GRADE)
@require_POST
def retry_all(request: SignedInRequest, course: Course) -> HttpResponse:
    failed = listed(attention.queue(course).filter(status=Status.FAILED))
    count = sum(
        attention.retry(s, request.user) for s in failed.select_related("problem__assignment__course")
    )
    messages.success(request, f"Sent {count} to be graded again. Any that fail come back to this list.")
    return redirect("teach:queue", course.pk)


@writes.acts
@requires(Right.GRADE)
@require_POST
def dismiss(request: SignedInRequest, submission: Submission) -> HttpResponse:
    attention.dismiss(submission, request.user)
    messages.success(request, f"Dismissed. The grade of {submission.student} stays as it is.")
    return redirect("teach:queue", submission.course.pk)


@writes.acts
@requires(Right.GRADE)
@require_POST
def dismiss_unreadable(request: SignedInRequest, problem: Problem) -> HttpResponse:
    attention.dismiss_unreadable(problem, request.user)
    messages.success(request, "Dismissed. The gradebook still marks these answers as unreadable.")
    return redirect("teach:queue", problem.course.pk)


@writes.replaces
@requires(Right.GRADE)
@require_POST
def reply_to_second_look(request: SignedInRequest, submission: Submission) -> HttpResponse:
    look = get_object_or_404(SecondLook, submission=submission)
    faults = marking.save(request, submission.problem, submission.student, replying_to=look)
    return faults or redirect(posted_next(request) or reverse("teach:queue", args=[submission.course.pk]))
