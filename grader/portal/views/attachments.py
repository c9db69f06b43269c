"""The PDFs and pictures of a written answer. They are a student's, so none may ever run as a page of ours."""

from django.http import Http404, HttpResponse
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from submissions.models import Submission
from submissions.permissions import Right
from submissions.work import writings

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; sandbox",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


@xframe_options_exempt  # Our page frames a PDF, and an LMS may frame our page.
@requires(Right.ATTEND)
@require_safe
def attachment(request: SignedInRequest, submission: Submission, number: int) -> HttpResponse:
    files = writings.stored(submission).attachments if submission.is_writing else ()
    if not 1 <= number <= len(files):
        raise Http404
    file = files[number - 1]
    return HttpResponse(file.content, content_type=file.content_type, headers=_HEADERS)
