"""Similarity across terms, files that are equal byte for byte, and which themes there are."""

import json

import pytest
from django.urls import reverse

from submissions.coursework import bank
from submissions.models import Assignment, Membership, Problem, Role
from tests.grader.fairness.steps import browser_of, said
from tests.support.school import REFERENCE, RIGHT, native


def placed(machine, *points):
    body = json.loads(machine)
    return json.dumps(body | {"layout": dict(zip(body["states"], points, strict=True))}).encode()


TWO_STATES = placed(RIGHT, [113, 207], [341, 188])
LARGER = native("p q r", "q", ["p 0 r", "p 1 q", "q 0 r", "q 1 q", "r 0 r", "r 1 q"])
THREE_STATES = placed(LARGER, [113, 207], [341, 188], [262, 371])


@pytest.fixture
def last_term(school):
    """Hands in a file there, under another title."""
    Membership.objects.create(course=school.other_course, user=school.instructor, role=Role.INSTRUCTOR)
    old = Assignment.objects.create(course=school.other_course, title="Old", published=True)
    problem = school.add_problem("Last symbol", REFERENCE)
    Problem.objects.filter(pk=problem.pk).update(assignment=old)
    school.veteran = school.enrol("veteran", course=school.other_course)
    return lambda content, student=school.veteran: school.hand_in(
        content, student, Problem.objects.get(pk=problem.pk)
    )


def page(school, viewer=None, name="similarity"):
    return browser_of(viewer or school.instructor).get(reverse(f"teach:{name}", args=[school.problem.pk]))


def named(response):
    return [
        (student.username, shared[0][1].likeness) for (student,), shared in response.context["like_earlier"]
    ]


def test_a_file_or_a_drawing_from_last_term_is_named_only_to_someone_who_teaches_both(school, last_term):
    last_term(TWO_STATES)
    last_term(THREE_STATES)
    school.hand_in(TWO_STATES)
    school.hand_in(THREE_STATES.replace(b'"r"', b'"renamed"'), school.classmate)
    assert named(page(school)) == [("student", "same file"), ("classmate", "same positions")]
    assert "byte for byte as 1 in another term" in said(page(school))
    assert "veteran" in page(school).text
    assert not page(school, school.ta).context["rows"]
    assert "veteran" not in page(school, school.ta).text


@pytest.mark.parametrize("same_account", [True, False])
def test_a_students_own_earlier_work_is_left_out(school, last_term, same_account):
    before = school.student if same_account else school.enrol("old-account", course=school.other_course)
    Membership.objects.get_or_create(course=school.other_course, user=before)
    if not same_account:
        Membership.objects.filter(user__in=[before, school.student]).update(student_number="S17")
    last_term(THREE_STATES, before)
    last_term(THREE_STATES)
    school.hand_in(THREE_STATES)
    assert not page(school).context["rows"]
    school.hand_in(THREE_STATES, school.classmate)
    assert named(page(school)) == [("classmate", "same file")]


def test_equal_bytes_that_anyone_would_type_are_no_evidence(school, last_term):
    for content in (RIGHT, b"(0+1)*1"):
        last_term(content)
        school.hand_in(content)
        school.hand_in(content, school.classmate)
    assert not page(school).context["rows"]


def test_no_bare_word_is_a_theme_of_described_answers_and_single_answers_share_a_line(school):
    answers = [b"(0+1)*11", b"(0+1)*11", b"(0+1)*", b"1(0+1)*", b"(0+1)*0"]
    for number, answer in enumerate(answers):
        school.hand_in(answer, school.enrol(f"s{number}"))
    response = page(school, name="insight")
    *themes, rest = [theme for theme, _, _ in response.context["themes"]]
    assert themes and all(theme.statement.sort == "description" and theme.students > 1 for theme in themes)
    assert rest.statement is None
    assert "Mistakes of one student each" in response.text


def test_a_long_grammar_that_two_students_typed_alike_is_listed(school):
    (school.problem,) = bank.add(school.assignment, [bank.entries()["normal-form-with-the-empty-word"]], None)
    rules = [
        "Start -> Left Right",
        "Left -> a | Left Right | Right Left",
        "Right -> b | Right Right | Left Left",
    ]
    for student in (school.student, school.classmate):
        school.hand_in("\n".join(rules).encode(), student)
    assert "2 of 2 students handed in the same file" in said(page(school))
