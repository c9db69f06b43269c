"""Making one member of two who are the same person, with all the work of both."""

from django.db.models import Exists, Min, OuterRef, Q

from submissions import audit
from submissions.grades import calculation
from submissions.models import (
    AuditEntry,
    Course,
    Draft,
    Mark,
    Membership,
    Problem,
    Submission,
    TermExtension,
    User,
    Verdict,
)
from submissions.people import admission, memberships
from submissions.work import drafts, sittings


def merge(source: Membership, user: User, actor: User) -> Membership:
    """Give `user` this place and its work, and return their membership. No other course is touched.

    Call it in a transaction that holds `lock_members` on the course. Where both have an override or an
    extension for the same thing, the user's own is kept.
    """
    course, former = source.course, source.user
    own = Membership.objects.filter(course=course, user=user).first()
    if own:
        own.admission = admission.on_merging(source, own, actor)
    _move_deals(former, user, course)
    _outdate_marks(former, user, course)
    _outdate_marks(user, former, course)
    _move_work(former, user, course)
    _move_overrides(former, user, course, actor)
    # The log is append-only, but these entries are still about the same person.
    entries = AuditEntry._base_manager.filter(course=course)
    entries.filter(student=former).update(student=user)
    entries.filter(actor=former).update(actor=user)
    source.invitations.all().delete()
    if own:
        _absorb(own, source)
    else:
        own, source.user = source, user
        source.save(update_fields=["user"])
    memberships.refresh_grades(own)
    sittings.ends_may_have_moved(course, student_ids=[user.pk])
    return own


def _move_deals(former: User, user: User, course: Course) -> None:
    for theirs in former.deals.filter(problem__assignment__course=course):
        if _whose_variant(theirs.problem, former, user) == former.pk:
            user.deals.filter(problem=theirs.problem_id).delete()
        user.deals.get_or_create(problem_id=theirs.problem_id, defaults={"key": theirs.key})
        theirs.delete()


def _whose_variant(problem: Problem, former: User, user: User) -> int:
    """The id of the account whose variant the student goes on with. Each answer keeps its own anyway."""
    both = [former.pk, user.pk]
    attempts = [each for own in calculation.attempts_on(problem, both).values() for each in own]
    attempts.sort(key=lambda each: (each.received_at, each.submission_id))
    (together,) = calculation.derive(problem, {user.pk: attempts}, [user.pk])
    work = Submission.with_justifications.filter(problem=problem, student__in=both)
    for latest_first in (
        work.filter(result__verdict=Verdict.HANDED_IN),  # Further attempts should go with what it explains.
        work.filter(pk=together.counted_id or 0),
        work,
        Draft.objects.filter(problem=problem, student__in=both).order_by("-saved_at"),
    ):
        if owner := latest_first.values_list("student", flat=True).first():
            return int(owner)
    return user.pk


def _outdate_marks(marked: User, other: User, course: Course) -> None:
    """Whoever marked one account's justification saw no attempt of the other, however early it came."""
    attempts = other.submissions.filter(problem__assignment__course=course, problem__asks_justification=True)
    readable = attempts.exclude(result__verdict=Verdict.INVALID).order_by()
    for problem_id, first in readable.values_list("problem").annotate(Min("pk")):
        marks = Mark.objects.filter(writing__problem=problem_id, writing__student=marked)
        marks.filter(seen_up_to__gte=first).update(seen_up_to=first - 1)


def _move_work(former: User, user: User, course: Course) -> None:
    in_course = Q(problem__assignment__course=course)
    same_problem = Q(problem=OuterRef("problem"))
    standing = Submission.with_justifications
    same_key = standing.filter(same_problem, student=user, idempotency_key=OuterRef("idempotency_key"))
    standing.filter(in_course, Exists(same_key), student=former).update(idempotency_key="")
    stored = Submission.including_withdrawn.filter(in_course)
    stored.filter(student=former).update(student=user)
    stored.filter(submitted_by=former).update(submitted_by=user)
    Mark.objects.filter(writing__problem__assignment__course=course, marker=former).update(marker=user)
    former.bulk_files.filter(upload__assignment__course=course).update(student=user)
    former.grade_events.filter(in_course).update(student=user)
    former.grades.filter(in_course).delete()

    extensions = former.extensions.filter(assignment__course=course)
    extensions.exclude(assignment__extensions__student=user).update(student=user)
    extensions.delete()
    for draft in former.drafts.filter(in_course):
        drafts.hand_over(draft, user)


def _move_overrides(former: User, user: User, course: Course, actor: User) -> None:
    """Comments are joined, and points that are replaced are kept in the audit log."""
    for theirs in former.overrides.filter(problem__assignment__course=course).select_related("problem"):
        ours = user.overrides.filter(problem=theirs.problem).first()
        if ours is None:
            former.overrides.filter(pk=theirs.pk).update(student=user)
            continue
        if ours.points is None:
            ours.points = theirs.points
        elif theirs.points not in (None, ours.points):
            said = f"Kept the override of {ours.points} on “{theirs.problem}” over one of {theirs.points}."
            audit.log(course, actor, "member.claimed", said, user)
        ours.comment = "\n\n".join(dict.fromkeys(filter(None, (ours.comment, theirs.comment))))
        ours.save()
        theirs.delete()


def _absorb(own: Membership, source: Membership) -> None:
    """What a roster says wins, and so does the higher role of those who are not dropped."""
    first, second = (own, source) if own.roster_name and not source.roster_name else (source, own)
    for name in memberships.DETAILS:
        setattr(own, name, getattr(first, name) or getattr(second, name))
    higher = memberships.rank(source.role) > memberships.rank(own.role)
    if not source.dropped_at and (higher or own.dropped_at):
        own.role, own.role_set_by_hand, own.dropped_at = source.role, source.role_set_by_hand, None
    own.save()
    if not TermExtension.objects.filter(membership=own).exists():
        TermExtension.objects.filter(membership=source).update(membership=own)
    for theirs in source.sittings.all():  # The earlier start holds, so a second account gains no time.
        own.sittings.filter(assignment=theirs.assignment_id, started_at__gt=theirs.started_at).delete()
    for rows, ours, key in (
        (source.sittings, own.sittings, "assignment"),
        (source.solution_views, own.solution_views, "assignment"),
        (source.solution_waivers, own.solution_waivers, "assignment"),
        (source.lms_people, own.lms_people, "identity"),
    ):
        rows.exclude(**{f"{key}__in": ours.values(key)}).update(membership=own)
    source.delete()
