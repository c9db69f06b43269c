"""A student's request that staff look at an answer again."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from grader import writes
from grader.access import SignedInRequest, requires
from submissions.grades import second_looks
from submissions.models import Submission
from submissions.permissions import Right


class AskForm(forms.Form):
    reason = forms.CharField(
        max_length=2 * second_looks.LONGEST_REASON,  # A browser counts a line's end once and sends it as two.
        error_messages={"required": "Say what you would like the course staff to look at."},
    )


@writes.acts
@requires(Right.ATTEND)
def ask(request: SignedInRequest, submission: Submission) -> HttpResponse:
    """A GET, which is where signing in again leads, only goes back to the result."""
    if request.method == "POST":
        form = AskForm(request.POST)
        if not form.is_valid():
            messages.error(request, str(form.errors["reason"][0]))
        else:
            try:
                second_looks.ask(submission, request.user, form.cleaned_data["reason"])
            except second_looks.CannotAsk as refusal:
                messages.error(request, str(refusal))
            else:
                messages.success(request, "Sent to the course staff. Their reply will appear on this page.")
    return redirect("portal:submission", submission.pk)
