import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata import compare, minimize
from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget, Limits
from automata.finite.congruence import Union
from automata.finite.equivalence import affordable_dfa, decide
from automata.finite.probing import any_difference
from automata.finite.renaming import isomorphism
from automata.regex import read_expression
from tests.automata.machines import (
    accepts,
    kth_from_right,
    machine,
    machines,
    random_nfa,
    seeded,
    shuffled,
    slipped,
    words,
)


@seeded
@given(machines(), machines(), st.integers(0, 1000))
def test_the_witness_is_the_first_shortest_word_that_tells_two_machines_apart(first, second, seed):
    for other in (second, slipped(first, random.Random(seed))):
        result = compare(other, first)
        longest = 7 if result.equivalent else len(result.witness)
        wrong = (word for word in words("ab", longest) if accepts(first, word) != accepts(other, word))
        assert result.witness == next(wrong, None)
        if not result.equivalent:
            assert result.reference_accepts == accepts(first, result.witness)


@seeded
@given(machines(), st.integers(0, 1000))
def test_minimal_dfas_are_isomorphic_exactly_when_there_is_no_witness(first, seed):
    rng = random.Random(seed)
    second = slipped(first, rng)
    ours, theirs = minimize(first), shuffled(minimize(second), rng)
    renaming = isomorphism(ours, theirs)
    assert (renaming is not None) == compare(first, second).equivalent
    if renaming:
        assert {(renaming[s], a, renaming[t]) for s, a, t in ours.transitions} == set(theirs.transitions)
        assert {renaming[state] for state in ours.accepting} == theirs.accepting


def test_equivalent_dfas_of_different_shape_are_not_isomorphic():
    loop, cycle = machine("p a p", accepting="p"), machine("p a q, q a p", accepting="p q")
    assert isomorphism(loop, cycle) is None
    assert isomorphism(cycle, loop) is None


@pytest.mark.parametrize("nfa", [machine("p a p, p a q"), machine("p - q"), machine("p a q", start="p q")])
def test_isomorphism_refuses_an_nfa(nfa):
    with pytest.raises(InputError, match="DFA"):
        isomorphism(nfa, nfa)


def test_machines_are_compared_over_the_union_of_their_alphabets():
    assert compare(read_expression("a*"), read_expression("a*", "ab")).equivalent
    assert compare(read_expression("a*"), read_expression("(a+b)*"))[:3] == (False, "b", True)


def test_a_witness_over_named_symbols_has_spaces():
    names = ["open", "close"]
    assert compare(read_expression("open close", names), read_expression("∅", names)).witness == "open close"


@pytest.mark.parametrize("similar", [False, True])
@pytest.mark.parametrize("up_to_congruence", [False, True])
def test_every_search_without_dfas_finds_the_witness_that_minimizing_does(similar, up_to_congruence):
    rng = random.Random(8)
    verdicts = set()
    for _ in range(400):
        first = random_nfa(rng, rng.randint(1, 9), rng.choice(["ab", "abc"]))
        second = shuffled(slipped(first, rng), rng)
        both = Union(first.nfa, second.nfa, Budget())
        if similar:
            both.add_similar_states(Budget())
        symbols = both.search(Budget(), up_to_congruence=up_to_congruence)
        witness = decide(first, second, Budget()).comparison.witness
        assert (None if symbols is None else "".join(symbols)) == witness == compare(first, second).witness
        verdicts.add(symbols is None)
    assert verdicts == {True, False}


@pytest.mark.parametrize("k", [16, 30])
def test_exploding_nfas_are_decided_without_their_dfas(k):
    reference = kth_from_right(k)
    same = decide(shuffled(reference, random.Random(1)), reference, Budget())
    assert same == ((True, None, None, True), None, None)
    assert compare(kth_from_right(k - 1), reference)[:3] == (False, "1" + "0" * (k - 2), False)


def test_an_exploding_nfa_is_compared_with_an_expression():
    assert compare(read_expression("Σ*1Σ^{29}", "01"), kth_from_right(30)).equivalent


def test_branches_that_explode_together_are_recognised_as_a_small_language():
    decision = decide(
        read_expression("Σ*1Σ^{25} + Σ*0Σ^{25}", "01"), read_expression("Σ^{26}Σ*", "01"), Budget()
    )
    assert decision.comparison.equivalent
    assert decision.submission_dfa.size == 27


def test_a_compiled_reference_costs_a_submission_nothing():
    reference = kth_from_right(10)
    dfa = affordable_dfa(reference, Budget())
    decision = decide(machine("p 0 p", alphabet="01"), reference, Budget(5_000), reference_dfa=dfa)
    assert decision.reference_dfa is dfa
    assert decision.comparison.witness == "1000000000"


def test_a_right_nfa_takes_the_large_dfa_of_its_reference_without_building_it():
    reference = kth_from_right(12)
    dfa, budget = affordable_dfa(reference, Budget()), Budget(1_000_000)
    decision = decide(read_expression("Σ*1Σ^{11}", "01"), reference, budget, reference_dfa=dfa)
    assert decision.comparison.equivalent and decision.submission_dfa is dfa
    assert budget.left > 1_000_000 - dfa.size


def test_two_equivalent_nfas_pay_for_one_large_dfa():
    reference, alone, both = kth_from_right(12), Budget(), Budget()
    dfa = affordable_dfa(reference, alone)
    assert decide(read_expression("Σ*1Σ^{11}", "01"), reference, both).submission_dfa == dfa
    assert both.left > alone.left - dfa.size


def test_a_dfa_that_is_too_much_work_costs_a_third_of_the_budget():
    budget = Budget(900)
    assert affordable_dfa(kth_from_right(12), budget) is None
    assert budget.left == 600


def test_a_pair_that_a_brief_try_does_not_settle_is_compared_by_its_dfas(monkeypatch):
    monkeypatch.setattr("automata.finite.equivalence.BRIEF_WORK", 50)
    assert compare(kth_from_right(5), kth_from_right(6))[:3] == (False, "10000", False)
    assert compare(read_expression("Σ*1Σ^{5}", "01"), kth_from_right(6)).equivalent


def test_a_reference_known_to_explode_is_not_determinized_again():
    reference = kth_from_right(20)
    assert affordable_dfa(reference, Budget()) is None
    budget = Budget(1_000_000)
    decide(read_expression("∅", "01"), reference, budget, reference_explodes=True)
    assert budget.left > 950_000


def test_a_compiled_reference_is_not_used_for_a_larger_alphabet():
    reference = read_expression("a*")
    dfa = affordable_dfa(reference, Budget())
    assert decide(read_expression("a*+b"), reference, Budget(), reference_dfa=dfa).comparison.witness == "b"


def test_a_small_budget_gives_the_right_answer_or_none():
    rng = random.Random(3)
    outcomes = set()
    for _ in range(300):
        first = random_nfa(rng, 7)
        second = slipped(first, rng)
        try:
            decision = decide(first, second, Budget(rng.randint(0, 3000)), limits=Limits(subsets=0))
        except OverBudget:
            outcomes.add("undecided")
        else:
            found = decision.comparison
            if found.shortest:
                assert found == compare(first, second)
            else:
                assert (
                    first.accepts(found.witness) != second.accepts(found.witness) == found.reference_accepts
                )
            outcomes.add("minimized" if decision.submission_dfa else "searched")
    assert outcomes == {"undecided", "minimized", "searched"}


@pytest.mark.parametrize("symbol", "01")
def test_a_slip_too_deep_for_the_shortest_witness_still_gets_a_true_one(symbol):
    reference = read_expression("(0+1)*0(0+1)^{19}")
    answer = read_expression(f"(0+1)*0(0+1)^{{18}}{symbol}")
    found = decide(answer, reference, Budget(200_000), reference_explodes=True).comparison
    assert (found.equivalent, found.shortest, found.reference_accepts) == (False, False, True)
    assert found.witness[-20] == "0"
    assert found.witness[-1] != symbol


def test_a_single_long_word_is_found_by_following_its_edges():
    word = "0110" * 10
    plain = "(0+1)*1(0+1)^{39}"
    answer, reference = read_expression(f"{plain}+{word}"), read_expression(plain)
    assert "".join(any_difference(answer, reference, Budget(500_000))) == word
    with pytest.raises(OverBudget):
        any_difference(reference, reference, Budget(10_000))
