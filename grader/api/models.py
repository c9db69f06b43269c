"""API tokens. Only a hash is stored; with 256 random bits behind it, a fast hash is enough."""

import hashlib
import secrets
from datetime import timedelta

from django.db import models
from django.utils import timezone

from submissions.models import User

_PREFIX = "nerode_"


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Token(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, user: User, name: str) -> str:
        """Returns the secret, which cannot be had again."""
        secret = _PREFIX + secrets.token_urlsafe(32)
        cls.objects.create(user=user, name=name, digest=_digest(secret))
        return secret

    @classmethod
    def owner_of(cls, secret: str) -> User | None:
        try:
            token = cls.objects.select_related("user").get(digest=_digest(secret))
        except cls.DoesNotExist:
            return None
        if token.revoked_at or not token.user.is_active:
            return None
        now = timezone.now()
        if token.last_used_at is None or now - token.last_used_at > timedelta(hours=1):
            cls.objects.filter(pk=token.pk).update(last_used_at=now)
        return token.user

    @classmethod
    def revoke(cls, user: User, **which: object) -> int:
        return cls.objects.filter(user=user, revoked_at=None, **which).update(revoked_at=timezone.now())
