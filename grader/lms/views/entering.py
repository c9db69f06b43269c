"""From a verified launch to a page: who this is, which course, and what they came for."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare

from grader.accounts.forms import SignInForm
from grader.accounts.zones import browser_zone
from grader.lms import framing
from grader.lms.delivery import log
from grader.lms.forms import ConnectForm
from grader.lms.lti import enrolment, handshake, links, registration, roster, sessions
from grader.lms.lti.claims import Launch
from grader.lms.lti.handshake import Refused
from grader.lms.models import Connection, Delivery, Handshake, Platform
from grader.lms.views import choosing
from grader.lms.views.launching import browser_cookie, launch_step, way_out
from submissions import permissions
from submissions.models import Membership, Role, User


@launch_step
def enter(request: HttpRequest) -> HttpResponse:
    """The first time, it asks its questions and is posted the answers. Afterwards it only redirects."""
    verified = handshake.completed(request.GET.get("ticket", ""))
    if not constant_time_compare(request.COOKIES.get(browser_cookie(verified), ""), verified.browser):
        return way_out(verified.login, "Your browser did not keep Nerode's cookie while you were signed in.")
    platform, launch = verified.platform, Launch.model_validate(verified.claims)
    connection = platform.connections.select_related("course").filter(context_id=launch.context_id).first()
    _check_course(platform, connection, launch)

    user = _who(request, platform, connection, launch)
    if isinstance(user, HttpResponse):
        return _framed(user, platform)
    if not user.is_active:
        raise Refused("Your Nerode account has been switched off.")
    if connection is None:
        connected = _which_course(request, platform, launch, user)
        if isinstance(connected, HttpResponse):
            return _framed(connected, platform)
        connection = connected
    if not Handshake.objects.filter(pk=verified.pk).delete()[0]:
        raise Refused("This launch has already been used. Open the activity again from your course.")

    member = enrolment.admit(connection, launch, user)
    sessions.sign_in(request, user, platform, framed=framing.has_frame_cookies(request))
    if launch.roster_url and launch.roster_url != connection.roster_url:
        connection.roster_url = launch.roster_url
        connection.save(update_fields=["roster_url"])
    if member.role == Role.INSTRUCTOR:
        roster.sync_if_due(connection)
    response = _destination(request, connection, member, launch, verified)
    response.delete_cookie(browser_cookie(verified), path="/lti/")
    return response


def _framed(response: HttpResponse, platform: Platform) -> HttpResponse:
    framing.widen_policy(response, "frame-ancestors", platform.origins)
    return response


def _check_course(platform: Platform, connection: Connection | None, launch: Launch) -> None:
    if connection is None and launch.role != Role.INSTRUCTOR:
        raise Refused("This course is not set up yet. An instructor has to open Nerode from it first.")
    if platform.owner is None or not permissions.may_register_platforms(platform.owner):
        raise Refused("Whoever registered this LMS with Nerode may no longer do so. Ask Nerode's operator.")
    if connection and not sessions.courses_of(platform).filter(pk=connection.course_id).exists():
        raise Refused("Whoever registered this LMS with Nerode is no longer an instructor of this course.")


def _who(
    request: HttpRequest, platform: Platform, connection: Connection | None, launch: Launch
) -> User | HttpResponse:
    """A newcomer is asked for an account of their own only where they may well have one."""
    form = SignInForm(request, request.POST if request.POST.get("account") == "existing" else None)
    try:
        if connection is None:
            user = enrolment.known_user(platform, launch.subject)
        else:
            user = enrolment.recognise(connection, launch)
        if user:
            return user
        is_student = launch.role == Role.STUDENT
        nobody_to_be = connection and not enrolment.unconnected(connection, students=is_student).exists()
        if nobody_to_be or request.POST.get("account") == "new":
            return enrolment.identify(platform, launch)
        if form.is_valid():
            return enrolment.identify(platform, launch, form.get_user())
    except enrolment.AlreadyConnected:
        if not form.is_bound:
            raise Refused(
                "Your account was just matched with someone else. Open the activity again."
            ) from None
        form.add_error(None, f"That account is already connected to someone else in {platform}.")
    form.fields["username"].widget.attrs.pop("autofocus")
    return render(request, "lms/account.html", {"form": form, "launch": launch, "platform": platform})


def _which_course(
    request: HttpRequest, platform: Platform, launch: Launch, user: User
) -> Connection | HttpResponse:
    form = ConnectForm(
        request.POST if "connect" in request.POST else None,
        courses=links.connectable(platform, user),
        initial={
            "time_zone": user.time_zone or browser_zone(request) or "UTC",
            "trusts_numbers": registration.is_canvas(platform.issuer),
        },
    )
    if form.is_valid():
        answers = {"course": None, "trusts_numbers": False, **form.cleaned_data}
        return links.connect(platform, launch, user, **answers)
    shared = platform.owner != user and not permissions.may_manage_every_platform(platform.owner)
    context = {"form": form, "launch": launch, "platform": platform, "shared": shared}
    return render(request, "lms/connect.html", context)


def _destination(
    request: HttpRequest, connection: Connection, member: Membership, launch: Launch, verified: Handshake
) -> HttpResponse:
    link = None if launch.is_deep_linking else links.follow(connection, launch)
    if link is None and (launch.is_deep_linking or launch.line_item or launch.target):
        if member.role != Role.INSTRUCTOR:
            return framing.notice(
                "Not ready yet", "An instructor has to choose what this activity opens.", 200
            )
        return choosing.offer(request, connection, verified.claims)
    if link is None:
        return (
            redirect("portal:home")
            if member.role == Role.STUDENT
            else redirect("teach:course", member.course_id)
        )

    kind = "problem" if link.problem_id else "assignment"
    if member.role != Role.STUDENT:
        return redirect(f"teach:{kind}", link.target.pk)
    # That the student got here shows that the activity is published and that they are enrolled.
    if (refused := link.deliveries.filter(membership=member, status=Delivery.Status.FAILED)).exists():
        log.resend(refused)
    visible = permissions.problems(member.user) if link.problem_id else permissions.assignments(member.user)
    if not visible.filter(pk=link.target.pk).exists():
        return framing.notice("Not open yet", f"Your instructor has not opened this {kind} yet.", 200)
    return redirect(f"portal:{kind}", link.target.pk)
