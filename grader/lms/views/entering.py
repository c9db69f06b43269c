"""From a verified launch to a page: who this is, which course, and what they came for."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.views.decorators.csrf import csrf_exempt

from grader.accounts.forms import SignInForm
from grader.accounts.zones import browser_zone
from grader.lms import framing
from grader.lms.delivery import log
from grader.lms.forms import ConnectForm
from grader.lms.lti import enrolment, handshake, identities, links, results, roster, sessions
from grader.lms.lti.claims import Launch
from grader.lms.lti.handshake import Refused
from grader.lms.models import Connection, Delivery, Handshake, Identity, Platform
from grader.lms.views import choosing, own_identities
from grader.lms.views.launching import browser_cookie, is_from_our_page, launch_step, offer_new_tab
from submissions import permissions
from submissions.models import Membership, Role, User


@csrf_exempt
@launch_step
def enter(request: HttpRequest) -> HttpResponse:
    """The first time, it asks its questions and is posted the answers. Afterwards it only redirects.

    Signing in outdates a CSRF token, which would fail a second click and the launch in any other tab. The
    ticket takes its place: it is a secret of this page, and works only beside this browser's cookie.
    """
    if request.method == "POST" and "Origin" in request.headers and not is_from_our_page(request):
        raise Refused("Open the activity again from your course.")
    verified = handshake.completed(request.GET.get("ticket", ""))
    Handshake.objects.filter(pk=verified.pk).update(visited=True)
    if not constant_time_compare(request.COOKIES.get(browser_cookie(verified), ""), verified.browser):
        return offer_new_tab(request, verified)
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
    if question := _which_role(request, connection, launch, user):
        return _framed(question, platform)
    by_a_button = request.method == "POST"
    handshake.use_up(verified, by_a_button=by_a_button)

    member = enrolment.admit(connection, launch, user)
    sessions.sign_in(request, user, platform, launch.subject, framed=framing.has_frame_cookies(request))
    if "connect" in request.POST:  # Another tab may have connected it first, and to another course.
        messages.success(request, f"{connection} is connected to “{connection.course.title}”.")
    if launch.roster_url and launch.roster_url != connection.roster_url:
        connection.roster_url = launch.roster_url
        connection.save(update_fields=["roster_url"])
    if member.role == Role.INSTRUCTOR:
        roster.sync_if_due(connection)
    if member.role != Role.STUDENT:
        roster.settle_doubt(connection, member)
    response = _destination(request, connection, member, launch, verified)
    if not by_a_button:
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
    identity = identities.find(platform, launch.subject)
    if identity and identity.user and not identity.suspended:
        return identity.user
    form = _sign_in_form(request)
    try:
        if connection and identity is None:
            if user := enrolment.recognise_by_number(connection, launch):
                return user
            if launch.is_test_student or not _might_be(platform, connection, launch).exists():
                return identities.identify(platform, launch)
        if request.POST.get("account") == "new":
            return identities.identify(platform, launch)
        if form.is_valid():
            return identities.identify(platform, launch, form.get_user())
    except identities.AlreadyConnected:
        if not form.is_bound:
            raise Refused(
                "Your account was just matched with someone else. Open the activity again."
            ) from None
        form.add_error(None, f"That account is already connected to someone else in {platform}.")
    return _ask_who(request, platform, connection, launch, identity, form)


def _sign_in_form(request: HttpRequest) -> SignInForm:
    form = SignInForm(request, request.POST if request.POST.get("account") == "existing" else None)
    form.fields["username"].widget.attrs.pop("autofocus")
    return form


def _might_be(platform: Platform, connection: Connection | None, launch: Launch) -> QuerySet[Membership]:
    """The members whom this LMS does not know for sure, of whom the newcomer could be one."""
    if connection:
        unconnected = enrolment.unconnected(connection, students=launch.role == Role.STUDENT)
        return unconnected | enrolment.suspended(connection)
    within_reach = permissions.courses_open_to_platform(platform.owner)
    instructors = Membership.objects.filter(course__in=within_reach, role=Role.INSTRUCTOR, dropped_at=None)
    return instructors.exclude(user__lms_identities__platform=platform)


def _ask_who(
    request: HttpRequest,
    platform: Platform,
    connection: Connection | None,
    launch: Launch,
    identity: Identity | None,
    form: SignInForm,
) -> HttpResponse:
    alike = enrolment.resembling(_might_be(platform, connection, launch), launch)
    placeholders = set(alike.values_list("user__placeholder", flat=True))
    context = {
        "form": form,
        "launch": launch,
        "platform": platform,
        "identity": identity,
        "alike": False in placeholders and not (identity and identity.suspended),
        "on_the_roster": True in placeholders,
        "has_account": False in placeholders or bool(identity and identity.suspended),
        "kept": "work and grades" if launch.role == Role.STUDENT else "courses",
    }
    return render(request, "lms/account.html", context, status=form.status())


def _which_course(
    request: HttpRequest, platform: Platform, launch: Launch, user: User
) -> Connection | HttpResponse:
    """An instructor who said that they were new can still sign in here to the account that has the course."""
    identity = platform.identities.filter(user=user, made_the_account=True).first()
    sign_in = _sign_in_form(request)
    if identity and own_identities.moved(identity, sign_in):
        return redirect(request.get_full_path())
    form = ConnectForm(
        request.POST if "connect" in request.POST else None,
        courses=links.connectable(platform, user),
        initial={
            "time_zone": user.time_zone or browser_zone(request) or "UTC",
            "trusts_numbers": platform.is_canvas,
        },
    )
    if form.is_valid():
        answers = {"course": None, "trusts_numbers": False, **form.cleaned_data}
        return links.connect(platform, launch, user, **answers)
    source = links.original(platform, launch.target)
    context = {
        "form": form,
        "sign_in": identity and sign_in,
        "launch": launch,
        "platform": platform,
        "shared": platform.owner != user and not permissions.may_manage_every_platform(platform.owner),
        "copied_from": source and links.connectable(platform, user).filter(pk=source.course.pk).first(),
    }
    return render(request, "lms/connect.html", context)


def _which_role(
    request: HttpRequest, connection: Connection, launch: Launch, user: User
) -> HttpResponse | None:
    """The only way on is as a student, so whoever was really demoted never enters as staff."""
    seat = enrolment.seat_to_ask_about(connection, launch, user)
    if seat is None or "become_a_student" in request.POST:
        return None
    connection.seats.filter(pk=seat.pk).update(role_in_doubt=True)
    return render(request, "lms/which_role.html", {"connection": connection, "member": seat.membership})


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
        results.read_if_due(link)
        wants_the_students_view = launch.role == Role.STUDENT and not member.role_set_by_hand
        return redirect(f"{'portal' if wants_the_students_view else 'teach'}:{kind}", link.target.pk)
    # That the student got here shows that the activity is published and that they are enrolled.
    if (refused := link.deliveries.filter(membership=member, status=Delivery.Status.FAILED)).exists():
        log.resend(refused)
    visible = permissions.problems(member.user) if link.problem_id else permissions.assignments(member.user)
    if not visible.filter(pk=link.target.pk).exists():
        if exam := permissions.assignments(member.user).filter(problems=link.problem_id or 0).first():
            return redirect("portal:assignment", exam.pk)  # They have yet to start it.
        return framing.notice("Not open yet", f"Your instructor has not opened this {kind} yet.", 200)
    return redirect(f"portal:{kind}", link.target.pk)
