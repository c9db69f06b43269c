"""A kind's own settings, by every way in."""

import io
import json
import zipfile
from importlib import import_module

import pytest
from django.apps import apps
from django.db.migrations.state import ProjectState
from django.test import Client
from django.urls import reverse

from automata import InputError
from grader.cli import autograder
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Problem
from tests.grader.api.conftest import Caller
from tests.grader.dashboard.authoring.forms import send
from tests.support.kinds import EQUAL, add_problem

MODEL = "w = a^(p+7) b^(p+7)\nk = 2"
FAILING = "w = a^p b^p\nk = 1"


@pytest.fixture
def teacher(client, school):
    client.force_login(school.instructor)
    return client


def submit_form(teacher, school, **fields):
    blank = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    language = {"reference": "language", "reference_language": EQUAL, "alphabet": "ab"}
    return send(teacher, blank, title="New", save="checked", **language, **fields)


def post(school, kind, **settings):
    body = {"title": "New", "kind": kind, "alphabet": ["a", "b"], "settings": settings}
    body["reference"] = {"form": "language", "content": EQUAL}
    return Caller(school.instructor).send("post", f"assignments/{school.assignment.pk}/problems", body)


def test_the_form_keeps_the_chosen_kinds_settings_and_they_decide_the_verdict(teacher, school):
    submit_form(teacher, school, kind="word", word_words="2", word_shortest="on", pumping_model_answer=MODEL)
    problem = Problem.objects.get(title="New")
    assert problem.authors_revision.settings == {"words": 2, "shortest": True}
    results = [school.hand_in(words, problem=problem).result for words in (b"eps, ab", b"eps", b"ab, aabb")]
    codes = [[each["code"] for each in result.report["problems"]] for result in results]
    assert codes == [[], ["too_few_words"], ["not_shortest"]]


def test_the_form_does_not_save_a_model_answer_that_fails(teacher, school):
    page = submit_form(teacher, school, kind="pumping", pumping_model_answer=FAILING)
    assert "The model answer" in page.text and not Problem.objects.filter(title="New").exists()


def test_the_api_keeps_a_setting_that_is_left_out_and_resets_a_null(school):
    api, path = Caller(school.instructor), f"problems/{post(school, 'word', words=2).json()['id']}"
    changed = api.send("patch", path, {"settings": {"shortest": True}}).json()
    assert (changed["settings"], changed["revision"]) == ({"words": 2, "shortest": True}, 2)
    assert api.send("patch", path, {"settings": {"words": None}}).json()["settings"]["words"] == 1
    assert api.send("patch", path, {"kind": "pumping"}).json()["settings"] == {}


@pytest.mark.parametrize(
    ("kind", "settings", "named"),
    [
        ("word", {"words": 0}, "words"),
        ("word", {"words": "two"}, "words"),
        ("word", {"count": 2}, "count"),
        ("pda", {"accept_by": "neither"}, "empty"),
        ("pumping", {"model_answer": FAILING}, "model answer"),
    ],
)
def test_the_api_and_course_files_refuse_a_bad_setting_by_name(school, kind, settings, named):
    refused = post(school, kind, **settings)
    assert refused.status_code == 422 and named in refused.json()["message"]
    problem = {"title": "New", "kind": kind, "alphabet": "ab", "reference": {"language": EQUAL}}
    assignment = {"title": "Week", "problems": [problem | {"settings": settings}]}
    with pytest.raises(InputError, match=named):
        read(json.dumps({"format": 2, "assignments": [assignment]}))


def test_only_staff_get_the_model_answer_before_solutions_are_released(school):
    pk = post(school, "pumping", model_answer=MODEL).json()["id"]
    assert Caller(school.ta).get(f"problems/{pk}/solution").json()["settings"] == {"model_answer": MODEL}
    api, browser = Caller(school.student), Client()
    browser.force_login(school.student)
    answer = school.hand_in(FAILING.encode(), problem=Problem.objects.get(pk=pk))
    for path in ("problems", f"problems/{pk}", f"problems/{pk}/solution", f"submissions/{answer.pk}"):
        assert "p+7" not in api.get(path).text.replace(" ", "")
        assert "p+7" not in browser.get(f"/{path}/").text.replace(" ", "")


@pytest.mark.slow
@pytest.mark.parametrize(("words", "score"), [("ab\naabb", 10), ("ab", 5)])
def test_an_exported_autograder_has_the_settings(teacher, school, tmp_path, words, score):
    problem = add_problem(school, "word", words=2)
    exported = teacher.get(f"/teach/problems/{problem.pk}/gradescope.zip").content
    zipfile.ZipFile(io.BytesIO(exported)).extract("problems.json", tmp_path / "source")
    (tmp_path / "submission").mkdir()
    (tmp_path / "submission" / "answer.txt").write_text(words)
    autograder.main(tmp_path)
    assert json.loads((tmp_path / "results" / "results.json").read_text())["score"] == score


def accept_by(revision):
    return revision.public_settings["accept_by"]


def test_a_new_problem_takes_a_machine_at_its_word_and_an_old_course_file_does_not(teacher, school):
    submit_form(teacher, school, kind="pda")
    assert accept_by(Problem.objects.get(title="New").authors_revision) == "either"
    assert post(school, "pda").json()["settings"] == {"accept_by": "either"}
    for settings in ({}, {"settings": {"model_answer": ""}}):
        problem = {"title": "Old", "kind": "pda", "reference": "S -> a"} | settings
        for version, way in ((2, "final"), (3, "either")):
            plan = read(
                json.dumps({"format": version, "assignments": [{"title": "W", "problems": [problem]}]})
            )
            assert accept_by(plan.assignments[0].problems[0].revision) == way


@pytest.mark.parametrize("needs_format_3", [False, True])
@pytest.mark.parametrize("way", ["either", "final", "empty", "both"])
def test_a_course_file_keeps_how_machines_accept(school, way, needs_format_3):
    school.set_policy(allows_workbench=needs_format_3)
    add_problem(school, "pda", accept_by=way)
    assert accept_by(read(write(school.course)).assignments[0].problems[-1].revision) == way


def test_problems_of_the_release_before_keep_acceptance_by_final_state(school):
    old = [{}, {"model_answer": "start: p"}, {"accept_by": "empty"}]
    revisions = [add_problem(school, "pda", **settings).authors_revision for settings in old]
    revisions.append(add_problem(school, "grammar").authors_revision)
    import_module("submissions.migrations.0007_existing_pushdown_problems").keep_final_state(
        ProjectState.from_apps(apps).apps, None
    )
    for revision in revisions:
        revision.refresh_from_db()
    final = {"accept_by": "final"}
    assert [revision.settings for revision in revisions] == [final, old[1] | final, old[2], {}]
