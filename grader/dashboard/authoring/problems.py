"""A problem's page, its form, and its revisions."""

from contextlib import suppress
from itertools import pairwise

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from automata import InputError
from grader import allowance, writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring import problem_versions
from grader.dashboard.authoring.actions import confirm_deletion, step
from grader.dashboard.authoring.problem_form import ProblemForm
from grader.dashboard.authoring.stems import stem_asked_for
from grader.dashboard.authoring.variants import progress, rows
from grader.writes import conflicts
from submissions.coursework import problems, review, variant_checks, variants, variation
from submissions.locks import members_locked
from submissions.models import Assignment, Problem, Revision, Variant
from submissions.models.coursework import StudentQuestion
from submissions.permissions import Right
from submissions.work import regrades


def about(problem: Problem) -> dict[str, object]:
    """What every page about one problem needs."""
    return {"tab": "assignments", "assignment": problem.assignment, "problem": problem}


@requires(Right.GRADE)
def problem_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    context = {
        **about(problem),
        "revision": problem.authors_revision,
        "warnings": review.warnings(problem.authors_revision, problem.starter_document),
        "outdated": regrades.outdated(problem).count(),
    }
    return render(request, "teach/authoring/problem.html", context)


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
    """Every POST previews. A Save button also saves, unless there is a fault or a serious warning."""
    saving = "save" in request.POST and not live
    form = ProblemForm(request, problem, saving=saving)
    valid = form.is_valid()
    context = {**about(problem), "form": form, "saving": saving, "statement": form["statement"].value() or ""}
    if not form.is_bound and problem.pk:
        context |= {
            "revision": problem.authors_revision,
            "warnings": review.warnings(problem.authors_revision, problem.starter_document),
            "offer_reference": _may_be_a_conversion(problem, problem.authors_revision),
            "stored": problem_versions.stored(problem),
        }
        saved = list(problem.authors_revision.variants.all()) if problem.authors_revision.variation else []
        context |= _about_variants(
            problem, problem.authors_revision, saved[: variants.CHECKED_AT_ONCE], len(saved)
        )
    if form.built:
        draft, revision = form.draft(), form.built.revision
        warnings = form.warnings
        serious = {note.code for note in warnings} & review.SERIOUS
        if serious and problem.pk:
            serious -= {
                note.code for note in review.warnings(problem.authors_revision, problem.starter_document)
            }
        context |= _about_variants(draft, revision, form.previewed, form.variant_count)
        revised = problems.differences(problem.authors_revision, revision) if problem.pk and valid else []
        waiting = _check_variants(form, revision, kept=not revised) if saving and valid else {}
        context |= waiting
        stand_out = variants.warnings(revision.drafted) if revised or not problem.pk else []
        if (
            saving
            and valid
            and not waiting
            and (not (serious or stand_out) or request.POST["save"] == "anyway")
        ):
            with members_locked(problem.assignment.course_id):
                if problem.pk:
                    edit = problem_versions.edit(_as_stored_now(problem), form)
                    conflicts.check_all(request, [edit], back=request.path)
                if form.still_fits(draft):
                    return _save(request, draft, revision)
        context |= {
            "revision": revision,
            "warnings": warnings,
            "offer_reference": _may_be_a_conversion(draft, revision),
            "hesitating": saving and not form.errors and not waiting,
            "stand_out": stand_out,
            "revised": revised,
        }
    return render(request, f"teach/authoring/{'_form_preview' if live else 'problem_form'}.html", context)


def _about_variants(
    problem: Problem, revision: Revision, some: list[Variant], count: int
) -> dict[str, object]:
    """The preview shows the statement and the given of the first."""
    if not some:
        return {}
    first = StudentQuestion(problem, revision.as_variant(some[0]))
    with suppress(InputError):  # The form has that fault.
        return {
            "rows": rows(some),
            "variant_count": count,
            "statement": first.statement,
            "seen": first.revision,
        }
    return {}


def _check_variants(form: ProblemForm, revision: Revision, *, kept: bool) -> dict[str, object]:
    """Give the revision its variants. If a worker has yet to finish them, returns how that stands."""
    if not revision.variation:
        return {}
    if form.stored and kept:
        revision.drafted = list(form.stored.variants.all())
        return {}
    if form.variant_count <= variants.CHECKED_AT_ONCE:
        revision.drafted = form.previewed
        return {}
    check = variant_checks.check_of(form.problem.assignment, revision)
    if check.running or check.faults:
        return progress(check)
    revision.drafted = variant_checks.drafted(check)
    return {}


def _as_stored_now(problem: Problem) -> Problem:
    return get_object_or_404(problem.assignment.problems.select_related("revision"), pk=problem.pk)


def _may_be_a_conversion(problem: Problem, revision: Revision) -> bool:
    return review.may_be_a_conversion(revision, f"{problem.title} {problem.statement}")


def _save(request: SignedInRequest, problem: Problem, revision: Revision) -> HttpResponse:
    created = problem.pk is None
    problems.save_problem(problem, revision, request.user)
    if created:
        messages.success(request, f"Added “{problem}”.")
        return redirect("teach:assignment", problem.assignment_id)
    if revision.pk is None:
        messages.success(request, "Saved. No verdict depends on what you changed.")
        return redirect("teach:problem", problem.pk)
    messages.success(request, f"Saved as revision {revision.number}, which grades every answer from now on.")
    if regrades.outdated(problem).exists():
        return redirect("teach:regrade", problem.pk)
    return redirect("teach:problem", problem.pk)


@requires(Right.GRADE)
def revisions(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """The history, with the revision that the query names shown in full."""
    history = list(problem.revisions.order_by("number"))
    changed = [[], *(problems.differences(old, new) for old, new in pairwise(history))]
    graded = dict(problem.submissions.order_by().values_list("result__revision").annotate(Count("pk")))
    rows = [(old, phrases, graded.get(old.pk, 0)) for old, phrases in zip(history, changed, strict=True)]
    shown = next(
        (old for old in history if str(old.number) == request.GET.get("number")), problem.authors_revision
    )
    context = {**about(problem), "rows": rows[::-1], "revision": shown}
    context["stored"] = problem_versions.stored_revision(problem)
    return render(request, "teach/authoring/revisions.html", context)


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def restore_revision(request: SignedInRequest, problem: Problem, number: int) -> HttpResponse:
    restored = problems.copy_revision(get_object_or_404(problem.revisions, number=number))
    back = reverse("teach:revisions", args=[problem.pk])
    with members_locked(problem.assignment.course_id):
        problem = _as_stored_now(problem)
        stored = problem_versions.stored_revision(problem)
        conflicts.check(request, stored, back=back, anyway=f"Restore revision {number} anyway")
        if faults := variation.statement_faults(problem.statement, restored, problem.authors_revision):
            messages.error(request, f"Revision {number} does not fit the statement. {' '.join(faults)}")
            return redirect(back)
        return _save(request, problem, restored)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def move_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    problems.move_problem(problem, request.user, step(request), with_stem="with_stem" in request.GET)
    return redirect("teach:assignment", problem.assignment_id)


@writes.acts
@requires(Right.CONFIGURE)
def delete_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    return confirm_deletion(
        request,
        problem,
        lambda: problems.delete_problem(problem, request.user),
        back=reverse("teach:problem", args=[problem.pk]),
        then=reverse("teach:assignment", args=[problem.assignment_id]),
        also="Its revisions go with it.",
    )
