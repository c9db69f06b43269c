"""A damaged file is read or refused, no line is dropped in silence, and no other file is claimed."""

import re
from collections import Counter
from random import Random

import pytest

from automata import InputError, load_grammar, load_pushdown
from automata.core.options import Options
from automata.files.opening import open_file
from automata.formalisms import formalism_named
from tests.automata.files import mutation
from tests.automata.grammar.notation import test_grammars
from tests.automata.notations import dump, load_claimed
from tests.automata.pushdown.notation import test_reading as test_pushdown

SAMPLES = [
    *((load_grammar, text) for text in test_grammars.SPELLINGS.values()),
    *((load_grammar, reading[0]) for reading in test_grammars.READINGS),
    *((load_pushdown, text) for text in test_pushdown.SPELLINGS.values()),
]


def outcome(load, data, alphabet=None):
    try:
        read = load(data, alphabet=alphabet)
    except InputError as error:
        assert str(error).encode() and "\0" not in str(error)
        return "refused"
    assert load_claimed(dump(read, "text")) == read, data
    return "read"


@pytest.mark.slow
@pytest.mark.parametrize("alphabet", [None, "01ab"])
def test_damaged_text_is_read_or_refused(alphabet):
    random = Random(1)
    outcomes = Counter(
        outcome(load, mutation.mutate(text, random), alphabet) for load, text in SAMPLES for _ in range(6)
    )
    assert outcomes["read"] and outcomes["refused"]


def test_damaged_bytes_are_read_or_refused():
    random = Random(2)
    outcomes = Counter(
        outcome(load, mutation.mutate_bytes(text.encode(encoding), random))
        for load, text in SAMPLES
        for encoding in ("utf-8", "utf-16")
    )
    assert outcomes["read"] and outcomes["refused"]


@pytest.mark.parametrize("stray", ["q7 ?? q8", "oops", "T aab"])
def test_a_stray_line_is_never_dropped_without_a_word(stray):
    for load, text in SAMPLES:
        lines = text.split("\n")
        for position in () if re.search("document|tikz|graph ", text) else range(len(lines) + 1):
            try:
                read = load("\n".join([*lines[:position], stray, *lines[position:]]), alphabet="01ab")
            except InputError:
                continue
            assert any(stray.split()[0] in notice.message for notice in read.notices), (position, text)


def test_no_finite_automaton_or_expression_is_taken_for_either():
    others = [
        "{a^n b^n | n >= 0}",
        "L = {w | w in everything}",
        "homomorphism(everything, a -> 01)",
        "X = a|b\nR = X*",
    ]
    for text in (*mutation.samples(), *others):
        content = open_file(text, Options())
        assert not any(formalism_named(name).claims(content) for name in ("grammar", "pushdown")), text
