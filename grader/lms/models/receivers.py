"""What a webhook and an LMS have in common: deliveries queue up for them."""

from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from grader.lms.models.lti import Platform
from grader.lms.models.webhooks import Webhook


class Receiver(models.Model):
    """One worker at a time sends to it. That keeps its scores in order, and the other workers free."""

    webhook = models.OneToOneField(Webhook, models.CASCADE, null=True, related_name="receiver")
    platform = models.OneToOneField(Platform, models.CASCADE, null=True, related_name="receiver")
    stopped = models.BooleanField(default=False, help_text="Its deliveries are kept, and not sent.")
    busy_until = models.DateTimeField(default=timezone.now, help_text="The lease of the worker sending.")
    paused_until = models.DateTimeField(default=timezone.now)
    woken_at = models.DateTimeField(null=True, help_text="When a worker was called that has yet to come.")
    outages = models.PositiveIntegerField(default=0, help_text="Tries in a row that found it down.")
    trouble = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.webhook or self.platform)


@receiver(post_save, sender=Webhook)
@receiver(post_save, sender=Platform)
def _give_a_receiver(instance: Webhook | Platform, created: bool, raw: bool, **_: object) -> None:
    if created and not raw:
        Receiver.objects.create(**{"webhook" if isinstance(instance, Webhook) else "platform": instance})
