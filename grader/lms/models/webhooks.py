"""A course's webhooks, in both directions."""

import base64
import secrets
from datetime import timedelta
from urllib.parse import urlsplit

from django.db import models
from django.utils import timezone

from submissions.models import Course

OVERLAP = timedelta(hours=24)


def new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()


class Signer(models.Model):
    """A shared secret. After a rotation the old one works for a day, so that nothing is lost meanwhile."""

    secret = models.CharField(max_length=100, default=new_secret)
    old_secret = models.CharField(max_length=100, blank=True)
    old_secret_until = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @property
    def overlapping(self) -> bool:
        return self.old_secret_until is not None and self.old_secret_until > timezone.now()

    def secrets_in_use(self) -> list[str]:
        return [self.secret, self.old_secret] if self.overlapping else [self.secret]

    def rotate(self) -> None:
        self.secret, self.old_secret = new_secret(), self.secret
        self.old_secret_until = timezone.now() + OVERLAP
        self.save(update_fields=("secret", "old_secret", "old_secret_until"))

    def revoke_old_secret(self) -> None:
        self.old_secret, self.old_secret_until = "", None
        self.save(update_fields=("old_secret", "old_secret_until"))


class Webhook(Signer):
    """Where a course's grade events are posted."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="webhooks")
    url = models.CharField(max_length=2000)

    def __str__(self) -> str:
        """Only the host: the rest of the address can be a secret."""
        return urlsplit(self.url).netloc.rpartition("@")[2]


class Inbox(Signer):
    """While a course has one, whoever knows its secret can hand in for the course's students."""

    course = models.OneToOneField(Course, models.CASCADE, related_name="inbox")

    def __str__(self) -> str:
        return f"Inbox of {self.course}"
