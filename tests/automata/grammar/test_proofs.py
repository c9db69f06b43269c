import sys
from contextlib import suppress
from itertools import pairwise
from random import Random

import pytest

from automata import read_language
from automata.bounded.arithmetic import solver
from automata.bounded.exponents import as_bounded, exponents
from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.grammar.ambiguity import Ambiguity, find_ambiguity
from automata.grammar.comparison import Outcome, Reference
from automata.grammar.normal_forms import chomsky_normal_form
from automata.grammar.sides import Side
from tests.automata.grammar import near_misses
from tests.automata.grammar.grammars import grammar

ANBN = "S>aSb|"


@pytest.mark.parametrize("method", near_misses.METHODS, ids=lambda method: method.__name__)
def test_no_method_claims_what_brute_force_refutes(method):
    trials = 25 if method is near_misses.expressions else 60
    assert near_misses.claims(method, Random(1), trials) >= trials // 6


@pytest.mark.parametrize(
    ("reference", "answer"),
    [
        ("S>aSbS|bSaS|", "S>aB|bA|; A>aS|bAA; B>bS|aBB"),
        ("S>SaSaSbS|SaSbSaS|SbSaSaS|", "S>aSaSbS|aSbSaS|bSaSaS|"),
        ("S>TaS|TaT; T>aTbT|bTaT|", "S>a|aS|bSS|SbS|SSb"),
        ("S>aSa|bSb|a|b|", "S>E|O; E>aEa|bEb|; O>aOa|bOb|a|b"),
        ("S>iS|iSeS|x", "S>M|U; M>iMeM|x; U>iS|iMeU"),
        ("E>E+E|E*E|E-E|(E)|x|y", "E>TX; X>+TX|-TX|; T>FY; Y>*FY|; F>(E)|x|y"),
        ("S>XbaX|N; X>aX|bX|; N>aNb|A|B; A>aA|a; B>bB|b", "S>aSb|bX|Xa; X>aX|bX|"),
    ],
)
def test_unbounded_languages_are_proved_equal_in_any_form(reference, answer):
    for written in (grammar(answer), chomsky_normal_form(grammar(answer), Budget())):
        assert Reference(grammar(reference)).compare(written).proof


def doubling(times):
    """Rules by which A derives 2^times a's."""
    names = "ABCDEFGHIJKLMNOPQRTUVW"[: times + 1]
    rules = (f"{name}>{half * 2}" for name, half in pairwise(names))
    return "; ".join([*rules, f"{names[-1]}>a"])


def test_a_bounded_language_gives_its_witness_however_long():
    outcome = Reference(read_language("{a^n b^n}", "ab")).compare(grammar(f"S>Z|A; Z>aZb|; {doubling(12)}"))
    assert outcome == Outcome("a" * 4096, reference_accepts=False, shortest=True)


def test_a_difference_too_long_to_spell_is_never_called_correct():
    with pytest.raises(OverBudget):
        Reference(grammar(ANBN)).compare(grammar(f"S>Z|A; Z>aZb|; {doubling(20)}"))


def test_halves_are_compared_exactly():
    language = read_language("{a^n b^n | n / 2 != 7 / 2}", "ab")
    with solver() as arithmetic:
        points = exponents(language, (("a", "b"), ("a",), ("b",)), arithmetic, Budget())
        assert {n for _, n, _ in arithmetic.in_box(points, [(0, 0), (5, 9), (5, 9)])} == {5, 6, 8, 9}


def test_arithmetic_stops_at_its_count_of_operations():
    with pytest.raises(OverBudget), solver(100) as arithmetic:
        as_bounded(grammar("S>aSb|aSbbb|"), arithmetic, Budget())


def test_wherever_the_operations_run_out_the_result_is_whole_or_refused():
    results = set()
    for operations in range(1, 3_000):
        with suppress(OverBudget):
            with solver(operations) as arithmetic:
                points = arithmetic.read("{ [n, m] : m = 2n }")
                found = (
                    sorted(arithmetic.in_box(points, [(1, 2), (0, 9)])),
                    arithmetic.first(arithmetic.naturals(1)),
                )
            results.add(repr(found))
    assert results == {"([(1, 2), (2, 4)], (0,))"}


def test_without_islpy_an_answer_is_still_graded(monkeypatch):
    monkeypatch.setitem(sys.modules, "islpy", None)
    reference = Reference(read_language("{a^n b^n}", "ab"))
    assert reference.compare(grammar(ANBN)) == Outcome(checked_up_to=30)
    assert reference.compare(grammar("S>aSb|ab")).witness == ""


@pytest.mark.parametrize(
    "text",
    [
        "S>aSa|bSb|a|b|",
        "S>aSa|bSb|aTb|bTa; T>aT|bT|",
        "S>aSb|T; T>aTbb|",
        "S>AT|TB; T>aTb|; A>aA|a; B>bB|b",
        "S>XSX|a; X>a|b",
        "S>B|BaS; B>aBbB|",
    ],
)
def test_grammars_that_are_not_deterministic_are_proved_unambiguous(text):
    written = grammar(text)
    assert find_ambiguity(Side(written, written.alphabet, DEFAULT_LIMITS)) == Ambiguity()


def test_an_unbounded_answer_never_passes_for_a_bounded_language():
    answer = grammar(f"S>Z|AX; Z>aZb|; X>aX|bX|; {doubling(12)}")
    with suppress(OverBudget):
        assert Reference(grammar(ANBN)).compare(answer).witness
