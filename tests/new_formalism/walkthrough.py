"""Run by test_extending.py, with the toy registered. tests/browser has it in the editor and the player."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from django.urls import reverse

from grader.cli import main
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Problem, Submission
from submissions.work import jobs
from tests.grader.dashboard.authoring.forms import send


def machine(*moves):
    states = {"alphabet": ["a", "b"], "states": ["up", "down"], "start": "up", "accepting": ["down"]}
    return json.dumps({"format": "nerode-counter", **states, "moves": moves})


UP, TURN, DOWN = ["up", "a", "+1", "up"], ["up", "b", "-1", "down"], ["down", "b", "-1", "down"]
RIGHT, WRONG = machine(UP, TURN, DOWN), machine(UP, TURN)


@pytest.fixture
def teacher(client, school):
    client.force_login(school.instructor)
    return client


@pytest.fixture
def problem(teacher, school):
    blank = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    typed = {
        "reference": "counter",
        "reference_counter": RIGHT,
        "starter": "counter",
        "starter_counter": machine(UP),
    }
    saved = send(teacher, blank, title="New", save="checked", kind="counter", **typed)
    assert saved.status_code == 302, saved.context["form"].errors
    return Problem.objects.get(title="New")


def test_its_author_draws_the_reference_and_sees_it(teacher, problem):
    assert problem.authors_revision.reference_document.type == "counter"
    page = teacher.get(reverse("teach:problem", args=[problem.pk])).text
    assert "b / -1" in page and "<code>aabb</code>" in page


def test_a_student_gets_the_editor_a_trial_and_a_played_result(client, school, problem):
    client.force_login(school.student)
    page = client.get(reverse("portal:problem", args=[problem.pk]))
    assert "<nerode-editor" in page.text and "nerode-counter" in page.text
    trial = client.post(reverse("portal:try", args=[problem.pk]), {"text": WRONG, "words": "ab aabb"}).text
    assert "a / +1" in trial and "Accepted" in trial and "Rejected" in trial
    result = send(client, page, drawing=WRONG).url
    jobs.process(Submission.objects.get().pk)
    shown = client.get(result).text
    assert "misjudges aabb" in shown and "<nerode-player" in shown and "a / +1" in shown
    assert school.hand_in(RIGHT.encode(), problem=problem).result.verdict == "correct"


def test_insight_draws_the_shared_mistake(teacher, school, problem):
    wrong = school.hand_in(WRONG.encode(), problem=problem)
    mistake = reverse("teach:mistake", args=[problem.pk, wrong.result.fingerprint])
    assert mistake in teacher.get(reverse("teach:insight", args=[problem.pk])).text
    for url in (mistake, reverse("teach:submission", args=[wrong.pk])):
        assert "a / +1" in teacher.get(url).text
    for name in ("teach:similarity", "teach:revisions", "teach:edit_problem", "portal:solution"):
        assert teacher.get(reverse(name, args=[problem.pk])).status_code == 200


def test_it_goes_through_a_course_file(school, problem):
    course = import_plan(read(write(school.course)), None, school.instructor, Options()).course
    copy = Problem.objects.get(assignment__course=course, title="New")
    assert copy.authors_revision.reference_document == problem.authors_revision.reference_document
    assert copy.starter_document == problem.starter_document


def test_the_command_line_grades_runs_and_draws_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("right.json").write_text(RIGHT)
    Path("wrong.json").write_text(WRONG)

    def nerode(*arguments):
        return CliRunner().invoke(main, arguments, catch_exceptions=False).stdout

    assert "misjudges aabb" in nerode("grade", "right.json", "wrong.json", "--kind", "counter")
    assert "ab: accepted  up ⊢ up ⊢ down" in nerode("run", "right.json", "ab")
    assert "b / -1" in nerode("convert", "right.json", "--to", "svg")
    Path("broken.json").write_text(machine(["up"]))
    assert "not a counter machine" in nerode("grade", "right.json", "broken.json", "--kind", "counter")
