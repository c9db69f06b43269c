"""What the form of a problem opens with: its ways of giving machines, and the stored values."""

from typing import Any

from automata.formalisms import all_formalisms
from automata.grading.kind import Source
from automata.grading.kinds import KINDS, kind_named
from grader.dashboard.authoring import variant_fields
from grader.dashboard.authoring.machine_input import MachineInput
from submissions.coursework import notation, parts, variation
from submissions.coursework.problems import GRADING_RULES, usual_notation
from submissions.models import Problem, Revision

PLAIN_SETTINGS = ("title", "statement", "points", "reveal", "max_attempts", "is_practice")


def machine_inputs(problem: Problem) -> list[MachineInput]:
    drawable = [formalism.name for formalism in all_formalisms() if formalism.drawable]
    set_with = {name: [kind for kind in KINDS if name in kind_named(kind).references] for name in drawable}
    answered_with = {
        name: [kind for kind in KINDS if name == kind_named(kind).formalism] for name in drawable
    }
    reference = MachineInput(
        "reference",
        "Reference",
        "Anything with the right language. Students see it only once solutions are released.",
        ("text", "language", "file"),
        set_with,
    )
    given = MachineInput(
        "given",
        "Given",
        "Shown under the statement: the NFA to determinize, the expression or grammar to convert.",
        ("none", "reference", "text", "file"),
        set_with,
    )
    starter = MachineInput(
        "starter",
        "Starter machine",
        "The student’s editor opens with it: some states to join up, or a machine to mend.",
        ("none", "file"),
        answered_with,
        problem.starter_document,
    )
    if problem.pk:
        revision = problem.authors_revision
        reference.document = revision.reference_document
        given.document = revision.given_document
        if revision.shows_reference or given.document == parts.shown_by_stem(problem):
            given.document = None
        templates = variation.templates_of(revision)
        for machine in (reference, given):
            if machine.name in templates:
                machine.document, machine.template = None, Source(*templates[machine.name])
        if variation.Variation.of(revision).generate:
            reference.document = None
        reference.empty_word = given.empty_word = problem.course.empty_word
    return [reference, given, starter]


def plain_values(problem: Problem, revision: Revision) -> dict[str, Any]:
    """What the form's fields show of it, apart from the machines and the kind's own settings."""
    values = {name: getattr(problem, name) for name in PLAIN_SETTINGS}
    values |= {"stem": problem.stem_id, "title": problem.part_name if problem.stem_id else problem.title}
    values |= {"justification_points": None, "justification_prompt": problem.justification_prompt}
    if problem.asks_justification:
        values |= {"points": problem.automatic_points, "justification_points": problem.marked_points}
    values |= {name: getattr(revision, name) for name in GRADING_RULES}
    values["alphabet"] = notation.write_alphabet(revision.alphabet)
    for name in ("must_accept", "must_reject"):
        values[name] = variation.templates_of(revision).get(name) or notation.write_words(
            getattr(revision, name), revision.alphabet, problem.course.empty_word
        )
    return values | variant_fields.values(revision)


def initial_values(problem: Problem) -> dict[str, Any]:
    if not problem.pk:
        return usual_notation(problem.course) | {"stem": problem.stem_id}
    revision = problem.authors_revision
    shown = variation.specification_of(revision).show_reference
    return plain_values(problem, revision) | ({"given": "reference"} if shown else {})
