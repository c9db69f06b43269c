"""Checking a problem before students see it: what its reference accepts, and what looks wrong."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from automata.errors import Note
from automata.grading.exercise import review_reference
from automata.grading.kind import Preview
from submissions.models import Revision
from submissions.work.evaluation import grade_answer

SERIOUS = frozenset({"given_is_correct", "starter_is_correct", "trivial_language", "nothing_given"})
"""The warnings of a problem that gives its answer away or is probably a mistake."""


def preview(revision: Revision) -> Preview:
    question = revision.question()
    return revision.exercise_kind.preview(question.reference, question.limits)


def warnings(revision: Revision, starter: Mapping[str, Any] | None = None) -> list[Note]:
    question = revision.question()
    notes = review_reference(kind=revision.kind, **vars(question))
    notes += revision.exercise_kind.warnings_about_given(question.given)
    if starter:
        notes += _about_starter(revision, starter)
    return notes


def _about_starter(revision: Revision, starter: Mapping[str, Any]) -> Iterator[Note]:
    kind = revision.exercise_kind
    if kind.editor is None:
        answer = kind.asked_for[0].lower() + kind.asked_for[1:]
        yield Note("ignored_rule", f"Nobody sees the starter: {answer} is typed, not drawn.")
        return
    report = grade_answer(revision, json.dumps(starter).encode())
    if report.verdict == "correct":
        yield Note("starter_is_correct", "The starter machine is itself a correct answer.")
    elif report.score:
        yield Note("starter_earns", f"The starter machine, handed in untouched, earns {report.score:.0%}.")
