import json
from datetime import timedelta

import pytest
from django.utils import timezone

import automata
from automata.finite.grading.kind import FiniteKind
from automata.grading.kinds import KINDS, kind_named
from submissions.models import Extension
from submissions.work.evaluation import grade_answer
from tests.grader.portal.pages import words_of
from tests.support.school import native

NFA = native("n0 n1 n2", "n2", ["n0 0 n0", "n0 1 n0", "n0 1 n1", "n1 0 n2", "n1  n2"])
PARTIAL_DFA = native("d0 d1 d2", "d1 d2", ["d0 1 d1", "d1 0 d2", "d2 0 d1"])


def release(school):
    school.set_policy(solutions_at=timezone.now() - timedelta(minutes=1))


def test_the_solution_appears_on_release_and_after_an_extension_ends(student, school, url):
    assert student.get(f"{url}solution/").status_code == 404
    release(school)
    assert f"{url}solution/" in student.get(url).text
    assert "secretA" in student.get(f"{url}solution/").text
    later = timezone.now() + timedelta(days=1)
    Extension.objects.create(assignment=school.assignment, student=school.student, closes_at=later)
    assert student.get(f"{url}solution/").status_code == 404


@pytest.mark.parametrize(
    "kind", [name for name in KINDS if isinstance(kind_named(name), FiniteKind) and name != "example"]
)
def test_the_solution_shown_would_get_full_marks(student, school, kind):
    release(school)
    references = [NFA] if kind == "subset" else [NFA, PARTIAL_DFA, "(0+1)*10"]
    for reference in references:
        problem = school.add_problem("Solved", reference, kind=kind, complete=kind == "dfa")
        answer = student.get(f"/problems/{problem.pk}/solution/").context["solution"].answer
        assert grade_answer(problem.authors_revision, answer.text.encode()).verdict == "correct", answer


def test_the_steps_start_from_the_given_machine_only_if_it_has_the_same_language(student, school):
    release(school)
    for reference, from_given in (("(0+1)*1(0+ε)", True), ("0*", False)):
        problem = school.add_problem("Convert", reference, kind="dfa", given=automata.load(NFA))
        first = student.get(f"/problems/{problem.pk}/solution/").context["solution"].sections[0]
        assert (first.source.native["states"] == json.loads(NFA)["states"]) == from_given


def test_a_solution_too_large_to_work_out_shows_the_reference_and_says_so(student, school):
    release(school)
    problem = school.add_problem("Far from the end", "(0+1)*1(0+1){11}", kind="dfa")
    assert "that form is too large to show" in words_of(student.get(f"/problems/{problem.pk}/solution/"))


@pytest.mark.parametrize(
    ("reference", "kind", "states"), [("01", "dfa", 3), ("(0+1)*1(0+1)", "nfa", None)], ids=["dead", "guess"]
)
def test_a_machine_over_the_state_limit_is_not_called_a_solution(client, school, reference, kind, states):
    problem = school.add_problem("In three states", reference, kind=kind, max_states=3)
    client.force_login(school.instructor)
    solution = client.get(f"/problems/{problem.pk}/solution/").context["solution"]
    assert (solution.answer.states if solution.in_form else None) == states
