"""The checks that a revision passes before it is saved: its review, and building each of its variants.

A quick one is simply made. A slow one is a `RevisionCheck`, and its caller names a `Runner` for it: a page
leaves it to a worker, while the API and the commands, whose reply must say whether it passed, wait for it.
"""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import timezone

from automata.core.document import Document
from automata.core.errors import Note
from submissions import background
from submissions.background import Lease, Queue, Schedule, Turn
from submissions.coursework import review, variants
from submissions.coursework.review import Review
from submissions.models import Problem, Revision, RevisionCheck, Variant

MAX_TRIES = 3
MOST_STARTED = 50
"""By one request, so that a long course file does not keep other jobs from the workers."""
_TURN_SECONDS = 1.5
_KEPT = timedelta(days=1)
_TOO_SLOW = "Checking this took too long or too much memory. Try again, or make the problem smaller."

Runner = Callable[[RevisionCheck], RevisionCheck]
"""Takes a check that is not begun, and returns it as far as it has got."""


class Pending(Exception):
    """A worker has yet to end a check. Ask again when it has."""


def review_of(revision: Revision, starter: Document | None, run: Runner) -> Review:
    """With variants, it is that of the first. Raises Pending."""
    if review.is_quick(revision, starter):
        return review.review(revision, starter)
    check = _ended(review.subject(revision, starter), 1, run)
    if check.faults:
        return Review([Note(review.UNUSABLE, fault) for fault in check.faults], None)
    return Review.from_json(check.found[0])


def review_of_saved(problem: Problem, run: Runner) -> Review:
    """As `review_of`. The problem may be older than its review, as after an upgrade. Raises Pending."""
    revision, starter = problem.authors_revision, problem.starter_document
    digest = review.digest_of(problem)
    if problem.review_digest != digest and not review.is_quick(revision, starter):
        Problem.objects.filter(pk=problem.pk, review_digest=problem.review_digest).update(
            review_digest=digest
        )
    return review_of(revision, starter, run)


def draft_variants(revision: Revision, run: Runner) -> None:
    """Make an unsaved revision ready to be saved, if it has variants. Raises ValidationError or Pending."""
    if not revision.variation:
        return
    count = len(variants.choices(revision))
    if count <= variants.CHECKED_AT_ONCE and review.is_quick(revision):
        variants.check_all(revision)
        return
    check = _ended(review.subject(revision) | {"variation": revision.variation}, count, run)
    if check.faults:
        raise ValidationError({"variants": check.faults})
    revision.drafted = variants.distinct(revision, (Variant(**_unpacked(each)) for each in check.found))


def _ended(subject: dict[str, Any], steps: int, run: Runner) -> RevisionCheck:
    check = run(RevisionCheck(digest=review.digest(subject), subject=subject, total=steps))
    if not check.ended:
        raise Pending
    return check


def without_storing(check: RevisionCheck) -> RevisionCheck:
    """The runner that needs no database."""
    _advance(check)
    return check


def while_waiting(check: RevisionCheck) -> RevisionCheck:
    """The runner that does what is not stored yet itself, so that it needs no worker, and stores it."""
    stored = RevisionCheck.objects.filter(digest=check.digest)
    if earlier := stored.filter(overdue_at=None, tries=0).first():
        return earlier
    _advance(check)
    RevisionCheck.objects.bulk_create([check], ignore_conflicts=True)
    return check


class InBackground:
    """The runner for one request for a page, outside any transaction. `pending` has what it waits for."""

    def __init__(self) -> None:
        self.pending: list[RevisionCheck] = []

    def __call__(self, wanted: RevisionCheck) -> RevisionCheck:
        stored = RevisionCheck.objects.defer("subject").filter(digest=wanted.digest)
        room = len(self.pending) < MOST_STARTED
        if room and not stored.exists():
            wanted.overdue_at = timezone.now() + SCHEDULE.resend_after
            defaults = {name: getattr(wanted, name) for name in ("subject", "total", "overdue_at")}
            started, _ = RevisionCheck.objects.get_or_create(digest=wanted.digest, defaults=defaults)
            background.wake(SCHEDULE.task, started.pk, queue=SCHEDULE.queue)
        check = stored.first() or wanted
        if check.ended and check.tries:
            stored.delete()  # The workers gave up. Its author is told so, and may try again.
        elif room and not check.ended and check.pk and check not in self.pending:
            self.pending.append(check)
        return check


def _unfinished() -> QuerySet[RevisionCheck]:
    return RevisionCheck.objects.exclude(overdue_at=None)


SCHEDULE = Schedule("submissions.check_revision", Queue.BATCH, _unfinished, timedelta(seconds=10))


def take_turn(check_id: int) -> None:
    lease = Lease(RevisionCheck, check_id, "leased_until", settings.NERODE_JOB_SECONDS)
    if not lease.take(_unfinished(), overdue_at=lease.until):
        return
    if background.give_up(lease.row, MAX_TRIES, faults=[_TOO_SLOW], overdue_at=None):
        return
    background.claim(lease.row)
    check = lease.row.get()
    _advance(check, Turn(_TURN_SECONDS))
    ended = {"overdue_at": None} if check.ended else {}
    if lease.release(done=check.done, found=check.found, faults=check.faults, tries=0, **ended):
        SCHEDULE.next_turn(check_id)


def _advance(check: RevisionCheck, turn: Turn | None = None) -> None:
    """Take its steps, unsaved, to its end or to that of the turn."""
    fields = _unpacked(check.subject)
    starter = fields.pop("starter_document")
    revision = Revision(**fields)
    if not revision.variation:
        check.found, check.done = [review.review(revision, starter)], 1
        return
    try:
        for choice in variants.choices(revision)[check.done :]:
            if variant := variants.draft(revision, choice):
                check.found.append({name: getattr(variant, name) for name in Variant.CONTENTS})
            check.done += 1
            if turn and turn.over:
                break
    except ValidationError as error:
        check.faults = error.messages


def _unpacked(fields: dict[str, Any]) -> dict[str, Any]:
    """JSON holds a Document as a list of its fields."""
    return {
        name: Document(*value) if value and name.endswith("_document") else value
        for name, value in fields.items()
    }


def delete_expired() -> None:
    """A review stays for as long as a problem has it."""
    old = RevisionCheck.objects.filter(created_at__lt=timezone.now() - _KEPT)
    old.exclude(digest__in=Problem.objects.values("review_digest")).delete()
