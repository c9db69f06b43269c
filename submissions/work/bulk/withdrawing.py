"""Withdrawing all that an upload handed in, and restoring it.

A file that is uploaded twice is handed in once. It counts for as long as either upload stands, and its
lateness is waived for as long as one that waives it does.
"""

from collections import Counter
from collections.abc import Sequence

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.template.defaultfilters import pluralize
from django.utils import timezone

from submissions import audit
from submissions.locks import lock_members
from submissions.models import AuditEntry, BulkFile, BulkUpload, Submission, User
from submissions.work import withdrawal
from submissions.work.bulk.preview import CannotProceed


@transaction.atomic
def withdraw(upload: BulkUpload, actor: User) -> int:
    """How many submissions were withdrawn. Raises CannotProceed."""
    lock_members(upload.assignment.course_id)
    standing = BulkUpload.objects.filter(pk=upload.pk, status=BulkUpload.Status.DONE, withdrawn_at=None)
    if not standing.update(withdrawn_at=timezone.now()):
        raise CannotProceed("This upload is withdrawn already, or its files are not all handed in yet.")
    files = BulkFile.objects.filter(
        upload__assignment__course=upload.assignment.course_id, submission__isnull=False
    )
    leaving = (
        _submissions_of(upload)
        .filter(pk__in=files.filter(status=BulkFile.Status.HANDED_IN).values("submission"))
        .exclude(pk__in=files.filter(upload__withdrawn_at=None).values("submission"))
    )
    changed = withdrawal.withdraw_all(leaving, with_upload=True)
    _follow_waivers(upload)
    _log(upload, actor, "bulk.withdrawn", "Withdrew", changed)
    return len(changed)


@transaction.atomic
def restore(upload: BulkUpload, actor: User) -> int:
    """How many submissions count again: not those withdrawn one by one. Raises CannotProceed."""
    lock_members(upload.assignment.course_id)
    if not BulkUpload.objects.filter(pk=upload.pk, withdrawn_at__isnull=False).update(withdrawn_at=None):
        raise CannotProceed("This upload is not withdrawn.")
    changed = withdrawal.restore_all(_submissions_of(upload).filter(withdrawn_with_upload=True))
    _follow_waivers(upload)
    _log(upload, actor, "bulk.restored", "Restored", changed)
    return len(changed)


def _follow_waivers(upload: BulkUpload) -> None:
    """Waive the lateness of its files, or count it, as the uploads that now stand say."""
    standing = BulkFile.objects.filter(submission=OuterRef("pk"), upload__withdrawn_at=None)
    waived = Exists(standing.filter(upload__waive_lateness=True))
    uploaded = _submissions_of(upload).filter(Exists(standing), channel=Submission.Channel.BULK)
    changing = list(uploaded.exclude(lateness_waived=waived).only("problem", "student"))
    uploaded.filter(pk__in=[each.pk for each in changing]).update(lateness_waived=waived)
    withdrawal.refresh_grades(changing)


def _submissions_of(upload: BulkUpload) -> QuerySet[Submission]:
    return Submission.including_withdrawn.filter(pk__in=upload.files.values("submission"))


def _log(upload: BulkUpload, actor: User, action: str, verb: str, changed: Sequence[Submission]) -> None:
    """Once for the upload, and once for each student."""

    def sentence(count: int) -> str:
        return f"{verb} {count:,} submission{pluralize(count)} from an upload for “{upload.assignment}”."

    course = upload.assignment.course
    AuditEntry.objects.bulk_create(
        AuditEntry(course=course, actor=actor, student_id=pk, action=action, description=sentence(count))
        for pk, count in Counter(submission.student_id for submission in changed).items()
    )
    audit.log(course, actor, action, sentence(len(changed)))
