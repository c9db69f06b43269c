"""The lines in the registries. pytest loads this before any of the product has read them."""

from automata.formalisms import FORMALISMS
from automata.grading.kinds import KINDS

FORMALISMS["counter"] = "tests.new_formalism.counter"
KINDS["counter"] = "tests.new_formalism.counter_kind"
