"""What lets a machine be compared, repaired and scored as a grammar is."""

from typing import Protocol, TypeAlias, runtime_checkable

from automata.core.limits import Budget
from automata.core.words import Language
from automata.grammar.grammar import Grammar


@runtime_checkable
class Convertible(Language, Protocol):
    """A machine whose words are decided through a grammar for them. Both methods raise OverBudget."""

    def to_grammar(self) -> Grammar: ...

    def other_grammar(self, budget: Budget) -> Grammar:
        """By another construction, which is smaller for some machines."""


ContextFree: TypeAlias = Grammar | Convertible
