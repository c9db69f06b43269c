"""The API as a whole, and the turning of every failure into JSON with a code and a message."""

import logging
from collections.abc import Callable
from functools import wraps

from django.core.exceptions import SuspiciousOperation
from django.core.exceptions import ValidationError as UnusableProblem
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.http.response import HttpResponseBase
from django.urls import URLPattern, URLResolver, re_path
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError

from automata import InputError
from grader import writes
from grader.access import View, public
from grader.api import stems, work
from grader.api.common import Failure, TokenAuth
from submissions.work.intake import Refused

logger = logging.getLogger(__name__)

_REFUSALS = {"not_accepted": 400, "too_large": 413, "key_reused": 409, "rate_limited": 429}
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "60"}, 503: {"Retry-After": "5"}}

# No documentation page: django-ninja's loads its scripts from a CDN.
api = NinjaAPI(title="Nerode", version="1", auth=TokenAuth(), docs_url=None, urls_namespace="api")
api.add_router("", stems.router)  # That of coursework.py, with the routes that change problems and stems.
api.add_router("", work.router)


def _error(status: int, code: str, message: str) -> JsonResponse:
    return JsonResponse({"code": code, "message": message}, status=status, headers=_HEADERS.get(status))


def _explain(request: HttpRequest, error: Exception | type[Exception]) -> JsonResponse:
    match error:
        case Failure():
            return _error(error.status, error.code, str(error))
        case Refused():
            return _error(_REFUSALS.get(error.code, 403), error.code, str(error))
        case InputError():
            return _error(422, "invalid_problem", str(error))
        case UnusableProblem():
            parts = error.message_dict.items()
            return _error(
                422, "invalid_problem", "\n".join(f"{part}: {' '.join(faults)}" for part, faults in parts)
            )
        case AuthenticationError():
            return _error(401, "unauthorized", "Send a valid token as `Authorization: Bearer TOKEN`.")
        case ValidationError():
            faults = (f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors)
            return _error(422, "invalid_request", "\n".join(faults))
        case HttpError() | SuspiciousOperation() | MultiPartParserError():
            return _error(400, "bad_request", str(error))
    logger.exception("%s %s failed", request.method, request.path, extra={"request": request})
    if isinstance(error, OperationalError | InterfaceError):
        return _error(
            503, "unavailable", "Nerode is unavailable. Send it again, with the same Idempotency-Key."
        )
    return _error(500, "server_error", "The fault is ours. Send it again, with the same Idempotency-Key.")


for _kind in (AuthenticationError, ValidationError, HttpError, Exception):
    api.add_exception_handler(_kind, _explain)


def _answering_in_json(view: Callable[..., HttpResponseBase]) -> View:
    """django-ninja answers a wrong method in plain text, without asking the handlers above."""

    @wraps(view)
    def answer(request: HttpRequest, **kwargs: object) -> HttpResponseBase:
        response = view(request, **kwargs)
        if response.status_code == 405:
            allowed = response["Allow"]
            response = _error(405, "method_not_allowed", f"This route takes {allowed}.")
            response["Allow"] = allowed
        response["Cache-Control"] = "no-store"
        return response

    return writes.outside_the_session(public(answer))  # Each operation demands a token.


@writes.outside_the_session
@public
@csrf_exempt
def _no_such_route(request: HttpRequest) -> JsonResponse:
    return _error(404, "not_found", "There is no such route. /api/v1/openapi.json lists them.")


def urls() -> tuple[list[URLPattern | URLResolver], str]:
    patterns, app_name, _ = api.urls
    routes = [each for each in patterns if isinstance(each, URLPattern)]
    for route in routes:
        route.callback = _no_such_route if route.name == "api-root" else _answering_in_json(route.callback)
    return [*routes, re_path("", _no_such_route)], app_name
