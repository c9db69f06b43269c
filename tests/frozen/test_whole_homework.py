"""The frozen course file of format 3 imports, grades and exports whole."""

from pathlib import Path

import yaml

from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.marking import marks
from submissions.models import Problem

CONTENT = (Path(__file__).parent / "course-3.yaml").read_bytes()
CONTAINS_AB = b"start: p\naccept: r\np -a-> q\np -b-> p\nq -a-> q\nq -b-> r\nr -a-> r\nr -b-> r"


def imported(school, content=CONTENT):
    import_plan(read(content), school.course, school.instructor, Options())
    return school.course.assignments.last()


def test_it_is_graded_and_marked(school):
    problems = machine, choice, proof = list(imported(school).problems.all())
    assert [(each.title, each.points) for each in problems] == [("1(a)", 10), ("1(b)", 2), ("2", 10)]
    school.hand_in(CONTAINS_AB, problem=machine)
    assert [school.hand_in(text, problem=choice).result.score for text in (b"True", b"False")] == [0, 1]
    justification = school.hand_in(b"In q, an a was just read.", problem=machine, justification=True)
    for writing in (justification, school.hand_in(b"Take two languages.", problem=proof)):
        marks.give(writing, [writing.problem.rubric.first().pk], None, "", school.ta)
    marks.set_release([machine, proof], Problem.Marks.RELEASED, school.instructor)
    assert [each.grades.get().points for each in problems] == [10, 2, 4]


def test_it_is_exported_with_all_that_it_said(school):
    def says(written, original):
        if isinstance(original, dict):
            return all(says(written[key], value) for key, value in original.items())
        if isinstance(original, list):
            return all(says(*pair) for pair in zip(written, original, strict=True))
        return str(written).strip() == str(original)

    exported = write(school.course, imported(school))
    assert says(yaml.safe_load(exported), yaml.safe_load(CONTENT))
    assert write(school.course, imported(school, exported)) == exported
