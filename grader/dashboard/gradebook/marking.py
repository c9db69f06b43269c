"""What staff type about one student's answer: the override, and the reply to a request for a second look.

They are one form on the page, so every button there saves both.
"""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from grader.access import SignedInRequest
from grader.dashboard.gradebook.forms import OverrideForm, ReplyForm, posted_next
from grader.portal.history import history
from grader.writes import conflicts
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored
from submissions.grades import second_looks
from submissions.grades.overrides import set_override, show_points
from submissions.locks import members_locked
from submissions.models import Override, Problem, Role, SecondLook, User


def _stored_override(problem: Problem, student: User, override: Override | None) -> Stored:
    subject = f"override {problem.pk} {student.pk}"
    return Stored.of(override, OverrideForm.base_fields, subject, f"The override or comment for {student}")


def _stored_reply(look: SecondLook, student: User) -> Stored:
    return Stored.of(look, ReplyForm.base_fields, f"reply {look.pk}", f"The reply to {student}")


def fields(
    problem: Problem, student: User, override: Override | None, look: SecondLook | None = None
) -> dict[str, object]:
    """What the templates of the form need, filled in with what is stored."""
    stored = _stored_override(problem, student, override)
    points = "" if override is None or override.points is None else show_points(override.points)
    context: dict[str, object] = {
        "stored": stored,
        "form": OverrideForm(initial=stored.values | {"points": points}),
    }
    if look:
        reply = _stored_reply(look, student)
        context |= {"look": look, "stored_reply": reply, "reply_form": ReplyForm(initial=reply.values)}
    return context


def save(
    request: SignedInRequest, problem: Problem, student: User, *, replying_to: SecondLook | None = None
) -> HttpResponse | None:
    """Save what was changed. `replying_to` is answered even with no words. On a fault, the page to show."""
    posted, look = request.POST, replying_to or _named_look(request, problem, student)
    form, reply_form = OverrideForm(posted), ReplyForm(posted)
    back = posted_next(request) or reverse("teach:grade", args=[problem.pk, student.pk])
    if not (form.is_valid() and reply_form.is_valid()):
        context = {"tab": "gradebook", "problem": problem, "student": student, "look": look, "back": back}
        context |= {"history": history(problem, student), "form": form, "reply_form": reply_form}
        return render(request, "teach/gradebook/grade.html", context)

    with members_locked(problem.assignment.course_id, [student.pk]):
        override = Override.objects.filter(problem=problem, student=student).first()
        edit = Edit(_stored_override(problem, student, override), form)
        is_student = problem.course.memberships.filter(user=student, role=Role.STUDENT).exists()
        overriding = is_student and bool(posted.keys() & form.fields) and not edit.untouched(request)
        edits, answered = [edit] if overriding else [], None
        if look:
            look.refresh_from_db()
            edit = Edit(_stored_reply(look, student), reply_form)
            if replying_to or not edit.untouched(request):
                edits, answered = [*edits, edit], look
        conflicts.check_all(request, edits, back=back)
        if overriding:
            set_override(
                problem, student, form.cleaned_data["points"], form.cleaned_data["comment"], request.user
            )
        if answered:
            second_looks.reply(answered, request.user, reply_form.cleaned_data["reply"])

    if overriding:
        _announce_override(request, problem, student, form)
    if answered:
        messages.success(request, f"Replied to {student}.")
    return None


def _named_look(request: SignedInRequest, problem: Problem, student: User) -> SecondLook | None:
    if "look" not in request.POST:
        return None
    theirs = SecondLook.objects.filter(submission__problem=problem, submission__student=student)
    return next((look for look in theirs if str(look.pk) == request.POST["look"]), None)


def _announce_override(request: SignedInRequest, problem: Problem, student: User, form: OverrideForm) -> None:
    messages.success(request, f"Saved for {student}.")
    points = form.cleaned_data["points"]
    if points is not None and points > problem.points:
        worth = show_points(problem.points)
        messages.warning(request, f"{show_points(points)} is more than the problem's {worth} points.")
