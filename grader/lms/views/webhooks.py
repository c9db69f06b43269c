"""Setting webhooks up, and the address that takes submissions."""

import logging

from django.contrib import messages
from django.core.exceptions import RequestDataTooBig
from django.db import InterfaceError, OperationalError, transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, public, requires
from grader.arrival import received_at
from grader.lms.forms import WebhookForm
from grader.lms.lti import addresses
from grader.lms.models import Delivery, Inbox, Receiver, Signer, Webhook
from grader.lms.webhooks import incoming, outgoing, signing
from grader.writes import conflicts
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored, Worded
from submissions import audit
from submissions.locks import members_locked
from submissions.models import Course, Problem
from submissions.permissions import Right
from submissions.work import intake

logger = logging.getLogger(__name__)

_HEADERS = {429: {"Retry-After": "60"}, 503: {"Retry-After": "5"}}
_STATUSES = {"invalid": 400, "not_accepted": 400, "too_large": 413, "key_reused": 409, "rate_limited": 429}
_STATUSES |= dict.fromkeys(("unknown_problem", "unknown_student", "ambiguous_student"), 422)


@writes.outside_the_session
@public
@csrf_exempt
@require_POST
def receive(request: HttpRequest, course_id: int) -> JsonResponse:
    try:
        inbox = Inbox.objects.select_related("course").filter(course__pk=min(course_id, 2**63 - 1)).first()
        if inbox is None:
            return _error(404, "not_found", "This address takes no submissions.")
        message_id = signing.verify(inbox, request.headers, request.body)
        submission = incoming.accept(inbox.course, message_id, request.body, received_at(request))
    except RequestDataTooBig:
        return _error(413, "too_large", "The body is too large.")
    except signing.BadSignature as refusal:
        return _error(401, "bad_signature", str(refusal))
    except intake.Refused as refusal:
        return _error(_STATUSES.get(refusal.code, 403), refusal.code, str(refusal))
    except (OperationalError, InterfaceError):
        logger.exception("A submission by webhook could not be stored.")
        return _error(503, "unavailable", "Nerode is unavailable. Send it again, with the same webhook-id.")
    return JsonResponse({"id": submission.pk, "status": submission.status}, status=202)


def _error(status: int, code: str, message: str) -> JsonResponse:
    return JsonResponse({"code": code, "message": message}, status=status, headers=_HEADERS.get(status))


def _record(request: SignedInRequest, course: Course, action: str, description: str) -> None:
    audit.log(course, request.user, f"webhook.{action}", description)
    messages.success(request, description)


def _stored_secret(signer: Signer) -> Stored:
    secret = Worded(
        signer.secret, "A newer one than your page showed. The one before it may still be in use."
    )
    return Stored(f"secret {type(signer).__name__} {signer.pk}", {"secret": secret}, "The secret")


def _stored_address(webhook: Webhook) -> Stored:
    return Stored.of(webhook, WebhookForm.base_fields, f"webhook {webhook.pk}", "This webhook")


def _change_secret(request: SignedInRequest, course: Course, signer: Signer, name: str) -> None:
    if request.POST.get("action") in ("rotate", "revoke"):
        conflicts.check(request, _stored_secret(signer), back=request.path)
    if request.POST.get("action") == "rotate":
        signer.rotate()
        _record(request, course, "rotated", f"Made a new secret for {name}.")
    elif request.POST.get("action") == "revoke":
        signer.revoke_old_secret()
        _record(request, course, "revoked", f"Revoked the old secret of {name}.")


@writes.creates
@requires(Right.CONFIGURE)
def new_webhook(request: SignedInRequest, course: Course) -> HttpResponse:
    form = WebhookForm(request.POST or None)
    if not form.is_valid():
        return render(request, "lms/webhook.html", {"tab": "lms", "form": form})
    with transaction.atomic():
        webhook = course.webhooks.create(url=form.cleaned_data["url"])
        _record(request, course, "added", f"Added a webhook to {webhook}.")
    return redirect("lms:webhook", course.pk, webhook.pk)


@writes.replaces
@requires(Right.CONFIGURE)
@never_cache
def webhook_page(request: SignedInRequest, course: Course, webhook_id: int) -> HttpResponse:
    webhook = get_object_or_404(course.webhooks, pk=webhook_id)
    form = WebhookForm(request.POST if "url" in request.POST else None, initial={"url": webhook.url})
    if request.method == "POST" and not form.errors:
        with members_locked(course.pk):
            return _change_webhook(request, get_object_or_404(course.webhooks, pk=webhook_id), form)
    last_test = webhook.receiver.deliveries.filter(kind=Delivery.Kind.TEST).order_by("pk").last()
    context = {"tab": "lms", "form": form, "webhook": webhook, "last_test": last_test}
    context |= {"stored": [_stored_address(webhook), _stored_secret(webhook)]}
    return render(request, "lms/webhook.html", context)


def _change_webhook(request: SignedInRequest, webhook: Webhook, form: WebhookForm) -> HttpResponse:
    """Every button first saves the address, if that was changed."""
    course, action = webhook.course, request.POST.get("action")
    receiver = Receiver.objects.filter(webhook=webhook)
    edit = Edit(_stored_address(webhook), form)
    readdressing = form.is_valid() and not (action and edit.untouched(request))
    conflicts.check_all(request, [edit] if readdressing else [], back=request.path)
    _change_secret(request, course, webhook, f"the webhook to {webhook}")
    if readdressing:
        webhook.url = form.cleaned_data["url"]
        webhook.save(update_fields=["url"])
        receiver.update(paused_until=timezone.now(), outages=0, trouble="")
        _record(request, course, "edited", f"Changed a webhook's address, now at {webhook}.")
    if action == "test":
        outgoing.queue_test(webhook)
    elif action in ("pause", "resume"):
        receiver.update(stopped=action == "pause", paused_until=timezone.now(), outages=0, trouble="")
        _record(request, course, f"{action}d", f"{action.capitalize()}d the webhook to {webhook}.")
    elif action == "delete":
        _record(request, course, "deleted", f"Deleted the webhook to {webhook}.")
        webhook.delete()
        return redirect("lms:course", course.pk)
    return redirect("lms:webhook", course.pk, webhook.pk)


@writes.replaces
@requires(Right.CONFIGURE)
@never_cache
def inbox_page(request: SignedInRequest, course: Course) -> HttpResponse:
    if request.method == "POST":
        with members_locked(course.pk):
            inbox = Inbox.objects.filter(course=course).first()
            if inbox and request.POST.get("action") == "close":
                conflicts.check(
                    request, _stored_secret(inbox), back=request.path, anyway="Turn it off anyway"
                )
                inbox.delete()
                _record(request, course, "inbox_closed", "Turned off submissions by webhook.")
            elif inbox:
                _change_secret(request, course, inbox, "submissions by webhook")
            elif request.POST.get("action") == "open":
                Inbox.objects.get_or_create(course=course)
                _record(request, course, "inbox_opened", "Turned on submissions by webhook.")
        return redirect("lms:inbox", course.pk)
    inbox = Inbox.objects.filter(course=course).first()
    problems = Problem.objects.filter(assignment__course=course).select_related("assignment")
    context = {
        "tab": "lms",
        "inbox": inbox,
        "stored": inbox and _stored_secret(inbox),
        "address": addresses.ours("lms:receive", course.pk),
        "problems": problems.order_by("assignment__position", "assignment", "position", "pk"),
    }
    return render(request, "lms/inbox.html", context)
