"""Accounts: Django's own views, with limits and with links that do not depend on the request's host."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.forms import AuthenticationForm
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils import timezone
from django.utils.html import format_html
from django.utils.http import url_has_allowed_host_and_scheme, urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from grader import writes
from grader.access import SignedInRequest, public, signed_in
from grader.accounts import addresses, browsers, forms, guessing, passwords
from grader.accounts.throttle import client_address
from grader.allowance import Allowance
from grader.writes import conflicts
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored
from submissions import permissions
from submissions.models import User
from submissions.people import memberships
from submissions.permissions import Right

BACKEND = "django.contrib.auth.backends.ModelBackend"
SIGN_UPS = Allowance("sign-ups from an address", 100, timedelta(minutes=1))
RESETS = Allowance("resets from an address", 100, timedelta(minutes=1))
RESET_MAILS = Allowance("resets for a mailbox", 5, timedelta(hours=1))
_BUSY = "There have been too many tries from your network. Wait a minute and send this again."
_ALL_ELSE_ENDED = "Any other device is signed out, and any API token is revoked."


def _home_of(user: User) -> str:
    """A TA is often a student elsewhere, and so starts where students do."""
    teaches = permissions.may_create_courses(user) or permissions.courses(user, Right.CONFIGURE).exists()
    return reverse("teach:home" if teaches else "portal:home")


def _wanted_page(request: HttpRequest) -> str:
    """The page of this site that the visitor was on their way to, such as a join link, or ""."""
    target = request.GET.get("next", "")
    ours = target.startswith("/") and url_has_allowed_host_and_scheme(target, None)
    return target if ours and target != "/" else ""


def _onward(request: HttpRequest) -> str:
    """The query that carries that page to the next step."""
    wanted = _wanted_page(request)
    return wanted and f"?{urlencode({'next': wanted})}"


class SignIn(auth.LoginView):
    form_class = forms.SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(may_sign_up=settings.NERODE_SIGN_UP, **kwargs)

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = form.get_user()
        login(self.request, user)
        # Whoever types the site's bare address is sent here with next=/, and has asked for no page.
        wanted = self.get_redirect_url()
        response = HttpResponseRedirect(_home_of(user) if wanted in ("", "/") else wanted)
        browsers.remember(self.request, response, user)
        return response

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        assert isinstance(form, forms.SignInForm)
        return self.render_to_response(self.get_context_data(form=form), status=form.status())


@writes.outside_the_session
@public
@never_cache
@sensitive_post_parameters()
def sign_up(request: HttpRequest) -> HttpResponse:
    if not settings.NERODE_SIGN_UP:
        raise Http404
    target = _wanted_page(request) or "/"
    if request.user.is_authenticated:
        return redirect(target)
    if request.method != "POST":
        return render(request, "accounts/sign_up.html", {"form": forms.SignUpForm(), "next": target})
    if not SIGN_UPS.allows(client_address(request)):
        # Left unbound, so that it cannot say which names and addresses are taken.
        context = {"form": forms.SignUpForm(initial=request.POST.dict()), "next": target, "refusal": _BUSY}
        return render(request, "accounts/sign_up.html", context, status=429)
    form = forms.SignUpForm(request.POST)
    if form.is_valid():
        user = form.save(commit=False)
        try:
            with transaction.atomic():
                user.save()
        except IntegrityError:
            form.add_error("username", "This account has just been made. If that was you, sign in.")
        else:
            login(request, user, BACKEND)
            if addresses.needs_verifying(user):
                _send_link(request, user)
            response = redirect(target)
            browsers.remember(request, response, user)
            return response
    context = {"form": form, "next": target}
    return into_the_account_just_made(request, target) or render(request, "accounts/sign_up.html", context)


def into_the_account_just_made(request: HttpRequest, target: str) -> HttpResponse | None:
    """The second request of a double click signs in, since the browser has dropped the reply to the first."""
    name, password = request.POST.get("username", "").strip(), request.POST.get("password1", "")
    recent = User.objects.filter(date_joined__gt=timezone.now() - timedelta(minutes=1))
    if not password or "\0" in name or not recent.filter(username=name).exists():
        return None
    try:
        user = guessing.check_password(request, name, password)
    except guessing.Locked:
        return None
    if user is None:
        return None
    login(request, user, BACKEND)
    response = redirect(target)
    browsers.remember(request, response, user)
    return response


def _send_link(request: HttpRequest, user: User) -> None:
    if addresses.request_link(user):
        messages.success(
            request, f"To verify your address, open the link that we are sending to {user.email}."
        )
    else:
        messages.warning(
            request, "The link to verify your address could not be sent. Try later, from your account's page."
        )


@signed_in
def verify_address(request: SignedInRequest) -> HttpResponse:
    if addresses.is_own_link(request.user, request.GET.get("token", "")):
        addresses.mark_verified(request.user)
        messages.success(request, "Your address is verified.")
    else:
        messages.warning(request, f"That link has expired, or is not for {request.user.username}.")
    return redirect("account")


class AskForReset(auth.PasswordResetView):
    form_class = forms.ResetForm
    template_name = "accounts/reset.html"
    subject_template_name = "accounts/reset_subject.txt"
    email_template_name = "accounts/reset_mail.txt"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(onward=_onward(self.request), **kwargs)

    def get_success_url(self) -> str:
        return reverse("password_reset_done") + _onward(self.request)

    def form_valid(self, form: forms.ResetForm) -> HttpResponse:
        if not RESETS.allows(client_address(self.request)):
            form.add_error(None, _BUSY)
        elif not RESET_MAILS.allows(form.cleaned_data["email"].upper()):
            form.add_error(None, "Several links have been asked for already. Use one, or wait an hour.")
        else:
            self.extra_email_context = {"site_url": settings.NERODE_URL, "onward": _onward(self.request)}
            return super().form_valid(form)
        return self.render_to_response(self.get_context_data(form=form), status=429)


@public
def reset_sent(request: HttpRequest) -> HttpResponse:
    context = {"kept_in_files": not addresses.can_verify(), "onward": _onward(request)}
    return render(request, "accounts/reset_sent.html", context)


class ChooseNewPassword(auth.PasswordResetConfirmView):
    form_class = forms.NewPasswordForm
    template_name = "accounts/new_password.html"
    post_reset_login = True
    post_reset_login_backend = BACKEND

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """Django takes the token out of the address with a redirect, which would drop the query."""
        response = super().dispatch(request, *args, **kwargs)
        if request.method == "GET" and response.has_header("Location"):
            response["Location"] += _onward(request)
        return response

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(onward=_onward(self.request), **kwargs)

    def get_success_url(self) -> str:
        """The account's page asks whether each linked LMS identity is theirs."""
        assert isinstance(self.user, User)
        wanted = _wanted_page(self.request)
        if not self.user.lms_identities.exists():
            return wanted or _home_of(self.user)
        if wanted:
            onward = 'Check your account below, then <a href="{}">go on to the page that you wanted</a>.'
            messages.info(self.request, format_html(onward, wanted))
        return reverse("account")

    @transaction.atomic
    def form_valid(self, form: forms.NewPasswordForm) -> HttpResponse:
        response = super().form_valid(form)
        if addresses.can_verify():
            addresses.mark_verified(form.user)
        passwords.was_reset.send(User, user=form.user)
        messages.success(self.request, f"Your password is set, and you are signed in. {_ALL_ELSE_ENDED}")
        browsers.remember(self.request, response, form.user)
        return response


class ChangePassword(auth.PasswordChangeView):
    form_class = forms.ChangePasswordForm
    template_name = "accounts/change_password.html"
    success_url = reverse_lazy("account")

    def form_valid(self, form: forms.ChangePasswordForm) -> HttpResponse:
        messages.success(self.request, f"Your password is changed. {_ALL_ELSE_ENDED}")
        response = super().form_valid(form)
        browsers.remember(self.request, response, form.user)
        return response


@writes.replaces
@signed_in
def account(request: SignedInRequest) -> HttpResponse:
    user, renaming = request.user, "first_name" in request.POST
    may_verify = user.confined_to is None and addresses.needs_verifying(user)
    # An LMS keeps the name of an account that it made up to date, and its sign-in reaches only its courses.
    may_rename = user.confined_to is None and not user.lms_identities.filter(made_the_account=True).exists()
    if renaming and not may_rename:
        raise PermissionDenied
    stored_name, stored_zone = _stored(user)
    name = forms.NameForm(request.POST if renaming else None, initial=stored_name.values)
    zone = forms.TimeZoneForm(
        request.POST if "time_zone" in request.POST else None, initial=stored_zone.values
    )
    # Someone who has no given name can still save a time zone.
    renaming = renaming and name.has_changed()
    if request.method != "POST" or (renaming and name.errors) or zone.errors:
        context = {"name_form": may_rename and name, "zone_form": zone, "may_verify": may_verify}
        return render(request, "accounts/account.html", context | {"stored": (stored_name, stored_zone)})
    _save_account(request, name if renaming else None, zone if zone.is_bound else None)
    if may_verify and "verify" in request.POST:
        _send_link(request, user)
    return redirect("account")


def _stored(user: User) -> tuple[Stored, Stored]:
    return (
        Stored.of(user, forms.NameForm.base_fields, f"name of {user.pk}", "Your name"),
        Stored.of(user, forms.TimeZoneForm.base_fields, f"zone of {user.pk}", "Your time zone"),
    )


@transaction.atomic
def _save_account(
    request: SignedInRequest, name: forms.NameForm | None, zone: forms.TimeZoneForm | None
) -> None:
    user = User.objects.select_for_update(no_key=True).get(pk=request.user.pk)
    sent = [Edit(stored, form) for stored, form in zip(_stored(user), (name, zone), strict=True) if form]
    edits = [edit for edit in sent if not edit.untouched(request)]
    conflicts.check_all(request, edits, back=request.path)
    for edit in edits:
        if name and edit.form is name:
            memberships.rename(user, **name.cleaned_data)
        else:
            User.objects.filter(pk=user.pk).update(**edit.values)
        messages.success(request, f"{edit.stored.title} is saved.")
