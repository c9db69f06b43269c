"""What moving and deleting have in common, whatever is moved or deleted."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from grader.access import SignedInRequest
from submissions.coursework.changes import CannotDelete


def step(request: SignedInRequest) -> int:
    return -1 if request.POST.get("direction") == "up" else 1


def confirm_deletion(
    request: SignedInRequest, what: object, delete: Callable[[], None], *, back: str, then: str, also: str
) -> HttpResponse:
    """Ask on GET and delete on POST. `also` says what goes with it."""
    title, refusal = str(what), ""
    if request.method == "POST":
        try:
            delete()
        except CannotDelete as error:
            refusal = str(error)
        else:
            messages.success(request, f"Deleted “{title}”.")
            return redirect(then)
    context = {"title": title, "refusal": refusal, "back": back, "also": also}
    return render(request, "teach/authoring/delete.html", context)
