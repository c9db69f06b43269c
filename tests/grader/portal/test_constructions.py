"""A general construction through every way in, and in the student's workspace."""

import io
import json
import zipfile
from datetime import timedelta
from pathlib import Path

import pytest
from click.testing import CliRunner
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from grader.api.models import Token
from grader.cli import autograder, main
from grader.filenames import problem_for
from submissions.coursework import bank
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Problem
from submissions.work import jobs
from submissions.work.bulk import handing_in, staging
from tests.automata.constructions.support import BANK, COPY, model_answer
from tests.automata.constructions.test_grading import CLASSIC_STAR
from tests.grader.dashboard.authoring.forms import send

STAR = BANK["star"]["reference"]
OWN_DFA = "start: mine\naccept: yours\nmine -0,1-> yours\nyours -0,1-> mine"
OWN_NFA = "start: mine\naccept: yours\nmine -0-> mine\nmine -0-> yours"


def add(school, task):
    (entry,) = (each for each in bank.entries().values() if each.problem.title == BANK[task]["title"])
    return bank.add(school.assignment, [entry], school.instructor)[0]


def words_of(page):
    return " ".join(strip_tags(page.text).replace("&#x27;", "'").split())


@pytest.fixture
def teacher(school):
    client = Client()
    client.force_login(school.instructor)
    return client


@pytest.fixture
def star(school):
    return add(school, "star")


def tried(student, problem, text, **fields):
    url = reverse("portal:try", args=[problem.pk])
    return words_of(student.post(url, {"text": text, **fields}, headers={"HX-Request": "true"}))


def test_the_form_checks_the_reference_against_its_language_before_saving(teacher, school):
    blank = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    fields = {"title": "New", "save": "checked", "kind": "construction"}
    refused = send(teacher, blank, **fields, reference_text=STAR.replace("L*", "L+"))
    assert "The reference does not build L'" in words_of(refused)
    assert not Problem.objects.filter(title="New").exists()
    assert send(teacher, blank, **fields, reference_text=STAR).status_code == 302
    problem = Problem.objects.get(title="New")
    form = teacher.get(reverse("teach:edit_problem", args=[problem.pk]))
    assert send(teacher, form, save="checked", title="Renamed").status_code == 302
    problem.refresh_from_db()
    assert (problem.authors_revision.number, problem.authors_revision.alphabet) == (1, ["0", "1"])


def test_a_student_is_told_what_is_given_and_no_more(student, school, star):
    page = words_of(student.get(reverse("portal:problem", args=[star.pk])))
    assert "M = (Q, Σ, δ, s, A), a DFA" in page and "δ'(new" not in page
    api = Client(headers={"Authorization": f"Bearer {Token.issue(school.student, 'Sample')}"})
    shown = api.get(f"/api/v1/problems/{star.pk}").json()
    assert shown["stated"] == {"Given": "M = (Q, Σ, δ, s, A), a DFA"} and "new" not in json.dumps(shown)


def test_the_workspace_applies_it_to_the_students_own_machine(student, star):
    shown = tried(student, star, model_answer("star"), machine1=OWN_DFA, words="01")
    assert "What your construction builds" in shown and "yours" in shown
    assert "Rejected" in shown and "Accepted" in shown
    assert "has several edges on 0" in tried(student, star, COPY, machine1=OWN_NFA)
    assert "as a machine" in tried(student, star, COPY, machine1="0*1")
    assert "a set is needed" in tried(student, star, COPY.replace("= A", "= s"))
    assert "which is not in Q'" in tried(student, star, COPY.replace("= Q", "= A"))


def test_without_scripts_the_page_keeps_the_students_machine(student, star):
    page = student.post(reverse("portal:try", args=[star.pk]), {"text": COPY, "machine1": OWN_DFA})
    assert "mine -0,1-&gt; yours" in page.text and "What your construction builds" in page.text


def test_it_does_not_do_what_the_workbench_refuses(student, school, star):
    by_sets = "Q' = P(Q)\ns' = A\nA' = {R ⊆ Q | s ∈ R}\nδ'(R, a) = {p ∈ Q | δ(p, a) ∈ R}"
    attempts = [
        (add(school, "subset"), model_answer("subset"), OWN_NFA),
        (add(school, "product"), model_answer("product"), OWN_DFA),
        (star, by_sets, OWN_DFA),
    ]
    spelt_out = "Q' = P({0, 1})\ns' = {0}\nA' = {{1}}\nδ'(R, a) = {a} ∪ R"
    school.add_problem("Convert", "0*1", kind="dfa")
    for problem, text, machine in attempts:
        shown = tried(student, problem, text, machine1=machine)
        assert "off while you have a problem to solve" in shown and "yours" not in shown
    assert "What your construction builds" not in tried(student, star, spelt_out)
    assert "yours" in tried(student, star, model_answer("star"), machine1=OWN_DFA)
    school.set_policy(allows_workbench=True)
    for problem, text, machine in attempts:
        assert "yours" in tried(student, problem, text, machine1=machine)


def test_the_result_shows_both_machines_at_the_feedback_level(student, teacher, school, star):
    answer = school.hand_in(CLASSIC_STAR.encode(), problem=star)
    url = reverse("portal:submission", args=[answer.pk])
    shown = words_of(student.get(url))
    assert "The given machine M" in shown and "M rejects 0" in shown
    assert "What your construction builds from it" in shown
    Problem.objects.update(reveal="verdict")
    assert "The given machine" not in words_of(student.get(url))
    right = school.hand_in(model_answer("star").encode(), problem=star)
    assert "a check, not a proof" in words_of(student.get(reverse("portal:submission", args=[right.pk])))
    assert "The given machine M" in words_of(teacher.get(reverse("teach:submission", args=[answer.pk])))
    for name in ("problem", "revisions", "insight", "similarity", "problem_submissions"):
        assert teacher.get(reverse(f"teach:{name}", args=[star.pk])).status_code == 200


def test_the_solution_is_written_out(student, school, star):
    school.set_policy(solutions_at=timezone.now() - timedelta(minutes=1))
    shown = words_of(student.get(reverse("portal:solution", args=[star.pk])))
    assert "Let M = (Q, Σ, δ, s, A) be a DFA that accepts L. We build an NFA" in shown
    assert "M' is in a new state between the words of L" in shown and "An example" in shown


def test_the_api_makes_one_and_refuses_a_wrong_reference(school):
    api = Client(headers={"Authorization": f"Bearer {Token.issue(school.instructor, 'Sample')}"})
    url = f"/api/v1/assignments/{school.assignment.pk}/problems"

    def post(text):
        body = {"title": "New", "kind": "construction", "reference": {"content": text}}
        return api.post(url, body, "application/json")

    assert "does not build" in post(STAR.replace("L*", "L+")).text
    assert not Problem.objects.filter(title="New").exists()
    assert api.get(f"/api/v1/problems/{post(STAR).json()['id']}/solution").json()["reference"] == STAR


def test_it_goes_through_a_course_file(school, star):
    copy = import_plan(read(write(school.course)), None, school.instructor, Options()).course
    revision = Problem.objects.get(assignment__course=copy, title=star.title).authors_revision
    assert revision.reference_document == star.authors_revision.reference_document


def test_a_bulk_upload_hands_it_in(school, star):
    files = [(f"student@example.edu/{star.title}.txt", model_answer("star").encode())]
    staged = staging.stage(school.assignment, None, files, school.instructor, problem_for)
    handing_in.start(staged, school.instructor)
    handing_in.take_turn(staged.pk)
    jobs.process(star.submissions.get().pk)
    assert star.submissions.get().result.verdict == "correct"


def test_the_command_line_prints_the_machines(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("reference.txt").write_text(STAR)
    Path("answer.txt").write_text(CLASSIC_STAR)
    done = CliRunner().invoke(main, ["grade", "reference.txt", "answer.txt", "--kind", "construction"])
    assert done.exit_code == 1
    assert "Q = {q0}, s = q0, A = ∅, δ(q0, 0) = q0" in done.stdout and "q0 -0→ q0" in done.stdout


def test_an_exported_autograder_grades_it(teacher, star, tmp_path):
    exported = teacher.get(f"/teach/problems/{star.pk}/gradescope.zip").content
    zipfile.ZipFile(io.BytesIO(exported)).extract("problems.json", tmp_path / "source")
    (tmp_path / "submission").mkdir()
    (tmp_path / "submission" / "answer.txt").write_text(model_answer("star"))
    autograder.main(tmp_path)
    (test,) = json.loads((tmp_path / "results/results.json").read_text())["tests"]
    assert test["score"] == test["max_score"] > 0
