"""Who has opened an assignment's solutions, and whom their release does not wait for."""

from django.db import models

from submissions.models.coursework import Assignment
from submissions.models.people import Membership


class SolutionView(models.Model):
    """The first time that a student opened one of an assignment's solutions."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="solution_views")
    membership = models.ForeignKey(Membership, models.CASCADE, related_name="solution_views")
    seen_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("assignment", "membership"), name="one_solution_view"),
        )

    def __str__(self) -> str:
        return f"{self.membership} saw the solutions of {self.assignment}"


class SolutionWaiver(models.Model):
    """An instructor released the solutions to the class although this student could still hand in."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="solution_waivers")
    membership = models.ForeignKey(Membership, models.CASCADE, related_name="solution_waivers")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("assignment", "membership"), name="one_solution_waiver"),
        )

    def __str__(self) -> str:
        return f"The solutions of {self.assignment} do not wait for {self.membership}"
