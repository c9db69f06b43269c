"""Sample machines for the engine's tests, and brute-force oracles that share no code with it."""

import itertools
import random

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from automata import Automaton

seeded = settings(
    derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)


def machine(edges, start="p", accepting="", alphabet="ab"):
    """From text such as "p a q, q - p", where - is the empty move."""
    transitions = [(s, label.strip("-"), t) for s, label, t in (e.split() for e in edges.split(",") if e)]
    names = [*start.split(), *(name for s, _, t in transitions for name in (s, t)), *accepting.split()]
    return Automaton.build(
        states=dict.fromkeys(names),
        alphabet=alphabet,
        starts=start.split(),
        accepting=accepting.split(),
        transitions=transitions,
    )


def random_nfa(rng, size, alphabet="ab"):
    """With empty moves, string labels, missing edges and sometimes two start states."""
    states = [f"s{i}" for i in range(size)]
    labels = [*alphabet * 4, "", alphabet[:2]]
    return Automaton.build(
        states=states,
        alphabet=alphabet,
        starts=rng.choices(states, k=rng.choice([1, 1, 2])),
        accepting=[state for state in states if rng.random() < 0.4],
        transitions=[
            (rng.choice(states), rng.choice(labels), rng.choice(states))
            for _ in range(rng.randint(size, 3 * size))
        ],
    )


def random_dfa(rng, size, alphabet="ab", missing=0.1):
    states = [f"s{i}" for i in range(size)]
    return Automaton.build(
        states=states,
        alphabet=alphabet,
        starts=[rng.choice(states)],
        accepting=[state for state in states if rng.random() < 0.4],
        transitions=[(s, a, rng.choice(states)) for s in states for a in alphabet if rng.random() >= missing],
    )


def machines(most=5):
    def make(seed, size, kind):
        return kind(random.Random(seed), size)

    return st.builds(
        make, st.integers(0, 10**6), st.integers(1, most), st.sampled_from([random_nfa, random_dfa])
    )


def shuffled(original, rng):
    """The same machine under other names and in another order."""
    order = rng.sample(original.states, len(original.states))
    name = {state: f"r{i}" for i, state in enumerate(order)}
    edges = rng.sample(original.transitions, len(original.transitions))
    return Automaton.build(
        states=name.values(),
        alphabet=original.alphabet,
        starts=[name[state] for state in original.starts],
        accepting=[name[state] for state in original.accepting],
        transitions=[(name[source], label, name[target]) for source, label, target in edges],
    )


def slipped(original, rng):
    """The machine with one edge led somewhere else, which may or may not change its language."""
    edges = list(original.transitions)
    if edges:
        source, label, _ = edges.pop(rng.randrange(len(edges)))
        edges.append((source, label, rng.choice(original.states)))
    return Automaton.build(
        states=original.states,
        alphabet=original.alphabet,
        starts=original.starts,
        accepting=original.accepting,
        transitions=edges,
    )


def kth_from_right(k):
    edges = ["p 0 p", "p 1 p", "p 1 s1", *(f"s{i} {a} s{i + 1}" for i in range(1, k) for a in "01")]
    return machine(",".join(edges), accepting=f"s{k}", alphabet="01")


def words(alphabet, longest):
    """Shortest first, then in code-point order."""
    return [
        "".join(word) for n in range(longest + 1) for word in itertools.product(sorted(alphabet), repeat=n)
    ]


def accepts(automaton, word, starts=None):
    """Try every path, by the definition."""
    pending = [(state, 0) for state in starts or automaton.starts]
    seen = set(pending)
    while pending:
        state, read = pending.pop()
        if read == len(word) and state in automaton.accepting:
            return True
        for source, label, target in automaton.transitions:
            if source == state and word.startswith(label, read) and (target, read + len(label)) not in seen:
                seen.add((target, read + len(label)))
                pending.append((target, read + len(label)))
    return False


def language(automaton, longest, starts=None):
    return {word for word in words(automaton.alphabet, longest) if accepts(automaton, word, starts)}
