"""Trying a typed answer without handing it in. The reference plays no part, so nothing can give it away."""

from typing import Any

import automata
from automata import InputError
from automata.grading.rules import DFA_KINDS, Rules
from grader.workbench import tools, worked
from submissions.models import Revision


def try_text(revision: Revision, text: str, words: str) -> dict[str, Any]:
    """How it reads, the rules that it visibly breaks, and its runs. Raises InputError."""
    if not text.strip():
        raise InputError("Type an answer first.")
    machine = automata.load(
        text, alphabet=revision.alphabet, labels=revision.labels, plus=revision.plus, limits=worked.LIMITS
    )
    rules = Rules(revision.kind, revision.complete and revision.kind in DFA_KINDS, revision.max_states)
    machines = {"Your answer": machine}
    return {
        **tools.run_words(machines, words),
        "names": list(machines),
        "read": worked.shown(machine),
        "broken": [breach.problem.message for breach in rules.form_breaches(machine)],
        "notices": machine.notices,
    }
