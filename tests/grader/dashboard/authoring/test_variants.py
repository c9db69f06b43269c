import pytest
from django.urls import reverse

from submissions.models import Problem
from tests.grader.api.conftest import Caller
from tests.grader.dashboard.authoring.forms import send
from tests.support.variants import k_of, multiples_of, set_problem, variant_of

REMAINDER = {
    "title": "New",
    "statement": "A multiple of [[k]].",
    "kind": "dfa",
    "alphabet": "a",
    "reference": "language",
    "reference_language": "length % [[k]] == 0",
    "save": "checked",
}


@pytest.fixture
def blank(teacher, school):
    return teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))


def opened(teacher, problem):
    return teacher.get(reverse("teach:edit_problem", args=[problem.pk]))


def test_the_form_points_out_variants_that_stand_out_before_it_saves(teacher, blank):
    page = send(teacher, blank, **REMAINDER, variants="k: 1, 4, 5, 05, 30", max_states="[[k]]")
    for said in (
        "With k = 1: Trivial",
        "The same language as k = 5",
        "Much harder: 30 states",
        "A multiple of 1.",
    ):
        assert said in page.text
    assert not Problem.objects.filter(title="New").exists()
    send(teacher, page, save="anyway")
    problem = Problem.objects.get(title="New")
    assert problem.revision.variants.count() == 5

    send(teacher, opened(teacher, problem), title="Renamed", save="checked")
    assert Problem.objects.get(title="Renamed").revision.number == 1


def test_a_student_is_shown_their_own_statement_and_solution(client, school):
    problem = set_problem(school)
    problem.assignment.__class__.objects.update(
        solutions_at="2020-01-02 00:00Z", closes_at="2020-01-01 00:00Z"
    )
    for student in (school.student, school.classmate):
        k, api = k_of(problem, student), Caller(student)
        client.force_login(student)
        assert f"multiple of {k}." in client.get(reverse("portal:problem", args=[problem.pk])).text
        solution = client.get(reverse("portal:solution", args=[problem.pk])).text
        assert f"q{k - 1}" in solution and f">q{k}<" not in solution
        sent = api.get(f"problems/{problem.pk}").json()
        assert (sent["statement"], sent["variants"]) == (f"The length is a multiple of {k}.", None)
        assert len(api.get(f"problems/{problem.pk}/solution").json()["reference"]["states"]) == k


def test_the_api_keeps_the_marks_when_something_else_changes(school):
    problem, api = set_problem(school), Caller(school.instructor)
    saved = api.send("patch", f"problems/{problem.pk}", {"variants": {"k": [4, 6]}, "kind": "dfa"}).json()
    assert (saved["statement"], saved["variants"]["count"]) == ("The length is a multiple of [[k]].", 2)
    assert [each.size for each in Problem.objects.get(pk=problem.pk).revision.variants.all()] == [4, 6]
    refused = api.send("patch", f"problems/{problem.pk}", {"statement": "Guess."})
    assert "never told the value of k" in refused.text


def test_the_gradescope_zip_is_refused_with_the_reason(teacher, school):
    problem = set_problem(school)
    page = teacher.get(reverse("teach:assignment_gradescope", args=[problem.assignment_id]), follow=True)
    assert "cannot know who has which" in page.text


@pytest.mark.parametrize("renamed", [False, True])
def test_insight_counts_answers_that_are_right_for_another_variant(teacher, school, renamed):
    keys = {"rename_symbols": True, "variants": {"k": [2]}} if renamed else {}
    problem = set_problem(school, **keys)
    own, other = (variant_of(problem, each) for each in (school.student, school.classmate))
    copied = multiples_of(int(other.values["k"])).decode().translate(str.maketrans(other.renaming))
    answer = school.hand_in(copied.encode(), problem=problem)
    wrong = school.hand_in(own.renaming.get("a", "a").encode(), problem=problem)
    page = teacher.get(reverse("teach:insight", args=[problem.pk]))
    assert "1 answer, from 1 student, is wrong for the student’s own variant" in page.text
    assert f"<td>{other}</td>" in page.text
    assert str(own) in teacher.get(reverse("teach:submission", args=[answer.pk])).text
    assert str(own) in teacher.get(reverse("teach:mistake", args=[problem.pk, wrong.result.fingerprint])).text
    assert str(other) in teacher.get(reverse("teach:variants", args=[problem.pk])).text
    assert (
        str(other)
        in teacher.get(reverse("teach:try_problem", args=[problem.pk]), {"variant": other.number}).text
    )


def test_a_stems_given_that_solves_one_variant_of_a_part_is_refused(teacher, school, blank):
    stem = school.assignment.stems.create(title="1")
    send(teacher, blank, **REMAINDER | {"kind": "regex"}, variants="k: 2, 3", stem=stem.pk)
    form = teacher.get(reverse("teach:edit_stem", args=[school.assignment.pk, stem.pk]))
    assert "With k = 3: What the problem shows" in send(teacher, form, given="text", given_text="(aaa)*").text
    stem.refresh_from_db()
    assert stem.given_document is None
