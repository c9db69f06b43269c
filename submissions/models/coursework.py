"""What is set: assignments with their policy, and their problems."""

from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from automata.core.document import Document
from automata.core.errors import InputError
from automata.variants import renaming
from automata.variants.parameters import fill
from submissions.models import dealing
from submissions.models.base import DocumentField
from submissions.models.people import Course
from submissions.models.revisions import Revision
from submissions.models.revisions import kind_choices as kind_choices  # A migration names it here.


class Assignment(models.Model):
    class Counted(models.TextChoices):
        BEST = "best", "The best attempt"
        LATEST = "latest", "The latest attempt"

    USUAL_GRACE_MINUTES = 5
    MOST_GRACE_MINUTES = 24 * 60
    LONGEST_TIME_LIMIT = 14 * 24 * 60

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(max_length=200)
    description = models.TextField(blank=True)
    position = models.PositiveIntegerField(default=0)
    published = models.BooleanField(default=False)
    opens_at = models.DateTimeField(null=True, blank=True)
    due_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    solutions_at = models.DateTimeField(null=True, blank=True)
    scores_at = models.DateTimeField(
        null=True, blank=True, help_text="Until then students see no score, verdict or feedback."
    )
    grace_minutes = models.PositiveIntegerField(
        default=USUAL_GRACE_MINUTES,
        validators=[MaxValueValidator(MOST_GRACE_MINUTES)],
        help_text="How long after the due time work is still on time, and after the close still accepted.",
    )
    late_penalty = models.DecimalField(
        max_digits=5,
        decimal_places=2,
        default=Decimal(0),
        validators=[MinValueValidator(0), MaxValueValidator(100)],
        help_text="Percent of the earned points lost for each day, or part of a day, past the due time.",
    )
    max_attempts = models.PositiveIntegerField(
        null=True, blank=True, validators=[MinValueValidator(1)], help_text="For each problem."
    )
    counted = models.CharField(max_length=10, choices=Counted, default=Counted.BEST)
    allows_workbench = models.BooleanField(
        default=False, help_text="The workbench refuses nothing on this assignment's account."
    )
    time_limit_minutes = models.PositiveIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(LONGEST_TIME_LIMIT)],
        help_text="For each student, from when they start.",
    )
    access_code = models.CharField(max_length=50, blank=True, help_text="A student needs it to start.")

    class Meta:
        ordering = ("position", "id")

    def __str__(self) -> str:
        return self.title

    @property
    def must_be_started(self) -> bool:
        """Whether its problems are hidden from a student until they have a `Sitting`."""
        return bool(self.time_limit_minutes or self.access_code)


class Stem(models.Model):
    """What the parts of a problem share. Each part is a `Problem`, and they stand together."""

    MOST_PARTS = 26

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="stems")
    title = models.CharField(max_length=200)
    statement = models.TextField(blank=True)
    given_document = DocumentField(null=True, blank=True)

    def __str__(self) -> str:
        return self.title

    @property
    def course(self) -> Course:
        return self.assignment.course


class Problem(models.Model):
    """What can change without changing a verdict. The rest is in `Revision`."""

    class Reveal(models.TextChoices):
        VERDICT = "verdict", "The verdict only"
        COUNTEREXAMPLES = "counterexamples", "Counterexamples"
        LOCATION = "location", "Counterexamples, and where the mistake is"
        REPAIR = "repair", "The full repair"

    class Marks(models.TextChoices):
        HIDDEN = "hidden", "Not released"
        RELEASED = "released", "Released"
        REOPENED = "reopened", "Released, and open again"

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="problems")
    title = models.CharField(max_length=200)
    statement = models.TextField(blank=True)
    position = models.PositiveIntegerField(default=0)
    points = models.DecimalField(
        max_digits=7, decimal_places=2, default=Decimal(10), validators=[MinValueValidator(0)]
    )
    reveal = models.CharField(max_length=20, choices=Reveal, default=Reveal.COUNTEREXAMPLES)
    starter_document = DocumentField(null=True, blank=True, help_text="What the editor opens with.")
    revision = models.ForeignKey(Revision, models.SET_NULL, null=True, related_name="+", editable=False)
    stem = models.ForeignKey(Stem, models.CASCADE, null=True, blank=True, related_name="parts")
    part_name = models.CharField(
        max_length=200, blank=True, help_text="What follows the letter in a part's title, which is derived."
    )
    max_attempts = models.PositiveIntegerField(
        null=True, blank=True, validators=[MinValueValidator(1)], help_text="In place of the assignment's."
    )
    holds_result = models.BooleanField(
        default=False, editable=False, help_text="What the revision's kind says, kept here for queries."
    )
    results_released_at = models.DateTimeField(
        null=True, blank=True, help_text="When staff ended that hold, and with it handing in."
    )
    asks_justification = models.BooleanField(default=False)
    justification_prompt = models.TextField(blank=True)
    marked_points = models.DecimalField(
        max_digits=7,
        decimal_places=2,
        null=True,
        blank=True,
        validators=[MinValueValidator(0)],
        help_text="How many of `points` staff give: a justification's, or all of a written answer's.",
    )
    marks = models.CharField(max_length=10, choices=Marks, default=Marks.HIDDEN)
    is_practice = models.BooleanField(default=False, help_text="It deals instances, and gives no grade.")
    review_digest = models.CharField(
        max_length=64, blank=True, editable=False, help_text="The `RevisionCheck` that is kept for it."
    )

    class Meta:
        ordering = ("position", "id")

    def __str__(self) -> str:
        return self.title

    @property
    def course(self) -> Course:
        return self.assignment.course

    @property
    def is_written(self) -> bool:
        return self.marked_points is not None and not self.asks_justification

    @property
    def automatic_points(self) -> Decimal:
        return self.points - (self.marked_points or 0)

    @property
    def marks_released(self) -> bool:
        return self.marks != self.Marks.HIDDEN

    @property
    def closed_by_marks(self) -> bool:
        return self.marked_points is not None and self.marks == self.Marks.RELEASED

    @property
    def letter(self) -> str:
        """A part's, which is the last one in brackets before its name. Empty for a whole problem."""
        return self.title.removesuffix(self.part_name).rstrip()[-2] if self.stem_id else ""

    @property
    def own_attempt_limit(self) -> int | None:
        """It replaces the assignment's. A problem whose result is held has one attempt by default."""
        return self.max_attempts or (1 if self.holds_result else None)

    @property
    def awaits_release(self) -> bool:
        """Whether its results are held for as long as anyone can hand in. Releasing marks ends that too."""
        return self.holds_result and self.results_released_at is None and not self.closed_by_marks

    @property
    def latest_counts(self) -> bool:
        """The best of several blind attempts would reward trying every option."""
        return self.holds_result or self.assignment.counted == Assignment.Counted.LATEST

    @staticmethod
    def latest_counts_on(path: str) -> models.Q:
        """`latest_counts`, for the problem at the end of this path."""
        by_assignment = models.Q(**{f"{path}__assignment__counted": Assignment.Counted.LATEST})
        return models.Q(**{f"{path}__holds_result": True}) | by_assignment

    @property
    def authors_revision(self) -> Revision:
        """The revision in force, for staff's pages about the problem itself.

        A problem lacks one only inside the transaction that creates it.
        """
        assert self.revision is not None
        return self.revision

    def question_for(self, student_id: int, under: Revision | None = None) -> "StudentQuestion":
        """What this student is asked. Whatever serves one student starts here.

        It is made from the revision in force, or from the one named, as for a regrade. If that has
        variants, the first call for a student deals them one.
        """
        revision = under or self.authors_revision
        if revision.variation:
            revision = revision.as_variant(dealing.variant_for(self, revision, student_id))
        return StudentQuestion(self, revision)


class StudentQuestion(NamedTuple):
    """A problem as one student has it. Where it has variants, the revision is made into theirs."""

    problem: Problem
    revision: Revision

    @property
    def variant_key(self) -> str:
        return self.revision.variant.key if self.revision.variant else ""

    @property
    def statement(self) -> str:
        if (variant := self.revision.variant) is None:
            return self.problem.statement
        statement = self.problem.statement
        with suppress(InputError):  # The values of a variant that an edit removed may not fit its sums.
            statement = fill(statement, variant.values)
        return f"{statement}\n\n{renaming.explanation(variant.renaming)}" if variant.renaming else statement

    @property
    def starter(self) -> Document | None:
        starter: Document | None = self.problem.starter_document
        variant = self.revision.variant
        if starter and variant and variant.renaming:
            return renaming.renamed_document(starter, variant.renaming, settings.NERODE_LIMITS)
        return starter

    @property
    def stem(self) -> Stem | None:
        return self.problem.stem

    @property
    def own_given(self) -> Document | None:
        """Unless the stem shows it already."""
        given = self.revision.given_document
        return None if self.stem and self.stem.given_document == given else given
