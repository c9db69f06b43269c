import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata import Automaton, compare, minimize
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.finite.minimization import hopcroft, minimal_dfa, moore, quotient
from automata.finite.subsets import complete_dfa, subset_construction
from automata.regex import read_expression
from tests.automata.machines import kth_from_right, language, machine, machines, random_dfa, seeded, shuffled


def distinguishable_pairs(dfa):
    """The table-filling method."""
    move = {(source, symbol): target for source, symbol, target in dfa.transitions}
    pairs = {(p, q) for p in dfa.states for q in dfa.states}
    marked = {(p, q) for p, q in pairs if (p in dfa.accepting) != (q in dfa.accepting)}
    while more := {
        (p, q) for p, q in pairs - marked if any((move[p, a], move[q, a]) in marked for a in dfa.alphabet)
    }:
        marked |= more
    return marked


@seeded
@given(machines())
def test_minimizing_keeps_the_language(original):
    assert language(minimize(original), 6) == language(original, 6)


@seeded
@given(machines(7))
def test_the_result_is_a_complete_dfa_with_no_state_to_spare(original):
    dfa = minimize(original)
    size = len(dfa.states)
    assert sorted(edge[:2] for edge in dfa.transitions) == sorted((q, a) for q in dfa.states for a in "ab")
    assert dfa.reachable() == set(dfa.states)
    assert len(distinguishable_pairs(dfa)) == size * (size - 1)


@seeded
@given(machines(7), st.integers(0, 1000))
def test_minimizing_again_renaming_and_reordering_change_nothing(original, seed):
    dfa = minimize(original)
    assert minimize(dfa) == dfa
    assert minimize(shuffled(original, random.Random(seed))) == dfa


def test_hopcroft_and_moore_agree():
    rng = random.Random(2)
    for _ in range(500):
        original = random_dfa(rng, rng.randint(1, 60), rng.choice(["a", "ab", "abc"]), rng.random() * 0.6)
        dfa = complete_dfa(original, Budget())
        assert quotient(dfa, hopcroft(dfa)) == quotient(dfa, moore(dfa, dfa.size))


def test_a_small_dfa_that_needs_many_rounds_is_still_minimized():
    word = read_expression("a^{40}")
    assert moore(complete_dfa(word, Budget()), 16) is None
    assert len(minimize(word).states) == 42


def test_a_dfa_read_as_drawn_equals_its_subset_construction():
    rng = random.Random(4)
    for _ in range(100):
        original = random_dfa(rng, rng.randint(1, 8), missing=0.3)
        dfa, _ = subset_construction(original.nfa, Budget())
        assert quotient(dfa, hopcroft(dfa)) == minimal_dfa(original, Budget())


def test_the_dead_state_counts():
    assert len(minimize(machine("p a q", accepting="q")).states) == 3


def test_the_fingerprint_identifies_the_language():
    first, same, other = (
        minimal_dfa(read_expression(text, "ab"), Budget()).fingerprint()
        for text in ("a(ba)*", "(ab)*a", "ab*")
    )
    assert first == same != other


def test_an_empty_alphabet_has_one_state():
    assert minimize(read_expression("ε")).accepting == {"q0"}


def test_a_dfa_too_large_for_bit_sets_is_minimized_run_and_compared():
    def cycle(size):
        states = [str(i) for i in range(size)]
        edges = zip(states, "a" * size, states[1:] + states[:1], strict=True)
        return Automaton.build(
            states=states, alphabet="a", starts="0", accepting=states[::20_000], transitions=edges
        )

    large = cycle(40_000)
    assert len(minimize(large).states) == 20_000
    assert large.accepts("a" * 20_000)
    assert compare(large, cycle(39_999)).witness == "a" * 39_999


def test_an_exploding_nfa_runs_out_of_budget():
    with pytest.raises(OverBudget):
        minimal_dfa(kth_from_right(30), Budget(50_000))


def test_a_long_chain_of_empty_moves_is_followed():
    chain = machine(",".join(f"{i} - {i + 1}" for i in range(5_000)) + ",5000 a 0", "0", "5000", "a")
    assert minimize(chain) == minimize(read_expression("a*"))


def test_symbols_that_act_alike_are_followed_once():
    alphabet = [chr(0x4E00 + i) for i in range(256)]
    expression = read_expression(f"Σ*{alphabet[7]}Σ^{{7}}", alphabet)
    assert minimal_dfa(expression, Budget(30_000)).size == 256


def test_a_label_too_long_for_bit_sets_is_over_budget_and_still_runs():
    word = "a" * 50_000
    long = machine(f"p {word} q", accepting="q")
    assert long.accepts(word)
    with pytest.raises(OverBudget, match="memory"):
        minimize(long)
