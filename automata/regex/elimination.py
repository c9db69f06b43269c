"""From an automaton to a regular expression, by state elimination.

Add a new start and a new final state, and label edges with expressions. To remove a state q, replace
every path p → q → r by an edge labelled (p to q)(q to q)*(q to r). The last edge left is the answer.
The order decides its length, so the state whose removal adds least goes first.
"""

import heapq
from collections.abc import Iterator
from contextlib import suppress

from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.words import split_word
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.regex.algebra import Algebra
from automata.regex.printer import write_expression
from automata.regex.tree import EMPTY, NOTHING, Node

START, FINAL = -1, -2


def to_expression(machine: Automaton, *, limits: Limits = DEFAULT_LIMITS) -> str:
    """The shorter of the expressions for the machine and for its minimal DFA.

    Raises OverBudget if neither is within the limits, under which it could be read back.
    """
    found = []
    with suppress(OverBudget):
        found.append(Elimination(machine, limits).finish())
    with suppress(OverBudget):
        minimal = minimal_dfa(machine, Budget(limits.work // 10))
        if minimal.edges <= limits.edges and (minimal.size <= 2 * len(machine.states) + 1 or not found):
            found.append(Elimination(minimal.to_automaton(), limits).finish())
    if not found:
        raise too_long(limits)
    return min(found, key=len)


def too_long(limits: Limits) -> OverBudget:
    return OverBudget(
        f"No expression was found for this machine within the limits of {limits.regex_characters:,} "
        f"characters and {limits.regex_nesting} nested brackets."
    )


class Elimination:
    """A generalized NFA. State i is `machine.states[i]`; states on no accepting path are left out."""

    def __init__(self, machine: Automaton, limits: Limits) -> None:
        self.alphabet = machine.alphabet
        self.limits = limits
        self.algebra = algebra = Algebra(Budget(limits.work // 5))
        useful = machine.reachable() & machine.productive()
        number = {name: state for state, name in enumerate(machine.states) if name in useful}
        self.leaving: dict[int, dict[int, Node]] = {state: {} for state in (START, *number.values(), FINAL)}
        self.entering: dict[int, dict[int, Node]] = {state: {} for state in self.leaving}
        for name in machine.starts:
            if name in useful:
                self._add(START, EMPTY, number[name])
        for source, label, target in sorted(machine.transitions, key=lambda edge: edge[1]):
            if source in useful and target in useful:
                word = algebra.sequence(map(algebra.symbol, split_word(label, self.alphabet)))
                self._add(number[source], word, number[target])
        for name, state in number.items():
            if name in machine.accepting:
                self._add(state, EMPTY, FINAL)

    def finish(self) -> str:
        for state in self.order():
            self.remove(state)
        text = self.write(self.leaving[START].get(FINAL, NOTHING))
        if len(text) > self.limits.regex_characters or _nesting(text) > self.limits.regex_nesting:
            raise too_long(self.limits)
        return text

    def order(self) -> Iterator[int]:
        """The cheapest state left, each time. The caller removes it before asking for the next."""
        costs = {state: self._cost(state) for state in self.leaving if state >= 0}
        queue = sorted((cost, state) for state, cost in costs.items())
        while queue:
            cost, state = heapq.heappop(queue)
            if costs.get(state) != cost:
                continue
            del costs[state]
            neighbours = costs.keys() & (self.leaving[state].keys() | self.entering[state].keys())
            yield state
            for neighbour in neighbours:
                costs[neighbour] = self._cost(neighbour)
                heapq.heappush(queue, (costs[neighbour], neighbour))

    def remove(self, state: int) -> list[tuple[int, int]]:
        """Returns the edges that were added or changed."""
        leaving, entering = self.leaving.pop(state), self.entering.pop(state)
        loop = self.algebra.star(leaving.pop(state, NOTHING))
        entering.pop(state, None)
        for target in leaving:
            del self.entering[target][state]
        for source, before in entering.items():
            del self.leaving[source][state]
            for target, after in leaving.items():
                self._add(source, self.algebra.sequence([before, loop, after]), target)
        return [(source, target) for source in entering for target in leaving]

    def write(self, node: Node) -> str:
        return write_expression(node, self.alphabet)

    def _add(self, source: int, label: Node, target: int) -> None:
        label = self.algebra.union(self.leaving[source].get(target, NOTHING), label)
        if self.algebra.length[label] > 2 * self.limits.regex_characters:
            raise too_long(self.limits)
        self.leaving[source][target] = self.entering[target][source] = label

    def _cost(self, state: int) -> tuple[int, int]:
        """How much longer the labels get in all, then how long they are, which keeps long chains balanced."""
        length = self.algebra.length
        ins = [length[label] for source, label in self.entering[state].items() if source != state]
        outs = [length[label] for target, label in self.leaving[state].items() if target != state]
        loop = length[self.leaving[state][state]] if state in self.leaving[state] else 0
        self.algebra.budget.spend(len(ins) + len(outs))
        growth = sum(ins) * (len(outs) - 1) + sum(outs) * (len(ins) - 1) + loop * (len(ins) * len(outs) - 1)
        return growth, sum(ins) + sum(outs)


def _nesting(text: str) -> int:
    depth = deepest = 0
    escaped = False
    for character in text:
        if not escaped:
            depth += (character == "(") - (character == ")")
            deepest = max(deepest, depth)
        escaped = character == "\\" and not escaped
    return deepest
