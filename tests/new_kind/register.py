"""The lines in the registries. pytest loads this before any of the product has read them."""

from automata.formalisms import FORMALISMS
from automata.grading.kinds import KINDS

FORMALISMS["equal-counts"] = KINDS["equal-counts"] = "tests.new_kind.equal_counts"
