"""Something owed to a receiver. The row is the job."""

import uuid

from django.db import models
from django.db.models import Q
from django.utils import timezone

from grader.lms.models.lti import Connection, Link
from grader.lms.models.receivers import Receiver
from submissions.models import Assignment, Course, GradeEvent, Membership
from submissions.models.base import JsonText


class Delivery(models.Model):
    """A student has one score row for each LMS column, holding their current grade.

    A newer grade replaces what the row holds, so there is never an old score waiting to be sent.
    """

    class Kind(models.TextChoices):
        EVENT = "event"
        TEST = "test"
        SCORE = "score"
        ROSTER = "roster"
        RESULTS = "results"

    class Status(models.TextChoices):
        PENDING = "pending", "On its way"
        DELIVERED = "delivered", "Delivered"
        FAILED = "failed", "Failed"
        WAITING = "waiting", "Waiting for the student"
        HELD = "held", "Held until scores are released"
        MISMATCH = "mismatch", "Differs from the LMS"
        DISMISSED = "dismissed", "Dismissed"

    kind = models.CharField(max_length=10, choices=Kind)
    receiver = models.ForeignKey(Receiver, models.CASCADE, related_name="deliveries")
    course = models.ForeignKey(Course, models.CASCADE, related_name="deliveries")
    membership = models.ForeignKey(Membership, models.CASCADE, null=True, related_name="+")

    status = models.CharField(max_length=10, choices=Status, default=Status.PENDING)
    version = models.PositiveIntegerField(default=0, help_text="Rises when what is owed changes.")
    due_at = models.DateTimeField(default=timezone.now)
    tries = models.PositiveIntegerField(default=0)
    first_tried_at = models.DateTimeField(null=True)
    outcome = models.TextField(blank=True)
    updated_at = models.DateTimeField(default=timezone.now)
    held_for = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="+")

    # An event or a test.
    message_id = models.UUIDField(default=uuid.uuid4)
    event = models.ForeignKey(GradeEvent, models.CASCADE, null=True, related_name="+")

    # A score.
    link = models.ForeignKey(Link, models.CASCADE, null=True, related_name="deliveries")
    points = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    out_of = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    submitted_at = models.DateTimeField(null=True)
    awaits_marks = models.BooleanField(default=False, help_text="Then `points` are only those so far.")
    stamped_at = models.DateTimeField(null=True, help_text="The timestamp that the last post carried.")
    arrived_points = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    arrived_submitted_at = models.DateTimeField(null=True)

    # A roster.
    connection = models.OneToOneField(Connection, models.CASCADE, null=True, related_name="roster_sync")
    # Reading a column's results back.
    column = models.OneToOneField(Link, models.CASCADE, null=True, related_name="read_back")
    # Either of those two, between pages.
    progress = JsonText(null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("link", "membership"), name="one_score"),)
        indexes = (
            models.Index(fields=("receiver", "due_at"), condition=Q(status="pending"), name="delivery_due"),
            models.Index(fields=("status", "kind", "updated_at"), name="delivery_by_status"),
            models.Index(fields=("course", "updated_at"), name="delivery_log"),
        )

    def __str__(self) -> str:
        return f"Delivery {self.pk}"

    @classmethod
    def afresh(cls, status: "Delivery.Status" = Status.PENDING) -> dict[str, object]:
        """The update that starts a delivery over. A try that is under way can then no longer settle it."""
        now = timezone.now()
        return {
            "status": status,
            "version": models.F("version") + 1,
            "due_at": now,
            "tries": 0,
            "first_tried_at": None,
            "outcome": "",
            "updated_at": now,
            "progress": None,
            "held_for": None,
        }

    @classmethod
    def start(cls, kind: str, source: Connection, about: dict[str, object], **values: object) -> None:
        """A job that reads from an LMS has one row for what it is `about`, which starts over if it exists."""
        described = {"kind": kind, "receiver": source.platform.receiver, "course_id": source.course_id}
        delivery, created = cls.objects.get_or_create(**about, defaults=described | values)
        if not created:
            cls.objects.filter(pk=delivery.pk).update(**cls.afresh() | values)
