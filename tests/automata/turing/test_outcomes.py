"""Word problems about a Turing machine."""

import pickle

import pytest

import automata
from automata.core.limits import Limits
from automata.grading.exercise import Exercise, review_reference

# It accepts a*, rejects a word that starts with b, and loops at a b after an a.
MACHINE = "start: p\naccept: f\np -> q: a → R\nq -> q: a → R\nq -> q: b → S\np -> f: □ → R\nq -> f: □ → R"
# On a it counts in binary for ever, so no configuration repeats.
COUNTER = (
    "start: p\naccept: f\np -> f: b → R\np -> r: a → 1, R\n"
    "r -> r: 0,1 → R\nr -> c: □ → L\nc -> c: 1 → 0, L\nc -> r: 0,□ → 1, R"
)


def graded(words, machine=MACHINE, **settings):
    reference = automata.load_turing(machine, alphabet="ab")
    return automata.grade(words, reference, "word", settings=settings, limits=Limits(turing_steps=2_000))


@pytest.mark.parametrize("asked", ["accept", "reject", "loops"])
@pytest.mark.parametrize(
    ("word", "outcome", "sentence"),
    [
        ("aa", "accept", "The machine accepts aa, in f after 3 moves."),
        ("ba", "reject", "The machine rejects ba, in p after 0 moves."),
        ("aab", "loops", "The machine never halts on aab."),
    ],
)
def test_only_the_outcome_that_is_asked_for_is_right(asked, word, outcome, sentence):
    assert graded(word, outcome=asked).summary == ("Correct." if asked == outcome else sentence)


def test_the_shortest_word_can_be_asked_for():
    assert graded("ab", outcome="loops", shortest=True).verdict == "correct"
    assert graded("aab", outcome="loops", shortest=True).problems[0].code == "not_shortest"


@pytest.mark.parametrize("outcome", ["accept", "reject", "loops"])
def test_running_out_of_steps_is_no_outcome(outcome):
    assert graded("a", COUNTER, outcome=outcome).verdict == "undecided"


def test_other_references_only_accept():
    with pytest.raises(automata.InputError, match="give a Turing machine"):
        automata.grade("a", "a*", "word", settings={"outcome": "loops"})


def test_the_author_is_told_when_the_tape_matters():
    machine = automata.load_turing("start: p\naccept: f\np -> q: a → L\nq -> f: □ → R", alphabet="a")
    assert "other_tape" in [note.code for note in review_reference(machine, "word")]


def test_an_exercise_can_go_to_another_process():
    exercise = Exercise(automata.load_turing(MACHINE, alphabet="ab"), "word", settings={"outcome": "reject"})
    assert pickle.loads(pickle.dumps(exercise.grade))("b").verdict == "correct"
