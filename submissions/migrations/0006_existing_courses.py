"""Courses that are under way keep their members' feedback and the time that they announced."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.models import F
from django.utils import timezone


def members_by_code(apps: Apps, _: object) -> None:
    """They go on getting feedback, and staff are shown any namesakes among them."""
    details = ("roster_name", "email", "student_number", "lms_id", "lms_login")
    members = apps.get_model("submissions", "Membership").objects
    unlisted = members.filter(role="student", **dict.fromkeys(details, ""))
    unlisted.exclude(user__password__startswith="!").update(admission="unchecked")


def no_early_close(apps: Apps, _: object) -> None:
    """Releasing scores now closes an assignment, which must not come before the only deadline it has.

    Scores that are out before the due time stay out, or they would be held again until then.
    """
    assignments, now = apps.get_model("submissions", "Assignment").objects, timezone.now()
    assignments.filter(scores_at__lte=now, due_at__gt=now).update(scores_at=None)
    before_the_close = assignments.filter(due_at=None, scores_at__gt=now, closes_at__gt=F("scores_at"))
    before_the_close.update(scores_at=F("closes_at"))


class Migration(migrations.Migration):
    dependencies = [("submissions", "0005_admission_and_solutions")]

    operations = [
        migrations.RunPython(members_by_code, migrations.RunPython.noop),
        migrations.RunPython(no_early_close, migrations.RunPython.noop),
    ]
