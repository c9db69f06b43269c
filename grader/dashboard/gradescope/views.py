from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from grader.access import SignedInRequest, requires
from grader.dashboard.gradescope.archive import autograder_zip
from submissions.models import Assignment, Problem
from submissions.permissions import Right


def _download(request: SignedInRequest, problems: Sequence[Problem], title: str) -> HttpResponse:
    if all(problem.is_written for problem in problems):
        messages.warning(
            request, "An autograder has nothing to do here. Mark written answers in Gradescope itself."
        )
        return redirect("teach:assignment", problems[0].assignment_id)
    if varied := [problem for problem in problems if problem.authors_revision.variation]:
        messages.warning(
            request,
            f"“{varied[0]}” has a variant for each student. Gradescope's autograder cannot know who has "
            "which, so it would grade answers against the wrong one. Remove its variants, or have students "
            "hand it in here.",
        )
        return redirect("teach:assignment", problems[0].assignment_id)
    disposition = content_disposition_header(True, f"{slugify(title) or 'nerode'}-autograder.zip") or ""
    headers = {"Content-Type": "application/zip", "Content-Disposition": disposition}
    return HttpResponse(autograder_zip(problems), headers=headers)


@requires(Right.GRADE)
def for_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    return _download(request, [problem], problem.title)


@requires(Right.GRADE)
def for_assignment(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    if problems := assignment.problems.select_related("revision"):
        return _download(request, list(problems), assignment.title)
    messages.warning(request, "Add a problem first: there is nothing for Gradescope to grade.")
    return redirect("teach:assignment", assignment.pk)
