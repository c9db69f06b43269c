"""Work that awaits marks is never sent as 0."""

import pytest

from grader.lms.models import Platform
from tests.grader.lms.steps import ADA, launch, sweep
from tests.support.marking import Homework
from tests.support.school import RIGHT


@pytest.fixture
def school(db):
    return Homework()


@pytest.mark.parametrize("rules", ["canvas", "moodle"])
def test_each_lms_is_told_of_pending_marks_in_a_way_that_keeps_the_score(
    school, lms, connection, rules, monkeypatch
):
    monkeypatch.setattr(Platform, "is_canvas", rules == "canvas")
    launch(lms, ADA, target=f"assignment-{school.assignment.pk}")

    def arrived():
        sweep()
        cell = lms.gradebook.get(("1", ADA.subject))
        return cell and (cell.score, cell.progress, bool(cell.comment))

    proof = school.write()
    assert arrived() == {"canvas": (None, "PendingManual", False), "moodle": None}[rules]
    school.hand_in(RIGHT, problem=school.machine)
    school.mark(proof, points=0)
    assert (
        arrived()
        == {"canvas": ((6, 20), "PendingManual", False), "moodle": ((6, 20), "FullyGraded", True)}[rules]
    )
    school.release()
    assert arrived() == ((6, 20), "FullyGraded", False)
