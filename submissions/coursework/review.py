"""Checking a problem before students see it: what its reference accepts, and what looks wrong."""

import hashlib
import json
import re
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from typing import Any, NamedTuple

from django.conf import settings

import automata
from automata.core.document import Document
from automata.core.errors import InputError, Note
from automata.core.formalism import Preview
from automata.formalisms import formalism_of, from_document, native_of, text_of
from automata.grading.exercise import review_reference
from submissions.models import Problem, Revision
from submissions.work.evaluation import build_exercise, grade_answer

SERIOUS = frozenset({"given_is_correct", "starter_is_correct", "trivial_language", "nothing_given"})
"""The warnings of a problem that gives its answer away or is probably a mistake."""
UNUSABLE = "unusable"

_NOT_REVIEWED = ("id", "problem", "number", "created_at", "variation")
_REVIEWED = [each.name for each in Revision._meta.fields if each.name not in _NOT_REVIEWED]

_ASKS_TO_CONVERT = re.compile(
    r"\b(?:conver|determini[sz]|minimi[sz]|translat|transform|eliminat|equivalent|subset construction)",
    re.IGNORECASE,
)


class Review(NamedTuple):
    notes: list[Note]
    preview: Preview | None

    @classmethod
    def from_json(cls, stored: Sequence[Any]) -> "Review":
        """JSON holds it, and each named tuple in it, as a list of its fields."""
        notes, seen = stored
        if seen:
            accepted, rejected, facts, minimal = seen
            seen = Preview(accepted, rejected, facts, minimal and Document(*minimal))
        return cls([Note(*note) for note in notes], seen)

    @property
    def faults(self) -> list[str]:
        return faults(self.notes)

    @property
    def warnings(self) -> list[Note]:
        return [note for note in self.notes if note.code != UNUSABLE]

    @property
    def serious(self) -> list[Note]:
        return [note for note in self.notes if note.code in SERIOUS]


def review(revision: Revision, starter: Document | None) -> Review:
    """It may take seconds, so pages ask `checks.review_of` instead."""
    return Review(warnings(revision, starter), preview(revision))


def is_quick(revision: Revision, starter: Document | None = None) -> bool:
    """Whether it has only regular languages, which are decided without a search, and no model answer."""
    documents = filter(None, (revision.reference_document, revision.given_document, starter))
    return "model_answer" not in revision.settings and all(
        isinstance(from_document(each, settings.NERODE_LIMITS), automata.Automaton) for each in documents
    )


def subject(revision: Revision, starter: Document | None = None) -> dict[str, Any]:
    """All of a problem that its review depends on."""
    return {name: getattr(revision, name) for name in _REVIEWED} | {"starter_document": starter}


def digest(checked: dict[str, Any]) -> str:
    """Another version of the engine, or other limits, may find something else."""
    inputs = json.dumps([automata.__version__, settings.NERODE_LIMITS, checked])
    return hashlib.sha256(inputs.encode()).hexdigest()


def digest_of(problem: Problem) -> str:
    return digest(subject(problem.authors_revision, problem.starter_document))


def preview(revision: Revision) -> Preview | None:
    question = revision.question()
    if question.reference is None:
        return None
    return formalism_of(question.reference).preview(question.reference, question.limits)


def warnings(revision: Revision, starter: Document | None = None) -> list[Note]:
    question = replace(revision.question(), infer_given=False)
    notes = review_reference(kind=revision.kind, **vars(question))
    notes += revision.exercise_kind.warnings_about_given(question.given)
    return notes + (_about_starter(revision, starter) if starter else [])


def suits(revision: Revision, given: Document) -> bool:
    """Whether a revision that has no given could be graded with this one, with no new warning about it."""
    kind, with_given = revision.exercise_kind, copy(revision)
    with_given.given_document = given
    try:
        question = build_exercise(with_given).question
    except InputError:
        return False
    expected = {note.code for note in kind.warnings_about_given(None)}
    return all(note.code in expected for note in kind.warnings_about_given(question.given))


def faults(notes: Iterable[Note]) -> list[str]:
    """Of the warnings, those with which a problem is not saved, such as a model answer that fails."""
    return [note.message for note in notes if note.code == UNUSABLE]


def may_be_a_conversion(revision: Revision, wording: str) -> bool:
    """Whether to offer to show the reference: nothing is given, and it is not in the form that is asked for.

    An expression is the usual way to write the language of a design problem, so for one the problem's
    `wording` must also speak of converting.
    """
    reference = revision.reference_document
    if revision.given_document or not revision.exercise_kind.needs_reference or reference.type == "language":
        return False
    if revision.exercise_kind.starts_from_reference:
        return True
    text = text_of(reference)
    if text and not _ASKS_TO_CONVERT.search(wording):
        return False
    report = grade_answer(revision, (text or json.dumps(native_of(reference))).encode(), brief=True)
    of_form = {*revision.exercise_kind.left_to_convert, "wrong_form", *revision.exercise_kind.failures}
    return any(note.code in of_form for note in report.problems)


def _about_starter(revision: Revision, starter: Document) -> list[Note]:
    kind = revision.exercise_kind
    if not kind.answer_is_drawn:
        answer = kind.asked_for[0].lower() + kind.asked_for[1:]
        return [Note("ignored_rule", f"Nobody sees the starter: {answer} is typed, not drawn.")]
    report = grade_answer(revision, json.dumps(native_of(starter)).encode())
    if report.verdict == "correct":
        return [Note("starter_is_correct", "The starter machine is itself a correct answer.")]
    if report.score:
        return [Note("starter_earns", f"The starter machine, handed in untouched, earns {report.score:.0%}.")]
    return []
