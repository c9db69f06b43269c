import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata import Automaton, InputError, compare, minimize, to_expression
from automata.core.limits import DEFAULT_LIMITS
from automata.regex import read_expression
from automata.regex.elimination import Elimination
from tests.automata.machines import kth_from_right, machine, random_dfa, random_nfa, seeded


def test_the_expression_has_the_language_of_the_machine():
    rng = random.Random(6)
    for _ in range(500):
        original = rng.choice([random_dfa, random_nfa])(rng, rng.randint(1, 6), rng.choice(["a", "ab"]))
        for text in (to_expression(original), Elimination(original, DEFAULT_LIMITS).finish()):
            assert compare(read_expression(text), original).equivalent, text


@pytest.mark.parametrize(
    ("original", "text"),
    [
        (machine("p a q"), "∅"),
        (machine("p a q", accepting="p"), "ε"),
        (machine("p a p, p b q, q b q", accepting="p q"), "a*b*"),
        (machine("p b p, p a q, q b q, q a p", accepting="p"), "(b|ab*a)*"),
        (machine("p aba q, q b r, p aba s, s a r", accepting="r"), "aba(a|b)"),
        (kth_from_right(3), "(0|1)*1(0|1)(0|1)"),
    ],
)
def test_the_expression_is_tidy(original, text):
    assert to_expression(original) == text


@seeded
@given(
    st.lists(
        st.characters(exclude_categories=["Cs"]) | st.sampled_from('()[]{}|+*?^\\⟨⟩ε∅Σ!$., U="`~²\n'),
        min_size=1,
        max_size=4,
    )
)
def test_any_symbols_are_read_back_with_or_without_the_alphabet(characters):
    symbols = [
        Automaton.build(states="p", alphabet=[c], starts="p", accepting="", transitions=[]).alphabet[0]
        for c in characters
    ]
    symbols = [symbol for symbol in symbols if len(symbol) == 1]
    states = [str(i) for i in range(len(symbols) + 1)]
    edges = zip(states, symbols, states[1:], strict=False)
    original = Automaton.build(
        states=states, alphabet=symbols, starts="0", accepting=states[-2:], transitions=edges
    )
    for alphabet in (None, symbols):
        assert compare(read_expression(to_expression(original), alphabet), original).equivalent


@pytest.mark.parametrize(
    "original",
    [
        machine("p eps q", accepting="q", alphabet="eps"),
        machine("p go q, q o p", accepting="p", alphabet=["go", "o", "g"]),
    ],
)
def test_words_and_names_are_not_mistaken_for_each_other(original):
    assert compare(read_expression(to_expression(original)), original).equivalent


def test_a_long_chain_needs_no_recursion():
    assert to_expression(minimize(read_expression("(ab)^{900}"))) == "ab" * 900


def test_an_expression_too_long_to_read_back_is_refused():
    with pytest.raises(InputError, match="10,000 characters"):
        to_expression(random_dfa(random.Random(1), 200, missing=0))
