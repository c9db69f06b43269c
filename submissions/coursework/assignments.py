"""Setting assignments and changing their policy. Each change is audited, and grades follow it at once."""

from itertools import combinations

from django.core.exceptions import ValidationError
from django.db import transaction

from submissions import audit
from submissions.coursework import changes
from submissions.coursework.problems import clear_for_deletion
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import Assignment, Course, User
from submissions.work import sittings

TIMES = {"opens_at": "opens", "due_at": "is due", "closes_at": "closes", "solutions_at": "releases solutions"}
_GRADES_DEPEND_ON = {"due_at", "grace_minutes", "late_penalty", "counted", "time_limit_minutes"}
_ENDS_DEPEND_ON = {*TIMES, "scores_at", "grace_minutes", "time_limit_minutes"}


def check_times(assignment: Assignment) -> None:
    """Raises ValidationError, by field, for times that are out of order.

    Solutions may come before the closing time, as releasing them closes the assignment.
    """
    faults = {}
    for first, second in combinations(TIMES, 2):
        earlier, later = getattr(assignment, first), getattr(assignment, second)
        if earlier and later and later < earlier and first != "closes_at":
            faults[second] = f"The assignment {TIMES[second]} before it {TIMES[first]}."
    if assignment.opens_at and assignment.scores_at and assignment.scores_at < assignment.opens_at:
        faults["scores_at"] = "The assignment releases scores before it opens."
    if faults:
        raise ValidationError(faults)


@transaction.atomic
def create_assignment(course: Course, actor: User | None, **settings: object) -> Assignment:
    assignment = Assignment(course=course, position=changes.next_position(course.assignments.all()))
    changed = changes.apply(course, assignment, settings)
    check_times(assignment)
    assignment.save()
    policy = "; ".join(phrase for name, phrase in changed.items() if name not in ("title", "description"))
    description = f"Created the assignment “{assignment.title}”" + (f" and set {policy}." if policy else ".")
    audit.log(course, actor, "assignment.created", description)
    return assignment


@transaction.atomic
def change_assignment(assignment: Assignment, actor: User | None, **settings: object) -> bool:
    """Whether anything changed. Settings that are not named keep what the database has."""
    lock_members(assignment.course_id)
    assignment.refresh_from_db()
    changed = changes.apply(assignment.course, assignment, settings)
    if not changed:
        return False
    if changed.keys() & {*TIMES, "scores_at"}:
        check_times(assignment)
    assignment.save(update_fields=list(changed))
    if "solutions_at" in changed:
        assignment.solution_waivers.all().delete()
    if changed.keys() & _GRADES_DEPEND_ON:
        calculation.refresh_assignment(assignment)
    if changed.keys() & _ENDS_DEPEND_ON:
        sittings.ends_may_have_moved(assignment.course, assignment)
    if changed.pop("published", None):
        verb = "published" if assignment.published else "unpublished"
        audit.log(assignment.course, actor, f"assignment.{verb}", f"{verb.capitalize()} “{assignment}”.")
    if changed:
        description = f"Changed “{assignment}”: {'; '.join(changed.values())}."
        audit.log(assignment.course, actor, "assignment.edited", description)
    return True


@transaction.atomic
def move_assignment(assignment: Assignment, actor: User, step: int) -> None:
    lock_members(assignment.course_id)
    if changes.move(assignment, assignment.course.assignments.all(), step):
        audit.log(assignment.course, actor, "assignment.moved", f"Moved “{assignment}” in the list.")


@transaction.atomic
def delete_assignment(assignment: Assignment, actor: User) -> None:
    """Raises CannotDelete if it holds any student's submission or grade."""
    lock_members(assignment.course_id)
    clear_for_deletion(assignment.problems.all(), "Unpublish it instead.")
    audit.log(assignment.course, actor, "assignment.deleted", f"Deleted the assignment “{assignment}”.")
    assignment.delete()
