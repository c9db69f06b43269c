"""Registering an LMS, and what we publish for it."""

from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from grader import writes
from grader.access import SignedInRequest, public, restricted
from grader.lms import framing
from grader.lms.forms import PlatformForm
from grader.lms.lti import addresses, keys, registration, services
from grader.lms.lti.claims import tidy
from grader.lms.models import Invitation, KeySet, Platform, Receiver
from grader.writes import conflicts
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored
from submissions import audit, permissions
from submissions.models import User

_INVITATION_LIFETIME = timedelta(days=7)
_HOSTED_CANVAS = {
    "name": "Canvas",
    "issuer": "https://canvas.instructure.com",
    "login_url": "https://sso.canvaslms.com/api/lti/authorize_redirect",
    "token_url": "https://sso.canvaslms.com/login/oauth2/token",
    "key_set_url": "https://sso.canvaslms.com/api/lti/security/jwks",
}


@public
@require_safe
def key_set(request: HttpRequest, name: str) -> JsonResponse:
    return JsonResponse({"keys": keys.published(get_object_or_404(KeySet, name=name))})


@public
@require_safe
def canvas_configuration(request: HttpRequest, name: str) -> JsonResponse:
    configuration = registration.canvas_configuration(get_object_or_404(KeySet, name=name))
    return JsonResponse(configuration, json_dumps_params={"indent": 2})


def _managed_by(user: User) -> QuerySet[Platform]:
    return (
        Platform.objects.all()
        if permissions.may_manage_every_platform(user)
        else Platform.objects.filter(owner=user)
    )


@writes.acts
@restricted(permissions.may_register_platforms)
def platform_list(request: SignedInRequest) -> HttpResponse:
    invitations = Invitation.objects.filter(owner=request.user)
    if request.method == "POST":
        # An address that was made in another tab may have been handed out, so it stays.
        stale = (
            invitations.filter(expires_at__lte=timezone.now()) if "invite" in request.POST else invitations
        )
        stale.delete()
        if "invite" in request.POST and not invitations.exists():
            invitations.create(owner=request.user, expires_at=timezone.now() + _INVITATION_LIFETIME)
        return redirect("lms:platforms")
    invitation = invitations.filter(expires_at__gt=timezone.now()).first()
    context = {
        "platforms": _managed_by(request.user)
        .select_related("owner")
        .annotate(courses=Count("connections"))
        .order_by("pk"),
        "invitation": invitation,
        "ours": addresses.for_registration(keys.reserved_set(request.user)),
        "register": addresses.ours("lms:register"),
        "is_operator": permissions.may_manage_every_platform(request.user),
    }
    return render(request, "lms/platforms.html", context)


@writes.creates
@restricted(permissions.may_register_platforms)
def new_platform(request: SignedInRequest) -> HttpResponse:
    platform = Platform(owner=request.user, own_keys=keys.reserved_set(request.user))
    initial = _HOSTED_CANVAS if "canvas" in request.GET else None
    form = PlatformForm(request.POST or None, instance=platform, initial=initial)
    if not form.is_valid():
        return _page(request, form)
    _save(request, form)
    return redirect("lms:platform", platform.pk)


@writes.replaces
@restricted(permissions.may_register_platforms)
def platform_page(request: SignedInRequest, platform_id: int) -> HttpResponse:
    """Accept and Check first save what was changed in the form."""
    platform = get_object_or_404(_managed_by(request.user), pk=platform_id)
    platform.owner, platform.own_keys = platform.owner or request.user, keys.own_set(platform)
    stored, refused = _stored(platform), platform.refused_deployment
    form = PlatformForm(request.POST if "issuer" in request.POST else None, instance=platform)
    if request.method != "POST" or form.errors:
        return _page(request, form, stored)
    only_saving = not request.POST.keys() & {"accept", "check"}
    with transaction.atomic():
        locked = Platform.objects.select_for_update(no_key=True).filter(pk=platform.pk)
        edit = Edit(_stored(get_object_or_404(locked)), form)
        if form.is_bound and (only_saving or not edit.untouched(request)):
            conflicts.check_all(request, [edit], back=request.path)
            _save(request, form)
        platform.refresh_from_db()
        if refused and request.POST.get("accept") == refused:
            locked.update(
                deployments=list(dict.fromkeys([*platform.deployments, refused])), refused_deployment=""
            )
            messages.success(request, "The deployment is accepted. Open the activity in the LMS again.")
    if "check" in request.POST:
        return _check(request, platform)
    return redirect("lms:platform", platform.pk)


def _stored(platform: Platform) -> Stored:
    return Stored.of(
        platform, PlatformForm.base_fields, f"platform {platform.pk}", f"The registration of {platform}"
    )


def _page(request: SignedInRequest, form: PlatformForm, stored: Stored | None = None) -> HttpResponse:
    platform = form.instance
    assert platform.own_keys is not None
    ours = addresses.for_registration(platform.own_keys)
    return render(
        request, "lms/platform.html", {"form": form, "stored": stored, "platform": platform, "ours": ours}
    )


@transaction.atomic
def _save(request: SignedInRequest, form: PlatformForm) -> None:
    platform = form.instance
    platform.key_set = platform.key_set_fetched_at = None
    platform.refused_deployment = ""
    form.save()
    KeySet.objects.filter(platform=platform).update(reserved_for=None)
    Receiver.objects.filter(platform=platform).update(paused_until=timezone.now())
    messages.success(request, f"{platform} is saved. Add Nerode to a course there and open it.")


def _check(request: SignedInRequest, platform: Platform) -> HttpResponse:
    try:
        services.check_key(platform)
    except services.NoToken as failure:
        messages.error(request, str(failure))
    else:
        Receiver.objects.filter(platform=platform).update(paused_until=timezone.now())
        messages.success(
            request, f"{platform} accepts Nerode's key. Any grades that waited are on their way."
        )
    return redirect("lms:platform", platform.pk)


@writes.acts
@restricted(permissions.may_register_platforms)
def delete_platform(request: SignedInRequest, platform_id: int) -> HttpResponse:
    platform = get_object_or_404(_managed_by(request.user), pk=platform_id)
    if request.method != "POST":
        return render(request, "lms/delete_platform.html", {"platform": platform})
    for connection in platform.connections.all():
        audit.log(
            connection.course, request.user, "lms.disconnected", f"Removed the registration of {platform}."
        )
    platform.delete()
    messages.success(request, f"{platform} is no longer registered.")
    return redirect("lms:platforms")


@writes.outside_the_session
@public
@csrf_exempt
def register(request: HttpRequest) -> HttpResponse:
    """The LMS's administrator has no account here. The invitation in the address is what lets them in."""
    response = _register(request)
    response["Cross-Origin-Opener-Policy"] = "unsafe-none"  # So that it can tell the LMS that it is done.
    return response


def _register(request: HttpRequest) -> HttpResponse:
    invitations = Invitation.objects.filter(expires_at__gt=timezone.now()).select_related("owner")
    invitation = invitations.filter(token=tidy(request.GET.get("invitation", ""))).first()
    configuration_url = request.GET.get("openid_configuration", "")
    if invitation is None or not permissions.may_register_platforms(invitation.owner):
        return framing.notice(
            "Not registered", "This address has expired or has been used. Ask for a new one.", 403
        )
    if not configuration_url:
        return framing.notice(
            "Paste this address into your LMS", "It is for the LMS's dynamic registration.", 200
        )
    if request.method != "POST":
        site = addresses.origin(request.headers.get("Referer", "")) or addresses.origin(configuration_url)
        return framing.bare_page("lms/register.html", {"invitation": invitation, "site": site})
    token, site = request.GET.get("registration_token", ""), addresses.origin(request.POST.get("site", ""))
    try:
        platform = registration.register(invitation, configuration_url, token, site)
    except registration.NotRegistered as refusal:
        return framing.notice("Not registered", str(refusal))
    return framing.bare_page("lms/register.html", {"platform": platform})
