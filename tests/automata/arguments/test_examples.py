"""Examples of a language that meets a condition."""

import pickle
from itertools import combinations, product
from random import Random

import pytest

import automata
from automata.arguments import measures
from automata.core.limits import Budget
from automata.finite.dfa import Dfa
from automata.grading.exercise import Exercise, review_reference
from automata.grading.reveal import redact
from automata.languages import read_language
from tests.automata.grading import fairness

BLOCKS = read_language('regex("a*b*")', "ab")


def graded(answer, condition):
    return automata.grade(answer, BLOCKS, "example", settings={"condition": condition})


@pytest.mark.parametrize(
    ("condition", "right", "wrong", "reason"),
    [
        ("X < L and infinite(X) and infinite(L - X)", "a*", "{a, ab}", "X has 2 words: a and ab."),
        ("X < L", "{a^n | n is even}", "a*b*", "X and L have the same words."),
        ("X ⊆ L", "a*b*", "(ab)*", "abab is in X, but not in L."),
        ("concat(X, X) == X and X != ∅", "(aa)*", "aa*", "a is in X, but not in concat(X, X)."),
        ("finite(X) and states(X) == 3", "a", "ab", "DFA of X has 4 states."),
        ("X ∪ L == Σ* and X ∩ L == ∅", "(a|b)*ba(a|b)*", "(a|b)*", "ε is in X ∩ L."),
        ("size(X) >= 3", "a*", "a|b", "X has 2 words."),
        ("size(X) % 2 == 0", "a|b", "a*", "X has infinitely many words."),
        ("size(X) < size(L)", "a", "a*", "infinitely many"),
        ("pumping_length(X) == 4", "aaab*", "a*b*", "of X is 1."),
        ("not (X* == X or finite(X))", "aa*", "a*", "X* and X have the same words."),
        ("word(a) < X < L", "a|b", "b", "a is in word(a), but not in X."),
        ("ab ∈ X and X == reverse(X)", "ab|ba", "aa", "ab is not in X."),
        ("X == {w | ww ∈ L}", "a*|b*", "a*", "b is in {w | ww ∈ L}, but not in X."),
    ],
)
def test_a_condition_is_decided_and_the_part_that_fails_is_explained(condition, right, wrong, reason):
    passed, failed = graded(right, condition), graded(wrong, condition)
    assert (passed.verdict, passed.checked_up_to) == ("correct", None), passed.summary
    assert (failed.verdict, failed.problems[0].code) == ("incorrect", "condition_fails")
    assert reason in failed.summary
    assert reason not in str(redact(failed.as_dict(), "verdict"))


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"condition": "infinite(L)"},
        {"condition": "X"},
        {"condition": "X <= M"},
        {"condition": "X <= {a^n b^n}"},
        {"condition": "size(X) == L"},
        {"condition": "finite(X)", "model_answer": "a*"},
    ],
)
def test_a_problem_that_cannot_work_is_refused(settings):
    assert [note.code for note in review_reference(BLOCKS, "example", settings=settings)] == ["unusable"]


@pytest.mark.parametrize("answer", ["c*", "{a^n b^n | n >= 0}"])
def test_an_answer_is_a_regular_language_over_the_alphabet(answer):
    assert graded(answer, "infinite(X)").verdict == "invalid"


def test_the_measures_agree_with_trying_every_word():
    random = Random(5)
    words = ["".join(word) for length in range(9) for word in product("ab", repeat=length)]
    for _ in range(30):
        table = [[*(random.randrange(4) for _ in range(3)), 3] for _ in "ab"]
        dfa = Dfa(("a", "b"), table, [*(random.random() < 0.5 for _ in range(3)), False])
        accepts = dfa.to_automaton().accepts
        members = list(filter(accepts, words))

        def pumps(w, p, accepts=accepts):
            splits = combinations(range(p + 1), 2)
            return any(all(accepts(w[:i] + w[i:j] * k + w[j:]) for k in range(6)) for i, j in splits)

        least = next(p for p in range(1, 5) if all(pumps(w, p) for w in members if len(w) >= p))
        assert measures.pumping_length(dfa, Budget()) == least
        assert measures.size(dfa) == (None if any(len(w) > 3 for w in members) else len(members))


@pytest.mark.parametrize("size", fairness.ALPHABET_SIZES)
def test_credit_is_fair(size):
    reference = read_language("contains(abb)", fairness.alphabet_of(size))
    exercise = Exercise(reference, "example", settings={"condition": "X < L and infinite(X) and abb ∉ X"})
    grade = pickle.loads(pickle.dumps(exercise)).grade_file
    blind = ["∅", "ε", "a", "ab", "a*", "a*b*", "(ab)*", "(a|b)*", "Σ*", "Σ*abbΣ*"]
    fairness.assert_blind_answers_earn_little({answer: grade(answer) for answer in blind})
    slips = {answer: grade(answer) for answer in ("aabbb", "aabb*", "abba*")}
    fairness.assert_one_slip_earns_half({a: r for a, r in slips.items() if r.verdict != "correct"})
    fairness.assert_a_further_slip_does_not_pay([(grade("aabb*"), grade("aab*a"))])
