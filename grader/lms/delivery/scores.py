"""Which score each LMS column should hold. It is read from the current grades, never from an event."""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Count, Max, Q, Sum

from grader.lms.lti import identities
from grader.lms.models import Delivery, Link
from submissions.models import Grade, Membership, Role

Status = Delivery.Status


class Score(NamedTuple):
    points: Decimal | None
    """None only while it awaits marks."""
    out_of: Decimal
    submitted_at: datetime | None
    awaits_marks: bool


def current(link: Link, student_ids: Collection[int] | None = None) -> dict[int, Score]:
    """By user id. A student for whom nothing counts yet has no score, which is not a score of 0.

    Work that awaits marks is never sent as 0. Canvas can be told that it waits. Any other LMS has only the
    points so far, or nothing.
    """
    cent = Decimal("0.01")  # SQLite adds decimals as floats.
    grades = Grade.objects.filter(problem__in=link.problems()).filter(
        Q(points__isnull=False) | Q(awaits_marks=True)
    )
    if student_ids is not None:
        grades = grades.filter(student__in=student_ids)
    totals = grades.values_list("student").annotate(
        Sum("points"),
        Max("counted__received_at"),
        Max("writing__received_at"),
        waiting=Count("pk", filter=Q(awaits_marks=True)),
    )
    if not totals:
        return {}
    out_of = sum(link.problems().values_list("points", flat=True), Decimal(0))

    scores = {}
    for student, earned, answered_at, written_at, waiting in totals:
        points = Decimal(earned or 0).quantize(cent)
        if link.all_or_nothing and points < out_of:
            points = Decimal(0)
        at = max(filter(None, (answered_at, written_at)), default=None)
        if points or not waiting:
            scores[student] = Score(points, out_of, at, bool(waiting))
        elif link.connection.platform.is_canvas:
            scores[student] = Score(None, out_of, at, True)
    return scores


def reconcile(link_id: int, student_ids: Collection[int] | None = None) -> None:
    """Make the link's score rows agree with the grades (None: everyone's). Call it in a transaction."""
    # Grades are read under this lock, so whoever writes last has also read last.
    link = Link.objects.select_for_update(no_key=True).filter(pk=link_id).exclude(line_item="").first()
    if link is None:
        return
    link.deliveries.exclude(membership__role=Role.STUDENT).delete()  # Staff who were students for a while.
    members = Membership.objects.filter(course=link.connection.course_id, role=Role.STUDENT)
    if student_ids is not None:
        members = members.filter(user__in=student_ids)
    scores = current(link, student_ids)
    rows = {row.membership_id: row for row in link.deliveries.filter(membership__in=members)}
    seated_in: dict[int, set[int]] = defaultdict(set)
    seats = identities.seats_for_scores().filter(membership__in=members)
    for membership_id, connection_id in seats.values_list("membership", "connection"):
        seated_in[membership_id].add(connection_id)

    new = []
    for membership_id, user_id in members.values_list("pk", "user"):
        score, row = scores.get(user_id), rows.get(membership_id)
        here = link.connection_id in seated_in[membership_id]
        in_another_section = not here and seated_in[membership_id]
        status = Status.PENDING if here else Status.WAITING
        if in_another_section:
            if row:
                row.delete()
        elif row:
            _revise(row, score, status)
        elif score:
            new.append(
                Delivery(
                    kind=Delivery.Kind.SCORE,
                    receiver=link.connection.platform.receiver,
                    course_id=link.connection.course_id,
                    membership_id=membership_id,
                    link=link,
                    status=status,
                    **score._asdict(),
                )
            )
    Delivery.objects.bulk_create(new)


def _revise(row: Delivery, score: Score | None, status: Status) -> None:
    same_row = Delivery.objects.filter(pk=row.pk)
    if score:
        changed = (row.points, row.out_of, row.awaits_marks) != (
            score.points,
            score.out_of,
            score.awaits_marks,
        )
        if changed or (row.status == Status.WAITING) != (status == Status.WAITING):
            same_row.update(**Delivery.afresh(status), **score._asdict())
    elif (
        row.points is not None or row.awaits_marks or (row.status, status) == (Status.WAITING, Status.PENDING)
    ):
        # Nothing counts any more, so the cell is cleared, unless nothing was ever sent to it.
        same_row.update(**Delivery.afresh(status), points=None, awaits_marks=False)
        same_row.filter(stamped_at=None).delete()
