"""The revisions of a problem, each of which holds everything that a verdict depends on."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from django.conf import settings
from django.db import models

from automata.core.limits import Limits
from automata.core.options import Options
from automata.core.respelling import renamed_alphabet
from automata.formalisms import as_given, from_document
from automata.grading.kind import Kind, Question
from automata.grading.kinds import DEFAULT_KIND, KINDS, kind_named
from automata.grading.settings import LABELS
from submissions.models.base import AppendOnly, DocumentField, JsonText
from submissions.models.variants import Variant


def kind_choices() -> list[tuple[str, str]]:
    """A function, so that a new kind needs no migration."""
    return [(name, kind_named(name).label) for name in KINDS]


class Revision(AppendOnly):
    """Everything a verdict depends on."""

    problem = models.ForeignKey("submissions.Problem", models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=20, choices=kind_choices, default=DEFAULT_KIND)
    alphabet = JsonText()
    reference_document = DocumentField(null=True, blank=True)
    given_document = DocumentField(null=True, blank=True)
    partial_credit = models.BooleanField(default=True)
    plus = models.CharField(max_length=10, default="union")
    settings = JsonText(default=dict, blank=True, help_text="The kind's own, where not the default.")
    must_accept = JsonText(default=list, blank=True)
    must_reject = JsonText(default=list, blank=True)
    variation = JsonText(
        null=True, blank=True, help_text="See `coursework.variation`. Null with no variants."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    variant: Variant | None = None
    """Set by `as_variant`."""
    drafted: Sequence[Variant] = ()
    """The variants of an unsaved revision, once they have all been checked."""

    class Meta:
        constraints = (models.UniqueConstraint(fields=("problem", "number"), name="one_revision_a_number"),)

    def __str__(self) -> str:
        return f"{self.problem}, revision {self.number}"

    def as_variant(self, variant: Variant | None) -> "Revision":
        """A copy that grades and shows this variant. It equals the revision, so caches need `identity`."""
        if variant is None:
            return self
        own = copy(self)
        own.variant, own.reference_document = variant, variant.reference_document
        own.given_document = variant.given_document or self.given_document
        own.settings = self.settings | variant.settings
        own.alphabet = list(renamed_alphabet(self.alphabet, variant.renaming))
        own.must_accept = own.must_reject = []
        return own

    @property
    def identity(self) -> tuple[object, ...]:
        """With its id, the key of a cache. The time is in it because a restored database reuses ids."""
        return self.created_at, self.variant and self.variant.key

    @property
    def exercise_kind(self) -> Kind[Any, Any]:
        return kind_named(self.kind)

    @property
    def shows_reference(self) -> bool:
        return bool(self.reference_document and self.given_document == as_given(self.reference_document))

    @property
    def public_settings(self) -> dict[str, Any]:
        return self.exercise_kind.public_settings(self.settings)

    @property
    def solution_settings(self) -> dict[str, Any]:
        """Also the secret ones that grading needs, as the right options of a choice."""
        needed = self.exercise_kind.solution_settings
        return self.public_settings | {each.name: each.value(self.settings) for each in needed if each.secret}

    def reading_options(self, limits: Limits) -> Options:
        labels = LABELS.value(self.settings)
        return Options(tuple(self.alphabet), labels, self.plus, limits, settings=self.settings)

    def question(self, limits: Limits | None = None) -> Question[Any]:
        """The revision as the engine takes it, by default under the service's limits."""
        limits = limits or settings.NERODE_LIMITS
        return Question(
            self.reference_document and from_document(self.reference_document, limits),
            self.given_document and from_document(self.given_document, limits),
            self.partial_credit,
            limits,
            settings=self.settings,
            plus=self.plus,
        )
