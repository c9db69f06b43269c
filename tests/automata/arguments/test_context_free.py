"""The pumping lemma for context-free languages."""

import pickle
from itertools import combinations_with_replacement, product

import pytest

import automata
from automata.arguments.context_free import Split, splits
from automata.core.limits import Budget
from automata.grading.exercise import Exercise
from automata.grading.reveal import redact
from automata.languages import read_language
from tests.automata.grading import fairness

BLOCKS, COPY = "{a^n b^n c^n}", "{w w | w in everything}"


def graded(answer, language=BLOCKS, alphabet="abc"):
    return automata.grade(answer, read_language(language, alphabet), "cf-pumping")


def test_the_splits_that_are_left_out_pump_to_the_same_words():
    def effect(split):
        return tuple(split.pumped(k) for k in (0, 2, 3))

    for word, p in product(map("".join, product("ab", repeat=6)), (1, 3, 5)):
        every = {
            effect(Split(word[:a], word[a:b], word[b:c], word[c:d], word[d:]))
            for a, b, c, d in combinations_with_replacement(range(len(word) + 1), 4)
            if d - a <= p and (a < b or c < d)
        }
        assert set(map(effect, splits(word, p, Budget(), p))) == every


@pytest.mark.parametrize(
    ("answer", "language", "alphabet"),
    [
        ("w = a^p b^p c^p", BLOCKS, "abc"),
        ("Let z = a^n b^n c^n and z = uvwxy. Then uv^2wx^2y is not in L.", BLOCKS, "abc"),
        ("w = 0^p 1^p 0^p 1^p", COPY, "01"),
        ("w = a^(p^2)", "{a^(n^2)}", "a"),
        ("w = a^nextprime(p)", "{a^n | n is prime}", "a"),
    ],
)
def test_a_right_word_passes_as_a_check(answer, language, alphabet):
    report = graded(answer, language, alphabet)
    assert (report.verdict, report.checked_up_to >= 12) == ("correct", True), report.summary


@pytest.mark.parametrize(
    ("answer", "language", "alphabet"),
    [
        ("w = 0^p 1 0^p 1", COPY, "01"),
        ("w = a^p b^p", "{a^n b^n}", "ab"),
        ("w = a^p b^p c^(2p)", "{a^i b^j c^k | i <= j <= k}", "abc"),
    ],
)
def test_the_split_that_is_shown_is_allowed_and_survives(answer, language, alphabet):
    report = graded(answer, language, alphabet).as_dict()
    p, u, v, x, y, z = (report["details"]["five_parts"][name] for name in "puvxyz")
    assert v + y and len(v + x + y) <= p
    assert all(read_language(language, alphabet).accepts(u + v * k + x + y * k + z) for k in range(60))
    assert "five_parts" not in redact(report, "verdict")["details"]
    assert "split" not in redact(report, "verdict")["summary"]


@pytest.mark.parametrize(
    ("answer", "code"), [("w = a^p b^p", "not_in_language"), ("w = a^20 b^20 c^20", "too_short")]
)
def test_the_word_itself_may_fail(answer, code):
    assert [note.code for note in graded(answer).problems] == [code]


@pytest.mark.parametrize("size", fairness.ALPHABET_SIZES)
def test_credit_is_fair(size):
    exercise = Exercise(read_language("{a^n b^n a^(2n)}", fairness.alphabet_of(size)), "cf-pumping")
    grade = pickle.loads(pickle.dumps(exercise)).grade_file
    blind = ["w = a^p", "w = a^p b^p", "w = (ab)^p", "w = abaa", "w = ε", "w = b^p a^p"]
    fairness.assert_blind_answers_earn_little({answer: grade(answer) for answer in blind})
    slip, further = grade("w = a^p b^(p+1) a^(2p)"), grade("w = a^p b^(p+1) a^(2p) b")
    fairness.assert_one_slip_earns_half({"slip": slip})
    fairness.assert_a_further_slip_does_not_pay([(slip, further)])
