"""What came before a file: an earlier upload of it, what staff did to that, and its student's own answers.

The preview tells staff what this finds, and the worker asks again under the student's lock.
"""

import hashlib
from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from django.db.models import QuerySet

from submissions.models import BulkFile, Problem, Submission, Verdict
from submissions.work import intake, withdrawal


class Place(NamedTuple):
    student_id: int | None
    problem_id: int | None


class Past(NamedTuple):
    place: Place
    """Where the file belongs, which is where staff moved it if they did."""
    same: Submission | None = None
    """The submission that holds it already, which may be withdrawn."""
    withdrawn_or_moved: bool = False
    replaces_own_from: datetime | None = None
    """When the student handed in the answer that would stop counting, because the latest counts."""


def key_of(file: BulkFile) -> str:
    return f"bulk {file.digest}"


def is_for_marking(file: BulkFile, problem: Problem) -> bool:
    """Any file for a written answer is. Where a justification is asked for, a PDF or a picture is that."""
    return problem.is_written or (problem.asks_justification and not file.readable)


def may_be_waived(submission: Submission) -> bool:
    """A later upload waives the lateness of an earlier one, and never that of a student's own answer."""
    uploaded = submission.channel == Submission.Channel.BULK
    return uploaded and not submission.lateness_waived and not submission.withdrawn_at


def _place(row: BulkFile | Submission) -> Place:
    return Place(row.student_id, row.problem_id)


class History:
    """Of files that have a student and a problem, in a few queries."""

    def __init__(self, files: Collection[BulkFile]) -> None:
        places = {_place(file) for file in files}
        gone = withdrawal.withdrawn().filter(withdrawn_with_upload=False, **_within(places))
        gone = gone.select_related("moved_to").defer("moved_to__content").order_by("withdrawn_at")
        self._gone = {
            (_place(row), hashlib.sha256(row.content).hexdigest()): row.moved_to or row for row in gone
        }
        # A written answer is stored cleaned, so only its key tells which file it was.
        self._gone |= {(_place(row), row.idempotency_key): row.moved_to or row for row in gone}
        places.update(map(_place, self._gone.values()))
        standing = Submission.with_justifications.filter(**_within(places)).order_by("received_at", "pk")
        self._marked = Problem.objects.filter(marked_points__isnull=False).in_bulk(
            {place.problem_id for place in places}
        )
        uploaded = standing.filter(channel=Submission.Channel.BULK).defer("content")
        self._uploaded = {(_place(row), row.idempotency_key): row for row in uploaded}
        counted = standing.filter(Problem.latest_counts_on("problem"))
        self._latest_own = _latest_if_own(
            counted.exclude(result__verdict__in=(Verdict.INVALID, Verdict.HANDED_IN))
        )
        writings = standing.filter(problem__in=self._marked, result__verdict=Verdict.HANDED_IN)
        self._latest_own_writing = _latest_if_own(writings)

    def of(self, file: BulkFile) -> Past:
        """What went with a whole upload may be uploaded again, since that is how an upload is corrected."""
        place, key = _place(file), intake.stored_key(key_of(file))
        if same := self._uploaded.get((place, key)):
            return Past(place, same)
        if decided := self._gone.get((place, file.digest)) or self._gone.get((place, key)):
            place = _place(decided)
            same = self._uploaded.get((place, key)) or (None if decided.withdrawn_with_upload else decided)
        own = self._latest_own.get(place) if file.readable else None
        if (marked := self._marked.get(place.problem_id)) and is_for_marking(file, marked):
            own = self._latest_own_writing.get(place)
        return Past(place, same, decided is not None, None if same else own)


def _latest_if_own(oldest_first: QuerySet[Submission]) -> dict[Place, datetime | None]:
    """When each place's latest was handed in, unless staff uploaded it."""
    return {
        Place(student, problem): None if channel == Submission.Channel.BULK else at
        for student, problem, channel, at in oldest_first.values_list(
            "student", "problem", "channel", "received_at"
        )
    }


def _within(places: Collection[Place]) -> dict[str, set[int | None]]:
    return {
        "student__in": {place.student_id for place in places},
        "problem__in": {place.problem_id for place in places},
    }
