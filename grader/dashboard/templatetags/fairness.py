"""`{% load fairness %}`: what staff should know of second accounts, and of solutions that are out."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django import template

from submissions.coursework import releases
from submissions.models import Assignment, Course, Membership
from submissions.people import admission, claiming, classlist
from submissions.work import policy

register = template.Library()
_MOST_ACCOUNTS_SHOWN = 500
"""A form may post only so many fields."""
_MOST_NAMESAKES_NAMED = 5

register.filter(admission.sharing_attempts)


@register.inclusion_tag("teach/authoring/_solution_remarks.html")
def solution_remarks(course: Course, assignment: Assignment | None = None) -> dict[str, Any]:
    """Who has seen solutions and can hand in. For one assignment, also whom its solutions wait for."""
    seen = releases.seen_with_time_left([assignment] if assignment else list(course.assignments.all()))
    waits = policy.solutions_wait_for([assignment])[assignment.pk] if assignment else {}
    students = classlist.students(course) if seen or waits else {}
    return {
        "seen": [(students[pk], view) for view in seen if (pk := view.membership.user_id) in students],
        "waits_for": [student.label for pk, student in students.items() if pk in waits],
        "until": max(waits.values(), default=None),
    }


@register.simple_tag
def accounts_to_check(course: Course) -> dict[str, Any]:
    """For Needs attention. It is empty if there are none."""
    waiting, groups = admission.to_check(course)
    if not waiting and not groups:
        return {}
    members = {
        each.user_id: each for each in course.memberships.filter(dropped_at=None).select_related("user")
    }
    resembles = _resemblances(course, members.values()) if waiting else {}
    return {
        "waiting": [(members[pk], resembles[pk]) for pk in waiting[:_MOST_ACCOUNTS_SHOWN] if pk in members],
        "more": max(0, len(waiting) - _MOST_ACCOUNTS_SHOWN),
        "namesakes": [[members[pk] for pk in group if pk in members] for group in groups],
    }


def _resemblances(course: Course, members: Iterable[Membership]) -> dict[int, list[str]]:
    """By user id, the unclaimed places that look like theirs and some other accounts with their name."""
    resembles = defaultdict(list)
    for place, member in claiming.lookalikes(course):
        resembles[member.user_id].append(f"{place.user} on the roster")
    by_name = defaultdict(list)
    for member in members:
        if not member.user.placeholder:
            by_name[classlist.name_key(str(member.user))].append(member.user)
    for users in by_name.values():
        for user in users:
            others = (each for each in users[:_MOST_NAMESAKES_NAMED] if each != user)
            resembles[user.pk] += [f"the account {each.username}" for each in others]
    return resembles
