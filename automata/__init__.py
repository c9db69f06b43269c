"""Finite automata and the rules for grading them. The names exported here are the public interface."""

from automata.equivalence import compare
from automata.errors import InputError
from automata.formats import load
from automata.grading.exercise import grade
from automata.machine import Automaton
from automata.minimization import minimize
from automata.version import __version__

__all__ = ["Automaton", "InputError", "__version__", "compare", "grade", "load", "minimize"]
