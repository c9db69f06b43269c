"""The answers that only staff can settle: the engine left them undecided, or grading failed."""

from django.db import transaction
from django.db.models import Q, QuerySet

from submissions import audit
from submissions.locks import lock_members
from submissions.models import Course, Result, Submission, User, Verdict
from submissions.people import classlist
from submissions.work import jobs


def unscored(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    return submissions.filter(Q(status=Submission.Status.FAILED) | Q(result__verdict=Verdict.UNDECIDED))


def queue(course: Course) -> QuerySet[Submission]:
    """Oldest first. Both kinds are rare and have small indexes, so the search starts from those."""
    failed = Submission.objects.filter(status=Submission.Status.FAILED).order_by().values_list("pk")
    undecided = Result.objects.filter(verdict=Verdict.UNDECIDED).values_list("submission")
    candidates = Submission.objects.filter(pk__in=failed.union(undecided), settled=False)
    return (
        unscored(candidates)
        .filter(problem__assignment__course=course, student__in=classlist.enrolled_ids(course))
        .order_by("received_at", "pk")
    )


@transaction.atomic
def retry(submission: Submission, by: User) -> bool:
    """False unless its grading had failed."""
    if not Submission.objects.filter(pk=submission.pk, status=Submission.Status.FAILED).update(settled=False):
        return False
    jobs.retry(submission)
    _log(submission, by, "submission.retried", "Sent {} to be graded again.")
    return True


@transaction.atomic
def dismiss(submission: Submission, by: User) -> None:
    """Take it out of the queue and leave the grade as it is."""
    lock_members(submission.problem.assignment.course_id, [submission.student_id])
    if unscored(Submission.objects.filter(pk=submission.pk, settled=False)).update(settled=True):
        _log(submission, by, "submission.dismissed", "Left {} without a score.")


def _log(submission: Submission, by: User, action: str, sentence: str) -> None:
    what = f"submission {submission.pk} to “{submission.problem.title}”"
    audit.log(submission.course, by, action, sentence.format(what), submission.student)
