"""Where an instructor puts right who is who between an LMS's course and ours."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from grader import writes
from grader.access import SignedInRequest, requires
from grader.lms.lti import duplicates, enrolment, identities
from grader.lms.models import Connection, Seat
from submissions import permissions
from submissions.models import Course, Membership, User
from submissions.people.memberships import CannotChange
from submissions.permissions import Right

_NO_LONGER_LISTED = "Nothing was done, because the person whom you chose is no longer in this list."


def _label(member: Membership) -> str:
    return " · ".join(filter(None, (str(member.user), member.address, member.student_number)))


class _Choice(forms.TypedChoiceField):
    """One of some rows that are loaded already."""

    def __init__(self, label: str, rows: dict[Any, str]) -> None:
        by_pk = {str(row.pk): row for row in rows}
        choices = [("", "Choose…"), *((row.pk, text) for row, text in rows.items())]
        errors = {"required": "Choose someone.", "invalid_choice": _NO_LONGER_LISTED}
        super().__init__(label=label, choices=choices, coerce=by_pk.__getitem__, error_messages=errors)


def _form(data: Any, initial: dict[str, Any], prefix: str, **fields: forms.Field) -> forms.Form:
    form = forms.Form(data, initial=initial, auto_id=f"{prefix}_%s")
    form.fields.update(fields)
    return form


def _asked(request: SignedInRequest) -> tuple[str | None, Any]:
    """The action, and whom it is for. A button in a row names its own people, and any other those chosen."""
    if "pair" in request.POST:
        member, _, seat = request.POST.get("pair", "").partition(" ")
        return "preview", {"member": member, "seat": seat}
    if "follow" in request.POST:
        return "follow", {"person": request.POST["follow"]}
    return request.POST.get("action"), request.POST


def _chosen(request: SignedInRequest, connection: Connection) -> dict[str, Any]:
    """What the page's lists were left at. It waits in the session until the page is next opened."""
    key = f"lms_people {connection.pk}"
    if request.method != "POST":
        return dict(request.session.pop(key, {}))
    chosen = request.session.get(key, {})
    if "person" in request.POST:  # The page that confirms a merge has no lists.
        chosen = {name: request.POST.get(name, "")[:20] for name in ("member", "seat", "person")}
        request.session[key] = chosen
    return dict(chosen)


@writes.acts
@requires(Right.CONFIGURE)
def people(request: SignedInRequest, course: Course, connection_id: int) -> HttpResponse:
    connection = get_object_or_404(course.lms_connections.select_related("platform"), pk=connection_id)
    platform, chosen = connection.platform, _chosen(request, connection)
    action, data = _asked(request)
    apart = list(enrolment.unconnected(connection).select_related("user").order_by("user__last_name", "pk"))
    seats = connection.seats.filter(confirmed=True, membership__dropped_at=None).select_related(
        "membership__user"
    )
    linked = {seat: _label(seat.membership) for seat in seats.order_by("membership__user__last_name", "pk")}
    merge = _form(
        data if action in ("preview", "merge") else None,
        chosen,
        "merge",
        member=_Choice(f"Not linked to {platform}", {member: _label(member) for member in apart}),
        seat=_Choice(
            f"Comes from {platform}",
            {seat: _label(seat.membership) for seat in duplicates.student_seats(connection)},
        ),
    )
    one = _form(
        data if action in ("unlink", "follow") else None, chosen, "one", person=_Choice("Person", linked)
    )
    try:
        if merge.is_valid() and action == "preview":
            return _preview(request, connection, **merge.cleaned_data)
        if merge.is_valid():
            kept = duplicates.merge_students(instructor=request.user, **merge.cleaned_data)
            messages.success(request, f"Merged into {kept.username}. Their grades go to {platform}.")
        elif one.is_valid() and action == "unlink":
            _unlink(one.cleaned_data["person"], request.user)
            messages.success(
                request, "Unlinked. On their next launch they are asked which account is theirs."
            )
        elif one.is_valid():
            enrolment.follow_the_lms(one.cleaned_data["person"], request.user)
            messages.success(request, f"Their next launch from {platform} sets their role.")
        else:
            context = {
                "tab": "lms",
                "connection": connection,
                "apart": apart,
                "likely": [
                    {"member": member, "seat": seat, "here": _label(member), "there": linked.get(seat)}
                    for member, seat in duplicates.likely(connection)
                ],
                "merge": merge,
                "one": one,
                "by_hand": [seat for seat in linked if seat.membership.role_set_by_hand],
                "suspended": enrolment.suspended(connection).select_related("user"),
            }
            return render(request, "lms/people.html", context)
    except CannotChange as refusal:
        messages.error(request, str(refusal))
    return redirect("lms:people", course.pk, connection.pk)


def _preview(
    request: SignedInRequest, connection: Connection, member: Membership, seat: Seat
) -> HttpResponse:
    both = [
        {
            "label": _label(each),
            "user": each.user,
            "submissions": each.user.submissions.filter(problem__assignment__course=each.course_id).count(),
        }
        for each in (member, seat.membership)
    ]
    context = {"member": member, "seat": seat, "both": both, "kept": duplicates.account_to_keep(member, seat)}
    return render(request, "lms/merge.html", {"tab": "lms", "connection": connection, **context})


def _unlink(seat: Seat, instructor: User) -> None:
    """Raises CannotChange."""
    identity, user = identities.find(seat.connection.platform, seat.subject), seat.membership.user
    if identity is None or user == instructor:
        raise CannotChange("Unlink yourself on your account's page, signed in with your password.")
    if identity.made_the_account and not user.has_usable_password():
        raise CannotChange(f"{user} has no other way into this account. If they have two, merge them.")
    theirs = permissions.courses(instructor, Right.CONFIGURE)
    if identities.seats_of(identity).exclude(connection__course__in=theirs).exists():
        raise CannotChange(
            f"This link also serves a course that is not yours. {user} can unlink it on their account's page."
        )
    identities.unlink(identity, instructor)
