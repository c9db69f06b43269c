"""Who has started an exam, and when."""

from django.db import models

from submissions.models.coursework import Assignment
from submissions.models.people import Membership


class Sitting(models.Model):
    """One student's start of an assignment that has a time limit or an access code.

    Its end is not stored: `work.policy` derives it, so that it follows every later extension. The row is
    also the job of handing in the student's drafts.
    """

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="sittings")
    membership = models.ForeignKey(Membership, models.CASCADE, related_name="sittings")
    started_at = models.DateTimeField()
    overdue_at = models.DateTimeField(
        null=True, help_text="When the sweep next looks whether it has ended. Null once the drafts are in."
    )
    tries = models.PositiveIntegerField(default=0, help_text="How often a worker has begun on its drafts.")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("assignment", "membership"), name="one_sitting"),)
        indexes = (
            models.Index(
                fields=("overdue_at",), condition=models.Q(overdue_at__isnull=False), name="sitting_open"
            ),
        )

    def __str__(self) -> str:
        return f"Sitting {self.pk}"
