"""Discarding an upload that is not graded, or deleting the list of one that is. Both ask first."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.bulk.reviewing import upload_of
from grader.dashboard.refusals import reporting
from grader.writes import conflicts
from grader.writes.versions import Stored
from submissions.locks import members_locked
from submissions.models import BulkUpload, Course
from submissions.permissions import Right
from submissions.work.bulk import preview


def _stored(upload: BulkUpload) -> Stored:
    matched = upload.files.filter(student__isnull=False, problem__isnull=False).count()
    values = {"state": upload.get_status_display(), "files_matched": matched}
    return Stored(f"upload {upload.pk}", values, upload.filename)


@writes.replaces
@requires(Right.GRADE)
@require_http_methods(["GET", "HEAD", "POST"])
def delete(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    if request.method != "POST":
        upload = upload_of(course, upload_id)
        context = {"tab": "bulk", "upload": upload, "stored": _stored(upload), "files": upload.files.count()}
        return render(request, "teach/bulk/delete.html", context)
    with reporting(request), members_locked(course.pk):
        upload = upload_of(course, upload_id)
        conflicts.check(request, _stored(upload), back=request.path, anyway="Delete its list anyway")
        if preview.discard(upload, request.user):
            messages.success(request, "The list is deleted. No submission or grade has changed.")
            return redirect("teach:bulk_upload", course.pk, upload_id)
        messages.success(request, "The upload is deleted. No submission or grade has changed.")
    return redirect("teach:bulk", course.pk)
