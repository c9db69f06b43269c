"""A Turing machine problem by each way in: the form, the portal, the API, files, and the command line."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from django.urls import reverse

import automata
from automata.formalisms import formalism_named
from grader.cli import main
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Problem, Submission
from tests.grader.api.conftest import Caller
from tests.grader.dashboard.authoring.forms import send
from tests.grader.dashboard.bulk.test_pages import BulkPages
from tests.grader.dashboard.gradescope.test_archive import run_autograder
from tests.grader.portal.pages import words_of
from tests.support.kinds import add_problem

LANGUAGE = "{a^n b^n | n >= 1}"
RIGHT = """start: q0
accept: yes
q0 -> q1: a → X, R
q0 -> q3: Y → R
q1 -> q1: a, Y → R
q1 -> q2: b → Y, L
q2 -> q2: a, Y → L
q2 -> q0: X → R
q3 -> q3: Y → R
q3 -> yes: ⊔ → R
"""
LOOPS = RIGHT + "q3 -> q3: b → S\n"
BOUNCES = RIGHT + "q3 -> r: b → R\nr -> r: a, b, X, Y → R\n"
BOUNCES += "r -> l: ⊔ → a, L\nl -> l: a, b, Y → L\nl -> r: X → R\n"
LEFT_END = "start: p\naccept: yes\np -> q: a, b → L\nq -> yes: a → R\n"
SWAP = "start: p\naccept: yes\np -> p: a → b, R\np -> p: b → a, R\np -> yes: ⊔ → L\n"


@pytest.fixture
def teacher(client, school):
    client.force_login(school.instructor)
    return client


def create(teacher, school, **fields):
    blank = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    return send(
        teacher, blank, **{"title": "New", "save": "anyway", "kind": "turing", "alphabet": "ab", **fields}
    )


def as_file(text, target):
    return formalism_named("turing").write(automata.load_turing(text, alphabet="ab"), target)


@pytest.mark.parametrize(
    "fields",
    [
        {"reference_text": RIGHT},
        {"reference": "language", "reference_language": LANGUAGE},
        {"reference": "turing", "reference_turing": as_file(RIGHT, "json")},
        {"reference": "file", "reference_file": as_file(RIGHT, "jff").encode()},
    ],
)
def test_a_reference_is_given_in_any_way_and_saving_it_again_revises_nothing(teacher, school, fields):
    assert create(teacher, school, **fields).status_code == 302
    problem = Problem.objects.get(title="New")
    assert school.hand_in(RIGHT.encode(), problem=problem).result.verdict == "correct"
    send(teacher, teacher.get(reverse("teach:edit_problem", args=[problem.pk])), save="anyway")
    assert problem.revisions.count() == 1


def test_the_textbook_is_asked_for_remembered_and_can_be_changed(teacher, school):
    create(teacher, school, reference_text=RIGHT, turing_tape="one-way")
    problem = Problem.objects.get(title="New")
    assert "One-way, as in Sipser" in teacher.get(reverse("portal:problem", args=[problem.pk])).text
    blank = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    assert "Which textbook does the course follow?" in blank.text
    assert blank.context["form"]["turing_tape"].value() == "one-way"
    send(
        teacher,
        teacher.get(reverse("teach:edit_problem", args=[problem.pk])),
        save="anyway",
        turing_tape="two-way",
    )
    problem.refresh_from_db()
    assert problem.authors_revision.reference_document.body["tape"] == "two-way"


def test_staff_see_mistakes_grouped_and_the_solution(teacher, school):
    problem = add_problem(school, "turing", LANGUAGE, model_answer=RIGHT)
    wrong = school.hand_in(LOOPS.encode(), problem=problem)
    page = words_of(teacher.get(reverse("teach:submission", args=[wrong.pk])))
    assert "never halts on abb" in page and "Remove the move from q3 to q3" in page
    insight = words_of(teacher.get(reverse("teach:insight", args=[problem.pk])))
    assert "Never halts on abb" in insight and "Wrongly" not in insight
    assert "a → X, R" in teacher.get(reverse("portal:solution", args=[problem.pk])).text
    for name in ("problem", "revisions", "similarity", "problem_submissions"):
        assert teacher.get(reverse(f"teach:{name}", args=[problem.pk])).status_code == 200


def test_a_wrong_output_is_not_shown_as_a_rejection(teacher, school):
    problem = add_problem(school, "turing", SWAP, output="whole")
    wrong = school.hand_in(SWAP.replace("b → a", "b → b").encode(), problem=problem)
    for name, pk in (("teach:submission", wrong.pk), ("teach:insight", problem.pk)):
        page = words_of(teacher.get(reverse(name, args=[pk])))
        assert "output" in page and "rejected" not in page and "rejects" not in page


def test_the_api_and_course_files_keep_the_settings(school):
    settings = {"tape": "one-way", "must_halt": False, "output": "head", "tapes": 1}
    body = {
        "title": "New",
        "kind": "turing",
        "alphabet": ["a", "b"],
        "reference": {"content": SWAP},
        "settings": settings,
    }
    made = Caller(school.instructor).send("post", f"assignments/{school.assignment.pk}/problems", body).json()
    assert made["settings"].items() >= settings.items()
    copy = import_plan(read(write(school.course)), None, school.instructor, Options()).course
    copied, own = (
        Problem.objects.get(assignment__course=copy, title="New"),
        Problem.objects.get(pk=made["id"]),
    )
    assert copied.authors_revision.settings == settings
    assert copied.authors_revision.reference_document == own.authors_revision.reference_document


def test_a_bulk_upload_is_graded(school, client):
    problem, pages = add_problem(school, "turing", LANGUAGE), BulkPages(school, client)
    pages.upload({"student/exercise.jff": as_file(RIGHT, "jff").encode()})
    pages.grade()
    assert Submission.objects.get(problem=problem).result.verdict == "correct"


@pytest.mark.slow
def test_an_exported_autograder_keeps_the_tape(teacher, school, tmp_path):
    problem = add_problem(school, "turing", "a(a+b)*", tape="one-way")
    exported = teacher.get(f"/teach/problems/{problem.pk}/gradescope.zip").content
    assert run_autograder(tmp_path, exported, {"machine.txt": LEFT_END.encode()})["score"] == 10


def test_the_workbench_runs_and_compares_machines(client, school):
    client.force_login(school.stranger)

    def use(tool, **fields):
        return words_of(client.post("/workbench/turing/", {"tool": tool, "alphabet": "ab", **fields}))

    page = use("run", a_text=LOOPS, words="ab, abb, ba")
    assert "ab ✓ Accepted" in page and "abb ✗ Never halts" in page and "ba ✗ Rejected" in page
    assert "a ✓ Accepted" in use("run", a_text=f"tape: one-way\n{LEFT_END}", words="a")
    assert "a ✗ Rejected" in use("run", a_text=f"tape: one-way\n{LEFT_END}", words="a", tape="two-way")
    assert "abb ✗ Still running" in use("run", a_text=BOUNCES, words="abb")
    assert "still running on abb" in use("compare", a_text=BOUNCES, b_text=LANGUAGE)
    assert "That is a check, not a proof" in use("compare", a_text=RIGHT, b_text=LANGUAGE)
    assert "ε is in the language of A" in use("compare", a_text="S -> aSb | ε", b_text=RIGHT)


def test_the_command_line_runs_and_grades_machines(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {
        "right": RIGHT,
        "loops": LOOPS,
        "bounces": BOUNCES,
        "swap": SWAP,
        "copy": SWAP.replace("→ a", "→ b"),
    }.items():
        Path(name).write_text(text)

    def nerode(*arguments):
        return CliRunner().invoke(main, [*arguments, "--alphabet", "ab"])

    assert "ab: accepted  [q0]ab ⊢ X[q1]b" in nerode("run", "right", "ab").stdout
    assert "abb: never halts" in nerode("run", "loops", "abb").stdout
    still = json.loads(nerode("run", "bounces", "abb", "--json").stdout)
    assert (still["accepted"], still["outcome"]) == (None, "running")
    grade = ("grade", "--kind", "turing")
    assert "Never halts:" in nerode(*grade, "right", "loops").stdout
    assert nerode(*grade, "right", "loops", "--no-must-halt").exit_code == 0
    assert nerode(*grade, "swap", "copy").exit_code == 0
    assert "Wrong output:" in nerode(*grade, "swap", "copy", "--turing-output", "whole").stdout
