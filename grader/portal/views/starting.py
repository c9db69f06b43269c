"""Starting an assignment that has a time limit or an access code, and asking how much time is left."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.allowance import Allowance
from submissions.models import Assignment, User
from submissions.permissions import Right
from submissions.work import policy, sittings

GUESSES = Allowance("wrong access codes", 8, timedelta(minutes=5))


class Paused(sittings.NotStarted):
    """The code was not checked."""


def start_within_limit(assignment: Assignment, student: User, code: str) -> None:
    """`sittings.start`, with a limit on guessing. A new code starts the count afresh."""
    who = (assignment.pk, assignment.access_code, student.pk)
    if assignment.access_code and not GUESSES.allows(who):
        raise Paused("That was too many wrong codes. Try again in five minutes.")
    sittings.start(assignment, student, code)
    GUESSES.reset(who)


@writes.acts
@requires(Right.ATTEND)
def start(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    if request.method == "POST":  # Signing in again leads here with a GET.
        try:
            start_within_limit(assignment, request.user, request.POST.get("code", ""))
        except sittings.NotStarted as refusal:
            messages.error(request, f"Not started. {refusal}")
    return redirect("portal:assignment", assignment.pk)


@requires(Right.ATTEND)
@require_safe
def time_left(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    """For the page's clock, which would otherwise miss an extension."""
    terms = policy.terms_for(assignment, request.user)
    return JsonResponse({"seconds": terms.seconds_left(timezone.now())})
