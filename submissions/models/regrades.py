"""Grading a problem's answers again. `submissions.work.regrades` runs it."""

from django.db import models
from django.db.models import Q

from submissions.models.coursework import Problem
from submissions.models.people import User
from submissions.models.revisions import Revision
from submissions.models.work import Result, Submission


class Regrade(models.Model):
    """The row is also the job. No grade changes before it is `applying`."""

    class Status(models.TextChoices):
        PREPARING = "preparing"
        READY = "ready", "Ready to apply"
        APPLYING = "applying"
        APPLIED = "applied"
        DISCARDED = "discarded"
        SUPERSEDED = "superseded", "Overtaken by a newer revision"

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="regrades")
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.PREPARING)
    actor = models.ForeignKey(
        User, models.SET_NULL, null=True, related_name="+", help_text="Who started it, then who applied it."
    )
    skip_preview = models.BooleanField(default=False)
    grades_changed = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)
    finished_at = models.DateTimeField(null=True)
    leased_until = models.DateTimeField(null=True, help_text="Until then, one worker has it to itself.")
    overdue_at = models.DateTimeField(null=True, help_text="When the sweep steps in, if there is work to do.")

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(
                fields=("problem",), condition=Q(finished_at=None), name="one_open_regrade"
            ),
        )

    def __str__(self) -> str:
        return f"Regrade {self.pk}"


class RegradeItem(models.Model):
    """One submission's place in a regrade. Its new result is not in force until the item is `applied`."""

    class Status(models.TextChoices):
        WAITING = "waiting"
        GRADED = "graded"
        FAILED = "failed"
        APPLIED = "applied"

    regrade = models.ForeignKey(Regrade, models.CASCADE, related_name="items", db_index=False)
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="regrade_items")
    result = models.ForeignKey(Result, models.CASCADE, null=True, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    tries = models.PositiveIntegerField(default=0, help_text="How often a worker took it and did not finish.")

    class Meta:
        indexes = (models.Index(fields=("regrade", "status", "id"), name="regrade_item_by_status"),)

    def __str__(self) -> str:
        return f"Submission {self.submission_id} in regrade {self.regrade_id}"
