"""Settings in which a course keeps to one way, such as the tape of its textbook."""

from typing import Any

from automata.grading.kinds import KINDS, kind_named
from automata.grading.settings import Setting
from submissions.models import Course, Revision


def last_chosen(course: Course, setting: Setting) -> Any:
    """Its value in the course's newest problem that has it, or else its default."""
    kinds = [name for name in KINDS if setting in kind_named(name).settings]
    latest = Revision.objects.filter(problem__assignment__course=course, kind__in=kinds).order_by("-pk")
    return setting.value(latest.values_list("settings", flat=True).first() or {})
