"""What people can do about their own LMS identities, from their account's page."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, signed_in
from grader.accounts.forms import SignInForm
from grader.lms import framing
from grader.lms.lti import duplicates, identities, sessions
from grader.lms.models import Identity
from submissions.people.memberships import CannotChange


@writes.acts
@signed_in
@require_POST
def own_identity(request: SignedInRequest) -> HttpResponse:
    """A launched sign-in does not reach this, so whoever unlinks has a password to come back with."""
    for identity in request.user.lms_identities.select_related("platform"):
        if request.POST.get("keep") == str(identity.pk):
            identities.resume(identity)
            messages.success(request, f"{identity.platform} signs you in, and gets your grades.")
        elif request.POST.get("unlink") == str(identity.pk):
            identities.unlink(identity, request.user)
            messages.success(request, f"Unlinked from {identity.platform}. Your work stays in this account.")
    return redirect("account")


@writes.acts
@signed_in
@sensitive_post_parameters()
def other_account(request: SignedInRequest) -> HttpResponse:
    identity = sessions.identity_of(request)
    if identity is None or not identity.made_the_account:
        return redirect("account")
    form = SignInForm(request, request.POST or None)
    if moved(identity, form):
        sessions.sign_in(
            request,
            form.get_user(),
            identity.platform,
            identity.subject,
            framed=framing.has_frame_cookies(request),
        )
        messages.success(request, f"Your accounts are merged, and {identity.platform} opens this one.")
        return redirect("portal:home")
    context = {"form": form, "platform": identity.platform}
    return render(request, "lms/other_account.html", context, status=form.status())


def moved(identity: Identity, form: SignInForm) -> bool:
    """To the account whose password the form holds. Otherwise the form says why not."""
    if form.is_valid():
        try:
            duplicates.move_to_own_account(identity, form.get_user())
        except identities.AlreadyConnected:
            form.add_error(None, f"That account is already connected to someone else in {identity.platform}.")
        except CannotChange as refusal:
            form.add_error(None, str(refusal))
    return form.is_valid()
