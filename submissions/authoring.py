"""Setting problems and revising them."""

from typing import Any

from django.db import transaction
from django.db.models import Max

from automata import Automaton
from automata.formats.native import to_native
from submissions import audit, grades
from submissions.evaluation import build_exercise
from submissions.models import Problem, Revision, User


def draft_revision(reference: Automaton, given: Automaton | None = None, **rules: Any) -> Revision:
    """An unsaved revision. Raises InputError when nothing could be graded against it."""
    revision = Revision(
        alphabet=list(reference.alphabet),
        reference=to_native(reference),
        reference_expression=reference.expression or "",
        given=to_native(given) if given else None,
        given_expression=(given.expression if given else None) or "",
        **rules,
    )
    build_exercise(revision)
    return revision


@transaction.atomic
def save_problem(problem: Problem, revision: Revision | None, author: User | None) -> Problem:
    """Create or change a problem. A revision, which a new problem needs, comes into force for new answers."""
    created = problem.pk is None
    grades.lock(problem.assignment.course_id)
    if not created:
        problem.revision_id = Problem.objects.values_list("revision_id", flat=True).get(pk=problem.pk)
    problem.save()
    if revision:
        revision.problem = problem
        revision.number = (problem.revisions.aggregate(last=Max("number"))["last"] or 0) + 1
        revision.save()
        problem.revision = revision
        problem.save(update_fields=["revision"])
    if not created:
        grades.refresh(problem)
    verb = "created" if created else "revised" if revision else "edited"
    audit.log(
        problem.course, author, f"problem.{verb}", f"{verb.capitalize()} the problem “{problem.title}”."
    )
    return problem
