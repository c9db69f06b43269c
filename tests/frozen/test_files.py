"""The frozen native file and course files. tests/services/test_backup.py opens the database and backup."""

import io
import json
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import PIL.Image
import yaml

import automata
from automata.finite.notation.native import to_native
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write

HERE = Path(__file__).parent


def test_native_format_1_opens_whole():
    content = (HERE / "native-1.json").read_bytes()
    machine = automata.load(content)
    assert to_native(machine) | {"format": 1} == json.loads(content)
    words = ("", "close", "open open close", "open", "close close")
    assert [machine.accepts(word) for word in words] == [True, True, True, False, False]


def test_course_format_1_opens_whole(school):
    content = (HERE / "course-1.yaml").read_bytes()
    course = import_plan(read(content), None, school.instructor, Options()).course
    written = yaml.safe_load(write(course))
    assert [assignment.pop("grace_minutes") for assignment in written["assignments"]] == [0]
    assert written | {"format": 1} == yaml.safe_load(content)
    week = course.assignments.get()
    assert (week.due_at, week.late_penalty) == (datetime(2026, 12, 1, 22, 59, tzinfo=UTC), Decimal("2.5"))
    references = [problem.authors_revision.question().reference for problem in week.problems.all()]
    for reference, inside, outside in zip(
        references, ("01", "aba", "bab", "bab", "open close"), ("10", "ab", "ba", "bbb", "open"), strict=True
    ):
        assert reference.accepts(inside) and not reference.accepts(outside)


def test_course_format_2_opens_whole(school):
    content = (HERE / "course-2.yaml").read_bytes()
    course = import_plan(read(content), None, school.instructor, Options()).course
    assert yaml.safe_load(write(course)) | {"format": 2} == yaml.safe_load(content)
    assert (course.term, course.conversions_off) == ("Herbst 2026", True)
    assert course.macros == r"\newcommand{\eps}{\varepsilon}"
    exam, homework = course.assignments.all()
    assert (exam.grace_minutes, exam.scores_at) == (2, datetime(2026, 12, 8, 8, tzinfo=UTC))
    assert (homework.grace_minutes, homework.scores_at) == (0, None)
    image, problem = course.images.get(), exam.problems.get()
    assert image.name in problem.statement
    assert PIL.Image.open(io.BytesIO(image.content)).size == (12, 8)
    reference = problem.authors_revision.question().reference
    assert reference.accepts("01") and not reference.accepts("10")
    assert {
        each.authors_revision.kind: each.authors_revision.public_settings for each in homework.problems.all()
    } == {
        "pumping": {},
        "fooling-set": {},
        "word": {"words": 2, "shortest": True},
        "grammar": {},
        "pda": {"accept_by": "empty"},
    }
