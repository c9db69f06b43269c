"""Small machines written on one line, and checks that share no code with the engine."""

from dataclasses import replace

from automata import Automaton


def machine(edges, accepting, start=None, alphabet=None, extra=""):
    """`machine("p a q; q - p", "q")`. A dash is the empty move, and the first state named is the start."""
    triples = [edge.split() for edge in edges.split(";") if edge.strip()]
    transitions = [(source, label.strip("-"), target) for source, label, target in triples]
    states = [state for source, _, target in transitions for state in (source, target)]
    states = list(dict.fromkeys([*states, *accepting.split(), *extra.split()]))
    return Automaton.build(
        states=states,
        alphabet=alphabet or "".join(label for _, label, _ in transitions),
        starts=start.split() if start else states[:1],
        accepting=accepting.split(),
        transitions=transitions,
    )


def codes(notes):
    return [note["code"] for note in notes]


def closure(edges, states):
    states = set(states)
    while more := {target for source, label, target in edges if not label and source in states} - states:
        states |= more
    return frozenset(states)


def step(edges, states, symbol):
    return closure(edges, {target for source, label, target in edges if label == symbol and source in states})


def same_language(one, other):
    """For machines whose labels are at most one symbol."""
    pairs = [(closure(one.transitions, one.starts), closure(other.transitions, other.starts))]
    for ours, theirs in pairs:
        if bool(ours & one.accepting) != bool(theirs & other.accepting):
            return False
        for symbol in one.alphabet:
            pair = (step(one.transitions, ours, symbol), step(other.transitions, theirs, symbol))
            if pair not in pairs:
                pairs.append(pair)
    return True


def padded(random, original, number):
    """With unreachable states that have an edge on every symbol, to anywhere."""
    junk = tuple(f"junk{n}" for n in range(number))
    states = original.states + junk
    edges = tuple((state, symbol, random.choice(states)) for state in junk for symbol in original.alphabet)
    accepting = original.accepting | {state for state in junk if random.random() < 0.5}
    return replace(original, states=states, accepting=accepting, transitions=original.transitions + edges)


EVEN_A = machine("e a o; o a e; e b e; o b o", "e")
ENDS_AB = machine("0 a 1; 0 b 0; 1 a 1; 1 b 2; 2 a 1; 2 b 0", "2")
THIRD_FROM_RIGHT = machine("0 a 0; 0 b 0; 0 a 1; 1 a 2; 1 b 2; 2 a 3; 2 b 3", "3")
