"""How much one student's answers may take up, unreadable ones included.

A student has `_SHARED_BYTES` for all their answers. Once that is used, each problem still has a reserve for
large files and another for answers of an ordinary size. So nothing that they sent to other problems, and no
run of photos sent to this one, can stop them handing in a machine.
"""

from django.conf import settings
from django.db.models import Sum
from django.db.models.functions import Length

from submissions.models import Problem, Submission, User

_ROW_BYTES = 10_000
STORED_BYTES = Sum(Length("content") + _ROW_BYTES, default=0)
"""What some answers take up: the content of each, and an allowance for its row and its result."""

_SHARED_BYTES = 50_000_000
_LARGEST_ORDINARY_BYTES = 100_000
_RESERVE_IN_FILES = 3
_ORDINARY_RESERVE_BYTES = 3_000_000


def why_full(problem: Problem, student: User, size: int, stored_bytes: int) -> str | None:
    """Why an answer of this size cannot be stored, or None. `stored_bytes` is what they have in all."""
    if stored_bytes < _SHARED_BYTES:
        return None
    own = Submission.with_justifications.filter(problem=problem, student=student)
    answers, limits = own.annotate(size=Length("content")), settings.NERODE_LIMITS
    if size > _LARGEST_ORDINARY_BYTES:
        alike = answers.filter(size__gt=_LARGEST_ORDINARY_BYTES)
        reserve = _RESERVE_IN_FILES * (
            limits.file_bytes if problem.marked_points is None else limits.written_bytes
        )
        reason = (
            "You have used up your room for large files on this problem. Draw or type your answer, or hand "
            f"in a file of up to {_LARGEST_ORDINARY_BYTES // 1000} kB."
        )
    else:
        alike = answers.filter(size__lte=_LARGEST_ORDINARY_BYTES)
        reserve = _ORDINARY_RESERVE_BYTES
        reason = "You have used up your room for answers to this problem. Ask the course staff."
    used = alike.aggregate(used=STORED_BYTES)["used"]
    return reason if used >= reserve else None
