"""The steps before a launch is entered. State and nonce protect them, so they take no CSRF token."""

from collections.abc import Callable, Mapping
from functools import wraps

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters

from grader import writes
from grader.access import View, public
from grader.lms import framing
from grader.lms.lti import addresses, handshake
from grader.lms.lti.claims import Launch, tidy
from grader.lms.models import Handshake


def launch_step(view: Callable[..., HttpResponse]) -> View:
    """A refusal becomes a page that the LMS's frame can show."""

    @wraps(view)
    def explained(request: HttpRequest, **kwargs: str) -> HttpResponse:
        try:
            return view(request, **kwargs)
        except handshake.Refused as refusal:
            return framing.notice("Nerode could not be opened", str(refusal), 403)

    return writes.outside_the_session(public(never_cache(sensitive_post_parameters()(explained))))


def browser_cookie(started: Handshake) -> str:
    """One for each launch, since a page of the LMS may hold several frames."""
    return f"lti_{started.state[:12]}"


def is_from_our_page(request: HttpRequest) -> bool:
    return request.headers.get("Origin") == addresses.origin(settings.NERODE_URL)


def _set_browser_cookie(request: HttpRequest, response: HttpResponse, started: Handshake) -> None:
    response.set_cookie(
        browser_cookie(started),
        started.browser,
        2 * handshake.LIFETIME,
        path="/lti/",
        secure=request.is_secure(),
        httponly=True,
        samesite="Lax",
    )


def _start_over(request: HttpRequest, parameters: Mapping[str, str], reason: str) -> HttpResponse:
    """Only for a login that the LMS has yet to answer. A new tab has cookies of its own."""
    again = addresses.with_query(request.path, dict(parameters))
    return framing.notice("Open Nerode in a new tab", reason, 200, new_tab=again)


@csrf_exempt
@launch_step
def login(request: HttpRequest, name: str = "") -> HttpResponse:
    """In a frame, try a cookie first: an LMS answers each login once, so a new tab could not repeat it."""
    sent = request.POST or request.GET
    parameters = {key: str(sent[key]) for key in handshake.LOGIN_PARAMETERS if sent.get(key)}
    platform = handshake.platform_for(parameters, name)
    response: HttpResponse
    if framing.in_frame(request):
        site = addresses.origin(request.headers.get("Origin", "")) or addresses.origin(
            request.headers.get("Referer", "")
        )
        if site and site not in platform.origins:
            return _start_over(
                request, parameters, f"{site} is not registered as a site that may show Nerode in a frame."
            )
        if not framing.has_frame_cookies(request) and "cookie_sent" in sent:
            return _start_over(
                request, parameters, "Your browser does not let Nerode keep you signed in inside this page."
            )
    if framing.in_frame(request) and not framing.has_frame_cookies(request):
        response = HttpResponseRedirect(
            addresses.with_query(request.path, {**parameters, "cookie_sent": "1"})
        )
    else:
        started, authorization_url = handshake.begin(platform, parameters)
        response = HttpResponseRedirect(authorization_url)
        _set_browser_cookie(request, response, started)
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
    return _to_enter(verified)


def _to_enter(verified: Handshake) -> HttpResponse:
    entrance = addresses.with_query(reverse("lms:enter"), {"ticket": verified.ticket})
    return HttpResponseRedirect(entrance, status=303)


def offer_new_tab(request: HttpRequest, verified: Handshake) -> HttpResponse:
    """The login is spent and the cookie is lost, so the verified launch itself moves to a new tab.

    The cookie showed that this browser began the launch. In its place the person, whose name is on the
    button, says so. Only the first browser to come with the ticket is asked, and never outside a frame.
    """
    if verified.visited or request.headers.get("Sec-Fetch-Dest") == "document":
        raise handshake.Refused(
            "Your browser did not keep Nerode's cookie. Allow cookies for this site, "
            "and open the activity again from your course."
        )
    context = {"handshake": verified, "launch": Launch.model_validate(verified.claims)}
    response = framing.bare_page("lms/new_tab.html", context)
    framing.widen_policy(response, "frame-ancestors", verified.platform.origins)
    return response


@csrf_exempt
@launch_step
def new_tab(request: HttpRequest) -> HttpResponse:
    """The frame has no cookie for a CSRF token, so the post's origin shows that it is from our page."""
    verified = handshake.completed(request.POST.get("ticket", ""))
    same_browser = constant_time_compare(request.POST.get("browser", ""), verified.browser)
    if not (is_from_our_page(request) and same_browser):
        raise handshake.Refused("Open the activity again from your course.")
    response = _to_enter(verified)
    _set_browser_cookie(request, response, verified)
    return response
