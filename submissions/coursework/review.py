"""A second look at a problem before students meet it: what its reference accepts, and what looks wrong."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from django.conf import settings

from automata.equivalence import affordable_dfa
from automata.errors import Note
from automata.formats.native import to_native
from automata.grading.review import review_reference
from automata.grading.rules import Rules
from automata.languages import Samples, sample_words
from automata.limits import Budget
from submissions.models import Revision
from submissions.work.evaluation import grade_answer

GRAVE = frozenset({"given_is_correct", "starter_is_correct", "trivial_language", "nothing_given"})
"""Warnings of a problem that gives its answer away, or can hardly be meant."""

_MOST_DRAWN = 24


class Preview(NamedTuple):
    samples: Samples
    minimal_states: int | None
    """Of the complete minimal DFA. None when it is too large to build."""
    has_dead_state: bool
    minimal: dict[str, Any] | None
    """That DFA as a native file, if it is small enough to take in at a glance."""


def preview(revision: Revision) -> Preview:
    reference, limits = revision.reference_machine(), settings.NERODE_LIMITS
    samples = sample_words(reference, 12)
    dfa = affordable_dfa(reference, Budget(limits.work), limits)
    if dfa is None:
        return Preview(samples, None, False, None)
    minimal = dfa.to_automaton()
    dead = len(minimal.productive()) < dfa.size
    return Preview(samples, dfa.size, dead, to_native(minimal) if dfa.size <= _MOST_DRAWN else None)


def warnings(revision: Revision, starter: Mapping[str, Any] | None = None) -> list[Note]:
    notes = review_reference(
        revision.reference_machine(),
        revision.kind,
        complete=revision.complete,
        max_states=revision.max_states,
        given=revision.given_machine(),
        limits=settings.NERODE_LIMITS,
    )
    if revision.kind == Revision.Kind.SUBSET:
        notes += _about_subsets(revision)
    if starter:
        notes += _about_starter(revision, starter)
    return notes


def _about_subsets(revision: Revision) -> Iterator[Note]:
    source = revision.given_machine()
    if source is None or source.expression is not None:
        message = "Students cannot see the NFA whose subsets they must name. Show the reference as the given."
        yield Note("nothing_given", message)
    elif not Rules("dfa", False, None).form_breaches(source):
        yield Note(
            "nothing_to_construct", "The given NFA is already deterministic, so every set has one state."
        )


def _about_starter(revision: Revision, starter: Mapping[str, Any]) -> Iterator[Note]:
    if revision.kind == Revision.Kind.REGEX:
        yield Note("ignored_rule", "Nobody sees the starter: a regular expression is typed, not drawn.")
        return
    report = grade_answer(revision, json.dumps(starter).encode())
    if report.verdict == "correct":
        yield Note("starter_is_correct", "The starter machine is itself a correct answer.")
    elif report.score:
        yield Note("starter_earns", f"The starter machine, handed in untouched, earns {report.score:.0%}.")
