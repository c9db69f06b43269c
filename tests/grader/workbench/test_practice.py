"""Practice deals fresh instances with everything shown, gives no grade, and gives no homework away."""

import pytest
import yaml
from django.urls import reverse

from automata import InputError
from submissions.coursework import bank, practice
from submissions.coursework.coursefiles import reading
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Grade, Submission
from submissions.work import intake
from tests.grader.fairness.steps import browser_of, hours, said
from tests.support.pages import press
from tests.support.school import RIGHT

FILE = """
format: 3
assignments:
  - title: Remainders
    published: true
    allows_workbench: true
    problems:
      - title: To practise
        practice: true
        statement: Lengths that are multiples of [[k]].
        kind: regex
        alphabet: [a]
        reference: {language: "length % [[k]] == 0"}
        variants: {k: [2, 3, 4, 5, 6, 7]}
      - title: For marks
        statement: Lengths that are multiples of [[k]].
        kind: dfa
        alphabet: [0]
        reference: {language: "length % [[k]] == 0"}
        variants: {k: [3, 6, 7]}
"""


@pytest.fixture
def to_practise(school):
    school.set_policy(allows_workbench=True)
    import_plan(reading.read(FILE), school.course, school.instructor, Options())
    assignment = school.course.assignments.get(title="Remainders")
    type(assignment).objects.update(published=True)
    return assignment.problems.get(title="To practise")


def drill(client, kind, level="medium"):
    return client.get(reverse("workbench:drill", args=[kind]), {"level": level}, follow=True)


@pytest.mark.parametrize("kind", practice.DRILLS)
def test_each_drill_grows_with_its_level_and_has_feedback_and_a_solution(school, kind):
    client = browser_of(school.stranger)
    pages = [drill(client, kind, level) for level in practice.LEVELS]
    references = [page.context["question"].revision.question().reference for page in pages]
    if kind not in ("nfa", "cnf"):
        assert len(references[0].states) < len(references[1].states) < len(references[2].states)
    address = pages[0].redirect_chain[-1][0]
    tried = client.post(address, {"text": "S -> a" if kind == "cnf" else "a"})
    assert tried.context["question"].own_given == pages[0].context["question"].own_given
    assert tried.context["report"]["verdict"] != "correct"
    assert client.get(f"{address}&solution=1").context["solution"]


def test_a_practice_problem_deals_only_what_is_not_set_for_marks_under_any_symbols(school, to_practise):
    def dealt(level):
        tickets = (practice.deal(to_practise, level, school.student) for _ in range(4))
        return {practice.question(to_practise, each).revision.variant.values["k"] for each in tickets}

    assert dealt("easy") == {"2"}
    assert dealt("medium") <= {"4", "5"}
    client, page = browser_of(school.student), reverse("workbench:practice", args=[to_practise.pk])
    assert "no instance" in said(client.get(page, {"level": "hard"}))
    address = client.get(page, {"level": "easy"}).url
    assert client.post(address, {"text": "(aa)*"}).context["report"]["verdict"] == "correct"
    assert client.post(address, {"text": "a(aa)*"}).context["report"]["witness"] is not None
    school.add_problem("Now homework", "(11)*", alphabet="1")
    assert client.get(f"{address}&solution=1").status_code == 409


def test_a_practice_problem_has_no_grade_and_stays_one_in_a_course_file(school, to_practise):
    client = browser_of(school.student)
    assert "multiples of" in client.get(reverse("portal:problem", args=[to_practise.pk]), follow=True).text
    with pytest.raises(intake.Refused, match="practice"):
        school.hand_in(b"a*", problem=to_practise)
    assert (to_practise.points, Submission.objects.count(), Grade.objects.count()) == (0, 0, 0)
    assert "practice: true" in write(school.course)


def test_practice_obeys_the_workbenchs_refusals(school):
    client = browser_of(school.student)
    address = drill(client, "subset").redirect_chain[-1][0]
    bank.add(school.assignment, [bank.entries()["an-odd-number-of-1s"]], None)
    assert client.get(f"{address}&solution=1").status_code == 403
    assert client.post(address, {"text": "a"}).status_code == 403
    assert "off while you have a problem to solve" in said(client.get(reverse("workbench:drills")))
    school.set_policy(scores_at=hours(1))
    assert "The workbench is closed" in said(drill(client, "cnf"))


def test_a_course_file_cannot_take_points_away_by_marking_a_problem_for_practice(school):
    school.hand_in(RIGHT)
    exported = yaml.safe_load(write(school.course)) | {"format": 3}
    exported["assignments"][0]["problems"][0]["practice"] = True
    with pytest.raises(InputError, match="which they would lose"):
        import_plan(read(yaml.safe_dump(exported)), school.course, school.instructor, Options(update=True))
    assert school.student.grades.get().points == 10


def test_the_form_marks_a_problem_for_practice_unless_that_would_take_points_away(school):
    staff, fresh = browser_of(school.instructor), school.add_problem("Fresh", "0*1")
    school.hand_in(RIGHT)
    refused = press(staff, reverse("teach:edit_problem", args=[school.problem.pk]), "Save", is_practice="on")
    assert "which they would lose" in refused.text
    press(staff, reverse("teach:edit_problem", args=[fresh.pk]), "Save", is_practice="on")
    assert list(school.assignment.problems.values_list("is_practice", "points")) == [(False, 10), (True, 0)]
