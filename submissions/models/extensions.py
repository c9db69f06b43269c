"""Exceptions to an assignment's policy: for a student, for a section, or for a whole term."""

from decimal import Decimal

from django.db import models

from submissions.models.people import Membership, User


def _time_factor() -> "models.DecimalField[Decimal | None, Decimal | None]":
    return models.DecimalField(
        max_digits=5, decimal_places=2, null=True, blank=True, help_text="Multiplies a time limit."
    )


class Extension(models.Model):
    """One student's exception to an assignment's policy."""

    assignment = models.ForeignKey("submissions.Assignment", models.CASCADE, related_name="extensions")
    student = models.ForeignKey(User, models.CASCADE, related_name="extensions")
    due_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    extra_attempts = models.PositiveIntegerField(default=0)
    time_factor = _time_factor()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("assignment", "student"), name="one_extension"),)

    def __str__(self) -> str:
        return f"Extension for {self.student} on {self.assignment}"


class SectionExtension(models.Model):
    """An exception to an assignment's policy for whoever is in a section."""

    assignment = models.ForeignKey(
        "submissions.Assignment", models.CASCADE, related_name="section_extensions"
    )
    section = models.CharField(max_length=200)
    due_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    extra_attempts = models.PositiveIntegerField(default=0)
    time_factor = _time_factor()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("assignment", "section"), name="one_section_extension"),
        )

    def __str__(self) -> str:
        return f"Extension for section {self.section} on {self.assignment}"


class TermExtension(models.Model):
    """More time or attempts for one student on every assignment of a course, present and future."""

    membership = models.OneToOneField(Membership, models.CASCADE, related_name="term_extension")
    extra_hours = models.PositiveIntegerField(default=0)
    extra_attempts = models.PositiveIntegerField(default=0)
    time_factor = _time_factor()

    def __str__(self) -> str:
        return f"Extension for {self.membership}"
