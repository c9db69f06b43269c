import dataclasses

import pytest
from hypothesis import given

from automata import Automaton, InputError
from automata.core.bit_sets import members
from tests.automata.machines import accepts, machine, machines, seeded, words


@seeded
@given(machines(7))
def test_a_word_is_accepted_exactly_when_some_path_reads_it(automaton):
    for word in words("ab", 5):
        assert automaton.accepts(word) == accepts(automaton, word)


@seeded
@given(machines(9))
def test_bit_sets_hold_the_states_of_the_plain_run(automaton):
    for word in words("ab", 3):
        assert [set(members(subset)) for subset in automaton.nfa.run(word)] == list(automaton.graph.run(word))


def test_the_trace_follows_empty_moves():
    automaton = machine("p - q, q a r, r - p", accepting="r")
    assert automaton.trace("ab") == [("p", "q"), ("p", "q", "r"), ()]


def test_part_way_along_a_string_label_is_in_no_state():
    assert machine("p ab q").trace("ab") == [("p",), (), ("q",)]


def test_a_symbol_outside_the_alphabet_rejects():
    assert not machine("p a p", accepting="p").accepts("ax")


def test_words_are_read_in_composed_form():
    assert machine("p é q", accepting="q", alphabet="é").accepts("e\u0301")


def test_named_symbols_are_separated_by_spaces():
    automaton = machine("p open q, q close p", accepting="p", alphabet=["open", "close"])
    assert automaton.accepts("open close")
    assert not automaton.accepts("openclose")


def test_a_string_label_keeps_its_meaning_when_a_named_symbol_joins_the_alphabet():
    automaton = machine("p ab q", accepting="q").over(["ab"])
    assert automaton.accepts("a b")
    assert not automaton.accepts("ab")


def test_every_fault_is_listed():
    with pytest.raises(InputError) as refusal:
        Automaton.build(states="pp", alphabet="a", starts=[], accepting="x", transitions=[("p", "b", "y")])
    for fault in ("p is listed twice", "no start state", "accepting state x", "uses y", "reads b"):
        assert fault in str(refusal.value)


def test_a_machine_cannot_be_changed():
    with pytest.raises(dataclasses.FrozenInstanceError):
        machine("p a q").states = ()
