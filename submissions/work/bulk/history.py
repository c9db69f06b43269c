"""What came before a file: an earlier upload of it, what staff did to that, and its student's own answers.

The preview tells staff what this finds, and the worker asks again under the student's lock.
"""

import hashlib
from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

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


def may_be_waived(submission: Submission) -> bool:
    """A later upload waives the lateness of an earlier one, and never that of a student's own answer."""
    uploaded = submission.channel == Submission.Channel.BULK
    return uploaded and not submission.lateness_waived and not submission.withdrawn_at


def _place(row: BulkFile | Submission) -> Place:
    return Place(row.student_id, row.problem_id)


class History:
    """Of files that have a student and a problem, in three queries."""

    def __init__(self, files: Collection[BulkFile]) -> None:
        places = {_place(file) for file in files}
        gone = withdrawal.withdrawn().filter(withdrawn_with_upload=False, **_within(places))
        self._gone = {
            (_place(row), hashlib.sha256(row.content).hexdigest()): row.moved_to or row
            for row in gone.select_related("moved_to").defer("moved_to__content").order_by("withdrawn_at")
        }
        places.update(map(_place, self._gone.values()))
        standing = Submission.objects.filter(**_within(places)).order_by("received_at", "pk")
        uploaded = standing.filter(channel=Submission.Channel.BULK).defer("content")
        self._uploaded = {(_place(row), row.idempotency_key): row for row in uploaded}
        counted = standing.filter(Problem.latest_counts_on("problem"))
        attempts = counted.exclude(result__verdict=Verdict.INVALID)
        self._latest_own: dict[Place, datetime | None] = {
            Place(student, problem): None if channel == Submission.Channel.BULK else at
            for student, problem, channel, at in attempts.values_list(
                "student", "problem", "channel", "received_at"
            )
        }

    def of(self, file: BulkFile) -> Past:
        """What went with a whole upload may be uploaded again, since that is how an upload is corrected."""
        place, key = _place(file), intake.stored_key(key_of(file))
        if same := self._uploaded.get((place, key)):
            return Past(place, same)
        if decided := self._gone.get((place, file.digest)):
            place = _place(decided)
            same = self._uploaded.get((place, key)) or (None if decided.withdrawn_with_upload else decided)
        own = self._latest_own.get(place) if file.readable and not same else None
        return Past(place, same, decided is not None, own)


def _within(places: Collection[Place]) -> dict[str, set[int | None]]:
    return {
        "student__in": {place.student_id for place in places},
        "problem__in": {place.problem_id for place in places},
    }
