"""Arguments with linear exponents are proved for every p, or refuted however late they fail."""

from collections import Counter

import pytest

import automata
from automata.languages import read_language
from benchmarks.arguments import near_misses

EQUAL = "{0^n 1^n | n >= 0}"


def grade(kind, language, answer):
    return automata.grade(answer, read_language(language, "012"), kind)


@pytest.mark.parametrize(
    ("kind", "language", "answer"),
    [
        ("pumping", EQUAL, "w = 0^p 1^p\nk = 2"),
        ("pumping", EQUAL, "w = 0^ceil(p/2) 1^ceil(p/2)\nk = 2"),
        ("pumping", "{0^n 1^m | n < m}", "w = 0^p 1^(p+1)\nk = p+2"),
        ("pumping", "{(01)^n 2^n | n >= 0}", "w = (01)^p 2^p\nk = 2"),
        ("pumping", "count(0) == count(1)", "w = 0^p 1^p\nk = 0"),
        ("fooling-set", EQUAL, "x = 0^i\nz = 1^i"),
        ("fooling-set", "{0^n 1^m | n > m}", "x = 0^i\nz = 1^(j-1)"),
    ],
)
def test_a_linear_argument_is_proved(kind, language, answer):
    report = grade(kind, language, answer)
    assert (report.verdict, report.checked_up_to) == ("correct", None)
    assert "proved" in report.summary


@pytest.mark.parametrize(
    ("language", "answer"),
    [("{0^(n*n) | n >= 0}", "w = 0^(p*p)\nk = 2"), ("{0^n 1^m | n != m}", "w = 0^p 1^(p+p!)\nk = 1+p!/|y|")],
)
def test_any_other_is_only_checked(language, answer):
    report = grade("pumping", language, answer)
    assert report.verdict == "correct" and report.checked_up_to and "proved" not in report.summary


LATE = "{0^n 1^m | n == m or (n == m + 1 and m % 31 == 4 and m % 37 == 3 and m % 29 == 7)}"


def test_a_split_that_survives_far_beyond_the_bound_is_shown():
    report = grade("pumping", LATE, "w = 0^p 1^p\nk = 2")
    p = next(m for m in range(10**5) if (m % 31, m % 37, m % 29) == (4, 3, 7))
    assert (report.verdict, report.details["split"]["p"], report.details["split"]["y"]) == (
        "incorrect",
        p,
        "0",
    )


def test_a_pair_that_fails_far_beyond_the_bound_is_shown():
    pair = grade("fooling-set", LATE, "x = 0^i\nz = 1^i").details["pair"]
    assert (pair["i"] % 31, pair["i"] % 37, pair["i"] % 29, pair["j"] - pair["i"]) == (4, 3, 7, 1)


@pytest.mark.parametrize("kind", ["pumping", "fooling-set"])
def test_the_arithmetic_agrees_with_brute_force_on_near_misses(kind):
    found = list(near_misses(kind, 96, seed=2))
    assert [(problem.language, text) for problem, text, outcome in found if outcome == "WRONG"] == []
    counts = Counter(outcome for _, _, outcome in found)
    assert counts["proved"] >= 5 and counts["refuted"] >= 40
