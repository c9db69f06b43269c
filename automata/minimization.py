"""Hopcroft's partition refinement, O(k n log n) for n states and k symbols, and canonical numbering.

Start from two blocks, accepting and not. A block is split when a symbol takes only some of its states
into another block. Only the smaller half of each split needs to be tried as a splitter again, which is
where the logarithm comes from.
"""

from collections.abc import Sequence

from automata.dfa import Dfa
from automata.limits import Budget
from automata.machine import Automaton
from automata.subsets import subset_construction


def minimize(machine: Automaton) -> Automaton:
    """The complete minimal DFA of the machine's language, dead state included."""
    return minimal_dfa(machine, Budget()).to_automaton()


def minimal_dfa(machine: Automaton, budget: Budget) -> Dfa:
    """Canonically numbered: two machines over one alphabet get equal results just when they are equivalent."""
    dfa, _ = subset_construction(machine.nfa, budget)
    return quotient(dfa, equivalence_classes(dfa))


def equivalence_classes(dfa: Dfa) -> list[int]:
    """A block number for each state. States share one exactly when no word tells them apart."""
    accepting = {state for state, accepts in enumerate(dfa.accepting) if accepts}
    blocks = sorted((accepting, set(range(dfa.size)) - accepting), key=len)
    block_of = [0 if state in blocks[0] else 1 for state in range(dfa.size)]
    sources: list[list[list[int]]] = [[[] for _ in block_of] for _ in dfa.table]
    for row, sources_of in zip(dfa.table, sources, strict=True):
        for state, target in enumerate(row):
            sources_of[target].append(state)

    pending = [0]
    while pending:
        splitter = list(blocks[pending.pop()])
        for sources_of in sources:
            entering: dict[int, list[int]] = {}
            for target in splitter:
                for state in sources_of[target]:
                    entering.setdefault(block_of[state], []).append(state)
            for block, states in entering.items():
                rest = blocks[block]
                if len(states) == len(rest):
                    continue
                rest.difference_update(states)
                smaller = set(states)
                if len(rest) < len(smaller):
                    blocks[block], smaller = smaller, rest
                for state in smaller:
                    block_of[state] = len(blocks)
                pending.append(len(blocks))
                blocks.append(smaller)
    return block_of


def quotient(dfa: Dfa, block_of: Sequence[int]) -> Dfa:
    """Merge each block into one state, numbered in the order of the first words that reach them."""
    representatives = [0]
    number = {block_of[0]: 0}
    table: list[list[int]] = [[] for _ in dfa.table]
    for state in representatives:
        for old_row, row in zip(dfa.table, table, strict=True):
            target = old_row[state]
            if block_of[target] not in number:
                number[block_of[target]] = len(representatives)
                representatives.append(target)
            row.append(number[block_of[target]])
    return Dfa(dfa.alphabet, table, [dfa.accepting[state] for state in representatives])
