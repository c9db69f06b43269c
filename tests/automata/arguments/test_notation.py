"""Arguments as course notes write them, and arguments made to take much work."""

import pytest

from tests.automata.arguments.test_arguments import EQUAL, UNEQUAL, graded

PRIMES, POWERS = "{1^n | n is prime}", "{1^n | n is a power of 2}"


@pytest.mark.parametrize(
    ("language", "answer"),
    [
        (EQUAL, "W = 0^p 1^p\nK = 2"),
        (EQUAL, "For any p ≥ 1, consider the string s = 0ᵖ1ᵖ ∈ L.\nWe choose i = 0."),
        (EQUAL, "w = 0^p 1^p = xyz\nk = 2"),
        (EQUAL, "w = xyz = 0^p 1^p\nk = 2"),
        (EQUAL, "w = 0^k 1^k\ni = 2"),
        (EQUAL, "w = 0**p 1**p\nk = |xy| + 1"),
        (EQUAL, r"\[ w = \texttt{0}^{p}\texttt{1}^{p} \in L \\ k = 2 \]"),
        (EQUAL, "w = 0^(p+1000) 1^(p+1000)\nk = 0"),
        ("{0^n 1^m | m = n + 374}", "w = 0^p 1^(p+374)\nk = 2"),
        (PRIMES, "w = 1^(nextprime(p))\nk = |w| + 1"),
        (PRIMES, "w = 1^{nextprime(p+1)}\nk = |xz|"),
        (EQUAL, "Name: Ann Lee\nLet p be the pumping length.\n1. w = 0^p 1^p, |w| = 2p >= p\n2. k = 2"),
        (EQUAL, "word: `0^p 1^p`  # in L\nPump down: i = 0 (pump down)\nThen there are too few 0s."),
        (EQUAL, "z = 0^n 1^n\ni = 2"),
        (EQUAL, "w = 0^⌈p/2⌉ 1^⌈p/2⌉\nk = 2"),
        (UNEQUAL, "w = 0^p 1^(p + 2p!)\nk = 2p!/|y| + 1"),
        ("{1^(n!) | n >= 3}", "w = 1^((p+2)!)\nk = 2"),
        (PRIMES, "w = 1^nextprime(p)\nk = nextprime(p) + 1"),
        (EQUAL, "w = 0^max(p, 3)1^max(p, 3)\nk = 2^min(p, 2)"),
        (EQUAL, "Let p be the pumping length. Choose w = 0^p 1^p. Take i = 2."),
        (EQUAL, "Let n be the pumping length, so n is at least 1.\nw = 0^n 1^n\ni = 2"),
        (EQUAL, "Let s be the string 0<sup>p</sup>1<sup>p</sup>, which is in L.\nThen xy^2z is not in L."),
        (EQUAL, "$\\omega = 0^p 1^p$\n$i = 0$"),
        (POWERS, "w = 1^2^p\nk = 2"),
        ("{0^n 1^m | m = n^2}", "w = 0^p 1^p^2\nk = 2"),
    ],
)
def test_a_right_pumping_argument_passes(language, answer):
    report = graded(answer, language)
    assert report["verdict"] == "correct", report["summary"]


@pytest.mark.parametrize(
    ("language", "answer"),
    [
        (EQUAL, "Let x = 0^i and y = 0^j, where i ≠ j.\nLet z = 1^i."),
        (EQUAL, "x_i = 0^i\nz_{i,j} = 1^j\nfor all 0 ≤ i < j"),
        ("{0^n 1^n | n > 2}", "X = 0^i, Z = 1^i, i, j >= 3"),
        ("{0^n 1^n | n >= 2024}", "x = 0^i\nz = 1^i\ni >= 2024"),
        (EQUAL, "F = {0^n | n >= 0}\nsuffix: 1^n"),
        (EQUAL, "F = {0^n | n >= 1}\nz = 1^i"),
        (EQUAL, "S = {0^{2k} : k ∈ N}\nz = 1^(2j)"),
        (EQUAL, "F = 0*\nz = 1^i"),
        (EQUAL, "F = {0^n | n > 0}\nx = 0^m, y = 0^n\nz = 1^m"),
        (EQUAL, "F = {0^i : i >= 0}\nx = 0^i, y = 0^j, i != j\nz = 1^i\nNote that j is greater than i."),
        (EQUAL, "z = 1^n, y = 0^n, x = 0^m"),
        (EQUAL, "x = 0^m, y = 0^n, z = 1^m"),
        (EQUAL, "x_i = 0^i, x_j = 0^j, z = 1^j, j > i"),
        ("{0^n 1^n | n > 2}", "x = 0^i\nz = 1^i\nfor 3 <= i < j"),
        ("{1^(n^3)}", "x = 1^(i^3)\nz = 1^(3i^2 + 3i + 1)"),
        (POWERS, "x = 1^(2^i)\nz = 1^(2^i)"),
    ],
)
def test_a_right_fooling_set_passes(language, answer):
    report = graded(answer, language, "fooling-set")
    assert report["verdict"] == "correct", report["summary"]


@pytest.mark.parametrize(
    ("kind", "answer", "mentions"),
    [
        ("pumping", "w = 0p1p\nk = 2", "write 0^p"),
        ("pumping", "w = 0^p*1^p\nk = 2", "two ways"),
        ("pumping", "w = 0^k 1^k\nk = 2", "k has no meaning here"),
        ("pumping", "w = 0^p 1^p\nx = ε\ny = 0\nk = 2", "not yours to choose"),
        ("pumping", "w = 0" + "^{p}" * 2000 + "\nk = 2", "second exponent"),
        ("pumping", "w = 0^p 1^(p + 0*9^9999)\nk = 1", "too large"),
        ("pumping", "w = 0^p 1^p\nk = 1\nunless that fails, and then take two", "line 3"),
        ("fooling-set", "x = 0^i\ny = 1^j\nz = 1^i", "same family"),
        ("fooling-set", "F = {1^n | n > 0}\nx = 0^i\nz = 1^i", "the word of your set"),
        ("fooling-set", "F = {0^n | n > 0}\nz = 1^(n+i)", "z = 1^(►n+i)"),
    ],
    ids=lambda text: text[:30],
)
def test_what_could_be_misread_is_unreadable(kind, answer, mentions):
    report = graded(answer, kind=kind)
    assert (report["verdict"], mentions in report["summary"]) == ("invalid", True), report["summary"]


@pytest.mark.parametrize(
    ("kind", "answer"),
    [
        ("pumping", "w = 0^(10^15) (1^(p - 10^15) 0)^2 (0^(1 - 10^15))^2 0^(3*10^15)\nk = 2"),
        ("pumping", "w = 0^(10^15) 1^(p - 10^15)\nk = 2"),
        ("pumping", "w = 0^(p - 10^15)\nk = 2"),
        ("fooling-set", "x = 0^(i - 10^15)\nz = 1"),
    ],
)
def test_a_huge_constant_neither_fills_memory_nor_stretches_the_check(kind, answer):
    report = graded(answer, kind=kind)
    assert report["verdict"] == "incorrect"
    assert "is no word" in report["summary"]


def test_a_failure_beyond_a_large_constant_is_found():
    report = graded("w = 0^p 1^p\nk = 2", EQUAL + " or {0^n 1^m | n > m > 1000}")
    assert (report["verdict"], report["details"]["split"]["p"]) == ("incorrect", 1001)


@pytest.mark.parametrize(
    ("kind", "language", "answer", "mentions"),
    [
        ("pumping", "{0^n 1^n | n % 5 != 4 or n % 7 != 6}", "w = 0^p 1^p\nk = 2", "p = 34, w is 0³⁴1³⁴,"),
        ("pumping", EQUAL, f"w = {'0' * 40}{'1' * 40}\nk = 2", "p = 81"),
        ("fooling-set", "{0^n 1^m | n = m or n = 7m}", "x = 0^i\nz = 1^i\ni >= 5", "i = 5 and j = 35"),
        ("fooling-set", "{1^(n^2)}", "x = 1^(i^2)\nz = 1^(2j+1)\ni >= 20", "i = 20 and j = 64"),
        ("fooling-set", "{1^(2^n)}", "x = 1^i\nz = 1^(2^i - i)\ni >= 4", "i = 4 and j = 20"),
        ("fooling-set", POWERS, "x = 1^i\nz = 1^(2^i - i)\ni >= 14", "i = 14 and j = 16,398"),
        ("fooling-set", "{1^(n^3)}", "x = 1^i\nz = 1^((i+3)^3 - i)", "i = 1 and j = 62"),
        ("fooling-set", "{1^(n!)}", "x = 1^i\nz = 1^(i! - i)\ni >= 9", "j = 3,265,929"),
        ("fooling-set", "{0^n 1^m | n = m or n = m^3}", "x = 0^i\nz = 1^i\ni >= 20", "j = 8,000"),
        ("fooling-set", "{0^n 1^m | n = m or m = n^3}", "x = 0^i\nz = 1^j\ni >= 20", "j = 8,000"),
        ("fooling-set", EQUAL + " or count(0) > 2^count(1)", "x = 0^i\nz = 1^i\ni >= 25", "j = 33,554,433"),
        ("pumping", "{0^n 1^m | n = m or n = 11m}", "w = 0^(p+10) 1^(p+10)\nk = 12", "p = 100,"),
        ("pumping", EQUAL, "w = 0^20floor(sqrt(p)) 1^20floor(sqrt(p))\nk = 2", "needs at least p"),
    ],
    ids=lambda text: text[:30],
)
def test_a_failure_past_the_usual_bound_is_found(kind, language, answer, mentions):
    report = graded(answer, language, kind)
    assert (report["verdict"], report["score"] < 0.9) == ("incorrect", True)
    assert mentions in report["summary"]


@pytest.mark.parametrize(
    "answer",
    ["x = 0^i\nz = 1^i", "x = 0^i\nz = 1^i\ni > 1", "F = {0^n | n >= 1}\nsuffix: 1^n", "x = 0^m\nz = 1^m."],
)
def test_the_line_that_is_advised_makes_the_answer_correct(answer):
    language = "{0^n 1^n | n > 4}"
    line = graded(answer, language, "fooling-set")["summary"].rpartition("add the line ")[2].rstrip(".")
    assert line == "i >= 5"
    assert graded(f"{answer}\n{line}", language, "fooling-set")["verdict"] == "correct"


@pytest.mark.parametrize(
    ("language", "answer"),
    [("{1^(2^n)}", "x = 1^i\nz = 1^(2^i - i)"), ("{0^n 1^m | n = m or n = m^3}", "x = 0^i\nz = 1^i")],
)
def test_a_family_that_fails_for_every_i_is_not_told_to_start_later(language, answer):
    report = graded(answer, language, "fooling-set")
    assert ("add the line" in report["summary"], report["score"] < 0.9) == (False, True)


@pytest.mark.parametrize(
    ("kind", "answer"),
    [
        ("pumping", "Let p be the pumping length, and n a number above it.\nw = 0^n 1^n\nk = 2"),
        ("pumping", "Let n be a prime number.\nw = 0^n 1^n\nk = 2"),
        ("pumping", "Assume that p is even.\nw = 0^(p/2) 1^(p/2)\nk = 2"),
        ("pumping", "w = 0^(p/2) 1^(p/2) (p is even)\nk = 2"),
        ("fooling-set", "Take any odd i, and then:\nx = 0^i\nz = 1^i"),
        ("word", "000 111"),
    ],
)
@pytest.mark.parametrize("language", [EQUAL, PRIMES])
def test_two_likely_readings_are_asked_about_whatever_the_language(kind, answer, language):
    report = graded(answer, language, kind)
    assert (report["verdict"], {note["code"] for note in report["problems"]}) == ("invalid", {"two_readings"})
    assert report["summary"].count("If you mean") == 2


def test_skipped_sentences_are_mentioned():
    (notice,) = graded("Suppose that L is regular.\nw = 0^p 1^p\nk = 2")["notices"]
    assert notice["code"] == "sentences_skipped"


def test_a_fast_growing_word_that_fails_only_at_first_is_nearly_right():
    assert graded("w = 1^(p!)\nk = 2", "{1^(n!)}")["score"] == 0.9


def test_the_condition_that_a_word_fails_is_quoted_whole():
    report = graded("00", "L = {x 0 y : |x| = |y|}", "word")
    assert report["summary"].endswith("It has the form x 0 y, but not with |x| = |y|.")
