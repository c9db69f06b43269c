"""The registry of the kinds of exercise. Each module here holds one, as `KIND`.

Modules are named rather than imported, so that grading one kind never pays for loading the others.
"""

from importlib import import_module
from typing import Any

from automata.core.errors import InputError
from automata.grading.kind import Kind

KINDS = {
    "any": "automata.grading.kinds.any_form",
    "dfa": "automata.grading.kinds.dfa",
    "nfa": "automata.grading.kinds.nfa",
    "epsilon-free": "automata.grading.kinds.epsilon_free",
    "regex": "automata.grading.kinds.regex",
    "minimal": "automata.grading.kinds.minimal",
    "subset": "automata.grading.kinds.subset",
    "word": "automata.grading.kinds.word",
    "pumping": "automata.grading.kinds.pumping",
    "fooling-set": "automata.grading.kinds.fooling_set",
    "example": "automata.grading.kinds.example",
    "construction": "automata.grading.kinds.construction",
    "grammar": "automata.grading.kinds.grammar",
    "cnf": "automata.grading.kinds.cnf",
    "unambiguous": "automata.grading.kinds.unambiguous",
    "derivation": "automata.grading.kinds.derivation",
    "pda": "automata.grading.kinds.pda",
    "turing": "automata.grading.kinds.turing",
    "cf-pumping": "automata.grading.kinds.cf_pumping",
    "choice": "automata.grading.kinds.choice",
    "written": "automata.grading.kinds.written",
}
"""In the order in which they are offered. A name is stored with each problem, so it never changes."""

DEFAULT_KIND = "any"


def kind_named(name: str) -> Kind[Any, Any]:
    if name not in KINDS:
        raise InputError(f'The kind "{name}" is not one of {", ".join(KINDS)}.')
    kind: Kind[Any, Any] = import_module(KINDS[name]).KIND
    return kind
