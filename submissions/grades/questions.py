"""Answers with two likely readings whose student cannot be asked which is meant, so that staff must say."""

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from submissions.models import Override, RegradeItem, Result, Submission, Verdict


def keeps_earlier_result(earlier_verdict: str, fingerprint: str) -> bool:
    """Whether a regrade leaves a result in force because the new one, of this fingerprint, is a question."""
    return fingerprint == Result.TWO_READINGS and earlier_verdict != Verdict.INVALID


def referrals() -> QuerySet[RegradeItem]:
    """The items of applied regrades whose result was a question, and so never came into force."""
    return RegradeItem.objects.filter(
        status=RegradeItem.Status.APPLIED,
        result__verdict=Verdict.INVALID,  # It has a small index.
        result__gt=F("submission__result"),
    )


def for_staff() -> Q:
    """Selects the submissions that a regrade referred, and those whose question may get no reply.

    That is a student's last answer, if staff uploaded it or its assignment is past due, unless they
    have solved the problem or were given points for it.
    """
    same = {"problem": OuterRef("problem"), "student": OuterRef("student")}
    later_or_right = Q(pk__gt=OuterRef("pk")) | Q(result__verdict=Verdict.CORRECT)
    still_matters = ~Exists(Submission.objects.filter(later_or_right, **same)) & ~Exists(
        Override.objects.filter(**same, points__isnull=False)
    )
    now = timezone.now()
    out_of_reach = (
        Q(channel=Submission.Channel.BULK)
        | Q(problem__assignment__due_at__lt=now)
        | Q(problem__assignment__closes_at__lt=now)
    )
    unanswered = Q(result__fingerprint=Result.TWO_READINGS) & out_of_reach & still_matters
    return unanswered | Q(Exists(referrals().filter(submission=OuterRef("pk"))))


def asked() -> QuerySet[Result]:
    """Every result that is a question, in force or not."""
    return Result.objects.filter(verdict=Verdict.INVALID, fingerprint=Result.TWO_READINGS)
