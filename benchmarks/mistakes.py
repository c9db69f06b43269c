"""Homework-sized solutions, and seeded ways to get them wrong. The benchmark and the tests share these."""

from dataclasses import replace
from random import Random

import automata
from automata.finite.grading.shape import restricted
from automata.finite.machine import Automaton
from automata.languages import read_regular_language

EXPRESSIONS = (
    "(a+b)*abb",
    "(a+b)*aba(a+b)*",
    "(a+b)*a(a+b)(a+b)",
    "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*",
    "(b*ab*ab*a)*b*",
    "a(a+b)*b+b(a+b)*a",
    "a(a+b)*a+b(a+b)*b+a+b",
    "(a+ba)*(b+ε)",
    "(a+b)*(aa+bb)(a+b)*",
    "(ab+aab)*",
    "b*ab*ab*",
    "(a+b(ab*a)*b)*",
    "ab(a+b)*ba",
    "(a+b)*abab(a+b)*",
    "a*b*c*",
    "(a+b+c)*abc",
    "(a+b+c)*a(a+b+c)*b(a+b+c)*c",
    "(ab+bc+ca)*",
)


def textbook_dfas() -> list[Automaton]:
    """Minimal DFAs for the expressions. Every other one leaves out its dead state."""
    machines = [automata.minimize(automata.load(expression)) for expression in EXPRESSIONS]
    return [restricted(m, m.productive()) if place % 2 else m for place, m in enumerate(machines)]


def random_dfa(random: Random, size: int, alphabet: str = "ab") -> Automaton:
    states = [f"q{number}" for number in range(size)]
    return Automaton.build(
        states=states,
        alphabet=alphabet,
        starts=states[:1],
        accepting=[state for state in states if random.random() < 0.5],
        transitions=[(state, symbol, random.choice(states)) for state in states for symbol in alphabet],
    )


def random_minimal_dfa(random: Random, size: int, alphabet: str = "ab") -> Automaton:
    while True:
        machine = automata.minimize(random_dfa(random, size + random.randint(0, 1 + size // 3), alphabet))
        if len(machine.states) == size:
            return machine


def random_nfa(random: Random, size: int, alphabet: str = "ab", empty_moves: bool = True) -> Automaton:
    """One in which every state is of use, and whose language takes a DFA of three states or more."""
    states = [f"q{number}" for number in range(size)]
    labels = [*alphabet, *alphabet, *[""] * empty_moves]
    while True:
        edges = [(random.choice(states[:n]), random.choice(labels), states[n]) for n in range(1, size)]
        edges += [(random.choice(states), random.choice(labels), random.choice(states)) for _ in states]
        accepting = [states[-1], *(state for state in states if random.random() < 0.15)]
        machine = Automaton.build(
            states=states, alphabet=alphabet, starts=states[:1], accepting=accepting, transitions=edges
        )
        if len(machine.productive()) == size and len(automata.minimize(machine).states) >= 3:
            return machine


def slip(random: Random, machine: Automaton, *, deterministic: bool = True) -> Automaton:
    """One edit: an edge redirected, removed or added, a state flipped, or the start moved."""
    edges, state, roll = list(machine.transitions), random.choice(machine.states), random.random()
    if roll < 0.2 or not edges:
        return replace(machine, accepting=machine.accepting ^ {state})
    if roll < 0.25:
        return replace(machine, starts=(state,))
    if roll < 0.45:
        source, symbol = random.choice(machine.states), random.choice(machine.alphabet)
        if not deterministic or all(edge[:2] != (source, symbol) for edge in edges):
            return replace(machine, transitions=tuple(dict.fromkeys([*edges, (source, symbol, state)])))
    source, label, _ = edges.pop(random.randrange(len(edges)))
    if roll < 0.85:
        edges.append((source, label, state))
    return replace(machine, transitions=tuple(dict.fromkeys(edges)))


def slips(random: Random, machine: Automaton, number: int, *, deterministic: bool = True) -> Automaton:
    for _ in range(number):
        machine = slip(random, machine, deterministic=deterministic)
    return machine


def without_a_state(random: Random, machine: Automaton) -> Automaton:
    """A state forgotten, with every edge that touches it."""
    lost = random.choice([state for state in machine.states if state not in machine.starts])
    return restricted(machine, set(machine.states) - {lost})


def with_states_merged(random: Random, machine: Automaton) -> Automaton:
    """Two states taken for one: the edges into the second lead to the first."""
    lost = random.choice([state for state in machine.states if state not in machine.starts])
    kept = random.choice([state for state in machine.states if state != lost])
    edges = [(p, label, kept if q == lost else q) for p, label, q in machine.transitions]
    return restricted(replace(machine, transitions=tuple(dict.fromkeys(edges))), set(machine.states) - {lost})


def piecewise_nfa(random: Random) -> tuple[Automaton, Automaton]:
    """A reference for "contains one word and ends in another", and an NFA put together piece by piece.

    The answer is a chain for each word, joined by an empty move, with a few loops and ways back.
    """
    first, second = ("".join(random.choices("01", k=random.randint(2, 3))) for _ in range(2))
    reference = read_regular_language(f"contains({first}) and ends_with({second})", "01")
    states = [f"q{number}" for number in range(len(first + second) + 2)]
    labels = [*first, "", *second]
    edges = list(zip(states, labels, states[1:], strict=False))
    for state in (states[0], states[len(first)], states[len(first) + 1]):
        edges += [(state, symbol, state) for symbol in "01" if random.random() < 0.4]
    for label in ("", *random.choices("01", k=random.randint(0, 2))):
        earlier, later = sorted(random.sample(range(len(states)), 2))
        edges.append((states[later], label, states[earlier]))
    return reference, Automaton.build(
        states=states, alphabet="01", starts=states[:1], accepting=states[-1:], transitions=edges
    )
