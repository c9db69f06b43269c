"""Checking a problem before students see it: what its reference accepts, and what looks wrong."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from automata.core.document import Document
from automata.core.errors import Note
from automata.core.formalism import Preview
from automata.formalisms import formalism_of, native_of, text_of
from automata.grading.exercise import review_reference
from submissions.models import Revision
from submissions.work.evaluation import grade_answer

SERIOUS = frozenset({"given_is_correct", "starter_is_correct", "trivial_language", "nothing_given"})
"""The warnings of a problem that gives its answer away or is probably a mistake."""
UNUSABLE = "unusable"

_ASKS_TO_CONVERT = re.compile(
    r"\b(?:conver|determini[sz]|minimi[sz]|translat|transform|eliminat|equivalent|subset construction)",
    re.IGNORECASE,
)


def preview(revision: Revision) -> Preview | None:
    question = revision.question()
    if question.reference is None:
        return None
    return formalism_of(question.reference).preview(question.reference, question.limits)


def warnings(revision: Revision, starter: Document | None = None) -> list[Note]:
    question = replace(revision.question(), infer_given=False)
    notes = review_reference(kind=revision.kind, **vars(question))
    notes += revision.exercise_kind.warnings_about_given(question.given)
    if starter:
        notes += _about_starter(revision, starter)
    return notes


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


def _about_starter(revision: Revision, starter: Document) -> Iterator[Note]:
    kind = revision.exercise_kind
    if not kind.answer_is_drawn:
        answer = kind.asked_for[0].lower() + kind.asked_for[1:]
        yield Note("ignored_rule", f"Nobody sees the starter: {answer} is typed, not drawn.")
        return
    report = grade_answer(revision, json.dumps(native_of(starter)).encode())
    if report.verdict == "correct":
        yield Note("starter_is_correct", "The starter machine is itself a correct answer.")
    elif report.score:
        yield Note("starter_earns", f"The starter machine, handed in untouched, earns {report.score:.0%}.")
