"""The page where people make and revoke their own tokens."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, signed_in
from grader.api.models import Token
from grader.writes import receipts


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What it is for, so that you know which to revoke.")


@writes.creates
@signed_in
@never_cache
def tokens(request: SignedInRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST or None), None
    if form.is_valid():
        form, secret = TokenForm(), Token.issue(request.user, form.cleaned_data["name"])
    live = Token.objects.filter(user=request.user, revoked_at=None)
    page = render(request, "api/tokens.html", {"form": form, "secret": secret, "tokens": live})
    return receipts.shown_once(page) if secret else page


@writes.acts
@signed_in
@require_POST
def revoke(request: SignedInRequest, token_id: int) -> HttpResponse:
    if not Token.revoke(request.user, pk=token_id):
        raise Http404
    messages.success(request, "The token is revoked.")
    return redirect("tokens")
