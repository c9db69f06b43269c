"""Steps that the tests of deliveries share."""

from django.db import transaction
from django.db.models import F

from grader.lms.models import Delivery, Receiver
from submissions import grades
from submissions.models import Override
from submissions.signals import sweeping


def sweep():
    """One round. Tasks run in the calling process, so everything that is due gets its try."""
    sweeping.send(None)


def let_pass(time):
    """Move every stored time back, which is the same as the clock going forward."""
    Delivery.objects.update(due_at=F("due_at") - time, first_tried_at=F("first_tried_at") - time)
    Receiver.objects.update(**{name: F(name) - time for name in ("busy_until", "paused_until", "woken_at")})


@transaction.atomic
def override(problem, student, points):
    Override.objects.update_or_create(problem=problem, student=student, defaults={"points": points})
    grades.refresh(problem, [student.pk])
