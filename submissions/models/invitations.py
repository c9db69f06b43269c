"""A link that lets one person into a course. `submissions.people.invitations` makes and redeems them."""

from django.db import models
from django.db.models import Q

from submissions.models.people import Course, Membership, Role, User


class Invitation(models.Model):
    """Only a hash of the link is stored. The row is also the job of mailing it, and goes once it is used."""

    class Mail(models.TextChoices):
        NONE = "none", "Link made"
        WAITING = "waiting", "Being sent"
        SENT = "sent", "Invited"
        FAILED = "failed", "Mail failed"

    course = models.ForeignKey(Course, models.CASCADE, related_name="invitations")
    place = models.ForeignKey(
        Membership, models.CASCADE, null=True, related_name="invitations", help_text="Null for staff."
    )
    role = models.CharField(max_length=20, choices=Role, default=Role.STUDENT)
    email = models.CharField(max_length=254, blank=True)
    invited_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    digest = models.CharField(max_length=64, blank=True, db_index=True, help_text="Blank until it is mailed.")
    expires_at = models.DateTimeField()
    mail = models.CharField(max_length=10, choices=Mail, default=Mail.NONE)
    tries = models.PositiveIntegerField(default=0)
    send_at = models.DateTimeField(null=True, help_text="When a worker may next try to mail it.")

    class Meta:
        indexes = (
            models.Index(fields=("send_at",), condition=Q(send_at__isnull=False), name="invitation_unsent"),
        )

    def __str__(self) -> str:
        return f"Invitation {self.pk}"
