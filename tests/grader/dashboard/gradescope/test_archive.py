"""The exported scripts, run in a scratch folder laid out as Gradescope's, with no package installed."""

import io
import json

import pytest
from openpyxl import Workbook

from tests.support.gradescope import run_autograder
from tests.support.marking import Homework, pdf
from tests.support.parts import InParts
from tests.support.school import RIGHT, WRONG


@pytest.mark.slow
def test_a_problems_autograder_scores_as_the_server_does_and_keeps_to_the_feedback_level(
    school, client, tmp_path
):
    client.force_login(school.ta)
    exported = client.get(f"/teach/problems/{school.problem.pk}/gradescope.zip").content
    results = run_autograder(tmp_path, exported, {"anything.json": WRONG})
    assert results["score"] == float(school.hand_in(WRONG).result.score * 10)
    assert "accepts 10" in results["tests"][0]["output"]
    assert "secret" not in json.dumps(results) and "Redirect" not in json.dumps(results)


@pytest.mark.slow
def test_an_assignments_autograder_reads_every_kind_of_file_and_names_what_it_left(school, client, tmp_path):
    for title in ("As a sheet", "As a graph", "As XML", "In a code page", "Not handed in"):
        school.add_problem(title, RIGHT)
    book, sheet = Workbook(), io.BytesIO()
    for row in (["", 0, 1], ["->p", "p", "q"], ["*q", "p", "q"]):
        book.active.append(row)
    book.save(sheet)
    files = {
        "hw1-p1.txt": b"(0+1)*1",
        "2.xlsx": sheet.getvalue(),
        "as-a-graph.dot": b"digraph {i[shape=point]; q[shape=doublecircle]; i->p; "
        b'p->p[label="0,1"]; p->q[label=1]}',
        "4.jff": b"<structure><type>re</type><expression>(0+1)*1</expression></structure>",
        "5.csv": "Übung;0;1\n->ä;ä;ö\n*ö;ä;ö\n".encode("cp1252"),
        "notes.txt": b"1",
    }
    client.force_login(school.instructor)
    exported = client.get(f"/teach/assignments/{school.assignment.pk}/gradescope.zip").content
    results = run_autograder(tmp_path, exported, files)
    assert [test["score"] for test in results["tests"]] == [10, 10, 10, 10, 10, 0], results
    assert "6.jff" in results["tests"][5]["output"]
    assert (results["score"], results["output"].endswith("notes.txt")) == (50, True)


FAULTS = """
import os, time
read = Answer.read
def read_or_fail(self):
    data = read(self)
    if data == b"hang":
        time.sleep(3600)
    if data == b"crash":
        os._exit(9)
    return data
Answer.read = read_or_fail
"""


@pytest.mark.slow
def test_files_go_by_label_and_one_that_hangs_or_crashes_costs_only_its_own_problem(school, client, tmp_path):
    school.assignment.problems.update(title="Problem 2")
    for title in ("Problem 3", "Problem 4", "Problem 5b"):
        school.add_problem(title, RIGHT)

    def tamper(source):
        with (source / "lib/grader/cli/answers.py").open("a") as module:
            module.write(FAULTS)
        problems = json.loads((source / "problems.json").read_text())
        problems[0]["seconds"] = 0.2
        (source / "problems.json").write_text(json.dumps(problems))

    client.force_login(school.instructor)
    exported = client.get(f"/teach/assignments/{school.assignment.pk}/gradescope.zip").content
    files = {"p2.txt": b"hang", "p3.txt": b"crash", "p4.json": RIGHT}
    tests = run_autograder(tmp_path, exported, files, tamper)["tests"]
    assert [(test["name"], test["extra_data"]["verdict"], test["score"]) for test in tests] == [
        ("Problem 2", "undecided", 0),
        ("Problem 3", "undecided", 0),
        ("Problem 4", "correct", 10),
        ("Problem 5b", "invalid", 0),
    ]
    assert "stopped after 0.2 s" in tests[0]["output"] and "5b.jff" in tests[3]["output"]


@pytest.mark.slow
def test_parts_are_found_by_their_letters_and_a_choice_waits_for_the_grades(db, client, tmp_path):
    school = InParts()
    client.force_login(school.instructor)
    exported = client.get(f"/teach/assignments/{school.assignment.pk}/gradescope.zip").content
    files = {"1a.json": RIGHT, "1b.txt": b"True", "1c.txt": b"False: 001", "2.txt": b"0*"}
    tests = run_autograder(tmp_path, exported, files)["tests"]
    assert [(test["name"], test["score"], test["visibility"]) for test in tests] == [
        ("1(a)", 10, "visible"),
        ("1(b)", 0, "after_published"),
        ("1(c)", 10, "after_published"),
        ("2", 10, "visible"),
    ]


@pytest.mark.slow
def test_written_work_is_left_to_gradescope(db, client, tmp_path):
    homework = Homework()
    client.force_login(homework.ta)
    assert client.get(f"/teach/problems/{homework.proof.pk}/gradescope.zip").status_code == 302
    exported = client.get(f"/teach/assignments/{homework.assignment.pk}/gradescope.zip").content
    results = run_autograder(tmp_path, exported, {"1.json": RIGHT, "1.pdf": pdf(), "2.md": b"By induction."})
    assert [(test["score"], test["max_score"]) for test in results["tests"]] == [(6, 6)]
    assert results["output"] == "The course staff mark the written work for: Machine, Proof."
