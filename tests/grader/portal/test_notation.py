"""A course that writes λ never shows its students ε."""

import pytest

import automata
from submissions.models import Course, Problem
from tests.grader.portal.pages import words_of
from tests.support.school import REFERENCE, native


@pytest.fixture(autouse=True)
def writes_lambda(school):
    Course.objects.update(empty_word="λ")


def assert_in_lambda(response):
    assert "λ" in words_of(response) and "ε" not in words_of(response)


def test_the_parsed_answer_and_the_hints(student, school):
    Problem.objects.update(reveal=Problem.Reveal.REPAIR)
    for answer in (b"1+eps", native("p", "p", ["p 0 p", "p 1 p"])):
        assert_in_lambda(student.get(f"/submissions/{school.hand_in(answer).pk}/"))


def test_the_given_expression_and_the_worked_steps(client, school):
    client.force_login(school.instructor)
    to_nfa = school.add_problem("To an NFA", "0(1+eps)", kind="nfa", given=automata.load("0(1+eps)"))
    to_expression = school.add_problem("To an expression", REFERENCE, kind="regex")
    for problem in (to_nfa, to_expression):
        assert_in_lambda(client.get(f"/problems/{problem.pk}/solution/"))


def test_the_workbench(student):
    assert_in_lambda(student.post("/workbench/", {"tool": "expression-a", "a_text": "a+eps"}))
