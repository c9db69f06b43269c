"""How far the workers have got with the checks that a page waits for."""

import re
from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django_htmx.http import trigger_client_event

from grader.access import SignedInRequest, restricted
from grader.writes import resending
from submissions import permissions
from submissions.coursework.checks import MOST_STARTED, InBackground
from submissions.models import RevisionCheck


def _progress(checks: Sequence[RevisionCheck]) -> dict[str, Any] | None:
    """What teach/authoring/_check_progress.html shows. None once they have all ended."""
    if all(check.ended for check in checks):
        return None
    return {
        "ids": ",".join(str(check.pk) for check in checks),
        "done": sum(check.total if check.ended else check.done for check in checks),
        "total": sum(check.total for check in checks),
    }


def waiting(request: SignedInRequest, background: InBackground) -> dict[str, Any]:
    """For the context of a page. A form that waits keeps its key, since it is the same form sent later."""
    if not background.pending:
        return {}
    key = request.POST.get(resending.KEY_FIELD)
    return {"progress": _progress(background.pending), resending.KEY_FIELD: key}


@restricted(permissions.may_use_dashboard)
@require_safe
def check_progress(request: SignedInRequest) -> HttpResponse:
    """Only counts, since a check belongs to no course. The event `checked` has a page ask for the outcome."""
    ids = re.findall("[0-9]{1,18}", request.GET.get("ids", ""))[:MOST_STARTED]
    progress = _progress(list(RevisionCheck.objects.filter(pk__in=ids).only("done", "total", "faults")))
    response = render(request, "teach/authoring/_check_progress.html", {"progress": progress})
    return response if progress else trigger_client_event(response, "checked")
