"""`{% load marking %}`: how far marking has got, for the assignment's page and for Needs attention."""

from django import template

from submissions.marking import queue
from submissions.models import Assignment, Course

register = template.Library()


@register.simple_tag
def marking_in(assignment: Assignment) -> list[queue.Progress]:
    return queue.progress(assignment.course, list(assignment.problems.filter(marked_points__isnull=False)))


@register.simple_tag
def unfinished_marking(course: Course) -> list[queue.Progress]:
    return queue.progress(course, list(queue.unfinished(course)))
