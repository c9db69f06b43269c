"""Carrying staff's reply to a group over to the groups whose answers are proved equal to it.

No fingerprint can be the same for all equal grammars, and a stored one never changes. So such a group gets a
copy of the reply, which `follows` the original. A new answer is compared as it is graded, and those already
stored by a job that starts when staff save. Comparing takes time, so never call this inside a transaction.
"""

import logging
import time
from collections.abc import Collection
from datetime import timedelta

from django.conf import settings
from django.db.models import QuerySet

from automata.formalisms import formalism_named
from automata.grading.equal_answers import proved_alike
from submissions import audit, background
from submissions.background import Queue, Schedule, Turn
from submissions.grades import calculation
from submissions.locks import members_locked
from submissions.models import GroupFeedback, Problem, Result, Revision, Verdict

logger = logging.getLogger(__name__)
_TURN_SECONDS = 1.0


def _unfinished() -> QuerySet[GroupFeedback]:
    return GroupFeedback.objects.filter(compared_up_to__isnull=False)


SCHEDULE = Schedule("submissions.equal_answers", Queue.BATCH, _unfinished, resend_after=timedelta(seconds=15))


def _can_be_compared(revision: Revision) -> bool:
    formalism = revision.exercise_kind.formalism
    return formalism is not None and formalism_named(formalism).proves_equality


def _originals(problem: Problem) -> QuerySet[GroupFeedback]:
    return GroupFeedback.objects.filter(problem=problem, follows=None).order_by("pk")


def _results_like(reply: GroupFeedback) -> QuerySet[Result]:
    """With its verdict. No reply is about a correct answer that is proved."""
    results = Result.objects.filter(submission__problem=reply.problem_id, verdict=reply.verdict)
    if reply.verdict == Verdict.CORRECT:
        results = results.filter(checked_up_to__isnull=False)
    return results.exclude(fingerprint="")


def compare_new(problem: Problem, result: Result, skip: Collection[int] = ()) -> list[int]:
    """Compare a result, saved or not, with the groups that have a reply. Returns those replies' ids."""
    is_open = result.verdict == Verdict.INCORRECT or result.checked_up_to is not None
    if not (is_open and result.fingerprint and _can_be_compared(result.revision)):
        return []
    replies = list(GroupFeedback.objects.filter(problem=problem).order_by("pk"))
    if all(reply.fingerprint != result.fingerprint for reply in replies):
        for reply in replies:
            is_new = reply.pk not in skip and reply.follows_id is None
            if is_new and reply.verdict == result.verdict and _carry_over(reply, result):
                break
    return [reply.pk for reply in replies]


def start(problem: Problem, fingerprint: str | None = None) -> None:
    """Have the stored answers compared with this group, or with every one that has a reply."""
    if not _can_be_compared(problem.authors_revision):
        return
    replies = _originals(problem).filter(fingerprint=fingerprint) if fingerprint else _originals(problem)
    replies.update(compared_up_to="")
    for pk in replies.values_list("pk", flat=True):
        SCHEDULE.next_turn(pk)


def take_turn(reply_id: int) -> None:
    """One answer of each group is compared, in the order of their fingerprints. It is safe to repeat."""
    job, turn = _unfinished().filter(pk=reply_id), Turn(_TURN_SECONDS)
    while reply := job.first():
        started = time.monotonic()
        replied_to = GroupFeedback.objects.filter(problem=reply.problem_id).values("fingerprint")
        later = _results_like(reply).filter(fingerprint__gt=reply.compared_up_to)
        result = later.exclude(fingerprint__in=replied_to).order_by("fingerprint", "pk").first()
        if result:
            _carry_over(reply, result)
        job.filter(compared_up_to=reply.compared_up_to).update(compared_up_to=result and result.fingerprint)
        background.pause_for_writers(time.monotonic() - started, share=0.1, longest=0.05)
        if turn.over:
            SCHEDULE.next_turn(reply_id)
            return


def _carry_over(reply: GroupFeedback, result: Result) -> bool:
    """Whether the result is proved equal to the reply's group. A failure here must not cost a verdict."""
    alike = _results_like(reply).filter(fingerprint=reply.fingerprint)
    # For another variant, an equal answer means something else.
    example = alike.filter(variant__key=result.variant and result.variant.key).order_by("pk").first()
    try:
        if not (example and proved_alike(example.report, result.report, settings.NERODE_LIMITS)):
            return False
    except Exception:
        logger.exception("Comparing an answer with the group of reply %d failed.", reply.pk)
        return False
    _follow(reply, result.fingerprint)
    return True


def _follow(reply: GroupFeedback, fingerprint: str) -> None:
    problem = reply.problem
    with members_locked(problem.assignment.course_id):
        current = GroupFeedback.objects.filter(pk=reply.pk).first()
        if current is None:
            return
        copied = {name: getattr(current, name) for name in ("verdict", "score", "comment", "author")}
        _, created = GroupFeedback.objects.get_or_create(
            problem=problem, fingerprint=fingerprint, defaults={**copied, "follows": current}
        )
        if created and current.score is not None:
            members = problem.submissions.filter(result__fingerprint=fingerprint)
            calculation.refresh(problem, set(members.values_list("student_id", flat=True)))
            description = (
                f"Gave the score of the group {current.fingerprint[:8]} in “{problem.title}” to the group "
                f"{fingerprint[:8]}, which is proved equal to it."
            )
            audit.log(problem.course, None, "group.extended", description)
