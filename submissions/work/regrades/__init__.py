"""Starting, applying and discarding a regrade. `submissions.work.regrades.worker` does the work.

A regrade first grades the answers again and stores the new results unused, so that staff can see what would
change. Applying it makes them current. The results they replace are kept. An answer that arrives meanwhile
is not part of it, since a new answer is always graded against the current revision.
"""

from django.db import transaction
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

import automata
from submissions import audit
from submissions.grades import questions
from submissions.models import Course, Problem, Regrade, RegradeItem, Submission, User
from submissions.people import classlist
from submissions.work.regrades import worker

Status = Regrade.Status


def outdated(problem: Problem) -> QuerySet[Submission]:
    """The submissions whose result comes from an older revision, or another version of the engine.

    One that a regrade has referred to staff is left out, since another would only do the same.
    """
    current = Q(result__revision=problem.authors_revision, result__engine_version=automata.__version__)
    # Listed once. Asked for each submission, SQLite would read all the revision's results each time.
    referred = questions.referrals().filter(current).values("submission")
    return regradable(problem).exclude(pk__in=referred).exclude(current)


def regradable(problem: Problem) -> QuerySet[Submission]:
    return Submission.objects.filter(Submission.still_asked(), problem=problem, result__isnull=False)


def needed_in(course: Course) -> QuerySet[Problem]:
    """The problems with a regrade under way, or that were revised after some of the class's results."""
    referred = questions.referrals().filter(
        regrade__problem__assignment__course=course, result__revision=F("regrade__problem__revision")
    )
    older = Submission.objects.filter(
        ~Q(pk__in=referred.values("submission")),
        Submission.still_asked(),
        problem=OuterRef("pk"),
        student__in=classlist.enrolled_ids(course),
        result__isnull=False,
    ).exclude(result__revision=OuterRef("revision"))
    under_way = Regrade.objects.filter(problem=OuterRef("pk"), finished_at=None)
    return Problem.objects.filter(
        Exists(under_way) | (Q(revision__number__gt=1) & Exists(older)), assignment__course=course
    )


def open_regrade(problem: Problem) -> Regrade | None:
    """The regrade under way, unless a newer revision has made its preview pointless."""
    regrade = problem.regrades.filter(finished_at=None).select_related("revision").first()
    return None if regrade is None or worker.supersede_if_stale(regrade) else regrade


@transaction.atomic
def start(
    problem: Problem, by: User | None, *, everything: bool = False, skip_preview: bool = False
) -> Regrade:
    """Regrade the outdated answers, or `everything`. While one regrade is under way, this returns that one.

    With `skip_preview` it is applied as soon as it is ready. It has ended once `finished_at` is set.
    """
    problem = Problem.objects.select_for_update(no_key=True).get(pk=problem.pk)
    if under_way := open_regrade(problem):
        return under_way
    regrade = Regrade.objects.create(
        problem=problem, revision=problem.authors_revision, actor=by, skip_preview=skip_preview
    )
    answers = regradable(problem) if everything else outdated(problem)
    RegradeItem.objects.bulk_create(
        (
            RegradeItem(regrade=regrade, submission_id=pk)
            for pk in answers.order_by("student_id", "pk").values_list("pk", flat=True)
        ),
        batch_size=2000,
    )
    _log(regrade, by, "started")
    worker.SCHEDULE.next_turn(regrade.pk)
    return regrade


@transaction.atomic
def apply(regrade: Regrade, by: User | None) -> bool:
    """False unless its preview is complete, and is of the current revision."""
    if worker.supersede_if_stale(regrade):
        return False
    if not Regrade.objects.filter(pk=regrade.pk, status=Status.READY).update(
        status=Status.APPLYING, actor=by
    ):
        return False
    _log(regrade, by, "applied")
    worker.SCHEDULE.next_turn(regrade.pk)
    return True


@transaction.atomic
def discard(regrade: Regrade, by: User | None) -> bool:
    """False once it is being applied: stopping then would leave half a class on each revision."""
    unapplied = Regrade.objects.filter(pk=regrade.pk, status__in=(Status.PREPARING, Status.READY))
    if not unapplied.update(status=Status.DISCARDED, finished_at=timezone.now()):
        return False
    _log(regrade, by, "discarded")
    return True


def progress(regrade: Regrade) -> tuple[int, int]:
    """How many answers are through the present stage, and how many there are."""
    counts = dict(regrade.items.values_list("status").annotate(Count("pk")))
    left = RegradeItem.Status.WAITING if regrade.status == Status.PREPARING else RegradeItem.Status.GRADED
    total = sum(counts.values())
    return total - counts.get(left, 0), total


def _log(regrade: Regrade, by: User | None, verb: str) -> None:
    problem = regrade.problem
    description = (
        f"{verb.capitalize()} a regrade of “{problem.title}” against revision {regrade.revision.number}."
    )
    audit.log(problem.course, by, f"regrade.{verb}", description)
