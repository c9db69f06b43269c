"""The two addresses that an LMS calls. State and nonce protect them, so they take no CSRF token."""

from collections.abc import Callable, Mapping
from functools import wraps

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters

from grader.access import View, public
from grader.lms import framing
from grader.lms.lti import addresses, handshake
from grader.lms.lti.claims import tidy
from grader.lms.models import Handshake


def launch_step(view: Callable[[HttpRequest], HttpResponse]) -> View:
    """A refusal becomes a page that the LMS's frame can show."""

    @wraps(view)
    def explained(request: HttpRequest) -> HttpResponse:
        try:
            return view(request)
        except handshake.Refused as refusal:
            return framing.notice("Nerode could not be opened", str(refusal), 403)

    return public(never_cache(sensitive_post_parameters()(explained)))


def browser_cookie(started: Handshake) -> str:
    """One for each launch, since a page of the LMS may hold several frames."""
    return f"lti_{started.state[:12]}"


def way_out(parameters: Mapping[str, str], reason: str) -> HttpResponse:
    """A new tab has cookies of its own, so it starts the login over."""
    new_tab = addresses.with_query(reverse("lms:login"), dict(parameters))
    return framing.notice("Open Nerode in a new tab", reason, 200, new_tab=new_tab)


@csrf_exempt
@launch_step
def login(request: HttpRequest) -> HttpResponse:
    """In a frame, try a cookie first: Moodle answers each login once, so a new tab could not repeat it."""
    sent = request.POST or request.GET
    parameters = {name: str(sent[name]) for name in handshake.LOGIN_PARAMETERS if sent.get(name)}
    platform = handshake.platform_for(parameters)
    response: HttpResponse
    if framing.in_frame(request):
        site = addresses.origin(request.headers.get("Origin", "")) or addresses.origin(
            request.headers.get("Referer", "")
        )
        if site and site not in platform.origins:
            return way_out(parameters, f"{site} is not registered as a site that may show Nerode in a frame.")
        if not framing.has_frame_cookies(request) and "cookie_sent" in sent:
            return way_out(
                parameters, "Your browser does not let Nerode keep you signed in inside this page."
            )
    if framing.in_frame(request) and not framing.has_frame_cookies(request):
        response = HttpResponseRedirect(
            addresses.with_query(request.path, {**parameters, "cookie_sent": "1"})
        )
    else:
        started, authorization_url = handshake.begin(platform, parameters)
        response = HttpResponseRedirect(authorization_url)
        lifetime = 2 * handshake.LIFETIME
        response.set_cookie(
            browser_cookie(started),
            started.browser,
            lifetime,
            path="/lti/",
            secure=request.is_secure(),
            httponly=True,
            samesite="Lax",
        )
    if framing.in_frame(request):
        response.set_cookie(framing.FRAME_COOKIE, str(platform.pk), httponly=True)
    return response


@csrf_exempt
@launch_step
def launch(request: HttpRequest) -> HttpResponse:
    """A post from another site brings no Lax cookie. The redirect does, and it alone holds the ticket."""
    if "error" in request.POST:
        reason = tidy(request.POST.get("error_description") or request.POST.get("error", ""))[:200]
        raise handshake.Refused(f"The LMS did not sign you in: {reason}")
    if not request.POST.get("id_token"):
        raise handshake.Refused("This address is for an LMS to call. Open Nerode from your course there.")
    verified = handshake.complete(request.POST.get("state", ""), request.POST.get("id_token", ""))
    return HttpResponseRedirect(
        addresses.with_query(reverse("lms:enter"), {"ticket": verified.ticket}), status=303
    )
