"""One mistake with everyone who made it, or one unproved answer with everyone who gave it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.gradebook.forms import comment_field
from grader.dashboard.paging import paginate
from grader.writes import conflicts
from grader.writes.versions import Stored
from submissions import permissions
from submissions.grades import equal_answers
from submissions.grades.overrides import set_group_feedback, show_points
from submissions.insight import mistakes
from submissions.locks import members_locked
from submissions.models import GroupFeedback, Problem, Result, Verdict
from submissions.people import classlist
from submissions.permissions import Right


class GroupFeedbackForm(forms.Form):
    comment = comment_field("Comment for everyone who makes this mistake")
    percent = forms.DecimalField(
        label="Score, in percent",
        required=False,
        min_value=Decimal(0),
        max_value=Decimal(100),
        decimal_places=2,
        help_text="Leave it blank to keep each answer's own score. Late penalties and overrides still apply.",
    )


class OverrulingForm(GroupFeedbackForm):
    comment = comment_field("Comment for everyone who gives this answer")

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("percent") is not None and data["percent"] < 100 and data.get("comment") == "":
            self.add_error("comment", "These students were told that it is correct. Tell them why it is not.")
        return data


@writes.replaces
@requires(Right.GRADE)
@require_http_methods(["GET", "HEAD", "POST"])
def mistake_page(request: SignedInRequest, problem: Problem, fingerprint: str) -> HttpResponse:
    """A group that a regrade has emptied keeps its page while it has feedback, so that can be removed."""
    feedback = problem.group_feedback.filter(fingerprint=fingerprint).first()
    if feedback and feedback.follows:
        if request.method != "POST":
            return redirect("teach:mistake", problem.pk, feedback.follows.fingerprint)
        fingerprint = feedback.follows.fingerprint  # The page is stale, so its sender gets both versions.
        feedback = feedback.follows
    verdict = feedback.verdict if feedback else _verdict_of_group(request, problem, fingerprint)
    wrong = verdict == Verdict.INCORRECT
    sort = GroupFeedbackForm if wrong else OverrulingForm
    stored = _stored(problem, fingerprint, feedback)
    form = sort(request.POST if request.method == "POST" else None, initial=stored.values)
    if form.is_valid():
        percent, comment = form.cleaned_data["percent"], form.cleaned_data["comment"]
        score = None if percent is None else percent / 100
        with members_locked(problem.assignment.course_id):
            now = problem.group_feedback.filter(fingerprint=fingerprint).first()
            conflicts.check(request, _stored(problem, fingerprint, now), form, back=request.path)
            set_group_feedback(problem, fingerprint, score, comment, request.user, verdict)
        if score is None and not comment:
            messages.success(
                request, f"This {'mistake' if wrong else 'group'} now has no comment or score of its own."
            )
            return redirect("teach:insight", problem.pk)
        for pk in problem.group_feedback.filter(fingerprint=fingerprint).values_list("pk", flat=True):
            equal_answers.take_turn(pk)  # In all but a large class, the next page then shows everyone.
        messages.success(
            request, "Saved. It applies to these answers, and to any that are proved equal, now or later."
        )
        return redirect("teach:mistake", problem.pk, fingerprint)

    context = {
        "tab": "assignments",
        "problem": problem,
        "form": form,
        "stored": stored,
        "fingerprint": fingerprint,
    }
    answers = mistakes.class_answers(problem)
    found: Sequence[mistakes.Mistake | mistakes.Group]
    found = mistakes.mistakes(answers) if wrong else mistakes.correct_groups(answers)
    if mistake := next((one for one in found if one.fingerprint == fingerprint), None):
        students = classlist.students(problem.course).values()
        members = [(s, mistake.members[s.id]) for s in students if s.id in mistake.members]
        if isinstance(mistake, mistakes.Mistake):
            solved, holding = mistake.solved, mistake.holding
            members.sort(key=lambda member: (member[0].id in solved, member[0].id not in holding))
        example = mistake.example.submission_id
        context |= {
            "mistake": mistake,
            "group_score": feedback.score if feedback else None,
            "report": permissions.reports_for_staff(request.user, [example]).get(example),
            "revision": Result.objects.get(
                pk__in=problem.submissions.filter(pk=example).values("result")
            ).graded_by,
            "page": paginate(request, members),
        }
    return render(request, f"teach/insight/{'mistake' if wrong else 'unproved'}.html", context)


def _verdict_of_group(request: SignedInRequest, problem: Problem, fingerprint: str) -> str:
    """Raises Http404 unless some answer with this fingerprint is wrong or unproved."""
    alike = problem.submissions.filter(result__fingerprint=fingerprint)
    if alike.filter(result__verdict=Verdict.INCORRECT).exists():
        return Verdict.INCORRECT
    reports = permissions.reports_for_staff(request.user, list(alike.values_list("pk", flat=True)[:1]))
    if any(map(mistakes.is_unproved, reports.values())):
        return Verdict.CORRECT
    raise Http404


def _stored(problem: Problem, fingerprint: str, feedback: GroupFeedback | None) -> Stored:
    percent = (
        None if feedback is None or feedback.score is None else Decimal(show_points(100 * feedback.score))
    )
    values = {"comment": feedback.comment if feedback else "", "percent": percent}
    return Stored(f"group {problem.pk} {fingerprint}", values, "The reply to this group")
