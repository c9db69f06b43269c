"""An expression's solution is worked out as an automaton's is."""

from grader.formalisms.finite.pages import FinitePages

PAGES = FinitePages
