"""The machines that a construction is given: how a problem names them, and one of them as values."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from automata.constructions.values import EMPTY, State, Undefined, Value, as_set, from_text, word_of
from automata.core.errors import InputError
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.core.words import Alphabet
from automata.finite.machine import Automaton

SORTS = {"DFA": "a DFA", "NFA": "an NFA without empty moves", "ε-NFA": "an NFA that may have empty moves"}


class Declared(NamedTuple):
    """The line `given DFA M = (Q, Σ, δ, s, A)`."""

    sort: str
    name: str
    states: str
    alphabet: str
    moves: str
    start: str
    accepting: str

    @property
    def definition(self) -> str:
        return f"{self.name} = ({', '.join(self[2:])})"

    @property
    def in_words(self) -> str:
        return f"{self.definition}, {SORTS[self.sort]}"


class Given(NamedTuple):
    states: tuple[State, ...]
    start: State
    accepting: frozenset[State]
    moves: Mapping[State, Mapping[Value, Value]]
    """By state and symbol, a state in a DFA and a set in an NFA. There the symbol "" has the empty moves."""
    is_dfa: bool

    def closure(self, states: Value) -> frozenset[Value]:
        """The states that empty moves lead to, from a state or from a set."""
        found = set(self._as_states(states))
        waiting = [] if self.is_dfa else list(found)
        while waiting:
            fresh = self.moves[waiting.pop()][""] - found
            found |= fresh
            waiting += fresh
        return frozenset(found)

    def step(self, states: Value, symbol: Value) -> Value:
        """δ. That of an NFA also takes a set, and gives the union."""
        try:
            if self.is_dfa or type(states) is State:
                return self.moves[states][symbol]
            return EMPTY.union(*(self.moves[state][symbol] for state in as_set(states)))
        except KeyError:
            raise Undefined from None

    def run(self, states: Value, symbols: Iterable[str]) -> Value:
        """δ*, which follows empty moves."""
        if self.is_dfa and states not in self.moves:
            raise Undefined
        here = states if self.is_dfa else self.closure(states)
        for symbol in symbols:
            here = self.step(here, from_text(symbol))
            here = here if self.is_dfa else self.closure(here)
        return here

    def accepts(self, symbols: Iterable[str]) -> bool:
        return not self.accepting.isdisjoint(self._as_states(self.run(self.start, symbols)))

    def _as_states(self, value: Value) -> frozenset[Value]:
        states = value if type(value) is frozenset else frozenset({value})
        if not states <= self.moves.keys():
            raise Undefined
        return states

    def to_automaton(self, alphabet: Alphabet) -> Automaton:
        edges = [
            (source.name, str(symbol), target.name)
            for source in self.states
            for symbol, targets in self.moves[source].items()
            for target in self.states
            if target in self._as_states(targets)
        ]
        names = tuple(state.name for state in self.states)
        accepting = frozenset(state.name for state in self.accepting)
        return Automaton(names, alphabet, (self.start.name,), accepting, tuple(edges))


Case = tuple[Given, ...]
"""One machine for each that the problem declares."""


def from_automaton(machine: Automaton, declared: Declared, alphabet: Alphabet) -> Given:
    """Raises InputError unless it is of the declared sort."""
    must_be = f"{declared.name} must be {SORTS[declared.sort]}"
    if len(machine.starts) != 1:
        raise InputError(f"{must_be}, with one start state.")
    states = {name: State(name) for name in machine.states}
    rows = {name: dict.fromkeys(("", *alphabet), EMPTY) for name in states}
    for source, label, target in machine.transitions:
        if label not in alphabet and (label or declared.sort != "ε-NFA"):
            raise InputError(f"{must_be}, and its edge from {source} to {target} reads {quote(label)}.")
        rows[source][label] |= {states[target]}
    is_dfa = declared.sort == "DFA"
    moves: dict[State, dict[Value, Value]] = {state: {} for state in states.values()}
    for name, row in rows.items():
        for symbol in alphabet if is_dfa else row:
            if is_dfa and len(row[symbol]) != 1:
                edges = "several edges" if row[symbol] else "no edge"
                raise InputError(f"{must_be}, and its state {name} has {edges} on {symbol}.")
            moves[states[name]][from_text(symbol)] = next(iter(row[symbol])) if is_dfa else row[symbol]
    accepting = frozenset(states[name] for name in machine.accepting)
    return Given(tuple(states.values()), states[machine.starts[0]], accepting, moves, is_dfa)


def distinct_words(
    origins: Sequence[tuple[Given, Value]],
    steps: Sequence[Sequence[str]],
    alphabet: Alphabet,
    budget: Budget,
    *,
    may_be_empty: bool,
) -> list[Value]:
    """Of the words made of `steps`, one for each combination of places that they lead to from the origins.

    Any other word leads where one of these does, so δ* cannot tell it from that one.
    """
    machines = [machine for machine, _ in origins]
    first = tuple(machine.run(origin, ()) for machine, origin in origins)
    found: dict[tuple[Value, ...], tuple[str, ...]] = {first: ()} if may_be_empty else {}
    waiting: list[tuple[tuple[Value, ...], tuple[str, ...]]] = [(first, ())]
    for places, word in waiting:
        budget.spend(2 * (1 + len(places)) * sum(1 + len(step) for step in steps))
        for step in steps:
            reached = tuple(machine.run(place, step) for machine, place in zip(machines, places, strict=True))
            if reached not in found:
                found[reached] = (*word, *step)
                waiting.append((reached, found[reached]))
    return [word_of(word, alphabet) for word in found.values()]
