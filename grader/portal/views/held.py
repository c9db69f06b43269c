"""An answer sent from a page whose login or form has expired, or whose author is not the one signed in.

It is held in the page that says so, and only its author can hand it in from there.
"""

from functools import wraps

from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.views import csrf

from grader.access import View
from grader.accounts import browsers
from grader.accounts.forms import SignInForm
from grader.portal import written
from grader.portal.answers import Answer, posted_answer
from grader.writes import authors

_NOT_THE_AUTHOR = "This answer was written under another account. Only that one can hand it in."


def holds_answer(view: View) -> View:
    """Asks an author who is not signed in for their password, and then lets the same answer through."""

    @wraps(view)
    def holding(request: HttpRequest, **kwargs: int) -> HttpResponseBase:
        if _author_is_signed_in(request) or not (answer := _answer(request)):
            return view(request, **kwargs)
        form = _sign_in_form(request, bound=bool(request.POST.get("username")))
        if form.is_valid() and request.POST.get(authors.FIELD, "") not in ("", str(form.get_user().pk)):
            form.add_error(None, _NOT_THE_AUTHOR)
        if not form.is_valid():
            return _hold(request, answer, form)
        login(request, form.get_user())
        response = view(request, **kwargs)
        browsers.remember(request, response, form.get_user())
        return response

    return holding


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in again in another tab expires every open form. Nothing from another site is held."""
    ours = request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
    match = request.resolver_match
    if ours and match and match.view_name == "portal:problem" and (answer := _answer(request)):
        return _hold(request, answer, _sign_in_form(request, bound=False))
    return csrf.csrf_failure(request, reason)


def _answer(request: HttpRequest) -> Answer | None:
    """Of a written answer only the text is held, as its files may be too large for a page."""
    if written.is_posted(request):
        return Answer("text", request.POST.get("text", "").encode(errors="replace"))
    return posted_answer(request)


def _author_is_signed_in(request: HttpRequest) -> bool:
    return request.user.is_authenticated and not authors.is_someone_else(request)


def _sign_in_form(request: HttpRequest, *, bound: bool) -> SignInForm:
    return SignInForm(request, request.POST if bound else None, use_required_attribute=False)


def _hold(request: HttpRequest, answer: Answer, form: SignInForm) -> HttpResponse:
    context = {
        "answer": answer,
        "form": None if _author_is_signed_in(request) else form,
        "written": {name: request.POST.get(name, "") for name in (written.FIELD, "text", "keep", "version")},
        "had_files": bool(request.FILES or request.POST.get("had_files")),
        "key": request.POST.get("key", ""),
        "author": request.POST.get(authors.FIELD, ""),
        "someone_else": authors.is_someone_else(request) or _NOT_THE_AUTHOR in form.non_field_errors(),
    }
    response = render(request, "portal/held.html", context, status=form.status(403))
    add_never_cache_headers(response)
    return response
