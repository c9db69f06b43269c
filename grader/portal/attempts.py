"""A student's attempts on a problem, in plain SQL because every upload with limited attempts reads them."""

from typing import NamedTuple

from submissions import sql
from submissions.models import Problem, Submission, User, Verdict
from submissions.work import policy

# The condition is `policy.COSTS_AN_ATTEMPT`.
_ATTEMPTS = f"""
    FROM submissions_submission s LEFT JOIN submissions_result r ON r.id = s.result_id
    WHERE s.problem_id = %s AND s.student_id = %s AND s.withdrawn_at IS NULL
    AND s.status != '{Submission.Status.FAILED}' AND (r.id IS NULL OR r.verdict != '{Verdict.INVALID}')
"""


class Attempt(NamedTuple):
    stored_key: str
    filename: str
    content: bytes
    revision_id: int | None
    """The revision that graded it. None while it waits."""


def count(problem: Problem, student: User) -> int:
    """With those used under another account."""
    own = int(sql.rows(f"SELECT COUNT(*) {_ATTEMPTS}", problem.pk, student.pk)[0][0])
    return own + policy.attempts_elsewhere(student, [problem.assignment])[problem.pk]


def oldest_first(problem: Problem, student: User) -> list[Attempt]:
    columns = "s.idempotency_key, s.filename, s.content, r.revision_id"
    found = sql.rows(f"SELECT {columns} {_ATTEMPTS} ORDER BY s.received_at, s.id", problem.pk, student.pk)
    return [Attempt(key, name, bytes(content), revision) for key, name, content, revision in found]
