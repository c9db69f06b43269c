"""A course that writes λ never shows ε, unless someone typed it."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

import automata
from submissions.coursework import bank
from submissions.models import Course, Problem
from tests.grader.portal.pages import words_of
from tests.support.school import REFERENCE, native


@pytest.fixture(autouse=True)
def writes_lambda(school):
    Course.objects.update(empty_word="λ")
    school.course.empty_word = "λ"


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


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        ("odd-length", "0+"),
        ("odd-length", "(|0)"),
        ("a-grammar-for-as-many-a-as-b", "S -> aSb | ab"),
        ("a-grammar-for-as-many-a-as-b", "S"),
        ("normal-form-with-the-empty-word", "S -> AB\nA -> a | eps\nB -> b |"),
        (
            "a-stack-for-0s-followed-by-as-many-1s",
            "start: p\naccept: p\np -> p: 0, eps -> A\np -> p: 1, A -> eps",
        ),
        ("a-fooling-set-for-twice-as-many-b", "x = a^i\nz = eps"),
        ("pumping-0s-followed-by-as-many-1s", "w = 0^p\nk = 0"),
        ("three-words-of-an-expression", "eps\na\nb"),
    ],
)
def test_every_page_about_an_answer_to_a_problem_from_the_bank(student, school, key, answer):
    (problem,) = bank.add(school.assignment, [bank.entries()[key]], school.instructor)
    Problem.objects.update(reveal=Problem.Reveal.REPAIR)
    submission = school.hand_in(answer.encode(), problem=problem)
    own, staff = f"/problems/{problem.pk}/", f"/teach/problems/{problem.pk}/"
    pages = [student.post(f"{own}try/", {"text": answer}), student.get(f"/submissions/{submission.pk}/")]
    beside = student.get(f"/submissions/{submission.pk}/progress/", HTTP_ACCEPT="application/json")
    assert "ε" not in beside.json()["html"]
    student.force_login(school.instructor)
    pages += [student.get(staff + page) for page in ("", "edit/", "insight/")]
    pages += map(
        student.get, (f"{own}solution/", f"/teach/submissions/{submission.pk}/", f"/teach/bank/{key}/")
    )
    pages.append(student.post(f"{staff}try/", {"text": answer}))
    for page in pages:
        assert page.status_code in (200, 400) and "ε" not in words_of(page), page.request["PATH_INFO"]


def test_the_workbench_for_grammars(student):
    for tool in ("cnf-a", "pushdown-a"):
        assert_in_lambda(student.post("/workbench/grammars/", {"tool": tool, "a_text": "S -> aSb |"}))
    assert_in_lambda(student.get("/workbench/grammars/?example"))


@pytest.mark.parametrize("content", [b"a+", b"(|a)"])
def test_what_the_editor_says_of_a_file(student, content):
    form = {"file": SimpleUploadedFile("answer.txt", content), "empty_word": "λ"}
    said = str(student.post(reverse("diagrams:open"), form).json())
    assert "λ" in said and "ε" not in said
