"""Staff's word on accounts that may be second ones."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.people.members import member_of, save_details
from submissions.models import Course
from submissions.people import admission
from submissions.permissions import Right


@writes.acts
@requires(Right.GRADE)
@require_POST
def admit(request: SignedInRequest, course: Course) -> HttpResponse:
    chosen = set(request.POST.getlist("student"))
    members = [pk for pk in course.memberships.values_list("user", flat=True) if str(pk) in chosen]
    if not members:
        messages.error(request, "Tick the accounts to admit.")
    elif count := admission.admit(course, members, request.user):
        messages.success(request, f"Admitted {count} account{pluralize(count)}.")
    return redirect("teach:queue", course.pk)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def separate(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    member = member_of(course, student_id)
    if faults := save_details(request, member):
        return faults
    admission.separate(member, request.user)
    messages.success(request, f"The attempts of {member.user} are now theirs alone.")
    return redirect("teach:member", course.pk, student_id)
