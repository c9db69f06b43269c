"""Submissions: all of a problem's, and one in full."""

from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.gradebook import lists, marking
from grader.dashboard.paging import paginate
from grader.portal.history import history
from submissions import permissions
from submissions.models import GroupFeedback, Problem, RegradeItem, Role, SecondLook, Submission
from submissions.permissions import Right

_SHOWN_BYTES = 20_000


def listed(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    rows = submissions.select_related("student", "result").defer("content", "result__report")
    return rows.annotate(overruled=GroupFeedback.overruling())


@requires(Right.GRADE)
@require_safe
def problem_submissions(request: SignedInRequest, problem: Problem) -> HttpResponse:
    found = lists.of_problem(request, problem)
    page = paginate(request, found.values_list("pk", flat=True))
    shown = list(page)
    group = GroupFeedback.objects.filter(
        problem=problem, fingerprint=OuterRef("result__fingerprint"), verdict=OuterRef("result__verdict")
    )
    context = {
        "tab": "assignments",
        "part": "submissions",
        "problem": problem,
        "page": page,
        "submissions": listed(problem.submissions.filter(pk__in=shown)).annotate(
            group_score=Subquery(group.values("score"))
        ),
        "counted": set(lists.counted(problem).filter(pk__in=shown).values_list("pk", flat=True)),
        "filters": lists.RESULT_CHOICES,
        "query": lists.filters(request),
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
        .defer("report", "revision__reference_document", "revision__given_document")
        .annotate(set_aside=Exists(set_aside))
        .order_by("-pk")
    )
    shown = next((r for r in results if str(r.pk) == request.GET.get("result")), submission.result)
    member = submission.course.memberships.filter(user=student).first()
    past = history(problem, student)
    look = SecondLook.objects.filter(submission=submission).first()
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
        "entry": None if submission.is_justification else past.entry_for(submission),
        "back": request.path + lists.filters(request),
        "place": lists.place(request, submission),
        **marking.fields(problem, student, past.override, look),
        "size": len(content),
        "text": "" if submission.is_writing else _as_text(content),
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
