"""The subset construction, on reachable subsets only. Exponential at worst, so it is on a budget."""

from automata.core.bit_sets import members
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import show_set, unused_name
from automata.finite.dfa import STEPS_PER_EDGE, Dfa
from automata.finite.machine import Automaton
from automata.finite.nfa import BITS_PER_STEP, Nfa, image

STEPS_PER_STATE = 8
"""What a state costs besides its edges. It covers minimizing the result, and bounds the memory."""


class TooManySubsets(OverBudget):
    """The construction was stopped by the number of subsets, with work to spare."""


def determinize(machine: Automaton) -> Automaton:
    """The complete DFA of the reachable subsets, each state named by its set."""
    budget = machine.budget()
    dfa, subsets = subset_construction(machine.nfa, budget)
    namer = SubsetNamer(machine)
    names = []
    for subset in subsets:
        names.append(namer.name(subset))
        budget.spend(len(names[-1]) // 8 + STEPS_PER_EDGE * len(machine.alphabet))
    return dfa.to_automaton(names)


class SubsetNamer:
    """Names for the sets of a machine's states, no two alike even when a state is called `p, q`."""

    def __init__(self, machine: Automaton) -> None:
        self.states = list(machine.states)
        taken = set(self.states)
        for number in range(1, machine.graph.size - len(machine.states) + 1):
            self.states.append(unused_name(f"·{number}", taken))
        self.names: dict[int, str] = {}
        self.taken: set[str] = set()

    def members(self, subset: int) -> list[str]:
        """A place part-way along a string label is called ·1, ·2 and so on."""
        return [self.states[state] for state in members(subset)]

    def name(self, subset: int) -> str:
        if subset not in self.names:
            self.names[subset] = unused_name(show_set(self.members(subset)) if subset else "∅", self.taken)
            self.taken.add(self.names[subset])
        return self.names[subset]


def subset_construction(nfa: Nfa, budget: Budget, most: int | None = None) -> tuple[Dfa, list[int]]:
    """The complete DFA, and the set of NFA states that each of its states stands for.

    The empty set is the dead state. States are numbered as a breadth-first search meets them.
    Raises TooManySubsets past `most` subsets.
    """
    shared: dict[int, tuple[list[int], list[int]]] = {id(moves): (moves, []) for moves in nfa.moves.values()}
    columns = list(shared.values())
    per_member = len(columns) * (1 + nfa.size // BITS_PER_STEP)
    per_subset = STEPS_PER_STATE + per_member + len(nfa.alphabet) // 8
    subsets = [nfa.start]
    number = {nfa.start: 0}
    for subset in subsets:
        budget.spend(per_subset + per_member * subset.bit_count())
        for moves, row in columns:
            target = image(subset, moves)
            if target not in number:
                if len(subsets) == most:
                    raise TooManySubsets(f"The DFA of this machine has more than {most:,} states.")
                number[target] = len(subsets)
                subsets.append(target)
            row.append(number[target])
    table = [shared[id(moves)][1] for moves in nfa.moves.values()]
    return Dfa(nfa.alphabet, table, [bool(subset & nfa.accepting) for subset in subsets]), subsets


def complete_dfa(machine: Automaton, budget: Budget, most: int | None = None) -> Dfa:
    """A DFA for the machine. One that is deterministic already needs no sets, whatever its size."""
    dfa = as_drawn(machine)
    if dfa is None:
        return subset_construction(machine.nfa, budget, most)[0]
    budget.spend(dfa.size * (STEPS_PER_STATE + len(dfa.table)))
    return dfa


def as_drawn(machine: Automaton) -> Dfa | None:
    """The machine with its start state first and a dead state last, or None if it is not deterministic."""
    if len(machine.starts) != 1 or machine.expression is not None:
        return None
    states = machine.states
    if states[0] != machine.starts[0]:
        states = tuple(dict.fromkeys(machine.starts + states))
    dead = len(states)
    number = {name: state for state, name in enumerate(states)}
    rows = {symbol: [dead] * (dead + 1) for symbol in machine.alphabet}
    for source, label, target in machine.transitions:
        if label not in rows:
            return None
        row, here = rows[label], number[source]
        if row[here] != dead:
            return None
        row[here] = number[target]
    accepting = [name in machine.accepting for name in states]
    accepting.append(False)
    return Dfa(machine.alphabet, list(rows.values()), accepting)
