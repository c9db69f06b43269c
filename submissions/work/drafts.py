"""Keeping what a student has drawn or typed but not handed in."""

from django.conf import settings

from submissions.models import Draft, Problem, User


def save(problem: Problem, student: User, kind: str, content: str) -> bool:
    """Replace the student's draft of this kind. False when it is too large ever to be handed in."""
    if len(content.encode(errors="replace")) > settings.NERODE_LIMITS.file_bytes:
        return False
    Draft.objects.bulk_create(
        [Draft(problem=problem, student=student, kind=kind, content=content)],
        update_conflicts=True,
        unique_fields=("problem", "student", "kind"),
        update_fields=("content", "saved_at"),
    )
    return True


def saved(problem: Problem, student: User) -> dict[str, Draft]:
    """The student's drafts, by kind."""
    return {draft.kind: draft for draft in Draft.objects.filter(problem=problem, student=student)}
