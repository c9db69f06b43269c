import io
import zipfile
from datetime import timedelta
from itertools import count

import PIL.Image
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

import automata
from grader.portal import written
from submissions.models import Draft, Submission
from submissions.work import intake, writings
from submissions.work.attempts import attempts_used
from tests.support.marking import CAMERA, pdf, photograph
from tests.support.pages import form_with, press
from tests.support.school import RIGHT


def page_of(problem):
    return reverse("portal:problem", args=[problem.pk])


def uploads(*files):
    return [SimpleUploadedFile(name, content) for name, content in files]


def office_document():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("[Content_Types].xml", "")
    return packed.getvalue()


def test_the_engine_takes_a_written_answer_and_does_not_judge_it():
    report = automata.grade("By induction on $n$.", kind="written")
    assert (report.verdict, report.answer) == ("handed_in", "By induction on $n$.")


def test_a_typed_answer_awaits_marking_and_never_looks_wrong(homework, student):
    page = press(student, page_of(homework.proof), "Hand in", text="Take $a^n$ <b>x</b>", follow=True)
    assert "Handed in, awaiting marking" in page.text
    assert "<msup>" in page.text
    assert "&lt;b&gt;x" in page.text
    for shown in (page, student.get("/"), student.get(page_of(homework.proof))):
        assert "awaiting marking" in shown.text
        assert not any(word in shown.text for word in ("✗", "Unreadable", "Could not be read", "De Morgan"))
    assert homework.grade(homework.proof).points is None


def test_the_preview_sets_mathematics_and_hands_nothing_in(homework, student):
    address = reverse("portal:preview", args=[homework.proof.pk])
    assert "<msup>" in student.post(address, {"text": "$a^n$"}, headers={"HX-Request": "true"}).text
    assert "<msup>" in press(student, page_of(homework.machine), "Preview", text="$a^n$").text
    assert not Submission.with_justifications.exists()


@pytest.mark.parametrize("form", ["JPEG", "PNG", "WEBP"])
def test_a_photograph_is_turned_upright_and_loses_its_camera(homework, form):
    assert CAMERA in photograph(form)
    stored = bytes(homework.write(photograph(form), filename="Ada Lovelace.txt").content)
    picture = PIL.Image.open(io.BytesIO(stored))
    assert (picture.size, dict(picture.getexif())) == ((40, 60), {})
    assert CAMERA not in stored
    assert Submission.objects.get().filename == "file-1.jpg"


def test_a_photograph_inside_a_pdf_loses_its_camera_and_still_opens(homework):
    assert CAMERA in pdf()
    stored = bytes(homework.write(pdf(), filename="scan.pdf").content)
    assert CAMERA not in stored
    assert len(stored) == len(pdf())
    PIL.Image.open(io.BytesIO(stored[stored.index(b"\xff\xd8") :])).load()


def test_files_are_served_so_that_they_cannot_run_and_only_to_their_author_and_staff(homework, student):
    files = uploads(("a.pdf", pdf()), ("b.jpg", photograph()))
    press(student, page_of(homework.proof), "Hand in", text="See the files.", file=files)
    address = [reverse("portal:attachment", args=[Submission.objects.get().pk, n]) for n in (1, 2, 3)]
    replies = [student.get(each) for each in address]
    assert [each["Content-Type"] for each in replies[:2]] == ["application/pdf", "image/jpeg"]
    assert replies[2].status_code == 404
    for reply in replies[:2]:
        assert "sandbox" in reply["Content-Security-Policy"]
        assert reply["X-Content-Type-Options"] == "nosniff"
    student.force_login(homework.classmate)
    assert student.get(address[0]).status_code == 404


@pytest.mark.parametrize(
    ("files", "status", "reason"),
    [
        ([("proof.pdf", b"<html><script>alert(1)</script>")], 400, "proof.pdf is not a PDF"),
        ([("proof.svg", b'<svg xmlns="http://www.w3.org/2000/svg"/>')], 400, "proof.svg is not a PDF"),
        ([("proof.pdf", pdf()[:500])], 400, "damaged or cut short"),
        ([("p.jpg", photograph()[:-200])], 400, "p.jpg: This picture is damaged"),
        ([("p.heic", b"\0\0\0\x18ftypheic")], 400, "Save it as a JPEG"),
        ([("proof.docx", office_document())], 400, "Save it as a PDF"),
        ([("p.jpg", photograph())] * 11, 413, "11 files, and the limit is 10"),
        ([("p.pdf", pdf() + bytes(3000))] * 3, 413, "10,000 bytes in all"),
    ],
    ids=range(8),
)
def test_a_refused_upload_says_why_and_keeps_the_text(homework, student, settings, files, status, reason):
    settings.NERODE_LIMITS = settings.NERODE_LIMITS._replace(written_bytes=10_000)
    page = press(student, page_of(homework.proof), "Hand in", text="My long proof.", file=uploads(*files))
    assert (page.status_code, reason in page.text) == (status, True)
    assert form_with(page, "Hand in").values["text"] == ["My long proof."]
    assert Draft.objects.get().content == "My long proof."
    assert not Submission.objects.exists()


def test_text_up_to_the_limit_is_taken_and_a_longer_justification_is_kept(homework, student):
    homework.write("é".encode() * 50_000)
    page = press(student, page_of(homework.machine), "Hand in the just", text="x" * 50_001)
    assert "50,001 characters, and the limit is 50,000" in page.text
    assert form_with(student.get(page_of(homework.machine)), "Hand in the just").values["text"] == [
        "x" * 50_001
    ]


def test_a_pdf_may_be_larger_than_a_machines_file(homework):
    assert homework.write(pdf() + bytes(2_000_000), filename="scan.pdf").is_writing


def test_a_double_click_hands_in_once_and_a_new_text_keeps_the_files(homework, student):
    form = form_with(student.get(page_of(homework.proof)), "Hand in")
    for _ in range(2):
        form.send(student, text="First.", file=uploads(("p.jpg", photograph())))
    assert Submission.objects.count() == 1
    press(student, page_of(homework.proof), "Hand in", text="Second.")
    latest = Submission.objects.first()
    assert (latest.result.report["answer"], len(writings.stored(latest).attachments)) == ("Second.", 1)


def test_a_justification_costs_no_attempt_and_has_a_draft_of_its_own(homework, student):
    homework.set_policy(max_attempts=1)
    homework.hand_in(RIGHT, problem=homework.machine)
    draft = reverse("portal:draft", args=[homework.machine.pk])
    student.post(draft, {"text": "a machine", "version": 0})
    student.post(f"{draft}?justification", {"text": "Because.", "version": 0})
    page = press(student, page_of(homework.machine), "Hand in the just", follow=True)
    assert "Handed in, awaiting marking" in page.text
    assert "Because." in page.text
    assert attempts_used(homework.machine, homework.student) == 1
    assert Draft.objects.get(kind="text").content == "a machine"


def test_a_correct_machine_reminds_of_its_justification_until_that_is_in(homework, student):
    result = reverse("portal:submission", args=[homework.hand_in(RIGHT, problem=homework.machine).pk])
    assert "still to hand in, for 4 more points" in student.get(result).text
    homework.justify()
    assert "still to hand in" not in student.get(result).text
    assert form_with(student.get(page_of(homework.machine)), "Hand in the just").values["text"] == [
        "The state is the last symbol."
    ]


def test_a_problem_that_asks_for_no_justification_takes_none(homework):
    with pytest.raises(intake.Refused, match="does not ask"):
        intake.submit(homework.problem, homework.student, b"Because.", justification=True)


def test_a_signed_out_student_keeps_the_text_and_is_asked_for_the_files(homework, student):
    form = form_with(student.get(page_of(homework.machine)), "Hand in the just")
    student.logout()
    held = form.send(student, text="Because.", file=uploads(("p.jpg", photograph())))
    assert "Choose them again" in held.text
    again = uploads(("p.jpg", photograph()))
    press(student, held, "Sign in and submit", username="student", password="a sample password", file=again)
    stored = Submission.with_justifications.get()
    assert (stored.is_justification, stored.filename) == (True, "answer.zip")


def test_with_no_attempt_left_the_page_says_that_the_justification_is_still_open(homework, student):
    homework.set_policy(max_attempts=1, due_at=timezone.now() - timedelta(hours=1), late_penalty=10)
    homework.hand_in(RIGHT, problem=homework.machine)
    page = student.get(page_of(homework.machine)).text
    assert "You can still hand in the justification" in page and "1 day late" in page
    homework.release()
    page = student.get(page_of(homework.machine)).text
    assert "closed when its marks were released" in page and "but not submit" in page


def test_cleaning_pictures_has_an_allowance_that_never_stops_text(homework, student, monkeypatch, settings):
    monkeypatch.setattr(
        written.time, "thread_time", count(step=settings.NERODE_WORK_SECONDS_PER_MINUTE).__next__
    )

    def send(text, *files):
        return student.post(page_of(homework.proof), {"text": text, "file": uploads(*files)}).status_code

    assert send("One.", ("a.jpg", photograph())) == 302
    assert send("Two.", ("a.jpg", photograph())) == 429
    assert Draft.objects.get().content == "Two."
    assert send("Three.") == 302
