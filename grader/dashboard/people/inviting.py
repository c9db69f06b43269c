"""Making invitations. A link is shown once, in the answer to the request that made it."""

from collections.abc import Sequence

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.people.forms import StaffForm
from grader.dashboard.people.members import member_of, save_details
from grader.dashboard.spreadsheets import csv_download
from grader.writes import receipts
from submissions.models import Course, Invitation, Role
from submissions.people import invitations
from submissions.permissions import Right


def report_mailing(request: SignedInRequest, course: Course, wanted: Sequence[Invitation]) -> None:
    """Mail them, and tell the instructor what will not arrive."""
    count = invitations.mail(course, wanted, request.user)
    if count and settings.EMAIL_BACKEND.endswith("filebased.EmailBackend"):
        messages.warning(
            request, "This server is not set up to send mail, so it goes to files. Hand out links instead."
        )
    elif count:
        messages.success(request, f"{count:,} invitation{pluralize(count, ' is,s are')} being sent.")
    if rest := len(wanted) - count:
        messages.warning(request, f"{rest:,} student{pluralize(rest, ' has,s have')} no address. Use links.")


def _invite(request: SignedInRequest, course: Course, wanted: Sequence[Invitation]) -> HttpResponse:
    if "links" not in request.POST:
        report_mailing(request, course, wanted)
        return redirect("teach:people", course.pk)
    links = zip(wanted, invitations.make_links(course, wanted, request.user), strict=True)
    context = {"tab": "people", "links": list(links), "days": invitations.LIFETIME.days}
    return receipts.shown_once(render(request, "teach/people/links.html", context))


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
@never_cache
def invite_student(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    place = member_of(course, student_id)
    if faults := save_details(request, place):
        return faults
    if not place.user.placeholder or place.dropped_at:
        messages.error(request, "This place is not waiting for anyone.")
        return redirect("teach:member", course.pk, student_id)
    return _invite(request, course, invitations.for_places([place]))


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
@never_cache
def invite_class(request: SignedInRequest, course: Course) -> HttpResponse:
    """Everyone who has yet to claim their place. Mail skips those whose mailed link still works."""
    places = course.memberships.filter(user__placeholder=True, dropped_at=None).select_related("user")
    if "links" in request.POST:
        listed = list(places.order_by("roster_name", "pk"))
        links = invitations.make_links(course, invitations.for_places(listed), request.user)
        rows = [[str(p.user), p.email, p.student_number, link] for p, link in zip(listed, links, strict=True)]
        table = [["Name", "Email", "Student number", "Link"], *rows]
        return receipts.shown_once(csv_download(f"{course.title} invitations", table))
    on_their_way = course.invitations.filter(
        place__isnull=False,
        expires_at__gt=timezone.now(),
        mail__in=(Invitation.Mail.WAITING, Invitation.Mail.SENT),
    )
    wanted = invitations.for_places(places.exclude(pk__in=on_their_way.values("place")))
    if not wanted:
        messages.info(request, "Everyone has been sent a link that still works. Resend one from their page.")
    return _invite(request, course, wanted)


@writes.creates
@requires(Right.CONFIGURE)
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def invite_staff(request: SignedInRequest, course: Course) -> HttpResponse:
    form = StaffForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        role, addresses = Role(form.cleaned_data["role"]), form.cleaned_data["addresses"]
        return _invite(request, course, invitations.for_staff(course, role, addresses))
    context = {"tab": "people", "form": form}
    return render(request, "teach/people/staff.html", context, status=400 if form.errors else 200)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def withdraw(request: SignedInRequest, course: Course, invitation_id: int) -> HttpResponse:
    invitation = get_object_or_404(course.invitations, pk=invitation_id)
    if invitation.place and (faults := save_details(request, invitation.place)):
        return faults
    invitations.withdraw(invitation, request.user)
    messages.success(request, "The invitation is withdrawn.")
    return redirect("teach:people", course.pk)
