"""Expressions among sentences, and on the edges of a drawing."""

import pytest

import automata
from automata.core.errors import InputError


def same(machine, expression):
    return automata.compare(machine, automata.load(expression)).equivalent


@pytest.mark.parametrize("alphabet", ["ab", None])
@pytest.mark.parametrize(
    "text",
    [
        "(a|b)*ab\nThe (a|b)* allows any start, and the word must end in ab.",
        "(a|b)*ab because every word must end in ab",
        "R = (a|b)*ab. This matches any start.",
        "Words that end in ab:\n\n`(a|b)*ab`\n\nExplanation: anything, then ab.",
        "(a|b)*ab (any start, then ab)",
        "(a|b)*ab - any start, then ab",
    ],
)
def test_reasons_are_set_aside_and_shown(text, alphabet):
    machine = automata.load(text, alphabet=alphabet)
    assert same(machine, "(a|b)*ab")
    assert any("set aside" in note.message for note in machine.notices)


@pytest.mark.parametrize(
    "text",
    [
        "a*b\nActually the answer is a*bb.",
        "a*b\nfollowed by any number of a",
        "a*b\nThis one also works:\nb*a",
    ],
)
def test_a_sentence_that_may_change_the_answer_is_not_set_aside(text):
    with pytest.raises(InputError):
        automata.load(text, alphabet="ab")


def drawing(*edges):
    lines = "".join(f'{source} -> {target} [label="{label}"];' for source, label, target in edges)
    return f"digraph {{ start [shape=point]; r [shape=doublecircle]; start -> p; {lines} }}"


FINISHED = drawing(("p", "(a|b)*ab", "r"))
UNFINISHED = drawing(("p", "a,b", "p"), ("p", "b*a", "q"), ("q", "b", "r"))


@pytest.mark.parametrize(
    ("kind", "finished", "unfinished"),
    [("any", True, True), ("regex", True, False), ("nfa", False, False), ("dfa", False, False)],
)
def test_expressions_on_edges_count_only_where_they_do_the_task(kind, finished, unfinished):
    reference = automata.load("(a|b)*ab")
    for text, counts in ((FINISHED, finished), (UNFINISHED, unfinished)):
        answer = automata.load(text, alphabet="ab")
        assert same(answer, "(a|b)*ab")
        assert (automata.grade(answer, reference, kind=kind).verdict == "correct") == counts
