"""Whom a form's page was rendered for, so that a tab left open cannot write as whoever signed in next."""

from django.http import HttpRequest, HttpResponse, JsonResponse

from grader.writes import resending

FIELD = "page_user"
REFUSAL = "This page was opened for another account than the one that is signed in now. Nothing was saved."


def is_someone_else(request: HttpRequest) -> bool:
    """Whether someone is signed in, and the posted form names another person."""
    named = request.POST.get(FIELD)
    return bool(named) and request.user.is_authenticated and named != str(request.user.pk)


def refuse(request: HttpRequest) -> HttpResponse:
    """The page holds the form, so that its author can sign in again and send it."""
    if not request.accepts("text/html") or "HX-Request" in request.headers:
        return JsonResponse({"error": REFUSAL}, status=403)
    return resending.page(request, "Someone else is signed in", REFUSAL, status=403, sign_in=True)
