"""Trying a typed answer without handing it in. The reference plays no part, so nothing can give it away."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from automata import InputError
from automata.core.errors import OverBudget
from automata.core.options import clip
from automata.finite.grading.kind import FiniteKind
from automata.formalisms import formalism_of, from_document
from automata.grading.kinds.fooling_set import FoolingSetKind
from automata.grading.kinds.pumping import PumpingKind
from automata.grading.kinds.word import WordKind
from automata.grammar.grading.kind import ContextFreeKind
from automata.grammar.grading.verdict import cnf_faults
from automata.grammar.grammar import Grammar, show_rule
from automata.pushdown.machine import Pushdown
from grader.portal import previews
from grader.workbench import context_free, tools, worked
from submissions.models import Revision

_MOST_RULES_NAMED = 3


class Reading(NamedTuple):
    """An answer that could be read."""

    broken: list[str]
    """The rules that it visibly breaks."""
    show: Callable[[str], dict[str, Any]]
    """Given the words to try, a `template` and its context. Only a trial pays for this."""


def try_text(revision: Revision, text: str, words: str) -> dict[str, Any]:
    """How it reads, the rules that it visibly breaks, and what it does. Raises InputError."""
    if not text.strip():
        raise InputError("Type an answer first.")
    broken, show = _read(revision, text)
    return {**show(words), "broken": broken}


def visible_faults(revision: Revision, content: bytes) -> list[str]:
    """The rules that an answer visibly breaks, unless it is unreadable or too large for a quick look."""
    try:
        return _read(revision, content).broken
    except (InputError, OverBudget):
        return []


def _read(revision: Revision, content: bytes | str) -> Reading:
    kind = revision.exercise_kind
    read = partial(kind.read_answer, content, revision.reading_options(worked.LIMITS))
    alphabet = tuple(revision.alphabet)
    if isinstance(kind, FiniteKind):
        return _finite(kind, revision, read())
    if isinstance(kind, ContextFreeKind):
        return _context_free(kind, revision, read())
    if isinstance(kind, PumpingKind):
        preview = previews.of_pumping(read(), alphabet)
    elif isinstance(kind, FoolingSetKind):
        preview = previews.of_fooling_set(read(), alphabet)
    elif isinstance(kind, WordKind):
        preview = previews.of_words(read(), alphabet, revision.public_settings["words"])
    else:
        raise InputError("An answer to this kind of problem cannot be tried.")
    return Reading(preview.broken, lambda _: {"template": "portal/trials/table.html", **preview._asdict()})


def _finite(kind: FiniteKind, revision: Revision, machine: Any) -> Reading:
    def show(words: str) -> dict[str, Any]:
        machines = {"Your answer": machine}
        return {
            **tools.run_words(machines, words),
            "template": "portal/trials/finite.html",
            "names": list(machines),
            "read": worked.shown(machine),
            "notices": machine.notices,
        }

    rules = kind.rules_with(revision.settings)
    given = revision.given_document and from_document(revision.given_document)
    return Reading([breach.problem.message for breach in rules.visible_breaches(machine, given)], show)


def _context_free(kind: ContextFreeKind, revision: Revision, answer: Any) -> Reading:
    sort, asked = (
        (Pushdown, "a pushdown automaton") if kind.formalism == "pushdown" else (Grammar, "a grammar")
    )
    wrong_form = f"This problem asks for {asked}, and your answer is not one."

    def show(words: str) -> dict[str, Any]:
        if not isinstance(answer, Grammar | Pushdown):
            raise InputError(wrong_form)
        alphabet = revision.alphabet
        return {
            "template": "portal/trials/context_free.html",
            "tried": context_free.try_words(answer, tools.typed_words(words, alphabet), alphabet),
            "read": {answer.formalism: formalism_of(answer).reported(answer)},
            "notices": answer.notices,
        }

    if not isinstance(answer, sort):
        return Reading([wrong_form], show)
    faults = cnf_faults(answer) if kind.form == "cnf" and isinstance(answer, Grammar) else {}
    broken = [
        f"The rule {clip(show_rule(rule), 120)} is not in Chomsky normal form: {fault}."
        for rule, fault in list(faults.items())[:_MOST_RULES_NAMED]
    ]
    return Reading(broken, show)
