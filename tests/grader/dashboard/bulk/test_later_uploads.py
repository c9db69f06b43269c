"""An upload among what came before it: staff's decisions, other uploads, and students' own answers."""

from datetime import timedelta

import pytest
from django.utils import timezone

from submissions.grades import gradebook
from submissions.models import BulkFile, BulkUpload, Grade, GroupFeedback, Submission, User
from submissions.work import withdrawal
from tests.grader.dashboard.bulk.test_pages import FROM_CANVAS, BulkPages
from tests.support.pages import press
from tests.support.rosters import CANVAS, import_roster
from tests.support.school import RIGHT, UNREADABLE, WRONG


@pytest.fixture
def pages(school, client):
    import_roster(school, CANVAS)
    return BulkPages(school, client)


def grade(pages, files=FROM_CANVAS, **ticked):
    """The text of the preview."""
    pages.upload(files)
    preview = pages.get("upload")
    press(pages.client, preview, "Grade", **ticked)
    pages.work()
    return " ".join(preview.text.split())


def counting():
    return sorted(Submission.objects.values_list("student__first_name", "problem__title"))


def zoes():
    return Submission.objects.get(student__first_name="Zoë")


def test_a_withdrawn_file_stays_withdrawn_and_a_changed_one_is_handed_in(school, pages):
    grade(pages)
    withdrawal.withdraw(zoes(), school.ta)
    assert "1 file was withdrawn or moved" in grade(pages)
    assert counting() == [("Sam", "Ends in 1")]
    grade(pages, {"núñezzoë_101_5003_a.json": WRONG})
    assert zoes().result.verdict == "incorrect"


@pytest.mark.parametrize("first_withdrawn", [False, True])
@pytest.mark.parametrize("owner", ["Zoë", "Sam"])
def test_a_moved_file_stays_where_staff_put_it(school, pages, owner, first_withdrawn):
    files = {"núñezzoë_101_5001_p1.json": RIGHT}
    zeros = school.add_problem("Only zeros", "0*")
    grade(pages, files)
    withdrawal.move(zoes(), zeros, User.objects.get(first_name=owner), school.ta)
    if first_withdrawn:
        pages.post("withdraw")
    grade(pages, files)
    assert counting() == [(owner, "Only zeros")]
    assert pages.latest.files.get().submission == Submission.objects.get()


def test_an_answer_withdrawn_from_the_portal_does_not_return_in_a_download(school, pages):
    withdrawal.withdraw(school.hand_in(RIGHT), school.ta)
    grade(pages, {"student.json": RIGHT})
    assert pages.latest.files.get().student == school.student and not Submission.objects.exists()


def test_a_withdrawn_upload_can_be_uploaded_again(pages):
    grade(pages)
    pages.post("withdraw")
    grade(pages)
    assert len(counting()) == 2


def test_uploading_again_waives_lateness_while_that_upload_stands(school, pages):
    school.set_policy(due_at=timezone.now() - timedelta(hours=1), late_penalty=20)
    earned = Grade.objects.filter(student__first_name="Zoë").values_list("points", flat=True)
    grade(pages, count_lateness="on")
    assert earned.get() == 8
    assert "2 files were handed in before with the late penalty" in grade(pages)
    assert earned.get() == 10
    pages.post("withdraw")
    assert earned.get() == 8
    pages.post("restore")
    assert earned.get() == 10


def own_points(school):
    return Grade.objects.get(student=school.student).points


def test_a_file_replaces_a_students_own_latest_answer_only_if_staff_say_so(school, pages):
    school.set_policy(counted="latest")
    own = school.hand_in(RIGHT)
    assert "would replace" in grade(pages, {"student.json": WRONG})
    assert Submission.objects.get() == own and pages.get("upload").context["not_graded"] == 1
    grade(pages, {"student.json": WRONG}, replacing_own="1")
    assert own_points(school) < 10


def test_an_answer_that_staff_did_not_see_in_the_preview_is_never_replaced(school, pages):
    school.set_policy(counted="latest")
    school.hand_in(WRONG)
    pages.upload({"student.json": WRONG})
    pages.press("Grade", replacing_own="1")
    school.hand_in(RIGHT)
    pages.work()
    assert own_points(school) == 10


@pytest.mark.parametrize(("counted", "own"), [("best", WRONG), ("latest", UNREADABLE)])
def test_a_file_that_can_cost_nothing_is_handed_in(school, pages, counted, own):
    school.set_policy(counted=counted)
    school.hand_in(own)
    assert "would replace" not in grade(pages, {"student.json": RIGHT})
    assert own_points(school) == 10


def test_deleting_a_list_asks_first_and_keeps_the_undo(pages):
    grade(pages, {**FROM_CANVAS, "stranger.json": RIGHT}, leaving_out="1")
    asking = pages.get("delete")
    assert BulkFile.objects.count() == 3
    page = press(pages.client, asking, "Delete the list", follow=True)
    assert {file.path for file in BulkFile.objects.all()} == {""} and "stranger" not in page.text
    page = press(pages.client, page, "Withdraw this upload", follow=True)
    assert counting() == []
    press(pages.client, page, "Restore the upload")
    assert len(counting()) == 2 and pages.get("feedback").status_code == 302


def test_a_preview_is_discarded_whole_unless_it_was_graded_meanwhile(pages):
    pages.upload(FROM_CANVAS)
    press(pages.client, pages.get("delete"), "Discard the upload")
    assert not BulkUpload.objects.exists()
    pages.upload(FROM_CANVAS)
    stale = pages.get("delete")
    pages.grade()
    assert press(pages.client, stale, "Discard the upload").status_code == 409


def test_an_overruled_answer_is_not_called_correct(school, pages):
    grade(pages)
    fingerprint = zoes().result.fingerprint
    GroupFeedback.objects.create(problem=school.problem, fingerprint=fingerprint, verdict="correct", score=0)
    page = pages.get("upload")
    assert page.context["verdicts"] == {"correct": 0, "incorrect": 1, "overruled": 1, "invalid": 0}
    assert page.text.count("Overruled") == 2 and "Overruled" in pages.get("report").text


def test_a_draft_leaves_the_gradebook_with_its_upload(school, pages):
    school.set_policy(published=False)
    grade(pages)
    assert list(gradebook.problems_set(school.course)) == [school.problem]
    pages.post("withdraw")
    assert not gradebook.problems_set(school.course)
