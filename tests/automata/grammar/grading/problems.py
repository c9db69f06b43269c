"""Seeded problems of each context-free kind over any alphabet, with a right answer and blind answers."""

from dataclasses import replace

from automata.core.limits import Budget
from automata.grading.exercise import Exercise
from automata.grammar.grammar import Grammar
from automata.grammar.normal_forms import chomsky_normal_form
from automata.pushdown.from_grammar import to_pushdown
from automata.pushdown.machine import Move, Pushdown

KINDS = ("grammar", "cnf", "unambiguous", "pda")
SHAPES = (
    ("S -> xSy | T; T -> oT | ε", "r: p x ε A p, p ε ε ε m, m o ε ε m, m ε ε ε q, q y A ε q, q ε Z Z r"),
    ("S -> xSyy | z", "r: p x ε AA p, p z ε ε q, q y A ε q, q ε Z Z r"),
    ("S -> sSs | xy", "r: p s ε s p, p x ε ε m, m y ε ε q, q s s ε q, q ε Z Z r"),
    ("S -> xSyS | oS | ε", "r: p x ε A p, p y A ε p, p o ε ε p, p ε Z Z r"),
    ("S -> xSA | y; A -> s", "r: p x ε A p, p y ε ε q, q s A ε q, q ε Z Z r"),
    ("S -> TU; T -> xTy | xy; U -> oU | x", None),
    ("S -> xSS | oS | y", None),
    ("S -> xTyS | y; T -> xTy | oo | ε", None),
    ("S -> sAs; A -> xAy | xAyyy | z", None),
)
"""Grammars, and for some a machine. A machine is its accepting state and its moves, as `source read pop push
target`. x, y and z stand for symbols. A rule or move is written for each symbol s, or each o but x and y."""
BLIND = (
    "S -> sS | ε",
    "S -> S",
    "S -> xS",
    "S -> ε",
    "S -> x | y | xy",
    "S -> xS | ε",
    "S -> zS | ε",
    "S -> sT | ε; T -> sS",
    "S -> sS | s",
    "S -> xS | T; T -> yT | ε",
    "S -> xSy | ε",
    "S -> xSyS | ε",
    "S -> sSs | s | ε",
)


def _each(text, alphabet, x, y, z):
    text = text.translate(str.maketrans("xyz", "①②③"))
    for symbol in alphabet if "s" in text or "o" in text else alphabet[:1]:
        if "o" not in text or symbol not in (x, y):
            yield text.translate(str.maketrans("①②③so", x + y + z + symbol * 2, "ε"))


def grammar(shape, alphabet, *symbols):
    lines = [line.split(" -> ") for line in shape.split("; ")]
    rights = ((left, right) for left, rights in lines for right in rights.split(" | "))
    rules = [(left, each) for left, right in rights for each in _each(right, alphabet, *symbols)]
    return Grammar.build(start="S", rules=rules, alphabet=alphabet)


def machine(shape, alphabet, *symbols):
    accepting, listed = shape.split(": ")
    moves = [
        Move(row[0], *map(tuple, each.split("/")), row[-1])
        for row in map(str.split, listed.split(", "))
        for each in _each("/".join(row[1:4]), alphabet, *symbols)
    ]
    return Pushdown.build(start="p", accepting=[accepting], moves=moves, stack="Z", alphabet=alphabet)


def in_form(written, kind):
    if kind == "pda":
        used = {symbol for _, right in written.rules for symbol in right}
        return to_pushdown(replace(written, alphabet=tuple(s for s in written.alphabet if s in used)))
    return chomsky_normal_form(written, Budget()) if kind == "cnf" else written


def problem(random, kind, alphabet):
    """An exercise and a right answer. The reference has its rules in another order."""
    while True:
        rules, moves = random.choice([shape for shape in SHAPES if shape[1] or kind != "pda"])
        symbols = *random.sample(alphabet, 2), random.choice(alphabet)
        written = grammar(rules, alphabet, *symbols)
        right = machine(moves, alphabet, *symbols) if kind == "pda" else in_form(written, kind)
        reference = replace(written, rules=tuple(random.sample(written.rules, len(written.rules))))
        exercise = Exercise(reference, kind, infer_given=False)
        if exercise.grade(right).verdict == "correct":
            return exercise, right


def blind_answers(random, kind, alphabet):
    symbols = *alphabet[:2], random.choice(alphabet)
    return {shape: in_form(grammar(shape, alphabet, *symbols), kind) for shape in BLIND}
