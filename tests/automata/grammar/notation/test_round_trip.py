"""What is written reads back the same, whatever its names are."""

import re
from itertools import product
from pathlib import Path
from random import Random

import pytest

import automata
from automata import InputError
from automata.grammar.grammar import Grammar
from tests.automata.notations import dump, load_claimed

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


def test_a_grammar_as_text():
    random = Random(1)
    for _ in range(150):
        grammar = random_grammar(random)
        text = dump(grammar, "text")
        assert load_claimed(text) == load_claimed(text.encode(), alphabet=grammar.alphabet) == grammar, text


def test_a_jflap_file_has_the_same_language():
    random = Random(3)
    words = ["".join(symbols) for length in range(4) for symbols in product("a|", repeat=length)]
    accepted = 0
    for _ in range(60):
        variables = random.sample(VARIABLES, 3)
        rules = [(random.choice(variables), word(random, [*variables, *"aa||"], 3)) for _ in range(6)]
        grammar = Grammar.build(start=variables[0], rules=rules, variables=variables, alphabet="a|")
        read = load_claimed(dump(grammar, "jff"))
        assert list(map(read.accepts, words)) == list(map(grammar.accepts, words)), grammar
        accepted += sum(map(read.accepts, words))
    assert accepted


def test_what_jflap_cannot_hold_is_refused():
    with pytest.raises(InputError, match="cannot hold id"):
        dump(load_claimed("E -> E + E | id"), "jff")
    with pytest.raises(InputError, match="26 variables"):
        dump(load_claimed("\n".join(f"A{n} -> a" for n in range(27))), "jff")


@pytest.mark.parametrize("name", ["grammars.md", "pushdown.md"])
def test_every_example_in_the_docs_has_the_language_that_they_say(name):
    page = (Path(automata.__file__).parent.parent / "docs" / name).read_text(encoding="utf-8")
    examples = re.findall(r"(?s)```(?:text|latex|json)\n(.*?)```", page)
    words = ["".join(symbols) for length in range(5) for symbols in product("ab", repeat=length)]
    for example in examples:
        read = load_claimed(example)
        assert (list(filter(read.accepts, words)), read.notices) == (["", "ab", "aabb"], ()), example
    assert examples


def test_the_largest_grammar_reads_back():
    names = [f"A{number}" for number in range(200)]
    rules = [("A0", (name, str(digit))) for name in names for digit in range(10)]
    grammar = Grammar.build(start="A0", rules=rules, variables=names)
    assert load_claimed(dump(grammar, "text")) == grammar
