"""Finite automata and the rules for grading them. The names exported here are the public interface."""

from automata.equivalence import compare
from automata.errors import InputError
from automata.formats import load
from automata.grading.exercise import grade
from automata.languages import read_language
from automata.languages.operations import (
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
from automata.machine import Automaton
from automata.minimization import minimize
from automata.regex import to_expression
from automata.renaming import isomorphism
from automata.subsets import determinize
from automata.version import __version__

__all__ = [
    "Automaton",
    "InputError",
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
    "minimize",
    "prefix",
    "read_language",
    "reverse",
    "star",
    "suffix",
    "to_expression",
    "union",
]
