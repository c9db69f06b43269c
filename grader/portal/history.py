"""One student's attempts on one problem, and what staff have said about them."""

from dataclasses import dataclass
from decimal import Decimal

from grader.portal.standing import AssignmentStanding
from submissions.models import Grade, GroupFeedback, Override, Problem, Submission, User, Verdict
from submissions.work import policy
from submissions.work.attempts import own_attempts


@dataclass(frozen=True)
class Entry:
    submission: Submission
    number: int | None
    """None when it cost no attempt."""
    days_late: int
    counted: bool
    feedback: GroupFeedback | None
    scores_held: bool

    @property
    def staff_score(self) -> Decimal | None:
        return self.feedback.score if self.feedback else None

    @property
    def overruled(self) -> bool:
        return self.feedback is not None and self.feedback.overrules

    @property
    def score(self) -> Decimal | None:
        """None until there is a verdict of right or wrong: nothing else may pass for a zero."""
        result = self.submission.result
        if self.scores_held or result is None or result.verdict not in (Verdict.CORRECT, Verdict.INCORRECT):
            return None
        return result.score if self.staff_score is None else self.staff_score


@dataclass(frozen=True)
class History:
    entries: list[Entry]
    """Newest first."""
    grade: Grade | None
    override: Override | None

    def entry_for(self, submission: Submission) -> Entry:
        return next(entry for entry in self.entries if entry.submission.pk == submission.pk)


def history(problem: Problem, student: User, standing: AssignmentStanding | None = None) -> History:
    """As much as the viewer of `standing` may see. Without one it is for staff, and holds nothing back."""
    if standing:
        mine = standing.on(problem)
        terms, held, grade = mine.terms, mine.held, mine.grade
    else:
        terms, held = policy.terms_for(problem.assignment, student), False
        grade = Grade.objects.filter(problem=problem, student=student).first()
    own = Submission.objects.filter(problem=problem, student=student)
    listed = own.select_related("result").defer("content", "result__report")
    submissions = list(listed.annotate(overruled=GroupFeedback.overruling()))
    costing = own_attempts(problem, student).values_list("pk", flat=True)
    numbers = {pk: number for number, pk in enumerate(costing, 1)}
    fingerprints = {each.result.fingerprint for each in submissions if each.result and not held}
    feedback = list(GroupFeedback.objects.filter(problem=problem, fingerprint__in=fingerprints))
    entries = [
        Entry(
            submission,
            numbers.get(submission.pk),
            0 if submission.lateness_waived else terms.days_late(submission.received_at),
            grade is not None and grade.counted_id == submission.pk and not grade.overridden,
            next((row for row in feedback if row.covers(submission.result)), None),
            held,
        )
        for submission in submissions
    ]
    override = None if held else Override.objects.filter(problem=problem, student=student).first()
    return History(entries, grade, override)
