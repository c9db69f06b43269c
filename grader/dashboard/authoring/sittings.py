"""Who has started an exam and when their time ends, and letting one of them start again."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from submissions.models import Assignment
from submissions.people import classlist
from submissions.permissions import Right
from submissions.work import policy, sittings


@requires(Right.GRADE)
@require_safe
def sittings_page(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    granted, now = policy.Extensions([assignment]), timezone.now()
    students = classlist.students(assignment.course)
    theirs = [(student, granted.terms(assignment, pk)) for pk, student in students.items()]
    context = {
        "tab": "assignments",
        "assignment": assignment,
        "rows": [(student, terms, terms.closed(now)) for student, terms in theirs],
        "started": sum(terms.started_at is not None for _, terms in theirs),
    }
    return render(request, "teach/authoring/sittings.html", context)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def restart(request: SignedInRequest, assignment: Assignment, student_id: int) -> HttpResponse:
    student = get_object_or_404(assignment.course.memberships, user__pk=student_id).user
    sittings.cancel(assignment, student, request.user)
    messages.success(request, f"{student} can start again. What they have handed in stays.")
    return redirect("teach:sittings", assignment.pk)
