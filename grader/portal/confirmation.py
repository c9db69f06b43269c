"""Asking before a limited attempt is spent on an answer that the student can see will not do."""

import json
from contextlib import suppress

from django.utils import timezone

from grader.portal.answers import DRAWING_NAME, Answer
from grader.portal.trial import visible_faults
from submissions.models import Problem, User
from submissions.work import intake, policy
from submissions.work.attempts import attempts_used, own_attempts

_APPEARANCE = ("layout", "bends")


def question(problem: Problem, student: User, answer: Answer, key: str) -> dict[str, object] | None:
    """The reasons to think again and the attempts left. None if `intake.submit` should have it straight away.

    That includes what it would refuse for the close or the attempts, and a retry of what it has stored.
    """
    if not policy.limits_attempts(problem):
        return None
    columns = ("idempotency_key", "filename", "content", "result__revision")
    earlier = own_attempts(problem, student).values_list(*columns, named=True)
    if key and intake.stored_key(key) in (attempt.idempotency_key for attempt in earlier):
        return None
    essence = _essence(answer.filename, answer.content)
    same = [
        number
        for number, attempt in enumerate(earlier, 1)
        if attempt.result__revision in (None, problem.revision_id)
        and _essence(attempt.filename, bytes(attempt.content)) == essence
    ]
    reasons = [f"This is the same answer as attempt {number}." for number in same[-1:]]
    reasons += visible_faults(problem.question_for(student.pk).revision, answer.content)
    if not reasons:
        return None
    terms = policy.terms_on(problem, student.pk)
    left = terms.attempts_left(attempts_used(problem, student))
    if not left or terms.closed(timezone.now()):
        return None
    return {"confirm": reasons, "attemptsLeft": left}


def _essence(filename: str, content: bytes) -> object:
    """Moving a drawing's states, drawing an edge again or ending a text with a line break changes nothing."""
    if filename == DRAWING_NAME:
        with suppress(ValueError, RecursionError, AttributeError):
            return {
                key: sorted(map(repr, value)) if isinstance(value, list) else value
                for key, value in json.loads(content).items()
                if key not in _APPEARANCE
            }
    return content.strip()
