from django.core.files.uploadedfile import SimpleUploadedFile

from submissions import jobs
from submissions.models import Submission
from tests.support.school import WRONG


def test_an_upload_is_stored_as_received_and_leads_to_its_result(student, school):
    assert "Ends in 1" in student.get("/").text
    url = f"/problems/{school.problem.pk}/"
    assert student.get(url).status_code == 200
    response = student.post(url, {"file": SimpleUploadedFile("mine.json", WRONG)}, follow=True)
    submission = Submission.objects.get()
    assert (bytes(submission.content), submission.filename) == (WRONG, "mine.json")
    assert "Being graded" in response.text
    jobs.process(submission.pk)
    assert "Incorrect" in student.get(f"/submissions/{submission.pk}/").text
