"""Where an invitation's link leads. Following it only asks, because mail scanners follow links too."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from grader import writes
from grader.access import public
from grader.accounts import browsers
from grader.accounts.forms import SignUpForm
from grader.accounts.views import BACKEND, into_the_account_just_made
from submissions.models import Invitation, User
from submissions.people import invitations
from submissions.people.memberships import CannotChange
from submissions.people.roster.reading import split_name


class NewAccountForm(SignUpForm):
    """The address can be left out, so that whoever has signed up with it cannot keep its owner out."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["email"].required = False
        self.fields["email"].help_text = "For resetting your password. You may leave it blank."

    def clean_email(self) -> str:
        return super().clean_email() if self.cleaned_data["email"] else ""


@writes.acts
@public
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def invitation_page(request: HttpRequest, secret: str) -> HttpResponse:
    """An invitee can make an account even where signing up is switched off."""
    invitation = invitations.find(secret)
    if invitation is None:
        if second_click := into_the_account_just_made(request, "/"):
            return second_click
        return render(request, "teach/people/accept.html", {"refusal": invitations.GONE}, status=404)
    posted, form = request.method == "POST", None
    try:
        if isinstance(request.user, User):
            invitations.check_may_accept(invitation, request.user)
            if posted:
                invitations.accept(invitation, request.user)
                return _welcome(request, invitation)
        else:
            first, last = split_name(invitation.place.roster_name if invitation.place else "")
            initial = {"first_name": first, "last_name": last, "email": invitation.email}
            form = NewAccountForm(request.POST if posted else None, initial=initial)
            if form.is_valid() and (user := _create_and_accept(form, invitation)):
                login(request, user, BACKEND)
                response = _welcome(request, invitation)
                browsers.remember(request, response, user)
                return response
            gone = posted and invitations.find(secret) is None
            if gone and (second_click := into_the_account_just_made(request, "/")):
                return second_click
    except CannotChange as refusal:
        return into_the_account_just_made(request, "/") or render(
            request, "teach/people/accept.html", {"refusal": refusal}, status=409
        )
    return render(request, "teach/people/accept.html", {"invitation": invitation, "form": form})


def _create_and_accept(form: NewAccountForm, invitation: Invitation) -> User | None:
    user = form.save(commit=False)
    try:
        with transaction.atomic():
            user.save()
            invitations.accept(invitation, user)
    except IntegrityError:
        form.add_error("username", "This account has just been made. If that was you, sign in.")
        return None
    return user


def _welcome(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    messages.success(request, f"You are in {invitation.course.title}.")
    return redirect("portal:home") if invitation.place else redirect("teach:course", invitation.course_id)
