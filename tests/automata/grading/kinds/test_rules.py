"""The rules of each kind of exercise, and what an author is told about a problem."""

from dataclasses import replace
from random import Random

import pytest

import automata
from automata import InputError
from automata.finite.notation.native import from_native
from automata.grading.exercise import Exercise, review_reference
from tests.automata.grading.machines import ENDS_AB, THIRD_FROM_RIGHT, codes, machine, padded

A_STAR_B = machine("p a p; p b q", "q")
WITH_DEAD = machine("p a p; p b q; q a d; q b d; d a d; d b d", "q")
WITH_CHOICE = machine("p a p; p a r; p b q", "q")
WITH_EMPTY_MOVE = machine("p a p; p - r; r b q", "q")
WITH_STRING = machine("p a p; p b q; p aaab q", "q")
WITH_TWINS = machine("p a r; r a p; p b q; r b q", "q")


@pytest.mark.parametrize(
    ("answer", "kind", "rules", "broken"),
    [
        ("a*b", "any", {}, []),
        (WITH_EMPTY_MOVE, "any", {"complete": True}, []),
        (A_STAR_B, "dfa", {}, []),
        (A_STAR_B, "dfa", {"complete": True}, ["incomplete"]),
        (WITH_DEAD, "dfa", {"complete": True}, []),
        (WITH_CHOICE, "dfa", {}, ["nondeterministic"]),
        (WITH_STRING, "dfa", {}, ["nondeterministic"]),
        (replace(WITH_DEAD, starts=("p", "d")), "dfa", {}, ["nondeterministic"]),
        (WITH_EMPTY_MOVE, "dfa", {}, ["epsilon_move"]),
        ("a*b", "dfa", {}, ["wrong_form"]),
        (WITH_EMPTY_MOVE, "nfa", {}, []),
        ("a*b", "nfa", {}, ["wrong_form"]),
        (WITH_CHOICE, "epsilon-free", {}, []),
        (WITH_EMPTY_MOVE, "epsilon-free", {}, ["epsilon_move"]),
        ("b+aa*b", "regex", {"max_states": 1}, []),
        (A_STAR_B, "regex", {}, ["wrong_form"]),
        (A_STAR_B, "minimal", {}, []),
        (WITH_DEAD, "minimal", {}, []),
        (machine("p a p; p b q; q a d", "q"), "minimal", {}, []),
        (machine("p a p; p b q; q a d; q b e", "q"), "minimal", {}, ["not_minimal"]),
        (A_STAR_B, "minimal", {"complete": True}, ["incomplete"]),
        (WITH_TWINS, "minimal", {}, ["not_minimal"]),
        (WITH_CHOICE, "minimal", {}, ["nondeterministic"]),
        (A_STAR_B, "nfa", {"max_states": 2}, []),
        (WITH_DEAD, "nfa", {"max_states": 2}, ["too_many_states"]),
        (WITH_STRING, "nfa", {"max_states": 2}, ["too_many_states"]),
    ],
)
def test_the_right_language_is_correct_unless_a_rule_is_broken(answer, kind, rules, broken):
    report = automata.grade(answer, "a*b", kind, **rules).as_dict()
    assert codes(report["problems"]) == broken
    assert report["verdict"] == ("incorrect" if broken else "correct")
    assert report["witness"] is None
    if broken == ["wrong_form"]:
        assert report["score"] == 0
    elif broken:
        assert report["summary"] == report["problems"][0]["message"]
        repaired = from_native(report["repair"]["machine"])
        assert automata.grade(repaired, "a*b", kind, **rules).verdict == "correct"


@pytest.mark.parametrize(
    ("answer", "kind", "message"),
    [
        (WITH_CHOICE, "dfa", "p has two edges on a (to p and r). A DFA has one."),
        (WITH_EMPTY_MOVE, "dfa", "p has an empty move (to r). A DFA has none."),
        (WITH_TWINS, "minimal", "No word distinguishes p from r, so a minimal DFA has one state for both."),
        (padded(Random(0), A_STAR_B, 1), "minimal", "No word reaches junk0, so a minimal DFA leaves it out."),
    ],
)
def test_a_broken_rule_is_named_in_the_students_terms(answer, kind, message):
    assert automata.grade(answer, "a*b", kind).problems[0].message == message


def test_an_unreadable_answer_is_invalid_and_an_unreadable_reference_is_an_error():
    report = automata.grade(b"(a+", "a").as_dict()
    assert (report["verdict"], report["score"], codes(report["problems"])) == ("invalid", 0, ["unreadable"])
    with pytest.raises(InputError):
        automata.grade("a", b"(a+")


@pytest.mark.parametrize(
    ("reference", "kind", "rules", "cause"),
    [
        (ENDS_AB, "mealy", {}, "is not one of"),
        (ENDS_AB, "dfa", {"max_states": 0}, "a whole number from 1"),
        (THIRD_FROM_RIGHT, "dfa", {"max_states": 7}, "it takes 8 states"),
        (A_STAR_B, "dfa", {"max_states": 2, "complete": True}, "it takes 3 states"),
        (WITH_CHOICE, "subset", {"max_states": 2}, "it takes 3 states"),
        (automata.load("a*b"), "subset", {}, "not a regular expression"),
        (WITH_STRING, "subset", {}, "at most one symbol"),
        (ENDS_AB, "subset", {"given": A_STAR_B}, "disagree about the word b"),
    ],
)
def test_a_problem_that_nobody_could_solve_is_refused(reference, kind, rules, cause):
    with pytest.raises(InputError, match=cause):
        Exercise(reference, kind, **rules)
    [note] = review_reference(reference, kind, **rules)
    assert note.code == "unusable"
    assert cause in note.message


@pytest.mark.parametrize(
    ("reference", "kind", "rules", "warnings"),
    [
        (ENDS_AB, "minimal", {"complete": True, "max_states": 3}, []),
        (automata.load("a*b"), "dfa", {}, []),
        (THIRD_FROM_RIGHT, "subset", {}, []),
        (THIRD_FROM_RIGHT, "dfa", {}, ["nondeterministic"]),
        (WITH_TWINS, "minimal", {}, ["not_minimal"]),
        (WITH_DEAD, "nfa", {"max_states": 2}, ["too_many_states"]),
        (ENDS_AB, "nfa", {"complete": True}, ["ignored_rule"]),
        (machine("p a p", ""), "any", {}, ["trivial_language"]),
        (ENDS_AB, "dfa", {"given": ENDS_AB}, ["given_is_correct"]),
        (automata.load("(a+b)*a" + "(a+b)" * 11), "dfa", {}, ["too_large"]),
    ],
)
def test_the_author_is_warned_about_a_doubtful_problem(reference, kind, rules, warnings):
    assert [note.code for note in review_reference(reference, kind, **rules)] == warnings
