"""What a student has drawn or typed but not handed in."""

from django.db import models

from submissions.models.base import JsonText
from submissions.models.coursework import Problem
from submissions.models.people import User


class Draft(models.Model):
    """Work in progress, saved as the student goes. It is never graded, and no page shows it to staff."""

    class Kind(models.TextChoices):
        DRAWING = "drawing"
        TEXT = "text"
        JUSTIFICATION = "justification"

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="drafts")
    student = models.ForeignKey(User, models.CASCADE, related_name="drafts")
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.DRAWING)
    content = JsonText(help_text="A string, exactly as it was sent.")
    saved_at = models.DateTimeField(auto_now=True)
    version = models.PositiveIntegerField(default=1, help_text="Goes up with every change of the content.")
    others = JsonText(
        default=list,
        blank=True,
        help_text="Versions replaced by a page that had not seen them: each a version, content and saved_at.",
    )

    class Meta:
        constraints = (models.UniqueConstraint(fields=("problem", "student", "kind"), name="one_draft"),)

    def __str__(self) -> str:
        return f"Draft by {self.student} on {self.problem}"
