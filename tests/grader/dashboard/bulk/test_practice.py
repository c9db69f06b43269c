"""A problem that is for practice takes no answer from staff either."""

import pytest

from grader.dashboard.bulk.forms import MoveForm
from grader.dashboard.bulk.uploading import UploadForm
from submissions.models import BulkFile, Problem
from submissions.people.memberships import CannotChange
from submissions.work import withdrawal
from tests.grader.dashboard.bulk.test_pages import BulkPages
from tests.support.rosters import CANVAS, import_roster
from tests.support.school import RIGHT


@pytest.fixture
def drill(school):
    problem = school.add_problem("Drill", RIGHT)
    Problem.objects.filter(pk=problem.pk).update(is_practice=True)
    return Problem.objects.get(pk=problem.pk)


def test_an_answer_cannot_be_moved_to_it(school, drill):
    answer = school.hand_in(RIGHT)
    assert "Drill" not in str(MoveForm(answer, None)) and school.problem.title in str(MoveForm(answer, None))
    with pytest.raises(CannotChange, match="for practice"):
        withdrawal.move(answer, drill, school.student, school.ta)
    assert school.problem.grades.get().points == 10


def test_no_file_of_an_upload_is_matched_to_it(school, client, drill):
    import_roster(school, CANVAS)
    assert "Drill" not in str(UploadForm(school.course))
    pages = BulkPages(school, client)
    pages.upload({"núñezzoë_101_1_drill.json": RIGHT, "núñezzoë_101_1_p1.json": RIGHT})
    pages.press("Save changes", rest=drill.pk)
    matched, left = BulkFile.objects.order_by("-path")
    assert (matched.problem, left.problem) == (school.problem, None) and "for practice" in left.note
