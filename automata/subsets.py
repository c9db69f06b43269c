"""The subset construction, on reachable subsets only. Exponential at worst, so it is on a budget."""

from automata.dfa import Dfa
from automata.limits import Budget
from automata.nfa import Nfa


def subset_construction(nfa: Nfa, budget: Budget) -> tuple[Dfa, list[int]]:
    """The complete DFA, and the set of NFA states that each of its states stands for.

    The empty set is the dead state. States are numbered as a breadth-first search meets them.
    """
    subsets = [nfa.start]
    number = {nfa.start: 0}
    table: list[list[int]] = [[] for _ in nfa.alphabet]
    for subset in subsets:
        budget.spend(len(table) * (1 + subset.bit_count()))
        for symbol, row in zip(nfa.alphabet, table, strict=True):
            target = nfa.step(subset, symbol)
            if target not in number:
                number[target] = len(subsets)
                subsets.append(target)
            row.append(number[target])
    return Dfa(nfa.alphabet, table, [bool(subset & nfa.accepting) for subset in subsets]), subsets
