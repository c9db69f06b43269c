"""An instructor chooses what an activity opens: by deep linking, or for a link that names nothing here."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from grader import writes
from grader.access import SignedInRequest, requires
from grader.lms import framing
from grader.lms.lti import addresses, links
from grader.lms.lti.claims import Launch
from grader.lms.models import Connection
from grader.writes import conflicts
from grader.writes.versions import Stored, Worded
from submissions import audit
from submissions.locks import members_locked
from submissions.models import Course
from submissions.permissions import Right

_SESSION_KEY = "lms_choices"
_OPEN_AT_ONCE = 4


def offer(request: HttpRequest, connection: Connection, claims: dict[str, Any]) -> HttpResponse:
    """The launch is named in the address, because two tabs share one session."""
    key = secrets.token_urlsafe(12)
    choices = [*request.session.get(_SESSION_KEY, []), [key, [connection.pk, claims]]]
    request.session[_SESSION_KEY] = choices[-_OPEN_AT_ONCE:]
    return redirect(addresses.with_query(reverse("lms:choose", args=[connection.course_id]), {"launch": key}))


@writes.replaces
@requires(Right.CONFIGURE)
def choose(request: SignedInRequest, course: Course) -> HttpResponse:
    choices = dict(request.session.get(_SESSION_KEY, []))
    connection_id, claims = choices.get(request.GET.get("launch"), (None, None))
    connection = course.lms_connections.filter(pk=connection_id).first()
    if connection is None:
        return framing.notice("This choice has expired", "Start it again from your course in the LMS.", 200)
    launch, target = Launch.model_validate(claims), links.named(course, request.POST.get("target", ""))
    if launch.is_deep_linking and (target or "cancel" in request.POST):
        token = links.deep_link_response(connection.platform, claims, target)
        context = {"launch": launch, "token": token, "target": target, "platform": connection.platform}
        response = render(request, "lms/return.html", context)
        # The LMS may redirect the post to another of its sites, which this rule also governs.
        sites = [addresses.origin(launch.return_url), *connection.platform.origins]
        framing.widen_policy(response, "form-action", sites)
        return response
    if target and launch.link_id:
        with members_locked(course.pk):
            link = connection.links.filter(resource_id=launch.link_id).first()
            if link and link.target != target:
                opens = Worded(links.name_of(link.target), str(link.target))
                stored = Stored(f"link {link.pk}", {"opens": opens}, "A choice for this activity")
                back = reverse("lms:course", args=[course.pk])
                conflicts.check(request, stored, back=back, anyway=f"Make it open “{target}” instead")
            links.point(connection, launch.link_id, launch.link_title, target, launch.line_item)
            audit.log(
                course, request.user, "lms.linked", f"Made an activity of {connection} open “{target}”."
            )
        return redirect(f"teach:{links.name_of(target).partition('-')[0]}", target.pk)
    assignments = course.assignments.prefetch_related("problems")
    return render(request, "lms/choose.html", {"launch": launch, "assignments": assignments})
