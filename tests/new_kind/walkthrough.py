"""Run by test_extending.py, with the sample kind registered."""

import io
import json
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

import automata
from automata.core.limits import Limits
from grader.api.models import Token
from grader.cli import autograder, main
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Problem, Submission
from submissions.work import jobs, regrades
from tests.grader.dashboard.authoring.forms import send
from tests.support.classwork import work_on

KIND = "equal-counts"


@pytest.fixture
def teacher(client, school, settings):
    settings.TEMPLATES = [settings.TEMPLATES[0] | {"DIRS": [Path(__file__).parent / "templates"]}]
    client.force_login(school.instructor)
    return client


@pytest.fixture
def problem(teacher, school):
    blank = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    assert "Equal counts" in blank.text
    send(teacher, blank, title="New", save="checked", kind=KIND, reference_text="a = b", must_accept="ba")
    return Problem.objects.get(title="New")


def test_it_needs_no_migration(db):
    call_command("makemigrations", "--check", "--dry-run")


def test_the_form_checks_previews_and_keeps_its_reference(teacher, problem):
    form = teacher.get(reverse("teach:edit_problem", args=[problem.pk]))
    assert "<code>ba</code>" in form.text and "Minimal DFA</dt>" not in form.text
    assert "Write the reference as a = b." in send(teacher, form, save="checked", reference_text="ab*").text
    assert "rejects aab, which it must accept" in send(teacher, form, save="checked", must_accept="aab").text
    assert send(teacher, form, save="checked", title="Renamed").status_code == 302
    problem.refresh_from_db()
    assert (problem.title, problem.authors_revision.number) == ("Renamed", 1)


def test_a_student_gets_its_input_and_its_result_at_the_feedback_level(client, school, problem):
    client.force_login(school.student)
    page = client.get(reverse("portal:problem", args=[problem.pk]))
    assert "One word" in page.text and "Your word" in page.text and "nerode-editor" not in page.text
    result = send(client, page, text="aab").url
    jobs.process(Submission.objects.get().pk)
    shown = client.get(result).text
    assert "The counts are 2 and 1." in shown and "Counted, with the verdict incorrect." in shown
    Problem.objects.update(reveal="verdict")
    shown = client.get(result).text
    assert "The counts differ." in shown and "2 and 1" not in shown
    assert school.hand_in(b"a b", problem=problem).result.verdict == "invalid"
    school.hand_in(b"abba", problem=problem)
    assert school.student.grades.get().points == 10
    assert client.post(reverse("portal:try", args=[problem.pk]), {"text": "ab"}).status_code == 400


def test_the_workspace_asks_about_it_and_shows_its_result(client, school, problem):
    school.set_policy(max_attempts=3)
    client.force_login(school.student)
    url, script = reverse("portal:problem", args=[problem.pk]), {"Accept": "application/json"}
    progress = client.post(url, {"text": "ab"}, headers=script).json()["progress"]
    jobs.process(Submission.objects.get().pk)
    shown = client.get(progress, headers=script).json()["html"]
    assert "The counts are equal." in shown and "Counted, with the verdict correct." in shown
    assert "same answer" in client.post(url, {"text": "ab"}, headers=script).json()["confirm"][0]


def test_staffs_pages_show_it(teacher, school, problem):
    wrong = school.hand_in(b"aab", problem=problem)
    assert "Counted, with" in teacher.get(reverse("teach:submission", args=[wrong.pk])).text
    tried = teacher.post(reverse("teach:try_problem", args=[problem.pk]), {"text": "ab"})
    assert "Counted, with" in tried.text
    solution = teacher.get(reverse("portal:solution", args=[problem.pk])).text
    assert "Take ab" in solution and "Worked steps" not in solution
    for name in ("problem", "revisions", "insight", "similarity", "problem_submissions"):
        assert teacher.get(reverse(f"teach:{name}", args=[problem.pk])).status_code == 200


def test_a_result_keeps_its_kinds_template_until_a_regrade_to_another_kind(teacher, school, problem):
    answer = school.hand_in(b"aab", problem=problem)
    form = teacher.get(reverse("teach:edit_problem", args=[problem.pk]))
    send(teacher, form, save="checked", kind="regex", reference_text="aab", must_accept="")
    result = reverse("portal:submission", args=[answer.pk])
    assert "Counted, with" in teacher.get(result).text
    work_on(regrades.start(problem, None, skip_preview=True))
    assert "The expression, as it was read" in teacher.get(result).text


def test_the_api_makes_changes_and_shows_it(school):
    api = Client(headers={"Authorization": f"Bearer {Token.issue(school.instructor, 'Sample')}"})
    body = {"title": "New", "kind": KIND, "reference": {"content": "a = b"}, "given": {"content": "b = a"}}
    made = api.post(f"/api/v1/assignments/{school.assignment.pk}/problems", body, "application/json").json()
    url = f"/api/v1/problems/{made['id']}"
    changed = api.patch(url, {"must_reject": ["a"]}, "application/json").json()
    assert (changed["kind"], changed["revision"], changed["given"]) == (KIND, 2, "b = a\n")
    assert api.get(f"{url}/solution").json() == {"reference": "a = b\n", "settings": {}}


def test_it_goes_through_a_course_file(school, problem):
    copy = import_plan(read(write(school.course)), None, school.instructor, Options()).course
    revision = Problem.objects.get(assignment__course=copy, title="New").authors_revision
    assert (revision.kind, revision.reference_document) == (KIND, problem.authors_revision.reference_document)


def test_the_library_and_the_command_line_grade_it(tmp_path, monkeypatch):
    assert [automata.grade(word, "a = b", KIND).verdict for word in ("ba", "b")] == ["correct", "incorrect"]
    monkeypatch.chdir(tmp_path)
    Path("reference.txt").write_text("a = b")
    Path("answer.txt").write_text("bbb")
    done = CliRunner().invoke(main, ["grade", "reference.txt", "answer.txt", "--kind", KIND])
    assert done.exit_code == 1 and "The counts are 0 and 3." in done.stdout


def test_a_file_past_the_size_limit_is_never_read():
    limits = Limits(file_bytes=5)
    assert "too large" in automata.grade("ababab", "a = b", KIND, limits=limits).summary
    with pytest.raises(automata.InputError, match="too large"):
        automata.grade("ab", "a = b ", KIND, limits=limits)


def test_its_author_is_told_of_a_rule_that_it_ignores(school, problem):
    api = Client(headers={"Authorization": f"Bearer {Token.issue(school.instructor, 'Sample')}"})
    changed = api.patch(f"/api/v1/problems/{problem.pk}", {"max_states": 2}, "application/json").json()
    assert changed["warnings"] == ["The state limit applies only to finite automata."]


def test_an_exported_autograder_grades_it(teacher, problem, tmp_path):
    exported = teacher.get(f"/teach/problems/{problem.pk}/gradescope.zip").content
    zipfile.ZipFile(io.BytesIO(exported)).extract("problems.json", tmp_path / "source")
    (tmp_path / "submission").mkdir()
    (tmp_path / "submission" / "answer.txt").write_text("abab")
    autograder.main(tmp_path)
    assert json.loads((tmp_path / "results" / "results.json").read_text())["score"] == 10
