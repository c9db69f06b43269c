"""An assignment's page, its policy form, and publishing."""

from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Count, OuterRef, Subquery
from django.db.models.functions import Coalesce
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring.actions import step
from grader.dashboard.authoring.fields import ClockField, ProseField
from grader.writes import conflicts
from grader.writes.versions import Stored
from submissions.coursework import assignments, parts
from submissions.locks import members_locked
from submissions.models import Assignment, Course, Submission
from submissions.people import classlist
from submissions.permissions import Right
from submissions.work import policy


class AssignmentForm(forms.Form):
    title = forms.CharField(max_length=200)
    description = ProseField(rows=3, help_text="Optional. Markdown, with mathematics between $ signs.")
    opens_at = ClockField(label="Opens", help_text="Hidden until then. Blank: once published.")
    due_at = ClockField(label="Due", help_text="Later work is late. Blank: never late.")
    closes_at = ClockField(label="Closes", help_text="Later work is refused. Blank: never.")
    solutions_at = ClockField(label="Solutions are released", help_text="This closes it too. Blank: never.")
    scores_at = ClockField(
        label="Scores are released",
        help_text="For an exam: no result until then. This closes it too. Blank: at once.",
    )
    grace_minutes = forms.IntegerField(
        label="Grace period, minutes",
        required=False,
        min_value=0,
        max_value=Assignment.MOST_GRACE_MINUTES,
        initial=Assignment.USUAL_GRACE_MINUTES,
        help_text="After the due time and the close, for slow uploads.",
    )
    time_limit_minutes = forms.IntegerField(
        label="Time limit, minutes",
        required=False,
        min_value=1,
        max_value=Assignment.LONGEST_TIME_LIMIT,
        help_text="For each student, from when they start. Blank: none.",
    )
    access_code = forms.CharField(
        required=False, max_length=50, help_text="A student needs it to start. Blank: none."
    )
    late_penalty = forms.DecimalField(
        label="Late penalty, % a day",
        required=False,
        min_value=0,
        max_value=100,
        decimal_places=2,
        help_text="Of the points earned. Part of a day is a day.",
    )
    max_attempts = forms.IntegerField(
        label="Attempts for each problem",
        required=False,
        min_value=1,
        max_value=1_000_000,
        help_text="Blank: no limit. An unreadable file is free.",
    )
    counted = forms.ChoiceField(
        label="What counts",
        choices=Assignment.Counted.choices,
        help_text="The best is chosen after the late penalty.",
    )
    allows_workbench = forms.BooleanField(
        label="Let students use the whole workbench while this is open",
        required=False,
        help_text="It can then do or check their answers, on an exam too.",
    )

    def clean_late_penalty(self) -> Decimal:
        return self.cleaned_data["late_penalty"] or Decimal(0)

    def clean_grace_minutes(self) -> int:
        """A blank box means none. A form that was opened without the box keeps the usual or present value."""
        if "grace_minutes" not in self.data:
            return int(self["grace_minutes"].initial)
        return self.cleaned_data["grace_minutes"] or 0

    def clean(self) -> dict[str, Any]:
        assignments.check_times(Assignment(**self.cleaned_data))
        return self.cleaned_data


@requires(Right.GRADE)
def assignment_page(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    # A subquery, as a join would sort every submission together with its problem's reference.
    in_class = classlist.enrolled_ids(assignment.course)
    handed_in = Submission.objects.filter(problem=OuterRef("pk"), student__in=in_class).order_by()
    count = Coalesce(Subquery(handed_in.values("problem").annotate(count=Count("pk")).values("count")), 0)
    problems = list(assignment.problems.select_related("revision", "stem").annotate(submission_count=count))
    terms, now = policy.terms(assignment, None), timezone.now()
    context = {
        "tab": "assignments",
        "assignment": assignment,
        "problems": problems,
        "groups": parts.groups(problems),
        "empty_stems": assignment.stems.filter(parts=None),
        "results_wait": any(each.awaits_release for each in problems)
        and policy.anyone_can_hand_in(assignment),
        "points": sum(problem.points for problem in problems),
        "terms": terms,
        "closed": terms.closed(now),
        "released": terms.solutions_released(now),
        "solutions_wait": bool(policy.solutions_wait_for([assignment])[assignment.pk]),
        "may_release": assignment.published
        and all(t < now for t in (assignment.opens_at, assignment.due_at) if t),
        "extensions": assignment.extensions.count() + assignment.section_extensions.count(),
        "held": terms.scores_held(now),
    }
    return render(request, "teach/authoring/assignment.html", context)


@writes.creates
@requires(Right.CONFIGURE)
def new_assignment(request: SignedInRequest, course: Course) -> HttpResponse:
    form = AssignmentForm(request.POST or None)
    if form.is_valid():
        assignment = assignments.create_assignment(course, request.user, **form.cleaned_data)
        return redirect("teach:assignment", assignment.pk)
    return render(request, "teach/authoring/assignment_form.html", {"form": form, "tab": "assignments"})


def stored_policy(assignment: Assignment) -> Stored:
    """With the course's time zone, on whose clock the form's times are read."""
    values = {name: getattr(assignment, name) for name in AssignmentForm.base_fields}
    values["time_zone"] = assignment.course.time_zone
    return Stored(f"assignment {assignment.pk}", values, f"“{assignment}”")


_LIFTS_HOLD = (
    "Without this time, students would see the results of what they have handed in, and could hand in again. "
    "To end an exam, keep the time and press Release scores on the assignment’s page."
)


def _shows_held_results(assignment: Assignment, form: AssignmentForm) -> bool:
    """Whether saving would show students results that were held, while someone can still hand in."""
    if assignment.scores_at is None or form.cleaned_data["scores_at"]:
        return False
    changed = Assignment(pk=assignment.pk, course=assignment.course, **form.cleaned_data)
    in_class = classlist.enrolled_ids(assignment.course)
    handed_in = Submission.objects.filter(problem__assignment=assignment, student__in=in_class)
    return handed_in.exists() and policy.anyone_can_hand_in(changed)


@writes.replaces
@requires(Right.CONFIGURE)
def edit_assignment(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    stored = stored_policy(assignment)
    form = AssignmentForm(request.POST or None, initial=stored.values)
    asks = form.is_valid() and "lift_hold" not in request.POST and _shows_held_results(assignment, form)
    if asks:
        form.add_error("scores_at", _LIFTS_HOLD)
    if form.is_valid():
        with members_locked(assignment.course_id):
            assignment.refresh_from_db()
            conflicts.check(request, stored_policy(assignment), form, back=request.path)
            assignments.change_assignment(assignment, request.user, **form.cleaned_data)
        messages.success(request, "Saved. Grades follow the policy as it now stands.")
        hold_lifted = stored.values["scores_at"] and not assignment.scores_at and assignment.published
        if hold_lifted and not policy.terms(assignment).closed(timezone.now()):
            messages.warning(
                request,
                "Scores are shown at once now, so students can read their feedback and hand in again. "
                "If this is an exam, give it a closing time.",
            )
        return redirect("teach:assignment", assignment.pk)
    context = {"form": form, "stored": stored, "assignment": assignment, "tab": "assignments"}
    return render(request, "teach/authoring/assignment_form.html", context | {"asks_to_lift_hold": asks})


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def publish(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    published = "withdraw" not in request.POST
    if published and not assignment.problems.exists():
        messages.error(request, "Add a problem before you publish this assignment.")
    else:
        assignments.change_assignment(assignment, request.user, published=published)
        messages.success(request, "Published." if published else "Hidden from students. Their work is kept.")
    return redirect("teach:assignment", assignment.pk)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def move_assignment(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    assignments.move_assignment(assignment, request.user, step(request))
    return redirect("teach:course", assignment.course_id)
