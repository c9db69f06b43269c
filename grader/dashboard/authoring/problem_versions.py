"""A problem in the terms of its form, so that a conflict can set the stored one beside the typed one."""

from collections.abc import Mapping
from typing import Any

from automata.formalisms import as_written
from grader.dashboard.authoring import kind_fields
from grader.dashboard.authoring.machine_input import in_words
from grader.dashboard.authoring.problem_form import ProblemForm
from grader.dashboard.authoring.problem_values import plain_values
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored, Worded
from submissions.coursework.variation import templates_of
from submissions.models import Problem, Revision

_MACHINES = ("reference", "given", "starter")


def stored(problem: Problem) -> Stored:
    values = _values(problem, problem.authors_revision, dict.fromkeys(_MACHINES, "keep"))
    return Stored(f"problem {problem.pk}", values, f"“{problem}”")


def edit(now: Problem, form: ProblemForm) -> Edit:
    """The valid form, against the problem as it is stored now."""
    assert form.built is not None
    return Edit(stored(now), form, _values(form.draft(), form.built.revision, form.cleaned_data))


def stored_revision(problem: Problem) -> Stored:
    """What restoring an earlier revision replaces."""
    values = {"revision_in_force": problem.authors_revision.number}
    return Stored(f"revision of {problem.pk}", values, f"“{problem}”")


def _values(problem: Problem, revision: Revision, ways: Mapping[str, str]) -> dict[str, Any]:
    """`ways` says how the form gives each machine."""
    reference, given = (
        each and as_written(each) for each in (revision.reference_document, revision.given_document)
    )
    starter = problem.starter_document and problem.starter_document.body
    written = [reference, "The reference" if revision.shows_reference else given, starter]
    for place, name in enumerate(_MACHINES):
        if template := templates_of(revision).get(name):
            written[place] = template[1]
    values = plain_values(problem, revision)
    for name, machine in zip(_MACHINES, written, strict=True):
        values[name] = Worded(machine, in_words(machine), ways[name])
    for each in kind_fields.setting_fields():
        own = revision.kind in each.kinds
        values[each.name] = each.as_written(revision) if own else each.setting.default
    return values
