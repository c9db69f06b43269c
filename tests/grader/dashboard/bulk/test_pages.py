import csv
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from grader.operations.sweep import sweep
from submissions.models import BulkFile, BulkUpload, Grade, Problem, Submission
from submissions.people import memberships
from submissions.work import jobs, withdrawal
from submissions.work.bulk import handing_in
from tests.grader.fairness.steps import hours
from tests.support.pages import press
from tests.support.rosters import CANVAS, MOODLE, WORKSHEET, import_roster, unzipped, zipped
from tests.support.school import RIGHT, UNREADABLE, WRONG

FROM_CANVAS = {"núñezzoë_101_5001_a.json": RIGHT, "oneilsam_LATE_102_5002_a.json": WRONG}


class BulkPages:
    """An instructor at the pages of their latest upload."""

    def __init__(self, school, client):
        self.school, self.client = school, client
        client.force_login(school.instructor)

    def send(self, content):
        form = {
            "target": f"assignment-{self.school.assignment.pk}",
            "answers": SimpleUploadedFile("s.zip", content),
        }
        return self.client.post(reverse("teach:bulk", args=[self.school.course.pk]), form)

    def upload(self, files):
        assert self.send(zipped(files)).status_code == 302
        self.latest = BulkUpload.objects.first()

    def url(self, name):
        return reverse(f"teach:bulk_{name}", args=[self.school.course.pk, self.latest.pk])

    def get(self, name, **query):
        return self.client.get(self.url(name), query)

    def post(self, name, **fields):
        return self.client.post(self.url(name), fields, follow=True)

    def press(self, button, **fields):
        return press(self.client, self.get("upload", show="all"), button, follow=True, **fields)

    def work(self):
        while BulkUpload.objects.filter(status="running").exists():
            handing_in.take_turn(self.latest.pk)
        for submission in Submission.objects.filter(status="queued"):
            jobs.process(submission.pk)

    def grade(self, **accepted):
        self.post("start", **accepted)
        self.work()


@pytest.fixture
def pages(school, client):
    import_roster(school, CANVAS)
    return BulkPages(school, client)


def rows(response):
    return list(csv.DictReader(response.content.decode("utf-8-sig").splitlines(keepends=True)))


def test_a_download_is_graded_on_time_after_the_close_and_twice_adds_nothing(school, pages):
    past = timezone.now() - timedelta(days=3)
    school.set_policy(due_at=past, closes_at=past, late_penalty=20)
    pages.upload(FROM_CANVAS)
    assert not Submission.objects.exists()
    pages.grade()
    assert Grade.objects.get(student__last_name="Núñez").points == 10
    pages.upload(FROM_CANVAS)
    pages.grade()
    assert list(Submission.objects.values_list("channel", flat=True)) == ["bulk", "bulk"]
    assert [(row["Outcome"], row["Verdict"], row["Marked late"]) for row in rows(pages.get("report"))] == [
        ("Handed in before", "Correct", ""),
        ("Handed in before", "Incorrect", "yes"),
    ]


def test_nothing_is_left_out_or_graded_twice_over_unless_staff_say_so(pages):
    pages.upload(
        {**FROM_CANVAS, "who.json": RIGHT, "oneilsam_102_900_old.json": RIGHT, "soneil.pdf": UNREADABLE}
    )
    for accepted in ({}, {"leaving_out": 1}, {"with_rivals": 2}):
        pages.grade(**accepted)
        assert not Submission.objects.exists()
    pages.grade(leaving_out=1, with_rivals=2)
    sams = Submission.objects.filter(student__first_name="Sam").exclude(filename="soneil.pdf").order_by("pk")
    assert [submission.filename for submission in sams] == ["old.json", "a.json"]
    assert pages.get("upload").context["not_graded"] == 1
    assert not any(bytes(file.content) for file in BulkFile.objects.all())


def test_one_choice_serves_the_same_senders_files_and_files_of_the_same_name(school, pages):
    second = school.add_problem("Only zeros", "0*")
    pages.upload(dict.fromkeys(["x_7_1_p1.jff", "x_7_2_z.jff", "oneilsam_102_3_z.jff"], RIGHT))
    pk = BulkFile.objects.get(path="x_7_2_z.jff").pk
    form = {f"problem-{pk}": second.pk, f"student-{pk}": "other-instructor"}
    assert "No student matches" in pages.press("Save changes", **form).text
    pages.press("Save changes", **{f"student-{pk}": "zoe"})
    assert sorted(BulkFile.objects.values_list("student__first_name", "problem")) == [
        ("Sam", second.pk),
        ("Zoë", school.problem.pk),
        ("Zoë", second.pk),
    ]


def row_of(path):
    return BulkFile.objects.get(path=path).pk


def test_grade_saves_the_corrections_on_screen_first(school, pages):
    zeros = school.add_problem("Only zeros", "0*")
    pages.upload(dict.fromkeys(["who_p1.jff", "oneilsam_102_3_z.jff", "oneilsam_102_4_p1.jff"], RIGHT))
    who, z, unwanted = map(row_of, ("who_p1.jff", "oneilsam_102_3_z.jff", "oneilsam_102_4_p1.jff"))
    typed = {f"student-{who}": "zoe", f"problem-{who}": school.problem.pk, f"out-{unwanted}": "on"}
    pages.press("Grade", **typed, **{f"name-{z}": zeros.pk})
    pages.work()
    assert sorted(Submission.objects.values_list("student__first_name", "problem")) == [
        ("Sam", zeros.pk),
        ("Zoë", school.problem.pk),
    ]


def test_nothing_is_graded_while_a_correction_cannot_be_saved(pages):
    pages.upload(FROM_CANVAS)
    zoe, sam = map(row_of, FROM_CANVAS)
    page = pages.press("Grade", **{f"student-{zoe}": "nobody", f"out-{sam}": "on"})
    assert "No student matches “nobody”" in page.text
    assert BulkUpload.objects.get().status == "preview"
    assert BulkFile.objects.get(pk=sam).status == "left_out"


def test_saving_corrections_keeps_the_boxes_beside_grade(school, pages):
    school.set_policy(due_at=timezone.now() - timedelta(hours=1), late_penalty=20)
    pages.upload(FROM_CANVAS)
    press(pages.client, pages.press("Save changes", count_lateness="on"), "Grade")
    pages.work()
    assert Grade.objects.get(student__last_name="Núñez").points == 8


def test_a_stale_preview_does_not_undo_anothers_corrections(school, pages):
    zeros = school.add_problem("Only zeros", "0*")
    pages.upload({"oneilsam_102_3_p1.jff": RIGHT})
    stale, pk = pages.get("upload", show="all"), row_of("oneilsam_102_3_p1.jff")
    pages.press("Save names", **{f"name-{pk}": zeros.pk})
    press(pages.client, stale, "Save names")
    conflict = press(pages.client, stale, "Save changes", **{f"student-{pk}": "zoe"})
    press(pages.client, conflict, "Save these choices")
    assert list(BulkFile.objects.values_list("student__first_name", "problem")) == [("Zoë", zeros.pk)]


def test_strangers_can_be_added_and_a_later_roster_knows_them(school, pages):
    pages.upload({"lijo_300_1_a.json": RIGHT, "Al Bo_5_assignsubmission_file/a.json": WRONG})
    pages.post("add_students")
    pages.grade()
    assert import_roster(school, 'Student,ID,SIS Login ID\n"Li, Jo",300,jli\n"Bo, Al",301,abo') == []
    assert {str(grade.student) for grade in Grade.objects.all()} == {"Jo Li", "Al Bo"}


def test_matching_again_uses_a_roster_imported_meanwhile(school, pages):
    pages.upload({"jli.json": RIGHT})
    import_roster(school, "Name,Login\nJo Li,jli")
    assert b"Match again" in pages.post("add_students").content
    pages.post("assign", again="")
    assert str(BulkFile.objects.get().student) == "Jo Li"


def test_the_sweep_finishes_what_a_killed_worker_began(pages, django_capture_on_commit_callbacks):
    pages.upload(FROM_CANVAS)
    pages.post("start")
    with patch.object(handing_in.time, "sleep", side_effect=SystemExit), pytest.raises(SystemExit):
        handing_in.take_turn(pages.latest.pk)
    assert Submission.objects.count() == 1 and pages.get("upload").context["progress"] == (0, 2)
    BulkUpload.objects.update(overdue_at=timezone.now())
    with django_capture_on_commit_callbacks(execute=True):
        sweep()
    assert Submission.objects.count() == 2


def test_a_student_dropped_after_the_preview_is_reported(school, pages):
    pages.upload(FROM_CANVAS)
    memberships.drop(school.course.memberships.get(lms_id="101"), school.instructor)
    pages.grade()
    assert [row["Outcome"] for row in rows(pages.get("report"))] == ["Refused", "Handed in"]


@pytest.mark.parametrize(("level", "shows_words"), [("verdict", False), ("counterexamples", True)])
def test_feedback_is_named_for_canvas_and_keeps_to_the_feedback_level(pages, level, shows_words):
    Problem.objects.update(reveal=level)
    pages.upload(FROM_CANVAS)
    pages.grade()
    files = unzipped(pages.get("feedback"))
    assert set(files) == {"núñezzoë_101_5001_feedback.txt", "oneilsam_LATE_102_5002_feedback.txt"}
    text = files["oneilsam_LATE_102_5002_feedback.txt"].decode()
    assert ("Wrongly accepted" in text) == shows_words
    assert "Incorrect" in text and "repair" not in text and "Zoë" not in text


@pytest.mark.parametrize("closed", [False, True])
def test_held_feedback_is_handed_out_only_to_those_who_can_no_longer_hand_in(school, pages, closed):
    school.set_policy(scores_at=hours(2), closes_at=hours(-1 if closed else 1))
    pages.upload(FROM_CANVAS)
    pages.grade()
    text = unzipped(pages.get("feedback"))["oneilsam_LATE_102_5002_feedback.txt"].decode()
    assert ("Incorrect" in text, " of 10" in text, "is held" in text) == (closed, closed, not closed)


def test_moodle_gets_back_its_folders_and_its_worksheet(school, pages):
    import_roster(school, MOODLE)
    pages.upload({"Zoë Núñez_102_assignsubmission_onlinetext_/onlinetext.html": "<p>(0|1)*1</p>"})
    pages.grade()
    assert list(unzipped(pages.get("feedback"))) == ["Zoë Núñez_102_assignsubmission_file_/feedback.txt"]
    zoe, sam = rows(pages.post("worksheet", worksheet=SimpleUploadedFile("w.csv", WORKSHEET.encode())))
    assert (zoe["Grade"], zoe["Last modified (grade)"], sam["Grade"]) == ("100.00", "-", "")
    assert "10 of 10" in zoe["Feedback comments"]


def test_a_preview_of_many_files_posts_few_fields(pages, settings):
    pages.upload({f"unknown{n}.json": b"1" for n in range(1200)})
    page = pages.get("upload").content.decode()
    assert page.count(" name=") < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS and "1,200" in page


def test_a_damaged_zip_is_refused_with_the_cause(pages):
    response = pages.send(zipped(FROM_CANVAS)[:50])
    assert response.status_code == 400 and b"damaged" in response.content and not BulkUpload.objects.exists()


def test_an_upload_is_withdrawn_and_restored_without_what_was_withdrawn_by_itself(school, pages):
    pages.upload(FROM_CANVAS)
    pages.grade()
    withdrawal.withdraw(Submission.objects.get(student__first_name="Sam"), school.ta)
    assert b"Restore the upload" in pages.post("withdraw").content
    assert not Grade.objects.filter(points__isnull=False).exists()
    assert [(row["Outcome"], row["Verdict"]) for row in rows(pages.get("report"))] == [("Withdrawn", "")] * 2
    assert b"withdrawn already" in pages.post("withdraw").content
    pages.post("restore")
    assert [grade.points for grade in Grade.objects.filter(points__isnull=False)] == [10]
    assert list(unzipped(pages.get("feedback"))) == ["núñezzoë_101_5001_feedback.txt"]
    logged = school.course.audit.filter(student__first_name="Zoë", action__startswith="bulk")
    assert {entry.action for entry in logged} == {"bulk.withdrawn", "bulk.restored"}


def test_a_file_in_two_uploads_counts_while_either_stands(pages):
    uploads = []
    for files in (FROM_CANVAS, {"núñezzoë_101_5001_a.json": RIGHT}):
        pages.upload(files)
        pages.grade()
        uploads.append(pages.latest)
    counting = []
    for action, place in (("withdraw", 0), ("withdraw", 1), ("restore", 0)):
        pages.latest = uploads[place]
        pages.post(action)
        counting.append(Submission.objects.count())
    assert counting == [1, 0, 2]


def named(pages):
    page = pages.get("upload").context
    return {row.name.text: row for row in page["names"]}, page["misfits"]


def test_a_name_whose_files_answer_another_problem_is_pointed_out_and_corrected_at_once(school, pages):
    zeros = school.add_problem("Only zeros", "0*")
    pages.upload(
        {
            "núñezzoë_101_1_Nunez_P1.txt": b"0*",
            "oneilsam_102_2_p1 (1).jff": b"00*",
            "núñezzoë_101_3_znunez-last.json": RIGHT,
            "oneilsam_102_4_p2.txt": b"111",
        }
    )
    names, misfits = named(pages)
    assert {text: (len(row.name.files), row.better) for text, row in names.items()} == {
        "p1": (2, zeros),
        "last": (1, school.problem),
        "p2": (1, None),
    }
    assert misfits == 2 and "2 files may be on the wrong problem" in pages.get("upload").text
    assert len(pages.get("upload", show="name", like=names["p1"].name.files[0].pk).context["rows"]) == 2
    chosen = {"p1": zeros.pk, "last": school.problem.pk, "p2": "out"}
    pages.press("Save names", **{f"name-{names[n].name.files[0].pk}": to for n, to in chosen.items()})
    assert named(pages)[1] == 0
    pages.grade()
    assert sorted(Submission.objects.values_list("problem__title", "result__verdict")) == [
        ("Ends in 1", "correct"),
        ("Only zeros", "correct"),
        ("Only zeros", "incorrect"),
    ]


def test_a_few_swapped_files_do_not_cast_doubt_on_their_name(school, pages):
    school.add_problem("Only zeros", "0*")
    answers = [b"0*", RIGHT, WRONG, WRONG, b"0*", RIGHT, WRONG, WRONG]
    pages.upload({f"pupil{number}/p1.txt": answer for number, answer in enumerate(answers)})
    names, misfits = named(pages)
    assert (list(names), names["p1"].checked, misfits) == (["p1"], True, 0)
