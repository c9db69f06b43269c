"""Marks in exports, bulk uploads, the API and a student's data."""

import csv
import io
import json
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from grader.filenames import problem_for
from submissions.models import BulkFile, Mark, Submission
from submissions.people import merging, privacy
from submissions.work import withdrawal, writings
from submissions.work.bulk import handing_in, staging
from tests.grader.api.conftest import Caller
from tests.grader.test_every_url import browser_of
from tests.support.marking import CAMERA, pdf, photograph
from tests.support.school import RIGHT, UNREADABLE, WRONG


@pytest.mark.parametrize(
    ("by", "before", "after"),
    [("problem", ["", "", ""], ["0", "4", "4"]), ("assignment", ["", ""], ["4", "4"])],
)
def test_an_export_never_has_unmarked_work_as_zero(homework, by, before, after):
    why, proof = homework.justify(), homework.write()

    def cells():
        query = {"format": "csv", "by": by, "missing": "zero", "assignment": homework.assignment.pk}
        text = (
            browser_of(homework.ta).get(reverse("teach:export_grades", args=[homework.course.pk]), query).text
        )
        return next(row[5:] for row in csv.reader(io.StringIO(text)) if row[1] == "student")

    homework.mark(proof, 0)
    assert cells() == before
    homework.mark(why, points=Decimal(0))
    homework.release()
    assert [cell and f"{float(cell):g}" for cell in cells()] == after


def upload(homework, files):
    staged = staging.stage(homework.assignment, None, files, homework.ta, problem_for)
    handing_in.start(staged, homework.ta)
    handing_in.take_turn(staged.pk)
    return staged


def test_a_bulk_upload_takes_scans_as_pages_and_as_justifications(homework):
    files = [
        ("student@example.edu/Proof page 1.pdf", pdf() + bytes(1_500_000)),
        ("student@example.edu/Proof page 2.jpg", photograph()),
        ("student@example.edu/Machine.pdf", pdf()),
    ]
    staged = upload(homework, files)
    assert len(writings.stored(homework.grade(homework.proof).writing).attachments) == 2
    assert homework.grade(homework.machine).writing.is_justification
    ta = browser_of(homework.ta)
    assert "For marking" in ta.get(reverse("teach:bulk_upload", args=[homework.course.pk, staged.pk])).text
    assert ta.get(reverse("teach:bulk_feedback", args=[homework.course.pk, staged.pk])).status_code == 200
    assert set(upload(homework, files).files.values_list("status", flat=True)) == {BulkFile.Status.REPEATED}


def test_a_bulk_upload_does_not_replace_a_students_own_writing_unasked(homework):
    own = homework.write()
    assert upload(homework, [("student@example.edu/Proof.pdf", pdf())]).files.get().status == "refused"
    assert homework.grade(homework.proof).writing == own


def test_a_photograph_that_is_moved_to_a_written_problem_loses_its_camera(homework):
    unreadable = homework.hand_in(photograph(), filename="p.jpg")
    assert CAMERA not in bytes(
        withdrawal.move(unreadable, homework.proof, homework.student, homework.ta).content
    )


def test_the_api_takes_written_work_and_shows_marks_once_released(homework):
    student, ta = Caller(homework.student), Caller(homework.ta)
    files = [SimpleUploadedFile("a.md", b"Because."), SimpleUploadedFile("b.pdf", pdf())]
    path = f"submissions/{student.upload(homework.machine, b'', file=files, justification=True).json()['id']}"
    assert student.upload(homework.proof, RIGHT).json()["code"] == "not_accepted"
    homework.mark(Submission.with_justifications.get(), 0)
    seen = student.get(path).json()
    assert (seen["verdict"], seen["score"], seen["report"]["score"], seen["mark"]) == (
        "handed_in",
        None,
        None,
        None,
    )
    assert [(each["points"], each["awaits_marks"]) for each in student.get("grades").json()["items"]] == [
        (None, True)
    ]
    assert student.get(f"problems/{homework.machine.pk}").json()["rubric"] is None
    assert ta.get(path).json()["mark"]["items"] == ta.get(f"problems/{homework.machine.pk}").json()["rubric"]
    homework.release()
    assert Decimal(student.get(path).json()["mark"]["points"]) == 4


def test_the_api_sets_written_problems_and_justifications(homework):
    instructor = Caller(homework.instructor)
    body = {"title": "Prove it", "kind": "written", "points": 3, "rubric": [{"points": 3, "text": "All."}]}
    made = instructor.send("post", f"assignments/{homework.assignment.pk}/problems", body).json()
    assert (made["marks"], len(made["rubric"])) == ("hidden", 1)
    path = f"problems/{homework.problem.pk}"
    assert Decimal(instructor.send("patch", path, {"justification": {"points": 2}}).json()["points"]) == 12
    assert instructor.send("patch", path, {"points": 1}).status_code == 422
    assert Decimal(instructor.send("patch", path, {"justification": None}).json()["points"]) == 10


def test_a_students_data_has_only_released_marks_and_is_erased_whole(homework):
    why, member = homework.justify(), homework.student.memberships.get()
    homework.mark(why, points=Decimal(1))
    homework.mark(why, 0, comment="Well said.")

    def exported():
        return b"".join(content for _, content in privacy.export(member))

    assert b"The state is the last symbol." in exported()
    assert not any(secret in exported() for secret in (b"Well said.", b"from 1 to 4"))
    homework.release()
    assert json.dumps("Well said.").encode() in exported()
    privacy.erase(member, homework.instructor)
    assert not (Mark.objects.exists() or Submission.including_withdrawn.exists())


def test_a_mark_follows_its_student_into_a_merged_account(homework):
    homework.mark(homework.justify(), 0)
    homework.release()
    merging.merge(homework.student.memberships.get(), homework.classmate, homework.instructor)
    assert homework.grade(homework.machine, homework.classmate).points == 4


@pytest.mark.parametrize("order", [("student", "classmate"), ("classmate", "student")])
@pytest.mark.parametrize(("unseen", "unmarked"), [(RIGHT, True), (UNREADABLE, False)])
def test_a_merge_that_brings_an_answer_unseen_by_the_marker_asks_for_a_mark(
    homework, order, unseen, unmarked
):
    homework.hand_in(unseen, homework.classmate, homework.machine)
    homework.hand_in(WRONG, problem=homework.machine)
    writing = homework.justify()
    homework.mark(writing, 0)
    homework.release()
    former, user = (getattr(homework, name) for name in order)
    merging.merge(former.memberships.get(), user, homework.instructor)
    grade = homework.grade(homework.machine, user)
    assert (grade.unmarked, grade.marked_points) == (unmarked, None if unmarked else 4)
    assert Mark.objects.get().items.count() == 1
    writing.refresh_from_db()
    homework.mark(writing, 0)
    assert homework.grade(homework.machine, user).marked_points == 4
