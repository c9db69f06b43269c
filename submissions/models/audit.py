"""Who changed what."""

from django.db import models

from submissions.models.base import AppendOnly
from submissions.models.people import Course, User


class AuditEntry(AppendOnly):
    """The student concerned goes in `student`, never in the text, so that erasing them leaves no name."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="audit")
    actor = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    student = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    action = models.CharField(max_length=50, help_text="Such as problem.revised.")
    description = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.description
