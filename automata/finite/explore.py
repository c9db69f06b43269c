"""A DFA from a description of what it has to remember."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from automata.core.limits import Budget
from automata.core.words import Alphabet
from automata.finite.dfa import Dfa
from automata.finite.machine import Automaton
from automata.finite.minimization import equivalence_classes, quotient
from automata.finite.subsets import STEPS_PER_STATE

Memory = TypeVar("Memory", bound=Hashable)


def explore(
    alphabet: Alphabet,
    start: Memory,
    step: Callable[[Memory, str], Memory],
    accepts: Callable[[Memory], bool],
    budget: Budget,
) -> Automaton:
    """The minimal DFA of the machine whose states are the memories that `step` reaches from `start`."""
    memories = [start]
    number = {start: 0}
    table: list[list[int]] = [[] for _ in alphabet]
    for memory in memories:
        budget.spend(2 * (STEPS_PER_STATE + len(alphabet)))
        for symbol, row in zip(alphabet, table, strict=True):
            target = step(memory, symbol)
            if target not in number:
                number[target] = len(memories)
                memories.append(target)
            row.append(number[target])
    dfa = Dfa(alphabet, table, [accepts(memory) for memory in memories])
    return quotient(dfa, equivalence_classes(dfa)).to_automaton()
