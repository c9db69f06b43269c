"""A course's delivery log."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST

from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate, search_words
from grader.lms.delivery import log
from grader.lms.models import Delivery
from submissions import audit
from submissions.models import Course
from submissions.permissions import Right

_FILTERS = [("", "Everything"), ("attention", "Needs attention"), *Delivery.Status.choices]


@requires(Right.GRADE)
def delivery_log(request: SignedInRequest, course: Course) -> HttpResponse:
    shown = request.GET.get("status", "")
    rows = log.needing_attention(course) if shown == "attention" else course.deliveries.all()
    if shown in Delivery.Status.values:
        rows = rows.filter(status=shown)
    for word in search_words(request)[:5]:
        fields = (
            f"membership__user__{name}__icontains"
            for name in ("first_name", "last_name", "username", "email")
        )
        rows = rows.filter(Q(**dict.fromkeys(fields, word), _connector=Q.OR))
    rows = rows.order_by("-updated_at", "-pk").prefetch_related(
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
        "shown": shown,
        "can_resend_all": _unsuccessful(course).exists(),
    }
    return render(request, "lms/deliveries.html", context)


def _unsuccessful(course: Course) -> QuerySet[Delivery]:
    retrying = Q(status=Delivery.Status.PENDING, tries__gt=0)
    return course.deliveries.filter(Q(status=Delivery.Status.FAILED) | retrying).exclude(
        kind=Delivery.Kind.TEST
    )


def _posted(request: SignedInRequest, course: Course) -> QuerySet[Delivery]:
    pk = request.POST.get("delivery", "")
    return course.deliveries.filter(pk=int(pk) if pk.isdecimal() and len(pk) < 19 else 0)


def _back(request: SignedInRequest, course: Course) -> HttpResponse:
    return redirect(f"{reverse('lms:deliveries', args=[course.pk])}?{request.GET.urlencode()}".rstrip("?"))


@requires(Right.GRADE)
@require_POST
@transaction.atomic
def resend(request: SignedInRequest, course: Course) -> HttpResponse:
    count = log.resend(_unsuccessful(course) if "all" in request.POST else _posted(request, course))
    what = f"{count} deliver{pluralize(count, 'y,ies')}"
    if count:
        audit.log(course, request.user, "lms.resent", f"Sent {what} again.")
    messages.success(request, f"Sending {what} again.")
    return _back(request, course)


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
