"""Checking a problem before students see it: what its reference accepts, and what looks wrong."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar, cast

from django.conf import settings
from django.core.cache.backends.locmem import LocMemCache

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

_Found = TypeVar("_Found")
_FOUND = LocMemCache("reviews", {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 2_000}})
_REVIEWED = [
    each.name
    for each in Revision._meta.fields
    if each.name not in ("id", "problem", "number", "created_at")  # All but what saving adds.
]

_ASKS_TO_CONVERT = re.compile(
    r"\b(?:conver|determini[sz]|minimi[sz]|translat|transform|eliminat|equivalent|subset construction)",
    re.IGNORECASE,
)


def _once(work: Callable[..., _Found], revision: Revision, *arguments: object) -> _Found:
    """A process does the work once for these contents, whether they are a draft, an import's or saved."""
    contents = [getattr(revision, name) for name in _REVIEWED]
    inputs = json.dumps([work.__name__, contents, arguments, settings.NERODE_LIMITS])
    key = hashlib.sha256(inputs.encode()).hexdigest()
    return cast("_Found", _FOUND.get_or_set(key, lambda: work(revision, *arguments)))


def preview(revision: Revision) -> Preview | None:
    return _once(_preview, revision)


def _preview(revision: Revision) -> Preview | None:
    question = revision.question()
    if question.reference is None:
        return None
    return formalism_of(question.reference).preview(question.reference, question.limits)


def warnings(revision: Revision, starter: Document | None = None) -> list[Note]:
    return _once(_about_reference, revision) + (_once(_about_starter, revision, starter) if starter else [])


def _about_reference(revision: Revision) -> list[Note]:
    question = replace(revision.question(), infer_given=False)
    notes = review_reference(kind=revision.kind, **vars(question))
    return [*notes, *revision.exercise_kind.warnings_about_given(question.given)]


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
