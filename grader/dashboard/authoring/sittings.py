"""Who has started an exam and when their time ends, and letting one of them start again."""

from datetime import datetime

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.writes import conflicts
from grader.writes.versions import Stored
from submissions.locks import members_locked
from submissions.models import Assignment
from submissions.people import classlist
from submissions.permissions import Right
from submissions.work import policy, sittings


def _stored(assignment: Assignment, student_id: int, started_at: datetime | None, who: object = "") -> Stored:
    return Stored(f"sitting {assignment.pk} {student_id}", {"started": started_at}, f"The sitting of {who}")


@requires(Right.GRADE)
@require_safe
def sittings_page(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    granted, now = policy.Extensions([assignment]), timezone.now()
    students = classlist.students(assignment.course)
    theirs = [(student, granted.terms(assignment, pk)) for pk, student in students.items()]
    context = {
        "tab": "assignments",
        "assignment": assignment,
        "rows": [
            (student, terms, terms.closed(now), _stored(assignment, student.id, terms.started_at))
            for student, terms in theirs
        ],
        "started": sum(terms.started_at is not None for _, terms in theirs),
    }
    return render(request, "teach/authoring/sittings.html", context)


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def restart(request: SignedInRequest, assignment: Assignment, student_id: int) -> HttpResponse:
    student = get_object_or_404(assignment.course.memberships, user__pk=student_id).user
    back = reverse("teach:sittings", args=[assignment.pk])
    with members_locked(assignment.course_id, [student_id]):
        stored = _stored(assignment, student_id, policy.terms_for(assignment, student).started_at, student)
        conflicts.check(request, stored, back=back, anyway="Let them start again anyway")
        sittings.cancel(assignment, student, request.user)
    messages.success(request, f"{student} can start again. What they have handed in stays.")
    return redirect(back)
