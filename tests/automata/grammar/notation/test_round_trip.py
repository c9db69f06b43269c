"""What is written reads back the same, whatever its names are."""

import re
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random

import pytest

import automata
from automata import InputError
from automata.grammar.grammar import Grammar
from automata.grammar.notation import (
    from_native,
    load_either,
    to_native,
    write_jff,
    write_json,
    write_text,
)
from automata.pushdown.machine import Move, Pushdown

VARIABLES = [
    "S",
    "A",
    "E",
    "T",
    "P",
    "V",
    "G",
    "S0",
    "S1",
    "S_1",
    "S'",
    "Xa",
    "AB",
    "Start",
    "<s>",
    "<b>",
    "<empty>",
]
STATES = ["p", "q0", "q_0", "0", "start", "accept", "empty", "d", "to", "stack", "Z"]
STACK = ["Z", "Z0", "A", "0", "$", "#", "e", "E", "A1", "1", "a", "L", "R"]
SYMBOLS = [*"ab01de()+*#-[]", "id", "if", "eps", "null"]
ODD = [
    *"|\"'\\$ε∅→<>,;:./{}%&^_`…–\u2028\x85",
    "->",
    "//",
    "[p,q]",
    "\\to",
    "&amp;",
    "start",
    "```",
    "\\node",
    "<table>",
]


def some(random, usual, most):
    return random.sample(usual + ODD * (random.random() < 0.3), random.randint(1, most))


def word(random, symbols, longest):
    return tuple(random.choices(symbols, k=random.randint(0, longest)))


def alphabet(random):
    return [symbol for symbol in some(random, SYMBOLS, 3) if not symbol.isspace()] or [" ", "\n"]


def random_grammar(random):
    symbols = alphabet(random)
    variables = [name for name in some(random, VARIABLES, 4) if name not in symbols] or ["a b"]
    rules = [
        (random.choice(variables), word(random, variables + symbols, 4)) for _ in range(random.randint(0, 6))
    ]
    return Grammar.build(start=variables[0], rules=rules, variables=variables, alphabet=symbols)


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


def test_a_grammar_as_text():
    random = Random(1)
    for _ in range(150):
        grammar = random_grammar(random)
        text = write_text(grammar)
        assert load_either(text) == load_either(text.encode(), alphabet=grammar.alphabet) == grammar, text


@pytest.mark.parametrize("write", [write_text, write_json])
def test_a_machine_with_its_drawing(write):
    random = Random(2)
    for _ in range(100):
        machine = random_machine(random)
        text = write(machine)
        for read in (
            load_either(text, accept_by=None if write is write_text else machine.accept_by),
            load_either(text, alphabet=machine.alphabet, accept_by=machine.accept_by),
            from_native(to_native(machine), machine.accept_by),
        ):
            assert read and (read, read.layout, read.bends) == (machine, machine.layout, machine.bends), text


def test_a_jflap_file_has_the_same_language():
    random = Random(3)
    words = ["".join(symbols) for length in range(4) for symbols in product("a|", repeat=length)]
    accepted = 0
    for _ in range(60):
        variables = random.sample(VARIABLES, 3)
        rules = [(random.choice(variables), word(random, [*variables, *"aa||"], 3)) for _ in range(6)]
        grammar = Grammar.build(start=variables[0], rules=rules, variables=variables, alphabet="a|")
        machine = random_machine(random, ["p", "start"], "a|", random.sample(STACK, 2))
        for original in (grammar, machine):
            read = load_either(write_jff(original), accept_by=machine.accept_by)
            assert list(map(read.accepts, words)) == list(map(original.accepts, words)), original
            accepted += sum(map(read.accepts, words))
    assert accepted


def test_what_jflap_cannot_hold_is_refused():
    with pytest.raises(InputError, match="cannot hold id"):
        write_jff(load_either("E -> E + E | id"))
    with pytest.raises(InputError, match="26 variables"):
        write_jff(load_either("\n".join(f"A{n} -> a" for n in range(27))))


def test_every_example_in_the_docs_has_the_language_that_they_say():
    page = (Path(automata.__file__).parent.parent / "docs" / "context-free-formats.md").read_text(
        encoding="utf-8"
    )
    examples = re.findall(r"(?s)```\w+\n(.*?)```", page)
    words = ["".join(symbols) for length in range(5) for symbols in product("ab", repeat=length)]
    for example in examples:
        read = load_either(example)
        assert (list(filter(read.accepts, words)), read.notices) == (["", "ab", "aabb"], ()), example
    assert examples


def test_the_largest_grammar_and_machine_read_back():
    names = [f"A{number}" for number in range(200)]
    rules = [("A0", (name, str(digit))) for name in names for digit in range(10)]
    grammar = Grammar.build(start="A0", rules=rules, variables=names)
    assert load_either(write_text(grammar)) == grammar
    moves = [Move(p, ("a",), (), (), q) for p in names for q in names[:10]]
    machine = Pushdown.build(
        start="A0", accepting=names, moves=moves, layout=dict.fromkeys(names, (1 / 3, 2 / 3))
    )
    machine = replace(machine, bends={(move.source, move.target): 1 / 3 for move in moves})
    read = load_either(write_text(machine))
    assert (read, read.layout, read.bends) == (machine, machine.layout, machine.bends)
