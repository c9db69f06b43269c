"""A wrong answer whose language is bounded is told exactly what it is."""

import subprocess
import sys

import pytest

import automata
from automata.core.options import Options
from automata.formalisms import load_first
from automata.grading.headlines import headline
from automata.languages import read_language
from benchmarks.naming import is_true, model_written, seeded


def described(answer, reference="S -> aSbbbbb | b", kind="grammar"):
    return automata.grade(answer, reference, kind).descriptions[0]


@pytest.mark.parametrize(
    ("answer", "name"),
    [
        ("S -> aSb | aSbb | ε", "exactly the words aⁿbᵐ with n ≤ m ≤ 2n"),
        ("S -> aSbb | ab", "exactly the words aⁿb²ⁿ⁻¹ with n ≥ 1"),
        ("S -> aSb | A | B\nA -> aA | a\nB -> bB | b", "exactly the words aⁿbᵐ with n ≠ m"),
        ("S -> aSb | aSbbb | ε", "exactly the words aⁿ⁺ᵐb³ⁿ⁺ᵐ with n, m ≥ 0"),
        ("S -> AA\nA -> aAb | ε", "exactly the words aⁿbⁿaᵐbᵐ with n, m ≥ 0"),
        ("S -> abSba | ε", "exactly the words (ab)ⁿ(ba)ⁿ with n ≥ 0"),
        ("S -> T | ba\nT -> aTb | ε", "exactly the words aⁿbⁿ with n ≥ 0, and the word ba"),
        ("S -> ab | ba | ε", "exactly the words ab and ba, and the empty word"),
        ("S -> aSb", "no word"),
    ],
)
def test_the_language_is_named(answer, name):
    description = described(answer)
    assert description["message"] == f"Your grammar generates {name}."
    assert headline(description, "ab").startswith(("Accepts exactly the", "Accepts no word", "Accepts every"))
    assert is_true(description["language"], load_first(answer, Options(), ["grammar"]), ("a", "b"), 300)


@pytest.mark.parametrize(
    ("answer", "reference", "name"),
    [
        ("S -> (S) | ε", "S -> (S)S | ε", "(ⁿ)ⁿ with n ≥ 0"),
        ("S -> nSm | c", "S -> nSm | ε", "nᵏcmᵏ with k ≥ 0"),
        ('S -> "if" S "fi" | "skip"', 'S -> "if" S "fi" | ε', "ifⁿ skip fiⁿ with n ≥ 0"),
    ],
)
def test_symbols_may_be_signs_names_or_the_usual_variables(answer, reference, name):
    assert described(answer, reference)["message"] == f"Your grammar generates exactly the words {name}."


def test_the_name_does_not_depend_on_the_reference():
    references = ["S -> aSb | aSbb | aSbbb | ε", "S -> bSa | ε", read_language("palindrome", "ab")]
    first, *rest = (described("S -> aSb | aSbb | ε", reference) for reference in references)
    assert rest == [first, first]


def test_a_language_that_only_looks_bounded_is_not_called_so():
    report = automata.grade(f"S -> aSb | ε | {'b' * 14}T\nT -> aT | bT | ε", "S -> aSb | ab", "grammar")
    assert not any("generates" in description["message"] for description in report.descriptions)


def test_most_wrong_answers_are_named_and_each_name_is_true():
    cases = [*list(model_written())[::5], *seeded("grammar", 1, seed=3), *seeded("pda", 1, seed=3)]
    reports = [(answer, exercise.grade(answer)) for exercise, answer in cases]
    wrong = [(answer, report) for answer, report in reports if report.verdict == "incorrect"]
    named = [(answer, each) for answer, report in wrong for each in report.descriptions if "typeset" in each]
    assert len(named) >= 0.8 * len(wrong) > 15
    for answer, description in named:
        assert is_true(description["language"], answer, ("a", "b", "c", "d"), 300), description


def test_the_mathematics_is_also_given_in_latex():
    typeset = described("S -> aSb | aSbb | ε")["typeset"]
    assert typeset == r"Your grammar generates exactly the words ${a}^{n}{b}^{m}$ with $n \le m \le 2n$."


def test_grading_a_finite_automaton_loads_no_arithmetic():
    script = (
        "import sys, automata; report = automata.grade('a*b', '(a+b)*b');"
        "print(report.verdict, [n for n in sys.modules if n.startswith(('islpy', 'automata.bounded'))])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout == "incorrect []\n"
