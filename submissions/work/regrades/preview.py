"""What applying a regrade would do. It is worked out afresh, so it takes in answers that came since."""

from decimal import Decimal
from typing import NamedTuple

from submissions.grades import calculation, questions
from submissions.models import Grade, Regrade, RegradeItem, Verdict
from submissions.people import classlist
from submissions.people.classlist import Student

_UNSCORED = (Verdict.INVALID, Verdict.UNDECIDED)


class Change(NamedTuple):
    student: Student
    before: Decimal | None
    after: Decimal | None

    @property
    def difference(self) -> Decimal:
        return (self.after or Decimal(0)) - (self.before or Decimal(0))

    @property
    def falls(self) -> bool:
        return self.after is None or self.difference < 0


class AffectedAnswer(NamedTuple):
    """An answer that would lose its score, or (with no new verdict) that would keep its result."""

    student: Student
    submission_id: int
    before: Verdict
    after: Verdict | None


class Preview(NamedTuple):
    changes: list[Change]
    """The largest loss first."""
    unscored: list[AffectedAnswer]
    failed: list[AffectedAnswer]
    referred: list[AffectedAnswer]
    """Those that now have two likely readings. They keep their result and go to Needs attention."""
    verdicts_changed: int
    overridden: int
    unchanged: int

    @property
    def falling(self) -> int:
        return sum(change.falls for change in self.changes)

    @property
    def rising(self) -> int:
        return len(self.changes) - self.falling


def preview(regrade: Regrade) -> Preview:
    problem = regrade.problem
    students = classlist.students(problem.course)
    rows = regrade.items.filter(status__in=(RegradeItem.Status.GRADED, RegradeItem.Status.FAILED))
    fresh = {
        row[0]: row[1:]
        for row in rows.values_list("submission", "result__verdict", "result__score", "result__fingerprint")
    }
    attempts = calculation.attempts_on(problem, students)
    unscored: list[AffectedAnswer] = []
    failed: list[AffectedAnswer] = []
    referred: list[AffectedAnswer] = []
    verdicts_changed = 0
    for student in students.values():
        history = attempts.get(student.id, [])
        for index, old in enumerate(history):
            if old.submission_id not in fresh:
                continue
            verdict, score, fingerprint = fresh[old.submission_id]
            if verdict is None:
                failed.append(AffectedAnswer(student, old.submission_id, Verdict(old.verdict), None))
                continue
            if questions.keeps_earlier_result(old.verdict, fingerprint):
                referred.append(AffectedAnswer(student, old.submission_id, Verdict(old.verdict), None))
                continue
            history[index] = old._replace(verdict=verdict, score=score, fingerprint=fingerprint)
            verdicts_changed += verdict != old.verdict
            if verdict in _UNSCORED and old.verdict not in _UNSCORED:
                unscored.append(
                    AffectedAnswer(student, old.submission_id, Verdict(old.verdict), Verdict(verdict))
                )

    now = dict(Grade.objects.filter(problem=problem).values_list("student", "points"))
    after = calculation.derive(problem, attempts, [pk for pk in students if pk in attempts])
    changes = [
        Change(students[grade.student_id], now.get(grade.student_id), grade.points)
        for grade in after
        if grade.points != now.get(grade.student_id)
    ]
    changes.sort(key=lambda change: change.difference)
    overridden = sum(grade.overridden for grade in after)
    return Preview(
        changes, unscored, failed, referred, verdicts_changed, overridden, len(after) - len(changes)
    )
