"""A course's LMS tab: what it is connected to, and how that is going."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Prefetch, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.lms.delivery import log
from grader.lms.lti import enrolment, results, roster, sessions
from grader.lms.models import Connection, Delivery, Inbox, Link, Seat
from submissions import audit, permissions
from submissions.models import Course
from submissions.permissions import Right

_MOST_NAMED = 5
_TICKS = "lms_ticks"


@requires(Right.GRADE)
def overview(request: SignedInRequest, course: Course) -> HttpResponse:
    tallies = {
        status: Count("deliveries", filter=Q(deliveries__status=status)) for status in Delivery.Status.values
    }
    links = (
        Link.objects.select_related("problem", "assignment", "read_back").annotate(**tallies).order_by("pk")
    )
    likenesses = Seat.objects.filter(confirmed=False).select_related("membership__user").order_by("name")
    connections = course.lms_connections.select_related("platform__receiver", "roster_sync").prefetch_related(
        Prefetch("links", links), Prefetch("seats", likenesses, to_attr="likenesses")
    )
    ticks = request.session.get(_TICKS, {})
    context = {
        "tab": "lms",
        "connections": [_with_what_waits(connection, ticks) for connection in connections.order_by("pk")],
        "webhooks": course.webhooks.select_related("receiver").order_by("pk"),
        "has_inbox": Inbox.objects.filter(course=course).exists(),
        "may_register": permissions.may_register_platforms(request.user),
    }
    return render(request, "lms/course.html", context)


def _pairing(seat: Seat) -> str:
    """Names both people, so that a tick outlasts fetching the roster and never passes to another pair."""
    return f"{seat.connection_id} {seat.membership_id} {seat.subject}"


def _keep_ticks(request: SignedInRequest, course: Course) -> None:
    """A match opens a student's work, so only its own button makes one. The others keep the ticks."""
    offered, ticked = (
        set(" ".join(request.POST.getlist("offered")).split()),
        set(request.POST.getlist("seat")),
    )
    if offered:
        seats = Seat.objects.filter(connection__course=course, confirmed=False)
        request.session[_TICKS] = {
            _pairing(seat): str(seat.pk) in ticked for seat in seats if str(seat.pk) in offered
        }


def _with_what_waits(connection: Connection, ticks: dict[str, bool]) -> dict[str, object]:
    apart = enrolment.unconnected(connection).select_related("user").order_by("pk")
    named = [member.user for member in apart[:_MOST_NAMED]]
    likenesses = vars(connection)["likenesses"]
    return {
        "connection": connection,
        "ticked": {seat for seat in likenesses if ticks.get(_pairing(seat), seat.alike_beyond_the_name)},
        "served": sessions.courses_of(connection.platform).filter(pk=connection.course_id).exists(),
        "in_doubt": enrolment.staff_in_doubt(connection).select_related("user"),
        "unlinked": (count := apart.count()),
        "named": named,
        "unnamed": count - len(named),
    }


def _gone(request: SignedInRequest, reason: str) -> HttpResponse:
    """For a button on a page that was left open."""
    return render(request, "lms/gone.html", {"tab": "lms", "reason": reason}, status=404)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def change_connection(request: SignedInRequest, course: Course, connection_id: int) -> HttpResponse:
    connection = course.lms_connections.filter(pk=connection_id).first()
    if connection is None:
        return _gone(request, "That LMS course is no longer connected.")
    _keep_ticks(request, course)
    action = request.POST.get("action")
    if action == "sync" and connection.roster_url:
        roster.request_sync(connection)
        audit.log(course, request.user, "lms.roster_requested", f"Asked for the roster of {connection}.")
        messages.success(request, "The roster is being fetched. Reload this page in a moment.")
    elif action == "confirm":
        ticked = set(request.POST.getlist("seat"))
        seats = [seat for seat in connection.seats.filter(confirmed=False) if str(seat.pk) in ticked]
        if matched := sum(enrolment.confirm(seat, request.user) for seat in seats):
            messages.success(request, f"Matched {matched} student{pluralize(matched)}.")
        else:
            messages.warning(request, "Nobody who was ticked is still waiting to be matched.")
    elif action == "disconnect":
        with transaction.atomic():
            audit.log(course, request.user, "lms.disconnected", f"Disconnected the course from {connection}.")
            connection.delete()
        messages.success(request, f"Disconnected from {connection}.")
        if not permissions.may(request.user, Right.GRADE, course):  # They came in through it.
            return redirect("portal:home")
    return redirect("lms:course", course.pk)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
@transaction.atomic
def change_link(request: SignedInRequest, course: Course, link_id: int) -> HttpResponse:
    locked = Link.objects.select_for_update(no_key=True, of=("self",))
    link = locked.filter(connection__course=course, pk=link_id).first()
    if link is None:
        return _gone(request, "That activity has been forgotten, or its LMS course disconnected.")
    _keep_ticks(request, course)
    action = request.POST.get("action")
    if action == "forget":
        audit.log(course, request.user, "lms.unlinked", f"Forgot the LMS activity “{link}”.")
        messages.success(request, f"No more grades go to “{link}”, unless someone opens it in the LMS again.")
        link.delete()
    elif action == "resend":
        count = log.resend(link.deliveries.filter(membership__dropped_at=None))
        Link.objects.filter(pk=link.pk).update(stale=True)
        audit.log(course, request.user, "lms.resent", f"Sent every grade to “{link}” again.")
        messages.success(request, f"Sending {count} grade{pluralize(count)} again.")
    elif action == "compare" and link.line_item:
        results.request_reading(link)
        messages.success(request, f"“{link}” is being read from the LMS. Reload this page in a moment.")
    elif action in ("all_or_nothing", "points"):
        Link.objects.filter(pk=link.pk).update(all_or_nothing=action == "all_or_nothing", stale=True)
        sent = "full marks or 0" if action == "all_or_nothing" else "its points"
        audit.log(course, request.user, "lms.changed", f"Had “{link}” sent {sent}.")
        messages.success(request, f"“{link}” is sent {sent}, also for the grades that it has already.")
    return redirect("lms:course", course.pk)
