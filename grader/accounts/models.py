from django.db import models

from submissions.models import User


class Try(models.Model):
    """One use of an allowance. It is in the database so that every web process counts alike."""

    key = models.CharField(max_length=64, help_text="A hash of what was tried, and by whom.")
    expires_at = models.DateTimeField(db_index=True)

    class Meta:
        indexes = (models.Index(fields=("key", "expires_at"), name="try_by_key"),)

    def __str__(self) -> str:
        return self.key


class Unlock(models.Model):
    """When the operator last unlocked an account. Wrong passwords from before then do not count."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Unlock of {self.user}"


class Receipt(models.Model):
    """A form that was sent, and our reply to it. `grader.writes.receipts` says how it is used."""

    key = models.CharField(max_length=64, primary_key=True, help_text="A hash of who sent what.")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    reply = models.TextField(blank=True, help_text="Encrypted. Empty while the form is being acted on.")
    lasting = models.BooleanField(default=False)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
