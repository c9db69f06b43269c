"""The valid input, from the form and a course file to the student's page and the grade."""

from django.urls import reverse

from submissions.coursework.coursefiles.reading import read
from submissions.models import Problem
from submissions.work.evaluation import grade_answer
from tests.grader.dashboard.authoring.forms import send


def create(client, school, within, **fields):
    client.force_login(school.instructor)
    page = client.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    fields = {"title": "New", "save": "checked", "kind": "regex", "reference_text": "(0+1)*1", **fields}
    return send(client, page, any_within=within, **fields)


def test_it_is_set_in_the_form_stated_to_students_and_graded_by(client, school):
    create(client, school, "0*1*")
    problem = Problem.objects.get(title="New")
    assert school.hand_in(b"0*11*", problem=problem).result.verdict == "correct"
    client.force_login(school.student)
    page = client.get(reverse("portal:problem", args=[problem.pk])).text
    assert "<dt>Assume that the input is in</dt><dd>0*1*</dd>" in page


def test_its_fault_stands_by_its_field(client, school):
    errors = create(client, school, "0*2").context["form"].errors
    assert list(errors) == ["any_within"]
    assert "2" in errors["any_within"][0]


def test_a_course_file_gives_it_with_the_problems_meaning_of_plus():
    problem = "{title: P, kind: regex, plus: repeat, reference: '(0|1)*1', settings: {within: '0+1+'}}"
    (plan,) = read(f"format: 3\nassignments:\n- title: A\n  problems: [{problem}]").assignments[0].problems
    assert grade_answer(plan.revision, b"(0|1)*").verdict == "correct"
