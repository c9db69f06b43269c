from django.db import models


class Try(models.Model):
    """One use of something throttled. It is in the database so that every web process counts alike."""

    key = models.CharField(max_length=64, help_text="A hash of what was tried, and by whom.")
    expires_at = models.DateTimeField(db_index=True)

    class Meta:
        indexes = (models.Index(fields=("key", "expires_at"), name="try_by_key"),)

    def __str__(self) -> str:
        return self.key
