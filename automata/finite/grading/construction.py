"""The rule of a `subset` exercise: follow the student through the subset construction, step by step.

A state stands for a set that is closed under empty moves. The empty set, and sets that the start does not
reach, may be drawn or left out. Whatever is drawn must be right.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from automata.core.bit_sets import members
from automata.core.errors import Note
from automata.core.wording import edge_from, listing
from automata.finite.grading.rules import Breach
from automata.finite.grading.set_names import SetNames
from automata.finite.grading.shape import is_deterministic, renamed
from automata.finite.machine import Automaton, Edge
from automata.grading.report import hint


class Construction:
    """The subset construction of one NFA, whose edges each read at most one symbol."""

    def __init__(self, source: Automaton) -> None:
        self.source = source
        self.names = SetNames(source.states)

    def breaches(self, machine: Automaton) -> Iterator[Breach]:
        """The first wrong step of a deterministic machine, in the order in which the table is filled in."""
        breach = next(self._wrong_steps(machine), None)
        if breach:
            yield breach

    def with_captions_in_names(self, machine: Automaton) -> Automaton:
        """JFLAP's converter calls the states q0, q1… and writes each one's set beside it, as `0,3`.

        Those numbers are the NFA's ids, which follow its order even when its states have been renamed.
        Of the ways to read the machine, the one with the fewest wrong steps is taken.
        """
        if not machine.captions:
            return machine
        candidates = []
        for read in (self.names.readings, self.names.by_position):
            sets = {state: found for state, caption in machine.captions if (found := read(caption))}
            names = {state: self._captioned(state, found[0]) for state, found in sets.items()}
            if names and len({names.get(state, state) for state in machine.states}) == len(machine.states):
                candidates.append(replace(renamed(machine, names), captions=()))
        if not candidates:
            return machine
        if not is_deterministic(machine):
            return candidates[0]
        return min([*candidates, machine], key=lambda one: sum(1 for _ in self._wrong_steps(one)))

    def _captioned(self, state: str, subset: int) -> str:
        shown = self.names.show(subset)
        name = f"{state} = {shown}"
        return name if subset in self.names.readings(name) else shown

    def _wrong_steps(self, machine: Automaton) -> Iterator[Breach]:
        nfa, show = self.source.nfa, self.names.show
        readings = cache(self.names.readings)
        targets = {(source, symbol): target for source, symbol, target in machine.transitions}
        start = machine.starts[0]
        if nfa.start not in readings(start):
            unclosed = sum(1 << self.source.states.index(state) for state in self.source.starts)
            cause = self._cause(start, readings(start), nfa.start, unclosed)
            problem = f"The construction starts in {show(nfa.start)}, but your start state is {start}.{cause}"
            yield _breach(problem, self._where(start, readings(start), "which set is the start state"), start)

        set_of = {start: nfa.start}
        for state in _reachable_first(machine, targets):
            if state not in set_of and not readings(state):
                yield _breach(self._unreadable(state), self._unreadable(state), state)
                continue
            subset = set_of[state] if state in set_of else set_of.setdefault(state, readings(state)[0])
            yield from self._wrong_acceptance(state, subset, state in machine.accepting)
            for symbol in machine.alphabet:
                expected, target = nfa.step(subset, symbol), targets.get((state, symbol))
                if target is None and not expected:
                    continue
                step = f"On {symbol}, {show(subset)} goes to {show(expected)}"
                if target is None:
                    where = f"Look again at what {state} does on {symbol}."
                    yield _breach(f"{step}, but {state} has no edge on {symbol}.", where, state)
                elif expected not in readings(target) or set_of.setdefault(target, expected) != expected:
                    cause = self._cause(target, readings(target), expected, self._unclosed(subset, symbol))
                    where = self._where(target, readings(target), f"the {edge_from(state, symbol)}")
                    problem = f"{step}, but your edge goes to {target}.{cause}"
                    yield _breach(problem, where, state, (state, symbol, target))

        state_of: dict[int, str] = {}
        for state, subset in set_of.items():
            if (first := state_of.setdefault(subset, state)) != state:
                problem = f"{first} and {state} both stand for {show(subset)}. Each set is one state."
                yield _breach(problem, f"Look again at the set that {state} stands for.", state)

    def _wrong_acceptance(self, state: str, subset: int, accepts: bool) -> Iterator[Breach]:
        inside = [self.source.states[place] for place in members(subset & self.source.nfa.accepting)]
        if accepts and not inside:
            problem = f"{state} is accepting, but none of its states is accepting in the NFA."
        elif inside and not accepts:
            problem = f"{state} must be accepting, because it holds the accepting state {inside[0]}."
        else:
            return
        yield _breach(problem, f"Look again at {state}.", state)

    def _unclosed(self, subset: int, symbol: str) -> int:
        """Where the symbol leads before any empty move is followed."""
        bit = {state: 1 << place for place, state in enumerate(self.source.states)}
        edges = self.source.transitions
        return sum(
            {bit[target] for source, label, target in edges if label == symbol and subset & bit[source]}
        )

    def _cause(self, state: str, readings: list[int], expected: int, unclosed: int) -> str:
        if not readings:
            return f" {self._unreadable(state)}"
        for written in readings:
            if written & unclosed == unclosed and written | expected == expected != written:
                missed = [self.source.states[place] for place in members(expected ^ written)]
                return f" The closure is forgotten: empty moves also lead to {listing(missed)}."
        return ""

    def _where(self, state: str, readings: list[int], place: str) -> str:
        return f"Look again at {place}." if readings else self._unreadable(state)

    @staticmethod
    def _unreadable(state: str) -> str:
        return (
            f"The name {state} is not a set of the NFA's states. "
            "Name each state by its set, with commas inside braces, and the empty set {}."
        )


def _breach(problem: str, where: str, state: str, *edges: Edge) -> Breach:
    return Breach(Note("wrong_subset", problem), hint("wrong_subset", where, [state], edges))


def _reachable_first(machine: Automaton, targets: dict[tuple[str, str], str]) -> Iterator[str]:
    """Breadth first from the start, and then the states that it does not reach."""
    queue, seen = [machine.starts[0]], {machine.starts[0]}
    for state in queue:
        yield state
        for symbol in machine.alphabet:
            target = targets.get((state, symbol))
            if target is not None and target not in seen:
                seen.add(target)
                queue.append(target)
    yield from (state for state in machine.states if state not in seen)
