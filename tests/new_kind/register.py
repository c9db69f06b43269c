"""The kind's line in the registry. pytest loads this before any of the product has read the registry."""

from automata.grading.kinds import KINDS

KINDS["equal-counts"] = "tests.new_kind.equal_counts"
