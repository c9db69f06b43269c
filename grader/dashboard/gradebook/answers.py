"""Submissions: all of a problem's, one in full, and those that need attention."""

from django.contrib import messages
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.gradebook.students import override_form
from grader.dashboard.paging import paginate, search_words
from grader.portal.history import history
from submissions import permissions
from submissions.grades import attention
from submissions.models import Course, Grade, GroupFeedback, Problem, RegradeItem, Role, Submission, Verdict
from submissions.people import classlist
from submissions.permissions import Right

Status = Submission.Status

_FILTERS = {
    **{verdict.value: (verdict.label, Q(result__verdict=verdict)) for verdict in Verdict},
    "failed": ("Not graded", Q(status=Status.FAILED)),
    "pending": ("Being graded", Q(status__in=(Status.QUEUED, Status.RUNNING))),
}
_SHOWN_BYTES = 20_000


def _listed(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    return submissions.select_related("student", "result").defer("content", "result__report")


@requires(Right.GRADE)
@require_safe
def problem_submissions(request: SignedInRequest, problem: Problem) -> HttpResponse:
    course = problem.course
    found = problem.submissions.filter(student__in=classlist.enrolled_ids(course))
    if words := search_words(request):
        students = classlist.matching(classlist.students(course).values(), words)
        found = found.filter(student__in=[student.id for student in students])
    if chosen := _FILTERS.get(request.GET.get("verdict", "")):
        found = found.filter(chosen[1])
    counted = problem.grades.filter(overridden=False).values_list("counted", flat=True)
    if request.GET.get("counted"):
        found = found.filter(pk__in=counted)
    page = paginate(request, found.values_list("pk", flat=True))
    shown = list(page)
    group = GroupFeedback.objects.filter(problem=problem, fingerprint=OuterRef("result__fingerprint"))
    context = {
        "tab": "assignments",
        "part": "submissions",
        "problem": problem,
        "page": page,
        "submissions": _listed(problem.submissions.filter(pk__in=shown)).annotate(
            group_score=Subquery(group.values("score"))
        ),
        "counted": set(counted.filter(counted__in=shown)),
        "filters": [(value, label) for value, (label, _) in _FILTERS.items()],
    }
    return render(request, "teach/gradebook/submissions.html", context)


@requires(Right.GRADE)
@require_safe
def submission_page(request: SignedInRequest, submission: Submission) -> HttpResponse:
    """With `?result=`, the report shown is an earlier one, or one from a regrade's preview."""
    problem, student = submission.problem, submission.student
    set_aside = submission.regrade_items.filter(result=OuterRef("pk"), status=RegradeItem.Status.GRADED)
    results = list(
        submission.results.select_related("revision")
        .defer("report", "revision__reference", "revision__given")
        .annotate(set_aside=Exists(set_aside))
        .order_by("-pk")
    )
    shown = next((r for r in results if str(r.pk) == request.GET.get("result")), submission.result)
    member = submission.course.memberships.filter(user=student).first()
    past = history(problem, student)
    content = bytes(submission.content)
    as_shown = Submission(problem=problem, result=shown)  # Never saved: reports are asked for by submission.
    context = {
        "tab": "gradebook",
        "submission": submission,
        "problem": problem,
        "student": student,
        "member": member,
        "is_student": member is not None and member.role == Role.STUDENT,
        "shown": shown,
        "report": permissions.report_for(request.user, as_shown),
        "results": results,
        "history": past,
        "entry": past.entry_for(submission),
        "form": override_form(past),
        "back": request.path,
        "size": len(content),
        "text": _as_text(content),
    }
    return render(request, "teach/gradebook/submission.html", context)


def _as_text(content: bytes) -> str:
    """Empty for a file that is long, or is not plain UTF-8."""
    if len(content) > _SHOWN_BYTES or b"\0" in content:
        return ""
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return ""


@requires(Right.GRADE)
@require_safe
def queue_page(request: SignedInRequest, course: Course) -> HttpResponse:
    grade = Grade.objects.filter(problem=OuterRef("problem"), student=OuterRef("student"))
    waiting = attention.queue(course)
    listed = _listed(waiting).select_related("problem").annotate(grade=Subquery(grade.values("points")))
    context = {
        "tab": "queue",
        "page": paginate(request, listed),
        "failed": waiting.filter(status=Status.FAILED).count(),
    }
    return render(request, "teach/gradebook/queue.html", context)


@requires(Right.GRADE)
@require_POST
def retry(request: SignedInRequest, submission: Submission) -> HttpResponse:
    if attention.retry(submission, request.user):
        messages.success(request, "It is being graded again. If that fails, it comes back to this list.")
    return redirect("teach:queue", submission.course.pk)


@requires(Right.GRADE)
@require_POST
def retry_all(request: SignedInRequest, course: Course) -> HttpResponse:
    failed = _listed(attention.queue(course).filter(status=Status.FAILED))
    count = sum(
        attention.retry(s, request.user) for s in failed.select_related("problem__assignment__course")
    )
    messages.success(request, f"Sent {count} to be graded again. Any that fail come back to this list.")
    return redirect("teach:queue", course.pk)


@requires(Right.GRADE)
@require_POST
def dismiss(request: SignedInRequest, submission: Submission) -> HttpResponse:
    attention.dismiss(submission, request.user)
    messages.success(request, f"Dismissed. The grade of {submission.student} stays as it is.")
    return redirect("teach:queue", submission.course.pk)
