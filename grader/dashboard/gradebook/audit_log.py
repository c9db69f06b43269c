"""Who changed what."""

from functools import reduce
from operator import or_

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate, search_words
from submissions.models import Course, Role
from submissions.permissions import Right

_SEARCHED = (
    "description",
    "action",
    *(f"{who}__{name}" for who in ("actor", "student") for name in ("first_name", "last_name", "username")),
)


@requires(Right.GRADE)
@require_safe
def audit_page(request: SignedInRequest, course: Course) -> HttpResponse:
    entries = course.audit.select_related("actor", "student")
    for word in search_words(request)[:10]:
        entries = entries.filter(reduce(or_, (Q(**{f"{field}__icontains": word}) for field in _SEARCHED)))
    page = paginate(request, entries)
    named = course.memberships.filter(role=Role.STUDENT, user__in=[entry.student_id for entry in page])
    context = {"tab": "audit", "page": page, "students": set(named.values_list("user", flat=True))}
    return render(request, "teach/gradebook/audit.html", context)
