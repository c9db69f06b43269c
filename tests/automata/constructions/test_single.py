"""The notation as a format for one automaton."""

import subprocess
import sys

import pytest

import automata
from tests.automata.constructions.support import CASES

MOD_3 = "Q = {0, 1, 2}\nΣ = {0, 1}\ns = 0\nA = {0}\nδ(q, a) = (2q + a) mod 3"


@pytest.mark.parametrize("kind", ["any", "dfa", "nfa", "epsilon-free", "minimal"])
@pytest.mark.parametrize(
    "case", [case for case in CASES if case["kind"] == "dfa"], ids=lambda c: c["language"]
)
def test_every_kind_that_takes_an_automaton_takes_it(case, kind):
    language = automata.read_language(case["language"], case["alphabet"])
    assert automata.grade(case["answer"], language, kind).verdict == case["verdict"]


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("Q = {0, ..., 4}\nq0 = 0\nF = {0}\ndelta(q, a) = (2*q + a) % 5", "value % 5 == 0"),
        ("Q = {0..3}\ns = 0\nA = {3}\nδ(q, 1) = min(q + 1, 3)\nδ(q, 0) = q", "count(1) >= 3"),
        ("Q = {e, o}\ns = e\nA = {e}\nδ(e, a) = o\nδ(o, a) = e", "length % 2 == 0"),
        ("Q = Σ × Σ\ns = (0, 0)\nA = {1} × Σ\nδ((x, y), a) = (y, a)", "from_right(2, 1)"),
        (
            "Q = {0,1,2}\ns = 0\nA = {2}\nδ(0, a) = 0\nδ(0, 1) = 1\nδ(q, a) = q + 1 if q = 1",
            "from_right(2, 1)",
        ),
        (
            "M = (Q, Σ, δ, q_0, F)\n$Q = \\{0, 1, 2\\}$\n$q_0 = 0$\n$F = \\{0\\}$\n"
            "$\\delta(q, a) = (2q + a) \\bmod 3$",
            "value % 3 == 0",
        ),
    ],
)
def test_rules_with_variables(text, language):
    machine = automata.load(text, alphabet="01")
    assert automata.compare(machine, automata.read_language(language, "01")).equivalent


def test_states_that_cannot_be_reached_count():
    machine = automata.load(MOD_3.replace("1, 2}", "1, 2, 3}"))
    assert machine.states == ("0", "1", "2", "3")


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("mod 3", "mod 4", "By line 5, δ(1, 1) is 3, which is not in Q."),
        ("{0, 1, 2}", "{0, …, 5000}", "too many states: the limit is 2,000"),
        ("Σ = {0, 1}\n", "", "need the alphabet"),
    ],
)
def test_faults(old, new, fault):
    with pytest.raises(automata.InputError) as refusal:
        automata.load(MOD_3.replace(old, new))
    assert fault in str(refusal.value)


def test_a_misspelt_symbol_in_a_list_of_moves_is_no_variable():
    with pytest.raises(automata.InputError, match="c"):
        automata.load("Q = {p}\nΣ = {a, b}\ns = p\nA = {p}\nδ(p, a) = p\nδ(p, c) = p")


def test_a_list_of_moves_does_not_load_the_parser():
    listed = "Q = {p}\nΣ = {a}\ns = p\nA = {p}\nδ(p, a) = p"
    code = (
        f"import sys, automata; automata.grade({listed!r}, 'a*', 'dfa'); automata.load_grammar('S -> a');"
        "print([name for name in sys.modules if name in ('lark', 'automata.constructions.reading')])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
