"""A student's courses, and one assignment."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires, signed_in, zone_for
from grader.portal.standing import standings
from submissions import permissions
from submissions.models import Assignment
from submissions.permissions import Right
from submissions.work import sittings


@signed_in
@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    user = request.user
    rows = standings(user, permissions.assignments(user))
    rows.sort(key=lambda row: row.closed)
    courses = [
        {
            "course": course,
            "zone": zone_for(user, course, request),
            "assignments": [row for row in rows if row.assignment.course_id == course.pk],
        }
        for course in permissions.courses(user)
    ]
    return render(request, "portal/home.html", {"courses": courses})


@requires(Right.ATTEND)
@require_safe
def assignment_page(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    (standing,) = standings(request.user, [assignment])
    context: dict[str, object] = {"assignment": assignment, "standing": standing}
    if standing.sealed:
        member = assignment.course.memberships.get(user=request.user)
        context["cannot_start"] = sittings.why_not(assignment, member)
    return render(request, "portal/assignment.html", context)
