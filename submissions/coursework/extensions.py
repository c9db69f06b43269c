"""Granting extensions. Each change is audited, and grades follow it at once. `work.policy` applies them."""

from collections.abc import Collection, Mapping
from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.db.models import Q

from submissions import audit
from submissions.coursework import changes
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import (
    Assignment,
    Course,
    Extension,
    Membership,
    SectionExtension,
    TermExtension,
    User,
)
from submissions.work import sittings


@transaction.atomic
def set_extension(
    assignment: Assignment,
    student: User,
    actor: User | None,
    *,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
    extra_attempts: int = 0,
    time_factor: Decimal | None = None,
) -> None:
    """Replace the student's extension. One that grants nothing is taken away."""
    lock_members(assignment.course_id, [student.pk])
    lookup = {"assignment": assignment, "student": student}
    extension = Extension.objects.filter(**lookup).first() or Extension(**lookup)
    granted = {
        "due_at": due_at,
        "closes_at": closes_at,
        "extra_attempts": extra_attempts,
        "time_factor": time_factor,
    }
    if _replace(assignment.course, extension, granted, f"on “{assignment}”", actor, student):
        calculation.refresh_assignment(assignment, [student.pk])


@transaction.atomic
def set_section_extension(
    assignment: Assignment,
    section: str,
    actor: User | None,
    *,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
    extra_attempts: int = 0,
    time_factor: Decimal | None = None,
) -> None:
    lock_members(assignment.course_id)
    lookup = {"assignment": assignment, "section": section}
    extension = SectionExtension.objects.filter(**lookup).first() or SectionExtension(**lookup)
    granted = {
        "due_at": due_at,
        "closes_at": closes_at,
        "extra_attempts": extra_attempts,
        "time_factor": time_factor,
    }
    if _replace(assignment.course, extension, granted, f"for section “{section}” on “{assignment}”", actor):
        calculation.refresh_assignment(assignment)


@transaction.atomic
def set_term_extension(
    member: Membership,
    actor: User | None,
    *,
    extra_hours: int = 0,
    extra_attempts: int = 0,
    time_factor: Decimal | None = None,
) -> None:
    lock_members(member.course_id, [member.user_id])
    extension = TermExtension.objects.filter(membership=member).first() or TermExtension(membership=member)
    granted = {"extra_hours": extra_hours, "extra_attempts": extra_attempts, "time_factor": time_factor}
    if _replace(member.course, extension, granted, "for the whole term", actor, member.user):
        for assignment in member.course.assignments.exclude(due_at=None):
            calculation.refresh_assignment(assignment, [member.user_id])


def sections_changed(course: Course, user_ids: Collection[int]) -> None:
    """Call it in the transaction that changes these members' sections, since their lateness may change."""
    sittings.ends_may_have_moved(course, student_ids=user_ids)
    moves_due = Q(section_extensions__due_at__isnull=False) | Q(section_extensions__time_factor__isnull=False)
    extended = course.assignments.filter(moves_due).distinct()
    for assignment in extended:
        calculation.refresh_assignment(assignment, user_ids)


def _replace(
    course: Course,
    extension: Extension | SectionExtension | TermExtension,
    granted: Mapping[str, object],
    scope: str,
    actor: User | None,
    student: User | None = None,
) -> bool:
    """Whether anything changed."""
    changed = changes.apply(course, extension, granted)
    if not changed:
        return False
    if any(granted.values()):
        extension.save()
        action, verb = "extension.set", "Set"
    else:
        extension.delete()
        action, verb = "extension.removed", "Removed"
    assignment = None if isinstance(extension, TermExtension) else extension.assignment
    sittings.ends_may_have_moved(course, assignment, [student.pk] if student else None)
    description = f"{verb} an extension {scope}: {'; '.join(changed.values())}."
    audit.log(course, actor, action, description, student=student)
    return True
