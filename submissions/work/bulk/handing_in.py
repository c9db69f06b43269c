"""Handing in an upload's files, in short turns on the batch queue. Each is then a job like any other.

A file is marked in the transaction that hands it in, so a worker may die, or a turn run twice, at any point.
"""

import time
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils import timezone

from submissions import audit, background
from submissions.background import Queue, Schedule, Turn
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import BulkFile, BulkUpload, Submission, User, Verdict
from submissions.work import intake, withdrawal
from submissions.work.bulk.history import History, Past, is_for_marking, key_of, may_be_waived
from submissions.work.bulk.preview import CannotProceed, open_preview
from submissions.work.bulk.staging import sender_of

Status = BulkFile.Status

_TURN_SECONDS = 2.0


def _running() -> QuerySet[BulkUpload]:
    return BulkUpload.objects.filter(status=BulkUpload.Status.RUNNING)


SCHEDULE = Schedule("submissions.bulk", Queue.BATCH, _running, resend_after=timedelta(seconds=15))


class Progress(NamedTuple):
    done: int
    total: int


@transaction.atomic
def start(
    upload: BulkUpload,
    actor: User,
    *,
    waive_lateness: bool = True,
    leaving_out: int = 0,
    with_rivals: int = 0,
    replacing_own: int = 0,
) -> None:
    """Raises CannotProceed unless staff have accepted as many left-out and conflicting files as there are.

    With no `replacing_own`, no file takes the place of a student's own answer.
    """
    now = timezone.now()
    overview = open_preview(upload)
    if not overview.ready:
        raise CannotProceed("No file has both a student and a problem yet.")
    if len(overview.undecided) + len(overview.unusable) > leaving_out:
        raise CannotProceed("Some files would not be graded. Assign them, or tick the box to leave them out.")
    if len(overview.rivals) > with_rivals:
        raise CannotProceed("Some students have several files for one problem. Choose, or tick the box.")
    if replacing_own:
        if len(overview.replacing_own) > replacing_own:
            raise CannotProceed("More students have handed in an answer themselves by now. Look again.")
        upload.replaces_own_until = now
    upload.files.filter(Q(student=None) | Q(problem=None), status=Status.WAITING).update(
        status=Status.LEFT_OUT
    )
    upload.status, upload.actor, upload.waive_lateness = BulkUpload.Status.RUNNING, actor, waive_lateness
    upload.save()
    description = (
        f"Started grading {len(overview.ready):,} of {len(overview.files):,} uploaded files "
        f"for “{upload.assignment}”, {'waiving' if waive_lateness else 'counting'} lateness."
    )
    audit.log(upload.assignment.course, actor, "bulk.started", description)
    SCHEDULE.next_turn(upload.pk)


def take_turn(upload_id: int) -> None:
    running = _running().filter(pk=upload_id)
    upload = running.select_related("assignment", "actor").first()
    if upload is None:
        return
    turn = Turn(_TURN_SECONDS)
    while following := upload.files.filter(status=Status.WAITING).values_list("pk", "student").first():
        started = time.monotonic()
        _hand_in(upload, *following)
        if turn.over:
            SCHEDULE.next_turn(upload_id)
            return
        background.pause_for_writers(time.monotonic() - started, share=0.5, longest=0.05)
    with transaction.atomic():
        upload.files.filter(status=Status.LEFT_OUT).update(content=b"")
        running.update(status=BulkUpload.Status.DONE, overdue_at=None)


@transaction.atomic
def _hand_in(upload: BulkUpload, file_id: int, student_id: int) -> None:
    given_away = withdrawal.withdrawn().filter(student=student_id, moved_to__isnull=False)
    lock_members(
        upload.assignment.course_id, [student_id, *given_away.values_list("moved_to__student", flat=True)]
    )
    row = upload.files.filter(pk=file_id, student=student_id, status=Status.WAITING)
    file = row.select_related("student", "problem__assignment__course").first()
    if file is None:
        return
    past = History([file]).of(file)
    file.student_id, file.problem_id = past.place
    try:
        file.submission = past.same or _submit(upload, file, past)
    except intake.Refused as refusal:
        file.status, file.note = Status.REFUSED, str(refusal)
    else:
        file.status = Status.REPEATED if past.same else Status.HANDED_IN
    if past.same and upload.waive_lateness and may_be_waived(past.same):
        Submission.objects.filter(pk=past.same.pk).update(lateness_waived=True)
        calculation.refresh(past.same.problem, [past.same.student_id])
    file.content = b""
    file.save(update_fields=("student", "problem", "submission", "status", "note", "content"))


def _submit(upload: BulkUpload, file: BulkFile, past: Past) -> Submission:
    """Raises Refused."""
    if not (file.problem and file.student and upload.actor):
        raise intake.Refused("forbidden", "Its problem, or whoever started this upload, was deleted.")
    own, allowed_until = past.replaces_own_from, upload.replaces_own_until
    if own and (allowed_until is None or own > allowed_until):
        raise intake.Refused("forbidden", "An answer that was handed in directly to Nerode counts instead.")
    sender = sender_of(file)
    for_marking = is_for_marking(file, file.problem)
    (name, content), *more = [
        *(_pages_before(upload, file) if for_marking else []),
        ("text entry.txt" if sender.entry else sender.inner.rpartition("/")[2], bytes(file.content)),
    ]
    return intake.submit(
        file.problem,
        file.student,
        content,
        name,
        more_files=more,
        justification=for_marking and file.problem.asks_justification,
        by=upload.actor,
        channel=Submission.Channel.BULK,
        idempotency_key=key_of(file),
        waive_lateness=upload.waive_lateness,
    )


def _pages_before(upload: BulkUpload, file: BulkFile) -> list[tuple[str, bytes]]:
    """A student's files for one written answer are its pages, so each is handed in with those before it."""
    earlier = upload.files.filter(student=file.student_id, problem=file.problem_id).values("submission")
    writings = Submission.with_justifications.filter(pk__in=earlier, result__verdict=Verdict.HANDED_IN)
    return [(name, bytes(content)) for name, content in writings.values_list("filename", "content")[:1]]


def progress(upload: BulkUpload) -> Progress:
    """Of the files that are to be graded."""
    finished = (Submission.Status.DONE, Submission.Status.FAILED)
    counts = upload.files.filter(submission__withdrawn_at=None).aggregate(
        done=Count("pk", filter=Q(submission__status__in=finished)),
        total=Count("pk", filter=Q(status=Status.WAITING) | Q(submission__isnull=False)),
    )
    return Progress(**counts)
