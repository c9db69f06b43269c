"""What students see of derivations, and of the form of a grammar."""

from datetime import timedelta

from django.utils import timezone

from submissions.models import Problem
from tests.grader.portal.pages import words_of
from tests.grader.portal.test_other_kinds import both_pages, trial
from tests.support.kinds import add_problem

GRAMMAR = "S -> SS | aSb | ε"


def test_the_grammar_and_the_word_are_always_shown(student, school):
    page = words_of(student.get(f"/problems/{add_problem(school, 'derivation', GRAMMAR, word='abab').pk}/"))
    assert "The given grammar: S → SS | aSb | ε" in page and "Word to deriveabab" in page


def test_a_trial_offers_the_next_steps_or_marks_the_bad_one(student, school):
    problem = add_problem(school, "derivation", GRAMMAR, word="abab")
    offered = trial(student, problem, "S => SS").text
    assert 'data-line="⇒ aSbS"' in offered and 'data-line="⇒ SaSb"' in offered and "of-open" in offered
    marked = trial(student, problem, "S => SS => abS")
    assert "⇒ abS ✗ First wrong step" in words_of(marked) and "data-line" not in marked.text
    assert "no symbol of the grammar" in words_of(trial(student, problem, "S => <b>X"))


def test_a_result_marks_the_bad_step_unless_it_is_held(student, school):
    problem = add_problem(school, "derivation", GRAMMAR, reveal="verdict", word="ab")
    submission = school.hand_in(b"S => aSb => abb", problem=problem)
    assert all("⇒ abb ✗ First wrong step" in page for page in both_pages(student, submission))
    school.set_policy(scores_at=timezone.now() + timedelta(days=1))
    for page in both_pages(student, submission):
        assert "S ⇒ aSb ⇒ abb" in page and "wrong step" not in page


def test_a_result_names_the_rules_that_break_the_form(student, school):
    problem = add_problem(school, "grammar", "S -> aS | b", reveal="verdict", form=["no-unit"])
    for page in both_pages(student, school.hand_in(b"S -> aS | B\nB -> b", problem=problem)):
        assert "Not of the form that is asked for" in page and "S → B: its right side is a single" in page


def test_two_groupings_are_drawn_from_the_level_of_words(student, school):
    problem = add_problem(school, "grammar", "S -> aS | b", form=["same-brackets"])
    submission = school.hand_in(b"S -> Ab | b\nA -> Aa | a", problem=problem)
    assert all("[a a] b" in page and "a [a b]" in page for page in both_pages(student, submission))
    Problem.objects.update(reveal="verdict")
    assert not any("[a b]" in page for page in both_pages(student, submission))
