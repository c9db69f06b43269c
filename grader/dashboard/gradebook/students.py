"""One student's grades and attempts, and staff's override of them."""

from collections import defaultdict
from decimal import Decimal

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.gradebook import marking
from grader.dashboard.gradebook.forms import posted_next
from grader.portal.history import history
from submissions.grades import gradebook
from submissions.models import Course, GroupFeedback, Membership, Problem, Role, Submission
from submissions.permissions import Right

_RECENT_CHANGES = 10


def _member(course: Course, student_id: int) -> Membership:
    return get_object_or_404(
        course.memberships.select_related("user"), user__pk=student_id, role=Role.STUDENT
    )


@requires(Right.GRADE)
@require_safe
def student_page(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    member = _member(course, student_id)
    student, problems = member.user, list(gradebook.problems_set(course))
    grades = {grade.problem_id: grade for grade in student.grades.filter(problem__in=problems)}
    comments = dict(student.overrides.filter(problem__in=problems).values_list("problem", "comment"))
    attempts: dict[int, list[Submission]] = defaultdict(list)
    handed_in = student.submissions.filter(problem__in=problems).select_related("result")
    handed_in = handed_in.annotate(overruled=GroupFeedback.overruling())
    for submission in handed_in.only(
        "problem", "student", "status", "result__verdict", "result__fingerprint", "result__checked_up_to"
    ).reverse():
        attempts[submission.problem_id].append(submission)
    earned = [grade.points for grade in grades.values() if grade.points is not None]
    context = {
        "tab": "gradebook",
        "member": member,
        "student": student,
        "rows": [
            {
                "problem": p,
                "grade": grades.get(p.pk),
                "attempts": attempts[p.pk],
                "comment": comments.get(p.pk),
            }
            for p in problems
        ],
        "total": sum(earned, Decimal(0)) if earned else None,
        "out_of": sum((problem.points for problem in problems), Decimal(0)),
        "changes": course.audit.filter(student=student).select_related("actor")[:_RECENT_CHANGES],
    }
    return render(request, "teach/gradebook/student.html", context)


@writes.replaces
@requires(Right.GRADE)
@require_http_methods(["GET", "HEAD", "POST"])
def grade_page(request: SignedInRequest, problem: Problem, student_id: int) -> HttpResponse:
    """One student on one problem, even if they handed nothing in. Every override form posts here."""
    student = _member(problem.course, student_id).user
    back = posted_next(request) or reverse("teach:grade", args=[problem.pk, student.pk])
    if request.method == "POST":
        return marking.save(request, problem, student) or redirect(back)
    past = history(problem, student)
    context = {"tab": "gradebook", "problem": problem, "student": student, "history": past, "back": back}
    return render(
        request, "teach/gradebook/grade.html", context | marking.fields(problem, student, past.override)
    )
