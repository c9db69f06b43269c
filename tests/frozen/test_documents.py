"""The frozen sample of each type of Document, and the migration that made Documents of older rows."""

import json
from importlib import import_module
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest

import automata
from automata.core.document import Document
from automata.formalisms import FORMALISMS, formalism_of, from_document, to_document
from automata.grammar.grammar import Grammar
from automata.pushdown.machine import ACCEPT_BY, Move, Pushdown

MIGRATION = import_module("submissions.migrations.0013_existing_problems_as_documents")
SAMPLES = [
    sample
    for path in sorted(Path(__file__).parent.glob("documents-*.json"))
    for sample in json.loads(path.read_text())
]
ALPHABETS = [
    "ab",
    "01",
    "()",
    "ae",
    "a|-",
    "#[]",
    'a" ',
    "ε,∅",
    "\\\u2028:",
    ("id", "if", "+"),
    ("->", "x,y"),
]
NAMES = [
    "S",
    "A",
    "B",
    "S1",
    "S0",
    "<rest>",
    "Expr",
    "A'",
    "[p,q]",
    "start",
    "a b",
    'q"',
    "E",
    "Z₀",
    "{}",
    "$",
]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["document"]["type"])
def test_a_document_opens_with_its_language(sample):
    document = Document.from_dict(sample["document"])
    thing = from_document(document)
    assert all(map(thing.accepts, sample["accepts"]))
    assert not any(map(thing.accepts, sample["rejects"]))
    assert thing.formalism == document.type


def test_every_formalism_has_a_sample():
    assert {sample["document"]["type"] for sample in SAMPLES} == set(FORMALISMS)


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("*-1*.txt")), ids=lambda path: path.name)
def test_the_migration_reads_each_frozen_text(path):
    text = path.read_text()
    expected = (
        automata.load_grammar(text)
        if "grammar" in path.name
        else automata.load_pushdown(text, accept_by=None)
    )
    assert to_document(from_document(MIGRATION.written_document(text, expected.alphabet))) == to_document(
        expected
    )


def some(random, pool, most):
    return tuple(random.choices(pool, k=random.randint(0, most)))


def random_grammar(random, alphabet, names):
    rules = [
        (random.choice(names), some(random, [*names, *alphabet], 3)) for _ in range(random.randint(0, 6))
    ]
    return Grammar.build(start=random.choice(names), rules=rules, variables=names, alphabet=alphabet)


def random_pushdown(random, alphabet, names):
    stack = random.sample([*NAMES, "ε", "e"], 2)
    moves = [
        Move(
            random.choice(names),
            some(random, alphabet, 2),
            some(random, stack, 2),
            some(random, stack, 3),
            random.choice(names),
        )
        for _ in range(random.randint(0, 5))
    ]
    return Pushdown.build(
        start=names[0],
        accepting=some(random, names, 2),
        moves=moves,
        stack=some(random, stack, 2),
        accept_by=random.choice(list(ACCEPT_BY)),
        alphabet=alphabet,
    )


@pytest.mark.parametrize("make", [random_grammar, random_pushdown])
def test_the_migration_reads_back_whatever_the_writer_made(make):
    random = Random(1)
    for _ in range(1500):
        thing = make(
            random, list(random.choice(ALPHABETS)), random.sample(NAMES[: random.choice([3, 4, 99])], 3)
        )
        text = formalism_of(thing).write(thing, "text")
        read = from_document(MIGRATION.written_document(text, thing.alphabet))
        if make is random_grammar:
            assert (read.start, read.rules, read.alphabet) == (thing.start, thing.rules, thing.alphabet), text
            assert set(read.variables) == set(thing.variables), text
        else:
            assert read == thing, text


@pytest.mark.parametrize(("text", "language"), [("{a^n b^n | n >= 0}", ""), ("", "{a^n b^n | n >= 0}\n")])
def test_the_migration_keeps_a_language_expression_that_is_not_regular(text, language):
    revision = SimpleNamespace(plus="union", alphabet=["a", "b"])
    thing = from_document(MIGRATION._document(revision, {}, text, language))
    assert (thing.accepts("aabb"), thing.accepts("aab")) == (True, False)
