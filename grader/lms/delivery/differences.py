"""Where an LMS's column holds something other than what it was sent, and the likely reason."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from grader.lms.lti import identities
from grader.lms.models import Delivery, Link, Platform
from submissions.grades.overrides import show_points
from submissions.people import classlist

Status = Delivery.Status
_ROUNDING = Decimal("0.0051")
"""An LMS may keep only two decimals, on its own scale."""


class Held(NamedTuple):
    """A grade as the LMS reports it."""

    points: Decimal
    maximum: Decimal

    def __str__(self) -> str:
        return f"{show_points(round(self.points, 2))} / {show_points(round(self.maximum, 2))}"


@transaction.atomic
def record(link: Link, held: Mapping[str, Held], read_at: datetime) -> None:
    """Mark each score that had arrived by `read_at` as differing or not. `held` is by the LMS's subject."""
    list(Link.objects.select_for_update(no_key=True).filter(pk=link.pk))  # As `scores.reconcile` does.
    connection, rows = link.connection, {row.membership_id: row for row in link.deliveries.all()}
    seats = identities.seats_for_scores().filter(
        connection=connection, membership__user__in=classlist.enrolled_ids(connection.course)
    )
    for subject, membership_id in seats.values_list("subject", "membership"):
        row = rows.get(membership_id)
        difference = _difference(connection.platform, row, held.get(subject))
        if row and row.status in (Status.DELIVERED, Status.MISMATCH) and row.updated_at < read_at:
            _mark(row, difference)
        elif row is None and difference:
            link.deliveries.create(
                kind=Delivery.Kind.SCORE,
                receiver=connection.platform.receiver,
                course_id=connection.course_id,
                membership_id=membership_id,
                status=Status.MISMATCH,
                outcome=difference,
            )


def _mark(row: Delivery, difference: str) -> None:
    unchanged = Delivery.objects.filter(pk=row.pk, version=row.version, status=row.status)
    if difference and difference != row.outcome:
        unchanged.update(status=Status.MISMATCH, outcome=difference, updated_at=timezone.now())
    elif not difference and row.status == Status.MISMATCH:
        unchanged.update(status=Status.DELIVERED, outcome="", updated_at=timezone.now())
        Delivery.objects.filter(pk=row.pk, stamped_at=None, points=None).delete()


def _difference(platform: Platform, row: Delivery | None, held: Held | None) -> str:
    """Blank if they agree. A 0 that was entered there for missing work agrees with no grade here."""
    if row is None or row.points is None or not row.out_of:
        if held is None or not held.points:
            return ""
        return f"The LMS holds {held}, and nothing counts here. Set a grade here, or dismiss this."
    if held is None:
        return f"The LMS holds no grade. {_how_to_undo_an_edit(platform)}"
    if abs(row.points / row.out_of * held.maximum - held.points) <= _ROUNDING:
        return ""
    full_marks = held.points == held.maximum
    if full_marks and row.points > row.out_of:
        cause = "It cut the score to the maximum. Moodle keeps more only if the site allows unlimited grades."
    elif full_marks and row.points and platform.is_canvas:
        cause = "If the assignment is graded Complete/Incomplete, say so on the LMS tab. If not, resend."
    else:
        cause = _how_to_undo_an_edit(platform)
    return f"The LMS holds {held}. {cause}"


def _how_to_undo_an_edit(platform: Platform) -> str:
    if platform.is_canvas:
        return "It was probably changed there. Resend to replace it, or set the same grade here."
    return (
        "It was probably edited or imported there, which in Moodle hides every later score. "
        "Untick Overridden in its gradebook and resend, or set the same grade here."
    )
