"""Trying a typed answer without handing it in. The reference plays no part, so nothing can give it away."""

from typing import Any

from automata import InputError
from automata.grading.finite.kind import FiniteKind
from grader.workbench import tools, worked
from submissions.models import Revision


def try_text(revision: Revision, text: str, words: str) -> dict[str, Any]:
    """How it reads, the rules that it visibly breaks, and its runs. Raises InputError."""
    if not text.strip():
        raise InputError("Type an answer first.")
    kind = revision.exercise_kind
    if not isinstance(kind, FiniteKind):
        raise InputError("Only an automaton or a regular expression can be tried on words.")
    machine = kind.read_answer(text, revision.reading_options(worked.LIMITS))
    rules = kind.rules_with(revision.complete, revision.max_states)
    machines = {"Your answer": machine}
    return {
        **tools.run_words(machines, words),
        "names": list(machines),
        "read": worked.shown(machine),
        "broken": [breach.problem.message for breach in rules.form_breaches(machine)],
        "notices": machine.notices,
    }
