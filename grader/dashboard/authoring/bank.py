"""Browsing the bank, and adding its problems to an assignment."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize

from grader import allowance, writes
from grader.access import SignedInRequest, requires, restricted
from grader.dashboard.authoring.stems import stem_asked_for
from grader.workbench.forms import empty_word_of
from submissions import permissions
from submissions.coursework import bank
from submissions.models import Assignment
from submissions.permissions import Right


@restricted(permissions.may_use_bank)
def browse(request: SignedInRequest) -> HttpResponse:
    return render(request, "teach/authoring/bank.html", {"entries": list(bank.entries().values())})


@restricted(permissions.may_use_bank)
def entry_page(request: SignedInRequest, key: str) -> HttpResponse:
    """A page of its own, or the part that the list unfolds."""
    if key not in bank.entries():
        raise Http404
    empty_word = empty_word_of(request.user)
    problem = bank.entries()[key].written_with(empty_word)
    assignments = permissions.assignments(request.user, Right.CONFIGURE).select_related("course")
    context = {
        "key": key,
        "empty_word": empty_word,
        "problem": problem,
        "statement": bank.entries()[key].statement,
        "revision": problem.authors_revision,
        "assignments": assignments.order_by("-course_id", "position", "id"),
    }
    template = "_bank_preview" if "HX-Request" in request.headers else "bank_entry"
    try:
        with allowance.expensive_work(request.user):
            return render(request, f"teach/authoring/{template}.html", context)
    except allowance.Denied as denied:  # htmx shows only what comes with a 200.
        return render(request, f"teach/authoring/{template}.html", {**context, "denied": str(denied)})


@writes.creates
@requires(Right.CONFIGURE)
def add_from_bank(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    """A problem's own button adds it along with those that are ticked."""
    stem = stem_asked_for(request, assignment)
    if request.method == "POST":
        keys = set(request.POST.getlist("problem"))
        chosen = [entry for key, entry in bank.entries().items() if key in keys]
        try:
            if not bank.add(assignment, chosen, request.user, stem):
                raise ValidationError("Tick the problems that you want to add.")
        except ValidationError as error:
            messages.error(request, " ".join(error.messages))
        else:
            messages.success(
                request, f"Added {len(chosen)} {'part' if stem else 'problem'}{pluralize(chosen)}."
            )
            return redirect("teach:assignment", assignment.pk)
    titles = assignment.course.assignments.values_list("problems__title", "problems__part_name")
    context = {
        "tab": "assignments",
        "assignment": assignment,
        "entries": list(bank.entries().values()),
        "stem": stem,
        "used": {name or title for title, name in titles},
    }
    return render(request, "teach/authoring/add_from_bank.html", context)
