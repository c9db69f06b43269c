"""Showing, previewing and saving the form of a problem."""

from contextlib import suppress

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render

from automata import InputError
from grader import allowance, writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring import problem_versions
from grader.dashboard.authoring.checks import waiting
from grader.dashboard.authoring.problem_form import ProblemForm
from grader.dashboard.authoring.problems import about, as_stored_now, save_revised
from grader.dashboard.authoring.stems import stem_asked_for
from grader.dashboard.authoring.variants import rows
from grader.writes import conflicts
from submissions.coursework import checks, problems, review, variants
from submissions.locks import members_locked
from submissions.models import Assignment, Problem, Revision, Variant
from submissions.models.coursework import StudentQuestion
from submissions.permissions import Right


@writes.creates
@requires(Right.CONFIGURE)
def new_problem(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    return _edit(request, Problem(assignment=assignment, stem=stem_asked_for(request, assignment)))


@writes.replaces
@requires(Right.CONFIGURE)
def edit_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    return _edit(request, problem)


def _edit(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """A live preview may be refused when the server is busy. A whole form holds work, and never is."""
    if "HX-Request" not in request.headers:
        return _answer_form(request, problem, live=False)
    try:
        with allowance.expensive_work(request.user):
            return _answer_form(request, problem, live=True)
    except allowance.Denied as denied:  # htmx shows only what comes with a 200.
        return render(request, "teach/authoring/_form_preview.html", {"denied": str(denied)})


def _answer_form(request: SignedInRequest, problem: Problem, *, live: bool) -> HttpResponse:
    """Every POST previews. Save also saves, once every check has ended with no fault or serious warning."""
    saving = "save" in request.POST and not live
    form = ProblemForm(request, problem, saving=saving)
    valid = form.is_valid()
    context = {**about(problem), "form": form, "saving": saving, "statement": form["statement"].value() or ""}
    if form.stored and not form.is_bound:
        context |= _preview_of_stored(form, form.stored)
    if form.built:
        draft, revision = form.draft(), form.built.revision
        revised = problems.differences(form.stored, revision) if form.stored and valid else []
        context |= _preview(draft, revision, form.previewed, form.variant_count)
        context |= {"review": form.review, "revised": revised}
        if saving and valid:
            try:
                doubts = _finish_checks(form, revision, is_new=bool(revised) or not form.stored)
            except checks.Pending:
                context["saves_when_checked"] = True
            except ValidationError as error:
                form.add_error(None, error)
            else:
                if doubts and request.POST["save"] != "anyway":
                    context["doubts"] = doubts
                elif saved := _save(request, form, draft, revision):
                    return saved
    context |= waiting(request, form.background)
    return render(request, f"teach/authoring/{'_form_preview' if live else 'problem_form'}.html", context)


def _finish_checks(form: ProblemForm, revision: Revision, *, is_new: bool) -> list[str]:
    """Give the revision its variants, and return what its author must see before it is saved.

    Raises ValidationError or Pending.
    """
    if form.review is None:
        raise checks.Pending
    if is_new:
        checks.draft_variants(revision, form.background)
    elif form.stored and revision.variation:
        revision.drafted = list(form.stored.variants.all())
    stand_out = variants.warnings(revision.drafted) if is_new else []
    serious = {note.code for note in form.review.serious}
    if serious and form.stored:
        serious -= {note.code for note in checks.review_of_saved(form.problem, form.background).serious}
    if serious or stand_out:
        return [*(note.message for note in form.review.warnings), *stand_out]
    return []


def _save(
    request: SignedInRequest, form: ProblemForm, draft: Problem, revision: Revision
) -> HttpResponse | None:
    """None if the form has got a fault instead."""
    with members_locked(draft.assignment.course_id):
        if form.stored:
            edit = problem_versions.edit(as_stored_now(form.problem), form)
            conflicts.check_all(request, [edit], back=request.path)
        if not form.still_fits(draft):
            return None
        if form.stored:
            return save_revised(request, draft, revision)
        problems.save_problem(draft, revision, request.user)
    messages.success(request, f"Added “{draft}”.")
    return redirect("teach:assignment", draft.assignment_id)


def _preview_of_stored(form: ProblemForm, revision: Revision) -> dict[str, object]:
    saved = list(revision.variants.all()) if revision.variation else []
    context = _preview(form.problem, revision, saved[: variants.CHECKED_AT_ONCE], len(saved))
    with suppress(checks.Pending):
        context["review"] = checks.review_of_saved(form.problem, form.background)
    return context | {"stored": problem_versions.stored(form.problem)}


def _preview(problem: Problem, revision: Revision, some: list[Variant], count: int) -> dict[str, object]:
    """Of `count` variants it lists `some`, and shows the statement and the given of the first."""
    context: dict[str, object] = {
        "revision": revision,
        "offer_reference": review.may_be_a_conversion(revision, f"{problem.title} {problem.statement}"),
    }
    if some:
        first = StudentQuestion(problem, revision.as_variant(some[0]))
        with suppress(InputError):  # The form has that fault.
            context |= {"statement": first.statement, "seen": first.revision}
            context |= {"rows": rows(some), "variant_count": count}
    return context
