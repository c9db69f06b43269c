"""Examples of languages and pumping in five parts, from the bank to the solution page."""

from datetime import timedelta

import pytest
from django.utils import timezone

from submissions.coursework import bank, review
from submissions.models import Problem
from submissions.work.evaluation import grade_answer
from tests.grader.portal.pages import words_of
from tests.grader.portal.test_other_kinds import both_pages, trial

# By key: an answer that is not the model, a wrong one, and what the wrong one is told.
PROBLEMS = {
    "splitting-a-language-into-two-infinite-parts": ("aab*", "a*b*", "L - X is empty"),
    "a-language-that-is-its-own-square": ("(aab)*", "(ab)*", "ab is in X"),
    "few-words-and-many-states": ("1(0|1)(0|1)", "00|01|10|11", "has 4 states"),
    "a-pumping-length-below-the-number-of-states": ("011*|100*", "0001*", "length of X is 4"),
    "pumping-a-copy-in-five-parts": ("w = 1^p 0^p 1^p 0^p", "w = 0^p 1 0^p 1", "00 u 0 v 1 x 0 y 001 z"),
}


def add(school, key):
    (problem,) = bank.add(school.assignment, [bank.entries()[key]], school.instructor)
    return problem


@pytest.mark.parametrize("key", PROBLEMS)
def test_an_answer_is_tried_and_graded_and_its_fault_is_shown_only_where_allowed(student, school, key):
    (right, wrong, finding), problem = PROBLEMS[key], add(school, key)
    assert review.warnings(problem.authors_revision) == []
    assert grade_answer(problem.authors_revision, right.encode()).verdict == "correct"
    assert student.get(f"/problems/{problem.pk}/").status_code == 200
    tried = trial(student, problem, wrong, "0")
    assert tried.status_code == 200 and "note error" not in tried.text and finding not in words_of(tried)
    submission = school.hand_in(wrong.encode(), problem=problem)
    for level, shown in (("counterexamples", True), ("verdict", False)):
        Problem.objects.update(reveal=level)
        assert [finding in page for page in both_pages(student, submission)] == [shown, shown]


@pytest.mark.parametrize(
    ("key", "says"),
    [
        ("pumping-palindromes", "It is not a palindrome."),
        ("a-fooling-set-for-a-word-and-its-reverse", "is not regular."),
        ("pumping-three-growing-blocks", "is not context-free."),
    ],
)
def test_a_solution_sets_its_mathematics(student, school, key, says):
    problem, past = add(school, key), timezone.now() - timedelta(days=1)
    school.set_policy(due_at=past, closes_at=past, solutions_at=past)
    proof = student.get(f"/problems/{problem.pk}/solution/").text.partition("A solution")[2]
    assert says in proof and "<msup>" in proof
    assert not set(proof.partition("</main>")[0]) & set("^$\\")
