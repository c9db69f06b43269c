"""One person's place in a course: their details and role, dropping them, and their data."""

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.people.forms import DetailsForm
from grader.dashboard.refusals import reporting
from grader.dashboard.zips import zip_download
from grader.writes import conflicts
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored
from submissions import audit, permissions
from submissions.locks import members_locked
from submissions.models import Course, Membership, Role, Submission
from submissions.people import claiming, memberships, privacy
from submissions.permissions import Right


def member_of(course: Course, user_id: int) -> Membership:
    return get_object_or_404(course.memberships.select_related("user"), user__pk=user_id)


def _back(request: SignedInRequest, member: Membership) -> HttpResponse:
    """Someone who has just given up their own place can no longer see it."""
    if not permissions.may(request.user, Right.GRADE, member.course):
        return redirect("portal:home")
    return redirect("teach:member", member.course_id, member.user_id)


def _page(request: SignedInRequest, member: Membership, form: DetailsForm) -> HttpResponse:
    context = {
        "tab": "people",
        "member": member,
        "form": form,
        "invitation": member.invitations.filter(expires_at__gt=timezone.now()).order_by("pk").last(),
        "twins": [pair for pair in claiming.lookalikes(member.course) if member in pair],
    }
    return render(request, "teach/people/member.html", context, status=400 if form.errors else 200)


@requires(Right.GRADE)
@require_safe
def member_page(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    member = member_of(course, student_id)
    return _page(request, member, DetailsForm(member))


def save_details(request: SignedInRequest, member: Membership) -> HttpResponse | None:
    """Every button of a member's page first saves what was changed there. On a fault, the page to show."""
    if not request.POST.keys() & DetailsForm.base_fields:
        return None
    with members_locked(member.course_id):
        form = DetailsForm(member_of(member.course, member.user_id), request.POST)
        if form.is_valid() and not Edit(form.stored, form).untouched(request):
            back = reverse("teach:member", args=[member.course_id, member.user_id])
            conflicts.check(request, form.stored, form, back=back)
            _record(request, form)
    member.refresh_from_db()
    return _page(request, member, form) if form.errors else None


def _record(request: SignedInRequest, form: DetailsForm) -> None:
    member, role = form.member, Role(form.cleaned_data["role"])
    try:
        memberships.change_role(member, role, request.user)
    except memberships.CannotChange as refusal:
        form.add_error(None, str(refusal))
        return
    if role != member.role:
        messages.success(request, f"The role of {member.user} is now {role.label}.")
    if changes := memberships.differences(member, form.person()):
        memberships.record([(member, changes)], request.user)
        messages.success(request, "The details are saved.")


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def edit(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    member = member_of(course, student_id)
    return save_details(request, member) or _back(request, member)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def drop(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    member = member_of(course, student_id)
    if faults := save_details(request, member):
        return faults
    with reporting(request, f"{member.user} is dropped. Their work is kept."):
        memberships.drop(member, request.user)
    return _back(request, member)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def readmit(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    member = member_of(course, student_id)
    if faults := save_details(request, member):
        return faults
    memberships.readmit(member, request.user)
    messages.success(request, f"{member.user} is back in the course.")
    return _back(request, member)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def merge(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    """The instructor vouches that a student is the one for whom a place was kept. The member is either."""
    member = member_of(course, student_id)
    pairs = [pair for pair in claiming.lookalikes(course) if member in pair]
    if faults := save_details(request, member):
        return faults
    for place, joined in pairs:
        if f"{place.pk} {joined.pk}" == request.POST.get("pair"):
            place.refresh_from_db()
            with reporting(request, f"{joined.user} now has the place on the roster, and its work."):
                claiming.hand_over(place, joined.user, request.user)
            return _back(request, joined)
    return _back(request, member)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def export(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse | FileResponse:
    member = member_of(course, student_id)
    if faults := save_details(request, member):
        return faults
    audit.log(course, request.user, "member.exported", "Exported their data.", member.user)
    return zip_download(f"{course.title} {member.user}", privacy.export(member))


def _work_to_erase(member: Membership) -> Stored:
    theirs = {"student": member.user, "problem__assignment__course": member.course_id}
    values = {"submissions": Submission.including_withdrawn.filter(**theirs).count()}
    return Stored(f"erasure {member.pk}", values, f"The work of {member.user}")


@writes.replaces
@requires(Right.CONFIGURE)
@require_http_methods(["GET", "HEAD", "POST"])
def erase(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    member = member_of(course, student_id)
    asked, left = request.method == "POST", list(privacy.uploads_left_unerased(member))
    if asked and request.POST.get("confirm", "").strip().casefold() == "erase":
        with reporting(request, "The student's data is erased."), members_locked(course.pk):
            back = reverse("teach:member", args=[course.pk, student_id])
            conflicts.check(request, _work_to_erase(member), back=back, anyway="Erase it anyway")
            privacy.erase(member, request.user)
            if left:
                names = ", ".join(upload.filename for upload in left)
                messages.warning(request, f"Unmatched files in these bulk uploads may be theirs: {names}.")
        return redirect("teach:people", course.pk)
    context = {
        "tab": "people",
        "member": member,
        "unconfirmed": asked,
        "uploads": left,
        "stored": _work_to_erase(member),
        "account_goes_too": privacy.account_goes_too(member),
    }
    return render(request, "teach/people/erase.html", context, status=400 if asked else 200)
