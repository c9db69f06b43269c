"""Seeded sample machines, as native files."""

import json
import random
from itertools import pairwise


def native(size: int, alphabet: str, accepting, edges, order=None) -> str:
    """State i is called q<order[i]>, and state 0 is the start."""
    order = order or range(size)
    return json.dumps(
        {
            "format": 1,
            "alphabet": list(alphabet),
            "states": [f"q{state}" for state in range(size)],
            "start": f"q{order[0]}",
            "accepting": [f"q{order[state]}" for state in accepting],
            "transitions": [
                [f"q{order[source]}", symbol, f"q{order[target]}"] for source, symbol, target in edges
            ],
        }
    )


def homework_pairs(count: int) -> list[tuple[str, str]]:
    """2 to 20 states, median 5. Half the references are complete DFAs, a quarter partial and a quarter NFAs.

    An answer is the reference renamed, and most have one or two slips as well.
    """
    rng = random.Random(2)
    pairs = []
    for _ in range(count):
        size = min(20, max(2, round(rng.lognormvariate(1.6, 0.5))))
        alphabet = rng.choice(["01", "ab", "ab", "abc"])
        moves = {}
        for state in range(1, size):
            free = [
                (source, symbol)
                for source in range(state)
                for symbol in alphabet
                if (source, symbol) not in moves
            ]
            moves[rng.choice(free)] = state
        shape = rng.choice(["complete", "complete", "partial", "nfa"])
        for state in range(size):
            for symbol in alphabet:
                if shape == "complete" or rng.random() < 0.6:
                    moves.setdefault((state, symbol), rng.randrange(size))
        edges = [(source, symbol, target) for (source, symbol), target in sorted(moves.items())]
        if shape == "nfa":
            edges += [
                (rng.randrange(size), rng.choice([*alphabet, ""]), rng.randrange(size))
                for _ in range(1 + size // 3)
            ]
        accepting = set(rng.sample(range(size), rng.randint(1, size // 2)))
        reference = native(size, alphabet, sorted(accepting), dict.fromkeys(edges))

        for _ in range(rng.choice([0, 1, 1, 1, 2, 2])):
            if rng.random() < 0.25:
                accepting ^= {rng.randrange(size)}
            else:
                source, symbol, _ = edges.pop(rng.randrange(len(edges)))
                edges.append((source, symbol, rng.randrange(size)))
        order = [0, *rng.sample(range(1, size), size - 1)]
        pairs.append((native(size, alphabet, sorted(accepting), dict.fromkeys(edges), order), reference))
    return pairs


def kth_from_right(k: int, *, renamed: bool = False) -> str:
    edges = [
        (0, "0", 0),
        (0, "1", 0),
        (0, "1", 1),
        *((i, symbol, i + 1) for i in range(1, k) for symbol in "01"),
    ]
    return native(k + 1, "01", [k], edges, random.Random(k).sample(range(k + 1), k + 1) if renamed else None)


def kth_from_right_by_positions(k: int) -> str:
    """The same language, with a state for each symbol written in (0+1)*1(0+1)…(0+1)."""
    layers = [[(3, "1")], *([(2 * i + 2, "0"), (2 * i + 3, "1")] for i in range(1, k))]
    edges = [
        (source, symbol, target) for source in range(3) for target, symbol in [(1, "0"), (2, "1"), (3, "1")]
    ]
    for layer, following in pairwise(layers):
        edges += [(source, symbol, target) for source, _ in layer for target, symbol in following]
    return native(2 * k + 2, "01", [state for state, _ in layers[-1]], edges)


def random_dfa(size: int) -> str:
    rng = random.Random(size)
    edges = [(state, symbol, rng.randrange(size)) for state in range(size) for symbol in "ab"]
    return native(size, "ab", [state for state in range(size) if rng.random() < 0.5], edges)


def one_slip(size: int, seed: int) -> tuple[str, str]:
    """The reference is a random DFA. The answer is that renamed, with one edge pointing elsewhere."""
    rng = random.Random(seed)
    edges = [(state, "0", (state + 1) % size) for state in range(size)]
    edges += [(state, "1", rng.randrange(size)) for state in range(size)]
    accepting = rng.sample(range(size), size // 2)
    reference = native(size, "01", accepting, edges)
    source, symbol, target = edges.pop(rng.randrange(len(edges)))
    edges.append((source, symbol, (target + rng.randrange(1, size)) % size))
    return native(size, "01", accepting, edges, [0, *rng.sample(range(1, size), size - 1)]), reference


def chain(size: int) -> str:
    """Refinement round by round needs as many rounds as this has states."""
    edges = [(state, "a", min(state + 1, size - 1)) for state in range(size)]
    return native(size, "ab", [size - 1], edges + [(state, "b", state) for state in range(size)])
