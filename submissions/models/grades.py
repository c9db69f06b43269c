"""Grades, which are derived, and the decisions of staff that go into them."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.db.models.functions import Coalesce

from submissions.models.coursework import Problem
from submissions.models.people import User
from submissions.models.work import Result, Submission, Verdict


class Override(models.Model):
    """Staff's comment on one student's problem, and their points if they set any. No regrade touches it."""

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="overrides")
    student = models.ForeignKey(User, models.CASCADE, related_name="overrides")
    points = models.DecimalField(
        max_digits=7, decimal_places=2, null=True, blank=True, validators=[MinValueValidator(0)]
    )
    comment = models.TextField(blank=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("problem", "student"), name="one_override"),)

    def __str__(self) -> str:
        return f"Override for {self.student} on {self.problem}"


class GroupFeedback(models.Model):
    """A comment, and perhaps a score, for every answer with one fingerprint and verdict, now and later.

    A group is of incorrect answers, or of correct ones that were checked only up to a bound. The verdict
    keeps a mistake's score from an answer that a corrected reference has made right.
    `submissions.grades.equal_answers` copies it to the groups that are proved equal.
    """

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="group_feedback")
    fingerprint = models.CharField(max_length=64)
    verdict = models.CharField(max_length=10, choices=Verdict, default=Verdict.INCORRECT)
    score = models.DecimalField(
        max_digits=5,
        decimal_places=4,
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(1)],
    )
    comment = models.TextField(blank=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    updated_at = models.DateTimeField(auto_now=True)
    follows = models.ForeignKey(
        "self",
        models.CASCADE,
        null=True,
        blank=True,
        related_name="copies",
        help_text="What it is a copy of.",
    )
    compared_up_to = models.CharField(  # noqa: DJ001
        max_length=64,
        null=True,
        blank=True,
        help_text="While stored answers are compared with the group, the last fingerprint that was.",
    )
    overdue_at = models.DateTimeField(
        null=True, blank=True, help_text="When to wake a worker for that again."
    )

    class Meta:
        constraints = (models.UniqueConstraint(fields=("problem", "fingerprint"), name="one_group_feedback"),)

    def __str__(self) -> str:
        return f"Feedback for a group on {self.problem}"

    @property
    def overrules(self) -> bool:
        """Whether staff have found that these correct answers are not right after all."""
        return self.verdict == Verdict.CORRECT and self.score is not None and self.score < 1

    @classmethod
    def overruling(cls) -> Exists:
        """For a query over submissions: whether a row that `overrules` covers the submission's result."""
        rows = cls.objects.filter(verdict=Verdict.CORRECT, score__lt=1)
        return Exists(
            rows.filter(
                problem=OuterRef("problem"),
                fingerprint=OuterRef("result__fingerprint"),
                verdict=OuterRef("result__verdict"),
            )
        )

    @classmethod
    def group(cls) -> Coalesce:
        """For a query over submissions: the result's fingerprint, or that of the group whose reply it has."""
        copies = cls.objects.filter(
            problem=OuterRef("problem"),
            fingerprint=OuterRef("result__fingerprint"),
            verdict=OuterRef("result__verdict"),
        )
        return Coalesce(models.Subquery(copies.values("follows__fingerprint")), "result__fingerprint")

    def covers(self, result: Result | None) -> bool:
        return result is not None and (result.fingerprint, result.verdict) == (self.fingerprint, self.verdict)

    @classmethod
    def about(cls, submission: Submission) -> "GroupFeedback | None":
        result = submission.result
        found = cls.objects.filter(problem=submission.problem_id, fingerprint=result and result.fingerprint)
        return next((row for row in found if row.covers(result)), None)


class SecondLook(models.Model):
    """A student's request that staff look at one answer again, and what staff replied."""

    submission = models.OneToOneField(Submission, models.CASCADE, related_name="second_look")
    reason = models.TextField()
    asked_at = models.DateTimeField(auto_now_add=True)
    reply = models.TextField(blank=True)
    answered_at = models.DateTimeField(null=True)
    answered_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    reply_unread = models.BooleanField(default=False, help_text="The student has yet to open the reply.")

    def __str__(self) -> str:
        return f"Second look at submission {self.submission_id}"


class Grade(models.Model):
    """One student's standing on one problem. Only `submissions.grades.calculation` writes it."""

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="grades")
    student = models.ForeignKey(User, models.CASCADE, related_name="grades")
    points = models.DecimalField(
        max_digits=7, decimal_places=2, null=True, help_text="Null: nothing counts yet."
    )
    out_of = models.DecimalField(max_digits=7, decimal_places=2)
    counted = models.ForeignKey(Submission, models.SET_NULL, null=True, related_name="+")
    days_late = models.PositiveIntegerField(default=0)
    overridden = models.BooleanField(default=False)
    attempts = models.PositiveIntegerField(default=0, help_text="Attempts that have a verdict.")
    solved_on = models.PositiveIntegerField(null=True, help_text="The number of the first correct attempt.")

    # Only on a problem that staff mark.
    automatic_points = models.DecimalField(max_digits=7, decimal_places=2, null=True)
    marked_points = models.DecimalField(
        max_digits=7, decimal_places=2, null=True, help_text="Null until the mark is released."
    )
    writing = models.ForeignKey(
        Submission, models.SET_NULL, null=True, related_name="+", help_text="The one to mark."
    )
    unmarked = models.BooleanField(default=False, help_text="It is in the queue for marking.")
    awaits_marks = models.BooleanField(
        default=False, help_text="It is unmarked or its mark is not released, so `points` is not final."
    )

    class Meta:
        constraints = (models.UniqueConstraint(fields=("problem", "student"), name="one_grade"),)
        indexes = (
            models.Index(fields=("problem",), condition=Q(awaits_marks=True), name="grade_awaits_marks"),
        )

    def __str__(self) -> str:
        return f"{self.student} on {self.problem}: {self.points}"


class GradeEvent(models.Model):
    """Written in the transaction that changes a grade, so that every delivery has something to start from.

    A student's events in a course are written under one lock, so their ids rise in the order they happened.
    """

    class Type(models.TextChoices):
        SUBMISSION_GRADED = "submission.graded"
        GRADE_CHANGED = "grade.changed"

    type = models.CharField(max_length=30, choices=Type)
    problem = models.ForeignKey(Problem, models.CASCADE, related_name="events")
    student = models.ForeignKey(User, models.CASCADE, related_name="grade_events")
    result = models.ForeignKey(Result, models.CASCADE, null=True, related_name="+")
    points = models.DecimalField(max_digits=7, decimal_places=2, null=True)
    out_of = models.DecimalField(max_digits=7, decimal_places=2)
    awaits_marks = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    dispatched = models.BooleanField(default=False, help_text="Whether its deliveries have been made out.")

    class Meta:
        indexes = (models.Index(fields=("id",), condition=Q(dispatched=False), name="event_undispatched"),)

    def __str__(self) -> str:
        return f"{self.type} {self.pk}"
