"""The People page: everyone in a course, and its join code."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate, search_words
from submissions.models import Course, Invitation, Role
from submissions.people import claiming, classlist, joining
from submissions.permissions import Right


def join_link(course: Course) -> str:
    return settings.NERODE_URL + reverse("portal:join", args=[course.join_code])


@requires(Right.GRADE)
@require_safe
def people_page(request: SignedInRequest, course: Course) -> HttpResponse:
    enrolled = classlist.students(course)
    places = course.memberships.filter(user__placeholder=True, dropped_at=None)
    unclaimed = set(places.values_list("user", flat=True))
    twins = (
        {member.user_id for pair in claiming.lookalikes(course) for member in pair} if unclaimed else set()
    )
    groups = {
        "": list(enrolled.values()),
        "unclaimed": [student for student in enrolled.values() if student.id in unclaimed],
        "twice": [student for student in enrolled.values() if student.id in twins],
        "dropped": list(classlist.students(course, dropped=True).values()),
    }
    show = request.GET.get("show", "")
    show = show if show in groups else ""
    page = paginate(request, classlist.matching(groups[show], search_words(request)))
    live = course.invitations.filter(expires_at__gt=timezone.now()).order_by("pk")
    latest = dict(live.filter(place__isnull=False).values_list("place__user", "mail"))
    invited = {user_id: Invitation.Mail(mail) for user_id, mail in latest.items() if user_id in unclaimed}
    context = {
        "tab": "people",
        "page": page,
        "rows": [(student, student.id in unclaimed, invited.get(student.id)) for student in page],
        "show": show,
        "counts": {name or "all": len(group) for name, group in groups.items()},
        "being_sent": list(invited.values()).count(Invitation.Mail.WAITING),
        "not_sent": list(invited.values()).count(Invitation.Mail.FAILED),
        "staff": course.memberships.exclude(role=Role.STUDENT).select_related("user").order_by("role", "pk"),
        "staff_invitations": live.filter(place=None),
        "join_link": join_link(course),
    }
    return render(request, "teach/people/people.html", context)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def change_joining(request: SignedInRequest, course: Course) -> HttpResponse:
    action = request.POST.get("action")
    if action == "reset":
        joining.reset_code(course, request.user)
        messages.success(request, "The course has a new code. The old code and link no longer work.")
    elif action in ("open", "close"):
        joining.set_open(course, action == "open", request.user)
        messages.success(request, f"Joining by code is {'open' if action == 'open' else 'closed'}.")
    return redirect("teach:people", course.pk)
