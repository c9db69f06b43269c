"""Creating a course, changing its settings, and deleting one that holds no work."""

from django.db import transaction

from submissions import audit
from submissions.coursework import changes
from submissions.coursework.problems import clear_for_deletion
from submissions.locks import lock_members
from submissions.models import Course, Membership, Problem, Role, User


@transaction.atomic
def create_course(instructor: User, **settings: object) -> Course:
    course = Course.objects.create(**settings)
    Membership.objects.create(course=course, user=instructor, role=Role.INSTRUCTOR)
    audit.log(course, instructor, "course.created", f"Created the course “{course.title}”.")
    return course


@transaction.atomic
def change_course(course: Course, actor: User | None, **settings: object) -> bool:
    """Whether anything changed. A new time zone shows the same deadlines on another clock."""
    course.refresh_from_db()
    changed = changes.apply(course, course, settings)
    if changed:
        course.save(update_fields=list(changed))
        audit.log(course, actor, "course.edited", f"Changed the course: {'; '.join(changed.values())}.")
    return bool(changed)


@transaction.atomic
def delete_course(course: Course) -> None:
    """Raises CannotDelete if it holds any student's submission or grade."""
    lock_members(course.pk)
    clear_for_deletion(
        Problem.objects.filter(assignment__course=course), "Unpublish its assignments instead."
    )
    placeholders = list(
        User.objects.filter(placeholder=True, memberships__course=course).values_list("pk", flat=True)
    )
    course.delete()
    User.objects.filter(pk__in=placeholders).delete()
