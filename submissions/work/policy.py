"""When one student may hand in, how often, and what lateness costs."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal

from django.db.models import Q

from submissions.models import Assignment, Extension, Submission, User, Verdict


@dataclass(frozen=True)
class Terms:
    """An assignment's policy with one student's extension applied."""

    due_at: datetime | None
    closes_at: datetime | None
    solutions_at: datetime | None
    max_attempts: int | None
    late_penalty: Decimal

    def closed(self, now: datetime) -> bool:
        return self.closes_at is not None and now > self.closes_at

    def solutions_released(self, now: datetime) -> bool:
        return self.solutions_at is not None and now > self.solutions_at

    def days_late(self, received_at: datetime) -> int:
        if self.due_at is None or received_at <= self.due_at:
            return 0
        return math.ceil((received_at - self.due_at) / timedelta(days=1))

    def share_kept(self, days_late: int) -> Decimal:
        return max(Decimal(0), 1 - self.late_penalty * days_late / 100)

    def attempts_left(self, used: int) -> int | None:
        return None if self.max_attempts is None else max(0, self.max_attempts - used)


def terms(assignment: Assignment, extension: Extension | None) -> Terms:
    """Nobody can both see the solutions and hand in, and an extension never takes time away.

    So releasing solutions closes the assignment. A student whose extension runs longer keeps that time,
    and sees the solutions when it ends.
    """
    due_at, solutions_at, attempts = assignment.due_at, assignment.solutions_at, assignment.max_attempts
    closes_at = min(filter(None, (assignment.closes_at, solutions_at)), default=None)
    if extension:
        due_at = due_at and max(filter(None, (due_at, extension.due_at)))
        closes_at = closes_at and max(filter(None, (closes_at, extension.due_at, extension.closes_at)))
        attempts = attempts and attempts + extension.extra_attempts
    if solutions_at and closes_at:
        solutions_at = max(solutions_at, closes_at)
    return Terms(due_at, closes_at, solutions_at, attempts, assignment.late_penalty)


def terms_for(assignment: Assignment, student: User) -> Terms:
    return terms(assignment, Extension.objects.filter(assignment=assignment, student=student).first())


COSTS_AN_ATTEMPT = ~Q(status=Submission.Status.FAILED) & (
    Q(result=None) | ~Q(result__verdict=Verdict.INVALID)
)
"""An unreadable file and a failure of ours are free. A submission that waits for its verdict counts."""
