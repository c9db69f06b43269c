"""What other pages say about deliveries and linked identities."""

from django import template

from grader.lms.delivery import log
from grader.lms.lti import addresses, keys, sessions
from grader.lms.models import Platform
from grader.lms.views.arrival import arrival_context
from submissions.models import Course, Problem, User

register = template.Library()


@register.inclusion_tag("lms/_arrival.html")
def grade_arrival(problem: Problem, student: User) -> dict[str, object]:
    """Whether the student's grade has reached the LMS. Nothing, where no LMS is waiting for it."""
    return arrival_context(problem, student)


@register.inclusion_tag("lms/_identities.html", takes_context=True)
def linked_identities(context: template.Context) -> dict[str, object]:
    """For the account's page. A launched sign-in sees only the identity that it came by."""
    request = context["request"]
    if request.user.confined_to is None:
        return {"identities": request.user.lms_identities.select_related("platform").order_by("pk")}
    return {"identities": filter(None, [sessions.identity_of(request)]), "launched": True}


@register.inclusion_tag("lms/_trouble.html")
def delivery_trouble(course: Course) -> dict[str, object]:
    """For staff: a warning if deliveries of the course, or its LMS, need a person."""
    keyless = Platform.objects.filter(shares_key=True, connections__course=course).distinct().order_by("pk")
    return {
        "course": course,
        "count": log.needing_attention(course).count(),
        "keyless": [(platform, addresses.for_registration(keys.own_set(platform))) for platform in keyless],
    }
