"""What only staff can settle: answers without a sure score, unreadable work, and students' requests."""

from django.db import transaction
from django.db.models import BooleanField, OuterRef, Q, QuerySet, Subquery
from django.db.models.expressions import RawSQL
from django.template.defaultfilters import pluralize

from submissions import audit
from submissions.grades import questions, second_looks, unreadable
from submissions.locks import lock_members
from submissions.marking import queue as marking_queue
from submissions.models import Course, Problem, Result, Submission, User, Verdict
from submissions.people import admission, classlist
from submissions.work import jobs

_SCORED = (Verdict.CORRECT, Verdict.INCORRECT)
_BRIEF = "+brief"
"""How `evaluation.BRIEF_ENGINE` ends, in every version."""
_IS_BRIEF = RawSQL(rf"engine_version LIKE '%%{_BRIEF}' ESCAPE '\'", (), BooleanField())
"""SQLite uses the index of these results only if the pattern is in the statement, and is no parameter."""


def in_doubt(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    """Those that have no score, or a doubtful one: they were graded without feedback, or on a guess."""
    return submissions.filter(
        Q(status=Submission.Status.FAILED)
        | Q(result__verdict=Verdict.UNDECIDED)
        | Q(result__verdict=Verdict.INCORRECT, result__engine_version__endswith=_BRIEF)
        | questions.for_staff()
    )


def queue(course: Course) -> QuerySet[Submission]:
    """Oldest first. Each sort is rare and has a small index, so the search starts from those.

    `question` is the report that gives the two readings, for an answer that is here because it has two.
    """
    failed = Submission.objects.filter(status=Submission.Status.FAILED).order_by().values_list("pk")
    undecided = Result.objects.filter(verdict=Verdict.UNDECIDED).values_list("submission")
    brief = Result.objects.filter(_IS_BRIEF).values_list("submission")
    asked = questions.asked().values_list("submission")
    candidates = Submission.objects.filter(pk__in=failed.union(undecided, brief, asked), settled=False)
    question = questions.asked().filter(submission=OuterRef("pk"), pk__gte=OuterRef("result")).order_by("-pk")
    return (
        in_doubt(candidates)
        .filter(problem__assignment__course=course, student__in=classlist.enrolled_ids(course))
        .annotate(question=Subquery(question.values("report")[:1]))
        .order_by("received_at", "pk")
    )


def unreadable_answers(course: Course) -> QuerySet[Submission]:
    """Without those that are in the `queue`."""
    return unreadable.answers(course).filter(settled=False).exclude(questions.for_staff())


def count(course: Course) -> int:
    """A problem's unreadable answers count as one, as listed. So do its marking and the accounts to admit."""
    problems = unreadable_answers(course).order_by().values("problem").distinct()
    waiting, namesakes = admission.to_check(course)
    accounts = bool(waiting) + len(namesakes)
    to_mark = marking_queue.unfinished(course).count()
    return (
        accounts + to_mark + queue(course).count() + second_looks.waiting(course).count() + problems.count()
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
    if in_doubt(Submission.objects.filter(pk=submission.pk, settled=False)).update(settled=True):
        scored = submission.result is not None and submission.result.verdict in _SCORED
        left = "Left {} with its score." if scored else "Left {} without a score."
        _log(submission, by, "submission.dismissed", left)


@transaction.atomic
def dismiss_unreadable(problem: Problem, by: User) -> None:
    """Take the problem's unreadable answers off the list. A further one puts its student back on it."""
    lock_members(problem.assignment.course_id)
    listed = list(unreadable_answers(problem.course).filter(problem=problem).values_list("pk", flat=True))
    if count := Submission.objects.filter(pk__in=listed).update(settled=True):
        description = (
            f"Left {count} unreadable answer{pluralize(count)} to “{problem.title}” without a score."
        )
        audit.log(problem.course, by, "submission.dismissed", description)


def _log(submission: Submission, by: User, action: str, sentence: str) -> None:
    what = f"submission {submission.pk} to “{submission.problem.title}”"
    audit.log(submission.course, by, action, sentence.format(what), submission.student)
