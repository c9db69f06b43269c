"""The forms that a problem takes for different students, and who has which."""

from django.db import models

from submissions.models.base import AppendOnly, DocumentField, JsonText
from submissions.models.people import User


class Variant(AppendOnly):
    """What one form of a revision has in place of the revision's own. `Revision.as_variant` joins the two."""

    CONTENTS = (
        *("number", "key", "family", "values", "renaming", "reference_document", "given_document"),
        *("settings", "size", "unit", "language", "trivial"),
    )

    revision = models.ForeignKey("submissions.Revision", models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField()
    key = models.CharField(max_length=16, help_text="The same in every revision that has this variant.")
    family = models.CharField(
        max_length=16, help_text="Shared by variants that differ only in their symbols."
    )
    values = JsonText(default=dict, help_text="Of the parameters, by name.")
    renaming = JsonText(default=dict)
    reference_document = DocumentField(null=True, blank=True)
    given_document = DocumentField(null=True, blank=True, help_text="Null where it is the revision's.")
    settings = JsonText(default=dict, help_text="Those that vary.")
    size = models.PositiveIntegerField(null=True, blank=True, help_text="Of its answer.")
    unit = models.CharField(max_length=50, blank=True)
    language = models.CharField(max_length=64, blank=True, help_text="Identifies it, before any renaming.")
    trivial = models.BooleanField(default=False)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("revision", "key"), name="one_variant_a_key"),)

    def __str__(self) -> str:
        """For staff only, since a parameter may be part of the solution."""
        parts = [f"{name} = {value}" for name, value in self.values.items()]
        if not parts and not self.renaming:
            return f"variant {self.number}"
        return ", ".join([*parts, *(f"{old} → {new}" for old, new in self.renaming.items())])


class Deal(models.Model):
    """Which variant a person has. It belongs to their account, so leaving and joining again keeps it."""

    problem = models.ForeignKey("submissions.Problem", models.CASCADE, related_name="deals")
    student = models.ForeignKey(User, models.CASCADE, related_name="deals")
    key = models.CharField(max_length=16)
    dealt_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("problem", "student"), name="one_deal"),)

    def __str__(self) -> str:
        return f"Variant of {self.problem} for {self.student}"
