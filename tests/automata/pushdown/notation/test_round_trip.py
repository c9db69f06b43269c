"""What is written reads back the same, whatever its names are."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from automata.pushdown.machine import Move, Pushdown
from automata.pushdown.notation.native import from_native, to_native
from tests.automata.grammar.notation.test_round_trip import alphabet, some, word
from tests.automata.notations import dump, load_claimed

STATES = ["p", "q0", "q_0", "0", "start", "accept", "empty", "d", "to", "stack", "Z"]
STACK = ["Z", "Z0", "A", "0", "$", "#", "e", "E", "A1", "1", "a", "L", "R"]


def random_machine(random, states=None, symbols=None, stack=None):
    states, symbols, stack = (
        states or some(random, STATES, 3),
        symbols or alphabet(random),
        stack or some(random, STACK, 3),
    )
    moves = [
        Move(p, word(random, symbols, 2), word(random, stack, 1), word(random, stack, 3), q)
        for p, q in (random.choices(states, k=2) for _ in range(random.randint(0, 5)))
    ]
    machine = Pushdown.build(
        states=states,
        start=random.choice(states),
        accepting=word(random, states, 2),
        moves=moves,
        stack=word(random, stack, 2),
        alphabet=symbols,
        accept_by=random.choice(["final", "empty"]),
        layout={state: (90 * place, random.random()) for place, state in enumerate(states)},
    )
    return replace(machine, bends={(move.source, move.target): -12.5 for move in moves[:1]})


@pytest.mark.parametrize("target", ["text", "json"])
def test_a_machine_with_its_drawing(target):
    random = Random(2)
    for _ in range(100):
        machine = random_machine(random)
        text = dump(machine, target)
        for read in (
            load_claimed(text, accept_by=None if target == "text" else machine.accept_by),
            load_claimed(text, alphabet=machine.alphabet, accept_by=machine.accept_by),
            from_native(to_native(machine), machine.accept_by),
        ):
            assert read and (read, read.layout, read.bends) == (machine, machine.layout, machine.bends), text


def test_a_jflap_file_has_the_same_language():
    random = Random(3)
    words = ["".join(symbols) for length in range(4) for symbols in product("a|", repeat=length)]
    accepted = 0
    for _ in range(60):
        machine = random_machine(random, ["p", "start"], "a|", random.sample(STACK, 2))
        read = load_claimed(dump(machine, "jff"), accept_by=machine.accept_by)
        assert list(map(read.accepts, words)) == list(map(machine.accepts, words)), machine
        accepted += sum(map(read.accepts, words))
    assert accepted


def test_the_largest_machine_reads_back():
    names = [f"A{number}" for number in range(200)]
    moves = [Move(p, ("a",), (), (), q) for p in names for q in names[:10]]
    machine = Pushdown.build(
        start="A0", accepting=names, moves=moves, layout=dict.fromkeys(names, (1 / 3, 2 / 3))
    )
    machine = replace(machine, bends={(move.source, move.target): 1 / 3 for move in moves})
    read = load_claimed(dump(machine, "text"))
    assert (read, read.layout, read.bends) == (machine, machine.layout, machine.bends)
