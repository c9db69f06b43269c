"""A reference with no word, by every way in."""

import json

import pytest
from click.testing import CliRunner
from django.urls import reverse

import automata
from automata.formalisms import to_document
from automata.languages import read_language
from grader.cli import main
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.problems import copy_revision, save_problem
from submissions.models import Problem
from tests.grader.api.conftest import Caller
from tests.grader.dashboard.authoring.forms import send
from tests.support.kinds import add_problem

NONSENSE = "S -> bS"
EMPTY = pytest.mark.parametrize(
    ("reference", "cause"),
    [
        ("S -> aSb", "every derivation from S is left with a variable"),
        ("S -> aSb | T\nT -> ∅", "no rule for T"),
        ("start: p\naccept: q\nδ(p, a, ε) = (p, A)\nδ(q, b, A) = (q, ε)", "accepts no word"),
    ],
)


@EMPTY
def test_the_library_and_the_command_line_refuse_it(reference, cause, tmp_path):
    with pytest.raises(automata.InputError, match=cause):
        automata.grade(NONSENSE, reference, "grammar")
    files = {tmp_path / "reference.txt": reference, tmp_path / "answer.txt": NONSENSE}
    for path, text in files.items():
        path.write_text(text)
    result = CliRunner().invoke(main, ["grade", *map(str, files), "--kind", "grammar"])
    assert result.exit_code == 2 and cause in result.output


@EMPTY
def test_the_form_the_api_and_course_files_refuse_it(client, school, reference, cause):
    client.force_login(school.instructor)
    blank = client.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    typed = {"reference": "text", "reference_text": reference}
    assert cause in send(client, blank, title="New", save="anyway", kind="grammar", **typed).text
    problem = {"title": "New", "kind": "grammar"}
    body = problem | {"reference": {"form": "file", "content": reference}}
    refused = Caller(school.instructor).send("post", f"assignments/{school.assignment.pk}/problems", body)
    assert refused.status_code == 422 and cause in refused.json()["message"]
    assert not Problem.objects.filter(title="New").exists()
    assignment = {"title": "Week", "problems": [problem | {"reference": reference}]}
    with pytest.raises(automata.InputError, match=cause):
        read(json.dumps({"format": 2, "assignments": [assignment]}, ensure_ascii=False))


@pytest.mark.parametrize(
    ("kind", "expression"),
    [
        ("dfa", "contains(ab) and not contains(a)"),
        ("grammar", "{a^n b^m | n < m, m < n}"),
        ("pumping", "count(a) > count(b) and count(b) > count(a)"),
        ("word", "{a^(2^n)} and length % 3 == 0"),
    ],
)
def test_every_way_in_refuses_a_language_expression(client, school, tmp_path, kind, expression):
    advice = "write just ∅"
    with pytest.raises(automata.InputError, match=advice):
        automata.grade("a", automata.read_language(expression, "ab"), kind)
    (answer := tmp_path / "answer.txt").write_text("a")
    options = ["--language", expression, "--alphabet", "ab", "--kind", kind]
    result = CliRunner().invoke(main, ["grade", *options, str(answer)])
    assert result.exit_code == 2 and advice in result.output
    client.force_login(school.instructor)
    blank = client.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    for way in ("language", "text") if kind != "dfa" else ("language",):
        typed = {"reference": way, f"reference_{way}": expression, "alphabet": "ab"}
        assert advice in send(client, blank, title="New", save="anyway", kind=kind, **typed).text
    problem = {"title": "New", "kind": kind, "alphabet": ["a", "b"]}
    body = problem | {"reference": {"form": "language", "content": expression}}
    refused = Caller(school.instructor).send("post", f"assignments/{school.assignment.pk}/problems", body)
    assert refused.status_code == 422 and advice in refused.json()["message"]
    assert not Problem.objects.filter(title="New").exists()
    assignment = {"title": "Week", "problems": [problem | {"reference": {"language": expression}}]}
    with pytest.raises(automata.InputError, match=advice):
        read(json.dumps({"format": 2, "assignments": [assignment]}, ensure_ascii=False))


@pytest.mark.parametrize("kind", ["grammar", "pumping", "word"])
def test_a_language_expression_that_is_already_stored_opens_and_proves_nothing(client, school, kind):
    problem, empty = add_problem(school, kind), "{a^n b^m | n < m, m < n}"
    save_problem(
        problem,
        copy_revision(problem.authors_revision, reference_document=to_document(read_language(empty, "ab"))),
        None,
    )
    assert school.hand_in(NONSENSE.encode(), problem=problem).result.verdict == "undecided"
    client.force_login(school.instructor)
    for page in ("teach:problem", "teach:edit_problem"):
        assert "seems to have no word" in client.get(reverse(page, args=[problem.pk])).text
    client.force_login(school.student)
    assert client.get(f"/problems/{problem.pk}/").status_code == 200


def test_one_that_says_so_outright_is_used():
    verdicts = [automata.grade(answer, "S -> ∅", "grammar").verdict for answer in (NONSENSE, "S -> a")]
    assert verdicts == ["correct", "incorrect"]


def test_one_that_is_already_stored_opens_and_proves_nothing(client, school):
    problem = add_problem(school, "grammar", "S -> aSb | ε")
    save_problem(
        problem,
        copy_revision(
            problem.authors_revision, reference_document=to_document(automata.load_grammar("S -> aSb"))
        ),
        None,
    )
    assert school.hand_in(NONSENSE.encode(), problem=problem).result.verdict == "undecided"
    client.force_login(school.instructor)
    for page in ("teach:problem", "teach:edit_problem"):
        assert "The reference derives no word" in client.get(reverse(page, args=[problem.pk])).text
    for user in (school.instructor, school.student):
        client.force_login(user)
        assert client.get(f"/problems/{problem.pk}/").status_code == 200
