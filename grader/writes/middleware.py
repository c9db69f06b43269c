"""Puts the guards in front of every view whose rule asks for them. A view with no rule takes no POST."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.http.response import HttpResponseBase

from grader.writes import Rule, authors, conflicts, receipts, resending, rule_of

_SAFE = ("GET", "HEAD")
_GUARDED = (Rule.CREATES, Rule.REPLACES, Rule.ACTS)


class WritesMiddleware:
    """Goes inside the middleware for CSRF, signing in and messages."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if sending := vars(request).get("first_sending"):
            sending.finish(response)
        return response

    def process_view(self, request: HttpRequest, view: object, *_: object) -> HttpResponse | None:
        rule = rule_of(view)
        if request.method in _SAFE:
            return None
        if rule is None:
            return HttpResponseNotAllowed(_SAFE)
        if rule not in _GUARDED or not request.user.is_authenticated:
            return None
        if authors.is_someone_else(request):
            return authors.refuse(request)
        live_preview = "HX-Request" in request.headers
        if live_preview or not request.POST.get(resending.KEY_FIELD):
            return None
        sending = receipts.Sending(request, lasting=rule is Rule.CREATES)
        reply = sending.earlier_reply()
        if reply is None:
            vars(request)["first_sending"] = sending
        return reply

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return exception.page(request) if isinstance(exception, conflicts.Conflict) else None
