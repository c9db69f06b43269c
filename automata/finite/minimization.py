"""Minimization by partition refinement, and the canonical numbering of the result.

Start from two blocks, accepting and not. A block is split when a symbol takes only some of its states
into another block. Hopcroft's algorithm tries only the smaller half of each split as a splitter again,
which makes it O(k n log n) for n states and k symbols. Moore's, the one from the lecture, splits every
block in each round. It may need n rounds, but most small machines need few, and then it is the quicker.
"""

from array import array
from collections.abc import Sequence
from itertools import compress

from automata.core.limits import Budget
from automata.finite.dfa import STEPS_PER_EDGE, Dfa
from automata.finite.machine import Automaton
from automata.finite.partition import Partition
from automata.finite.subsets import complete_dfa

MOST_STATES_FOR_MOORE = 500
MOST_ROUNDS = 16


def minimize(machine: Automaton) -> Automaton:
    """The complete minimal DFA of the machine's language, dead state included."""
    budget = machine.budget()
    dfa = minimal_dfa(machine, budget)
    budget.spend(STEPS_PER_EDGE * dfa.edges)
    return dfa.to_automaton()


def minimal_dfa(machine: Automaton, budget: Budget, most: int | None = None) -> Dfa:
    """Canonically numbered: two machines over one alphabet get equal results just when they are equivalent.

    Raises OverBudget if it takes more than `most` subsets.
    """
    dfa = complete_dfa(machine, budget, most)
    return quotient(dfa, equivalence_classes(dfa))


def equivalence_classes(dfa: Dfa) -> Sequence[int]:
    """A block number for each state. States share one exactly when no word tells them apart."""
    if len(dfa.accepting) <= MOST_STATES_FOR_MOORE and (block_of := moore(dfa, MOST_ROUNDS)):
        return block_of
    return hopcroft(dfa)


def moore(dfa: Dfa, most_rounds: int) -> list[int] | None:
    """None if the blocks are still being split after so many rounds."""
    block_of: list[int] = list(dfa.accepting)
    count = len(set(block_of))
    for _ in range(most_rounds):
        block_of, previous = refine(dfa, block_of), count
        count = len(set(block_of))
        if count in (previous, len(block_of)):
            return block_of
    return None


def refine(dfa: Dfa, block_of: Sequence[int]) -> list[int]:
    """One round: states stay together if they share a block, and every symbol takes them to one block."""
    block = block_of.__getitem__
    signatures = zip(block_of, *[map(block, row) for row in dfa.table], strict=False)
    first_with: dict[tuple[int, ...], int] = {}
    return list(map(first_with.setdefault, signatures, range(len(block_of))))


def hopcroft(dfa: Dfa) -> Sequence[int]:
    partition = Partition(dfa.size)
    inverses = [_inverse(row) for row in _distinct(dfa.table)]
    pending = list(partition.split(compress(range(dfa.size), dfa.accepting)))
    while pending:
        splitter = partition.members(pending.pop())
        for first_source, next_source in inverses:
            sources = []
            for target in splitter:
                state = first_source[target]
                while state >= 0:
                    sources.append(state)
                    state = next_source[state]
            if sources:
                pending += partition.split(sources)
    return partition.block_of


def _distinct(table: Sequence[Sequence[int]]) -> list[tuple[int, ...]]:
    """Symbols that act alike, such as those of a range, split the same blocks."""
    return list(dict.fromkeys(map(tuple, {id(row): row for row in table}.values())))


def _inverse(row: Sequence[int]) -> tuple[Sequence[int], Sequence[int]]:
    """The sources of each state, as linked lists that end in -1: the first, and the one after each."""
    first_source, next_source = array("i", [-1]) * len(row), array("i", [-1]) * len(row)
    for state, target in enumerate(row):
        next_source[state] = first_source[target]
        first_source[target] = state
    return first_source, next_source


def quotient(dfa: Dfa, block_of: Sequence[int]) -> Dfa:
    """Merge each block into one state, numbered in the order of the first words that reach them."""
    representatives = [0]
    number = [-1] * len(block_of)
    number[block_of[0]] = 0
    table: list[list[int]] = [[] for _ in dfa.table]
    rows = list(zip(dfa.table, table, strict=True))
    for state in representatives:
        for old_row, row in rows:
            target = old_row[state]
            block = block_of[target]
            if number[block] < 0:
                number[block] = len(representatives)
                representatives.append(target)
            row.append(number[block])
    return Dfa(dfa.alphabet, table, list(map(dfa.accepting.__getitem__, representatives)))
