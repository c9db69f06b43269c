"""Withdrawing, moving and restoring: one submission, or all that an upload handed in."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.bulk.forms import MoveForm
from grader.dashboard.bulk.reviewing import back_to, upload_of
from grader.dashboard.gradebook import marking
from grader.dashboard.paging import paginate
from grader.dashboard.refusals import reporting
from submissions.models import Course, Problem, Submission
from submissions.people.memberships import CannotChange
from submissions.people.privacy import safe_name
from submissions.permissions import Right
from submissions.work import withdrawal
from submissions.work.bulk import withdrawing


@requires(Right.GRADE)
@require_safe
def withdrawn_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """With `?student=`, only theirs."""
    found = withdrawal.withdrawn().filter(problem=problem).order_by("-withdrawn_at", "-pk")
    student = request.GET.get("student", "")[:18]
    if student.isdecimal():
        found = found.filter(student=int(student))
    listed = found.select_related("student", "moved_to__student", "moved_to__problem")
    context = {
        "tab": "assignments",
        "problem": problem,
        "page": paginate(request, listed.defer("content", "moved_to__content")),
    }
    return render(request, "teach/bulk/withdrawn.html", context)


def _stored(problem: Problem, pk: int) -> Submission:
    return get_object_or_404(Submission.including_withdrawn, problem=problem, pk=pk)


@requires(Right.GRADE)
@require_safe
def withdrawn_file(request: SignedInRequest, problem: Problem, withdrawn_id: int) -> HttpResponse:
    """Never as a page: the bytes are a student's, and may be HTML."""
    submission = _stored(problem, withdrawn_id)
    disposition = content_disposition_header(True, safe_name(submission.filename or "answer.txt"))
    return HttpResponse(
        bytes(submission.content),
        content_type="application/octet-stream",
        headers={"Content-Disposition": disposition},
    )


@writes.acts
@requires(Right.GRADE)
@require_POST
def withdraw_submission(request: SignedInRequest, submission: Submission) -> HttpResponse:
    if faults := marking.save(request, submission.problem, submission.student):
        return faults
    with reporting(request, f"Withdrew the submission of {submission.student}. You can restore it here."):
        withdrawal.withdraw(submission, request.user)
    return redirect("teach:withdrawn", submission.problem_id)


@writes.acts
@requires(Right.GRADE)
@require_POST
def restore_submission(request: SignedInRequest, problem: Problem, withdrawn_id: int) -> HttpResponse:
    with reporting(request, "This submission counts again."):
        withdrawal.restore(_stored(problem, withdrawn_id), request.user)
        return redirect("teach:submission", withdrawn_id)
    return redirect("teach:withdrawn", problem.pk)


@writes.creates
@requires(Right.GRADE)
@require_http_methods(["GET", "HEAD", "POST"])
def move_submission(request: SignedInRequest, submission: Submission) -> HttpResponse:
    form = MoveForm(submission, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            moved = withdrawal.move(submission, by=request.user, **form.cleaned_data)
        except CannotChange as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"Moved to {moved.student} on “{moved.problem}”.")
            return redirect("teach:submission", moved.pk)
    context = {"tab": "gradebook", "submission": submission, "form": form}
    return render(request, "teach/bulk/move.html", context, status=400 if form.errors else 200)


@writes.acts
@requires(Right.GRADE)
@require_POST
def withdraw_upload(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)
    with reporting(request):
        count = withdrawing.withdraw(upload, request.user)
        messages.success(request, f"Withdrew {count:,} submission{pluralize(count)}.")
    return back_to(request, upload)


@writes.acts
@requires(Right.GRADE)
@require_POST
def restore_upload(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)
    with reporting(request):
        count = withdrawing.restore(upload, request.user)
        messages.success(request, f"Restored {count:,} submission{pluralize(count)}.")
    return back_to(request, upload)
