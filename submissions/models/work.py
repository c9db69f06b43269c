"""What is handed in, and what grading said about it."""

from django.db import models
from django.db.models import Q

from submissions.models.base import AppendOnly, JsonText
from submissions.models.coursework import Problem, StudentQuestion
from submissions.models.people import Course, User
from submissions.models.revisions import Revision
from submissions.models.variants import Variant


class Verdict(models.TextChoices):
    CORRECT = "correct"
    INCORRECT = "incorrect"
    INVALID = "invalid", "Unreadable"
    UNDECIDED = "undecided"
    HANDED_IN = "handed_in", "Handed in"


class NotWithdrawn(models.Manager["Submission"]):
    def get_queryset(self) -> models.QuerySet["Submission"]:
        return super().get_queryset().filter(withdrawn_at=None)


class Answers(NotWithdrawn):
    def get_queryset(self) -> models.QuerySet["Submission"]:
        return super().get_queryset().filter(is_justification=False)


class Submission(models.Model):
    """The bytes as received. The row is also the job: `status` is our progress, never a verdict.

    `objects`, `problem.submissions` and `user.submissions` leave out what staff have withdrawn, so that it
    counts nowhere. A join from another table does not. Whatever must see every stored row, such as erasing
    or merging an account, uses `including_withdrawn`. They also leave out justifications, which cost no
    attempt and are never regraded: `with_justifications` has those.
    """

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    class Channel(models.TextChoices):
        PORTAL = "portal"
        API = "api", "API"
        WEBHOOK = "webhook"
        BULK = "bulk", "Bulk upload"
        DRAFT = "draft", "Last draft, when time ran out"

    problem = models.ForeignKey(Problem, models.PROTECT, related_name="submissions")
    student = models.ForeignKey(User, models.PROTECT, related_name="submissions")
    submitted_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    channel = models.CharField(max_length=10, choices=Channel, default=Channel.PORTAL)
    idempotency_key = models.CharField(max_length=64, blank=True, help_text="A hash of the sender's key.")
    filename = models.CharField(max_length=255, blank=True)
    content = models.BinaryField()
    received_at = models.DateTimeField()
    lateness_waived = models.BooleanField(default=False)
    is_justification = models.BooleanField(default=False)
    variant_key = models.CharField(max_length=16, blank=True, help_text="Of the variant that it answers.")

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    tries = models.PositiveIntegerField(default=0, help_text="How often a worker has claimed it.")
    overdue_at = models.DateTimeField(null=True, help_text="When the sweep steps in. Null once finished.")
    failure = models.TextField(blank=True)
    settled = models.BooleanField(default=False, help_text="It has no score, and staff have dealt with that.")
    result = models.ForeignKey("Result", models.SET_NULL, null=True, related_name="+")

    withdrawn_at = models.DateTimeField(null=True)
    withdrawn_with_upload = models.BooleanField(default=False, help_text="Restoring the upload restores it.")
    moved_to = models.ForeignKey(
        "self", models.SET_NULL, null=True, related_name="+", help_text="The copy that took its place."
    )

    objects = Answers()
    with_justifications = NotWithdrawn()
    including_withdrawn = models.Manager["Submission"]()

    class Meta:
        ordering = ("-received_at", "-id")
        indexes = (
            models.Index(fields=("problem", "student"), name="submission_by_problem"),
            models.Index(fields=("student", "received_at"), name="submission_by_student"),
            models.Index(
                fields=("overdue_at",), condition=Q(overdue_at__isnull=False), name="submission_open"
            ),
            models.Index(fields=("status",), condition=Q(status="failed"), name="submission_failed"),
            models.Index(
                fields=("problem", "student"),
                condition=Q(withdrawn_at__isnull=False),
                name="submission_withdrawn",
            ),
        )
        constraints = (
            models.UniqueConstraint(
                fields=("student", "problem", "idempotency_key"),
                condition=~Q(idempotency_key="") & Q(withdrawn_at=None),
                name="one_submission_a_key",
            ),
        )

    def __str__(self) -> str:
        return f"Submission {self.pk}"

    @property
    def course(self) -> Course:
        return self.problem.course

    @property
    def pending(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.RUNNING)

    @property
    def is_writing(self) -> bool:
        """Whether it is a written answer or a justification, which staff mark."""
        return self.result is not None and self.result.verdict == Verdict.HANDED_IN

    def question_answered(self, under: Revision | None = None) -> StudentQuestion:
        """`Problem.question_for` its student, unless a merge or an edit has since given them another variant.

        Then it is the variant that they answered, as the last revision to have that variant put it.
        """
        own = self.problem.question_for(self.student_id, under)
        if self.variant_key in ("", own.variant_key):
            return own
        answered = Variant.objects.filter(
            key=self.variant_key, revision__problem=self.problem_id, revision__number__lte=own.revision.number
        )
        variant = answered.select_related("revision").order_by("revision__number").last()
        return StudentQuestion(self.problem, variant.revision.as_variant(variant)) if variant else own

    @staticmethod
    def still_asked() -> Q:
        """Of graded submissions: the problem still has the variant that was answered, or never had one."""
        same = Variant.objects.filter(
            revision=models.OuterRef("problem__revision"), key=models.OuterRef("result__variant__key")
        )
        return Q(result__variant=None, problem__revision__variation__isnull=True) | Q(models.Exists(same))


class Result(AppendOnly):
    """One grading of one submission. `Submission.result` names the one in force.

    The report is unfiltered. Whatever shows it to anyone gets it from `permissions.report_for`.
    """

    TWO_READINGS = "two_readings"
    """The fingerprint of an answer that has no one language, and whose report asks which is meant."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="results")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="results")
    variant = models.ForeignKey(Variant, models.PROTECT, null=True, blank=True, related_name="results")
    engine_version = models.CharField(max_length=20)
    verdict = models.CharField(max_length=10, choices=Verdict)
    score = models.DecimalField(max_digits=5, decimal_places=4)
    witness = JsonText(null=True)
    fingerprint = models.CharField(max_length=64, blank=True, help_text="Identifies the answer's language.")
    layout_hash = models.CharField(max_length=32, blank=True, help_text="Identifies where the states are.")
    machine_hash = models.CharField(max_length=32, blank=True, help_text="Identifies a wrong machine.")
    checked_up_to = models.PositiveIntegerField(
        null=True,
        blank=True,
        help_text="Of an answer that is correct as far as it was checked, and not proved.",
    )
    seconds = models.FloatField(default=0, help_text="How long reading and grading took.")
    created_at = models.DateTimeField(auto_now_add=True)
    report = JsonText()

    class Meta:
        indexes = (
            models.Index(fields=("submission",), condition=Q(verdict="undecided"), name="result_undecided"),
            models.Index(fields=("submission",), condition=Q(verdict="invalid"), name="result_invalid"),
            models.Index(
                fields=("submission",), condition=Q(checked_up_to__isnull=False), name="result_unproved"
            ),
            models.Index(
                fields=("submission",), condition=Q(engine_version__endswith="+brief"), name="result_brief"
            ),
        )

    def __str__(self) -> str:
        return f"Result {self.pk}: {self.verdict}"

    @property
    def graded_by(self) -> Revision:
        """Its revision, made into the variant that was answered."""
        revision = self.revision
        return revision if revision.variant else revision.as_variant(self.variant)

    @property
    def is_question(self) -> bool:
        return self.fingerprint == self.TWO_READINGS
