"""Files that were collected elsewhere, on their way to being submissions. `submissions.work.bulk` runs it."""

from django.db import models

from submissions.models.base import JsonText
from submissions.models.coursework import Assignment, Problem
from submissions.models.people import User
from submissions.models.work import Submission


class BulkUpload(models.Model):
    """The row is also the job. Nothing is handed in before it is `running`."""

    class Status(models.TextChoices):
        UNPACKING = "unpacking"
        PREVIEW = "preview", "Not graded yet"
        RUNNING = "running", "Being handed in"
        DONE = "done", "Handed in"

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="bulk_uploads")
    problem = models.ForeignKey(
        Problem, models.CASCADE, null=True, related_name="+", help_text="Null: the whole assignment."
    )
    actor = models.ForeignKey(
        User, models.SET_NULL, null=True, related_name="+", help_text="Who uploaded it, then who started it."
    )
    filename = models.CharField(max_length=255)
    status = models.CharField(max_length=10, choices=Status, default=Status.UNPACKING)
    waive_lateness = models.BooleanField(default=True)
    created_at = models.DateTimeField(auto_now_add=True)
    overdue_at = models.DateTimeField(null=True, help_text="When the sweep steps in, if there is work to do.")
    withdrawn_at = models.DateTimeField(null=True)
    replaces_own_until = models.DateTimeField(
        null=True, help_text="Staff let its files replace what students had handed in themselves by then."
    )
    list_deleted = models.BooleanField(
        default=False, help_text="Its files keep only what withdrawing and restoring it needs."
    )

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.filename


class BulkFile(models.Model):
    """Every file of an upload has a row, which says what became of it."""

    class Status(models.TextChoices):
        WAITING = "waiting"
        LEFT_OUT = "left_out", "Left out"
        UNUSABLE = "unusable", "Cannot be opened"
        NOT_WORK = "not_work", "Not an answer"
        HANDED_IN = "handed_in", "Handed in"
        REPEATED = "repeated", "Handed in before"
        REFUSED = "refused"

    upload = models.ForeignKey(BulkUpload, models.CASCADE, related_name="files")
    path = models.TextField()
    sender = JsonText(help_text="What its path says of who sent it, as a `Sender`.")
    name = models.TextField(blank=True, help_text="Its path without its student, as many files share it.")
    tried = JsonText(default=dict, help_text="By problem id, whether the preview found it correct.")
    digest = models.CharField(max_length=64, blank=True)
    readable = models.BooleanField(default=True, help_text="False for a PDF, a photo and the like.")
    student = models.ForeignKey(User, models.CASCADE, null=True, related_name="bulk_files")
    problem = models.ForeignKey(Problem, models.SET_NULL, null=True, related_name="+")
    candidates = JsonText(default=list, help_text="The ids of the students whose it might be.")
    doubtful = models.BooleanField(default=False, help_text="Matched, but worth a look.")
    note = models.TextField(blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    submission = models.ForeignKey(Submission, models.SET_NULL, null=True, related_name="+")
    content = models.BinaryField(help_text="Emptied once the upload is done with it.")

    class Meta:
        ordering = ("id",)
        indexes = (models.Index(fields=("upload", "status"), name="bulk_file_by_status"),)

    def __str__(self) -> str:
        return self.path
