"""The constructions worked step by step, as data that is safe to store as JSON.

Each is cut short, with `truncated` set, once it is longer than anyone would read.
"""

from automata.finite.steps.elimination import EliminationSteps, elimination_steps
from automata.finite.steps.refinement import RefinementSteps, refinement_steps
from automata.finite.steps.subsets import SubsetSteps, subset_steps

__all__ = [
    "EliminationSteps",
    "RefinementSteps",
    "SubsetSteps",
    "elimination_steps",
    "refinement_steps",
    "subset_steps",
]
