"""A problem's model answer, as a second way to prove an answer right."""

from contextlib import suppress
from functools import cached_property

from automata.core.errors import OverBudget
from automata.grammar.comparison import Outcome, Reference, compare
from automata.grammar.convertible import ContextFree
from automata.grammar.proofs import proved_equal
from automata.grammar.sides import Side


class Model:
    """Whatever is proved to have its language is exactly as certain as it is."""

    def __init__(self, answer: ContextFree, reference: Reference) -> None:
        self.reference, self.own = reference, Reference(answer, reference.limits, reference.within)

    @cached_property
    def outcome(self) -> Outcome | None:
        """Of comparing it with the reference. None unless it passes."""
        with suppress(OverBudget):
            outcome = compare(*self.reference.sides(self.own.language))
            return outcome if outcome.witness is None else None
        return None

    def equals(self, answer: Side) -> bool:
        """True only if it is proved."""
        with suppress(OverBudget):
            return proved_equal(*self.own.sides(answer.language))
        return False
