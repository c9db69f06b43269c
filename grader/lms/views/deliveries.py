"""A course's delivery log."""

from datetime import UTC, datetime

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate, search_words
from grader.lms.delivery import log
from grader.lms.models import Delivery
from submissions import audit
from submissions.models import Course
from submissions.permissions import Right

_FILTERS = [("", "Everything"), ("attention", "Needs attention"), *Delivery.Status.choices]


def _filtered(request: SignedInRequest, course: Course) -> QuerySet[Delivery]:
    shown = request.GET.get("status", "")
    rows = log.needing_attention(course) if shown == "attention" else log.entries().filter(course=course)
    if shown in Delivery.Status.values:
        rows = rows.filter(status=shown)
    for word in search_words(request)[:5]:
        fields = (
            f"membership__user__{name}__icontains"
            for name in ("first_name", "last_name", "username", "email")
        )
        rows = rows.filter(Q(**dict.fromkeys(fields, word), _connector=Q.OR))
    return rows


@requires(Right.GRADE)
def delivery_log(request: SignedInRequest, course: Course) -> HttpResponse:
    seen_at, listed = timezone.now(), _filtered(request, course)
    rows = listed.order_by("-updated_at", "-pk").prefetch_related(
        "membership__user",
        "event__problem",
        "link__problem",
        "link__assignment",
        "receiver__webhook",
        "receiver__platform",
    )
    context = {
        "tab": "lms",
        "page": paginate(request, rows),
        "filters": _FILTERS,
        "shown": request.GET.get("status", ""),
        "seen_at": seen_at.isoformat(),
        "dismissible": log.dismissible(listed).count(),
        "can_resend_all": _unsuccessful(course).exists(),
    }
    return render(request, "lms/deliveries.html", context)


def _unsuccessful(course: Course) -> QuerySet[Delivery]:
    retrying = Q(status=Delivery.Status.PENDING, tries__gt=0)
    return (
        log.entries()
        .filter(Q(status=Delivery.Status.FAILED) | retrying, course=course)
        .exclude(kind=Delivery.Kind.TEST)
    )


def _posted(request: SignedInRequest, course: Course) -> QuerySet[Delivery]:
    pk = request.POST.get("delivery", "")
    return course.deliveries.filter(pk=int(pk) if pk.isdecimal() and len(pk) < 19 else 0)


def _back(request: SignedInRequest, course: Course) -> HttpResponse:
    return redirect(f"{reverse('lms:deliveries', args=[course.pk])}?{request.GET.urlencode()}".rstrip("?"))


@writes.acts
@requires(Right.GRADE)
@require_POST
@transaction.atomic
def resend(request: SignedInRequest, course: Course) -> HttpResponse:
    count = log.resend(_unsuccessful(course) if "all" in request.POST else _posted(request, course))
    what = f"{count} deliver{pluralize(count, 'y,ies')}"
    if count:
        audit.log(course, request.user, "lms.resent", f"Sent {what} again.")
        messages.success(request, f"Sending {what} again.")
    else:
        messages.warning(request, "Nothing was sent again, because it has changed since the page was made.")
    return _back(request, course)


@writes.acts
@requires(Right.GRADE)
@require_POST
@transaction.atomic
def dismiss(request: SignedInRequest, course: Course) -> HttpResponse:
    """What went wrong after the page was made has not been seen, and stays."""
    try:
        seen_at = datetime.fromisoformat(request.POST.get("seen_at", "")).astimezone(UTC)
    except (ValueError, OverflowError):
        raise BadRequest("The form does not say when its page was made.") from None
    rows = _filtered(request, course) if "all" in request.POST else _posted(request, course)
    if count := log.dismiss(rows, seen_at):
        what = f"{count} deliver{pluralize(count, 'y,ies')}"
        audit.log(course, request.user, "lms.dismissed", f"Dismissed {what} that failed or differed.")
        messages.success(request, f"Dismissed {what}. A grade that changes is still sent.")
    else:
        messages.warning(request, "Nothing was dismissed, because it has changed since the page was made.")
    return _back(request, course)


@writes.acts
@requires(Right.GRADE)
@require_POST
@transaction.atomic
def clear(request: SignedInRequest, course: Course) -> HttpResponse:
    rows = _posted(request, course)
    if log.clear(rows) and (row := rows.get()).membership:
        audit.log(
            course, request.user, "lms.cleared", f"Cleared the grade in “{row.link}”.", row.membership.user
        )
        messages.success(request, "The grade is being cleared in the LMS.")
    return _back(request, course)
