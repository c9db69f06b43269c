"""What a webhook and an LMS have in common: deliveries queue up for them."""

from django.db import models
from django.utils import timezone


class Receiver(models.Model):
    """One worker at a time sends to a receiver. That keeps its scores in order, and the other workers free."""

    stopped = models.BooleanField(default=False, help_text="Its deliveries are kept, and not sent.")
    busy_until = models.DateTimeField(default=timezone.now, help_text="The lease of the worker sending.")
    paused_until = models.DateTimeField(default=timezone.now)
    woken_at = models.DateTimeField(null=True, help_text="When a worker was called that has yet to come.")
    outages = models.PositiveIntegerField(default=0, help_text="Tries in a row that found it down.")
    trouble = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Receiver {self.pk}"
