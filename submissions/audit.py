"""Writing to a course's audit log. Call it in the transaction that makes the change."""

from submissions.models import AuditEntry, Course, User


def log(
    course: Course, actor: User | None, action: str, description: str, student: User | None = None
) -> None:
    AuditEntry.objects.create(
        course=course, actor=actor, action=action, description=description, student=student
    )
