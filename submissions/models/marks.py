"""What staff give to written answers and justifications. Only `submissions.marking` writes these."""

from django.db import models

from submissions.models.coursework import Problem
from submissions.models.people import User
from submissions.models.work import Submission


class RubricItem(models.Model):
    """A mark names its items and never copies their points, so changing one changes everyone who has it."""

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="rubric")
    position = models.PositiveIntegerField(default=0)
    points = models.DecimalField(max_digits=7, decimal_places=2, help_text="Negative for a deduction.")
    text = models.TextField()

    class Meta:
        ordering = ("position", "id")

    def __str__(self) -> str:
        return self.text


class Mark(models.Model):
    """It belongs to one written answer, so a new answer has none. No regrade touches it."""

    writing = models.OneToOneField(Submission, models.CASCADE, related_name="mark")
    items: "models.ManyToManyField[RubricItem, MarkedItem]" = models.ManyToManyField(
        RubricItem, through="MarkedItem", related_name="marks"
    )
    adjustment = models.DecimalField(
        max_digits=7, decimal_places=2, null=True, help_text="Points on top of the items."
    )
    comment = models.TextField(blank=True)
    seen_up_to = models.BigIntegerField(
        null=True,
        help_text="The student's latest submission when it was marked. A later one outdates the mark. "
        "Null while it gives neither an item nor points, which is no mark and never a 0.",
    )
    marker = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    marked_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return f"Mark of submission {self.writing_id}"


class MarkedItem(models.Model):
    mark = models.ForeignKey(Mark, models.CASCADE, related_name="+")
    item = models.ForeignKey(RubricItem, models.CASCADE, related_name="+")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("mark", "item"), name="an_item_once_a_mark"),)

    def __str__(self) -> str:
        return f"Item {self.item_id} of mark {self.mark_id}"


class Reservation(models.Model):
    """Keeps an answer from other markers while one has it open, or is about to."""

    writing = models.OneToOneField(Submission, models.CASCADE, related_name="reservation")
    marker = models.ForeignKey(User, models.CASCADE, related_name="+")
    until = models.DateTimeField()

    def __str__(self) -> str:
        return f"Reservation of submission {self.writing_id}"


class SavedComment(models.Model):
    problem = models.ForeignKey(Problem, models.CASCADE, related_name="saved_comments")
    text = models.TextField()

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.text
