"""Checking a problem: the job, and what it found."""

from django.db import models

from submissions.models.base import JsonText


class RevisionCheck(models.Model):
    """The review of a revision, or the building of its variants. Only `coursework.checks` writes it.

    It is found by the digest of what it checks, so a draft's check also serves the revision that is saved.
    """

    digest = models.CharField(max_length=64, unique=True)
    subject = JsonText(help_text="The revision's fields, and the starter's document.")
    total = models.PositiveIntegerField(help_text="Its steps: one review, or one for each variant.")
    done = models.PositiveIntegerField(default=0)
    found = JsonText(default=list, help_text="The review, or the fields of each variant so far.")
    faults = JsonText(default=list, help_text="Why it ended before its last step.")
    tries = models.PositiveIntegerField(default=0, help_text="Since it last got further.")
    overdue_at = models.DateTimeField(
        null=True, blank=True, db_index=True, help_text="Null once it has ended."
    )
    leased_until = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Check {self.pk} of a revision"

    @property
    def ended(self) -> bool:
        return bool(self.faults) or self.done >= self.total
