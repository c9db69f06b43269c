from unicodedata import normalize

import pytest

import automata
from automata.core.limits import DEFAULT_LIMITS
from grader.filenames import problem_for
from submissions.people import memberships
from submissions.work.bulk import staging, unpacking
from submissions.work.bulk.worksheets import read_worksheet
from tests.support.rosters import CANVAS, MOODLE, WORKSHEET, import_roster, zipped
from tests.support.school import RIGHT

ZOE, SAM = "Zoë Núñez", "Sam O'Neil"


@pytest.fixture
def stage(school):
    import_roster(school, CANVAS)
    import_roster(school, MOODLE)
    school.add_problem("Only zeros", "0*")

    def stage(files, problem=None, **options):
        files = files if isinstance(files, dict) else dict.fromkeys(files, RIGHT)
        uploads = [("submissions.zip", zipped(files))]
        return staging.stage(school.assignment, problem, uploads, school.ta, problem_for, **options).files

    return stage


@pytest.mark.parametrize(
    "expected",
    [
        {
            "núñezzoë_101_5001_p1.jff": (ZOE, 1),
            "oneilsam_LATE_102_5002_only zeros-1.jff": (SAM, 2),
            "LATE_anon_101_5003_q2.jff": (ZOE, 2),
            "anon_x7Yq2_5004_q2.jff": (None, 2),
            "oneilsam_102_text.html": (SAM, None),
            "oneilsam_101_5005_p1.jff": (None, 1),
            "oneilsam_777_5006_p1.jff": (None, 1),
        },
        {
            "team_2_101_5001_p1.jff": (ZOE, 1),
            "team_1_LATE_102_5002_2.jff": (SAM, 2),
            "lab_group_3b_102_5003_p1.jff": (SAM, 1),
            "team_2_102_text.html": (SAM, None),
            "núñezzoë_101_102_2_dfa.jff": (ZOE, 2),
            "newname_101_102_1_dfa.jff": (ZOE, 1),
            "anon_101_102_2_dfa.jff": (ZOE, 2),
        },
        {
            "Zoë Núñez_102_assignsubmission_file/p1.jff": (ZOE, 1),
            "Zoë Núñez_102_assignsubmission_file_/p2.jff": (ZOE, 2),
            "Sam ONeil_101_assignsubmission_file_problem_2.jff": (SAM, 2),
            "Someone Else_00123_assignsubmission_file/p1.jff": (None, 1),
        },
        {
            "Set 2/Nu\u0301n\u0303ez, Zoe\u0308/1.jff": (ZOE, 1),
            "Set 2/00456/answer.jff": (SAM, None),
            "Set 2/problem 2/znunez.jff": (ZOE, 2),
            "Set 2/sam@example.edu_p1.jff": (SAM, 1),
            "Set 2/SamONeil-2.jff": (SAM, 2),
            "Set 2/znunez and soneil p1.jff": (None, 1),
            "Set 2/znunez2_p1.jff": (None, 1),
            "Set 2/pupil 2/dfa.jff": (None, None),
        },
        {"znunez/p1.jff": (ZOE, 1), "znunez/p2.jff": (ZOE, 2)},
        {"znunez/ends in 1.jff": (ZOE, 1), "znunez/only zeros.jff": (ZOE, 2)},
    ],
    ids=["canvas", "canvas groups", "moodle", "folders", "one student", "one student, by title"],
)
def test_paths_give_their_student_and_problem_or_none(school, stage, expected):
    titles = {1: "Ends in 1", 2: "Only zeros", None: None}
    found = {
        file.path: (file.student and str(file.student), file.problem and file.problem.title)
        for file in stage(list(expected)).all()
    }
    assert found == {
        normalize("NFC", path): (who, titles[number]) for path, (who, number) in expected.items()
    }


def test_two_senders_of_one_name_are_told_apart_only_by_the_worksheet(stage):
    files = [f"Sam O'Neil_{number}_assignsubmission_file/p1.jff" for number in (101, 103)]
    assert [file.student for file in stage(files).all()] == [None, None]
    sheet = read_worksheet(WORKSHEET.encode()).people()
    told = stage(files, participants=sheet).order_by("path")
    assert [file.student and str(file.student) for file in told] == [SAM, None]


def test_taking_a_classmates_name_does_not_get_their_file(school, stage):
    school.student.first_name, school.student.last_name = ZOE.split()
    school.student.save()
    file = stage(["Zoë Núñez_1_assignsubmission_file/p1.jff"]).get()
    assert file.student is None and len(file.candidates) == 2


def test_a_dropped_students_file_waits(school, stage):
    memberships.drop(school.student.memberships.get(), school.instructor)
    assert "dropped" in stage(["student_p1.jff"]).get(student=None).note


def test_a_file_named_for_another_problem_is_not_graded_against_the_chosen_one(school, stage):
    files = stage(["znunez.jff", "soneil_p2.jff"], school.problem)
    assert {file.path: file.problem for file in files.all()} == {
        "znunez.jff": school.problem,
        "soneil_p2.jff": None,
    }


def test_a_gradescope_group_each_get_the_file(stage):
    listing = """submission_7:
  :submitters:
  - :name: Z. N.
    :sid: 00123
  - :name: Sam
    :sid:
    :email: SAM@example.edu
  :created_at: !ruby/object:Time {at: 1}
"""
    root = "assignment_1_export"
    files = stage({f"{root}/submission_metadata.yml": listing, f"{root}/submission_7/p1.jff": RIGHT})
    assert sorted(str(file.student) for file in files.filter(status="waiting")) == [SAM, ZOE]


def test_every_file_has_a_row_whatever_is_wrong_with_it(stage):
    files = stage(
        {
            "oneilsam_102_1_work.zip": zipped(
                {"in/p1.jff": RIGHT, ".DS_Store": b"", "more.zip": zipped({"p2": "0"})}
            ),
            "oneilsam_102_2_cut.zip": zipped({"p1.jff": RIGHT})[:40],
            "oneilsam_102_3_p1.jff": b" " * 1_000_001,
            "oneilsam_102_link.html": b"<a>",
        }
    )
    assert {file.path.removeprefix("oneilsam_102_"): file.status for file in files.all()} == {
        "1_work.zip/in/p1.jff": "waiting",
        "1_work.zip/more.zip/p2": "waiting",
        "1_work.zip/.DS_Store": "not_work",
        "2_cut.zip": "unusable",
        "3_p1.jff": "unusable",
        "link.html": "unusable",
    }


def test_zips_inside_a_zip_share_its_allowance():
    inner = zipped({"a": b"0" * 6000})
    entries = unpacking.unpack(
        [("", zipped({"1.zip": inner, "2.zip": inner}))], DEFAULT_LIMITS._replace(zip_bytes=9000)
    )
    assert [(entry.name, bool(entry.problem)) for entry in entries] == [("1.zip/a", False), ("2.zip", True)]


@pytest.mark.parametrize(
    ("body", "same_as"),
    [
        ("<p>(0&nbsp;|&nbsp;1)<sup>*</sup>1</p>", "(0|1)*1"),
        ("<p>0<sup>+</sup>1<sup>2</sup>0</p>", "00*110"),
        (
            "<table>\n<tr>\n<td></td>\n<td>0</td><td>1</td></tr><tr><td><p>-&gt;p</p></td><td>p</td><td>q</td></tr>"
            "<tr><td>*q</td><td>p</td><td>q</td></tr></table>",
            "(0|1)*1",
        ),
    ],
)
def test_a_text_entry_is_read_as_the_student_saw_it(body, same_as):
    page = f"<html><head><title>HW: Sam</title></head><body><h1>HW: Sam</h1>\n<div>{body}</div></body></html>"
    text = unpacking.text_of_entry(page.encode(), titled=True)
    assert automata.compare(automata.load(text, alphabet="01"), automata.load(same_as)).equivalent


def test_a_number_that_canvas_may_have_added_is_not_taken_for_the_problem(stage):
    names = ("answer-2", "hw1-2", "problem-2", "p2-1", "znunez p2 (1)")
    files = stage([f"núñezzoë_101_{number}_{name}.jff" for number, name in enumerate(names)])
    assert [file.problem and file.problem.title for file in files.all()] == [None] * 2 + ["Only zeros"] * 3


def test_the_worksheet_places_an_anonymous_participant_but_no_group(stage):
    senders = ("Participant_101", "Team Red_102", "Default group")
    files = [f"{sender}_assignsubmission_file/p1.jff" for sender in senders]
    told = stage(files, participants=read_worksheet(WORKSHEET.encode()).people())
    assert [str(file.student) for file in told.exclude(student=None)] == [SAM]
    assert {file.sender["source"] for file in told.all()} == {"moodle"}
