"""`{% load second_look %}`: the form that asks for a second look at an answer, or how the request stands."""

from django import template

from submissions import permissions
from submissions.grades import second_looks
from submissions.marking import showing
from submissions.models import Submission

register = template.Library()


@register.inclusion_tag("portal/_second_look.html", takes_context=True)
def second_look(context: template.Context, submission: Submission) -> dict[str, object]:
    """Showing a reply marks it as read."""
    user = context["request"].user
    if user.pk != submission.student_id or submission.result_id is None:
        return {}
    if permissions.scores_held(user, submission.problem) or context["may_grade"]:
        return {}
    looks = list(second_looks.on_problem(submission))
    shown = next((look for look in looks if look.submission_id == submission.pk), None)
    if not shown and submission.is_writing and showing.to_student(submission) is None:
        return {}
    if shown and shown.reply_unread:
        second_looks.mark_read(shown)
    return {
        "submission": submission,
        "look": shown,
        "waiting": next((look for look in looks if look.answered_at is None), None),
        "longest": second_looks.LONGEST_REASON,
    }


@register.inclusion_tag("portal/_new_replies.html", takes_context=True)
def new_replies(context: template.Context) -> dict[str, object]:
    """A link to each reply that the student has not opened."""
    return {"looks": second_looks.unread_replies(context["request"].user)}
