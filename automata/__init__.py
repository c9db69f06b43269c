"""Finite automata and the rules for grading them. The names exported here are the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from automata.core.errors import InputError, TwoReadings
from automata.finite.equivalence import compare
from automata.finite.loading import load
from automata.finite.machine import Automaton
from automata.finite.minimization import minimize
from automata.finite.operations import (
    complement,
    concatenation,
    difference,
    homomorphism,
    intersection,
    inverse_homomorphism,
    prefix,
    reverse,
    star,
    suffix,
    union,
)
from automata.finite.renaming import isomorphism
from automata.finite.subsets import determinize
from automata.grading.exercise import grade
from automata.version import __version__

if TYPE_CHECKING:
    from automata.grammar.loading import load_grammar
    from automata.languages import read_language
    from automata.pushdown.loading import load_pushdown
    from automata.regex import to_expression
    from automata.turing.loading import load_turing
else:

    def __getattr__(name: str) -> object:
        """These are loaded on first use, since grading a drawing needs none of them."""
        package = {
            "load_grammar": "automata.grammar.loading",
            "load_pushdown": "automata.pushdown.loading",
            "load_turing": "automata.turing.loading",
            "read_language": "automata.languages",
            "to_expression": "automata.regex",
        }.get(name)
        if package is None:
            raise AttributeError(f"module 'automata' has no attribute {name!r}")
        return getattr(import_module(package), name)


__all__ = [
    "Automaton",
    "InputError",
    "TwoReadings",
    "__version__",
    "compare",
    "complement",
    "concatenation",
    "determinize",
    "difference",
    "grade",
    "homomorphism",
    "intersection",
    "inverse_homomorphism",
    "isomorphism",
    "load",
    "load_grammar",
    "load_pushdown",
    "load_turing",
    "minimize",
    "prefix",
    "read_language",
    "reverse",
    "star",
    "suffix",
    "to_expression",
    "union",
]
