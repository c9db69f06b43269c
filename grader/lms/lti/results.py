"""Reading a column back from the LMS (Assignment and Grade Services): its maximum, and then its results.

An LMS can accept a score and hold another, so that is the only way to know. Each try of the delivery makes
one request. The results are compared with our scores once the last page has been read.
"""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import Annotated, Any
from urllib.parse import urlsplit

from django.db.models import Q
from django.utils import timezone
from pydantic import Field

from grader.lms import outbound
from grader.lms.delivery import differences
from grader.lms.delivery.outcomes import Ending, Outcome
from grader.lms.lti import addresses, services, sessions
from grader.lms.lti.claims import Identifier, Loose
from grader.lms.models import Delivery, Link

Status = Delivery.Status

AFTER_A_SCORE = timedelta(minutes=1)
"""So that a burst of scores is read back once."""
MAX_PAGES = 200
_FRESH = timedelta(hours=12)
_LINE_ITEM_SCOPES = (services.LINE_ITEM_SCOPE, f"{services.LINE_ITEM_SCOPE}.readonly")
_LINE_ITEM = "application/vnd.ims.lis.v2.lineitem+json"
_RESULTS = "application/vnd.ims.lis.v2.resultcontainer+json"

_Points = Annotated[Decimal, Field(gt=-(10**9), lt=10**9)]


class _LineItem(Loose):
    maximum: _Points = Field(validation_alias="scoreMaximum")


class _Result(Loose):
    subject: Identifier = Field(validation_alias="userId")
    points: _Points | None = Field(None, validation_alias="resultScore")
    maximum: _Points = Field(Decimal(1), validation_alias="resultMaximum")


def request_reading(link: Link, delay: timedelta = timedelta(0)) -> None:
    Delivery.start(Delivery.Kind.RESULTS, link.connection, {"column": link}, due_at=timezone.now() + delay)


def read_after_a_score(link: Link) -> None:
    """An LMS that has refused to be read is not asked again for each score."""
    refused = Q(status=Status.FAILED, updated_at__gt=timezone.now() - _FRESH)
    if not Delivery.objects.filter(Q(status=Status.PENDING) | refused, column=link).exists():
        request_reading(link, AFTER_A_SCORE)


def read_if_due(link: Link) -> None:
    recent = Delivery.objects.filter(column=link, updated_at__gt=timezone.now() - _FRESH)
    if link.line_item and not recent.exists():
        request_reading(link)


def fetch_page(delivery: Delivery) -> Outcome:
    link = delivery.column
    assert link is not None
    if not sessions.courses_of(link.connection.platform).filter(pk=delivery.course_id).exists():
        return services.NOT_SERVED
    progress = delivery.progress or {
        "began": timezone.now().isoformat(),
        "scopes": list(_LINE_ITEM_SCOPES),
        "url": _first_page(link),
        "pages": 0,
        "results": {},
    }
    try:
        (_read_maximum if progress["scopes"] else _read_results)(link, progress)
    except outbound.Failure as failure:
        return _not_allowed(link, failure) if _is_refusal(link, failure) else services.outcome_of(failure)
    except (ValueError, TypeError):
        return Outcome(Ending.PERMANENT, "The LMS's answer is not a list of results.")
    row = Delivery.objects.filter(pk=delivery.pk, version=delivery.version)
    if not progress["url"]:
        row.update(progress=None)
        return _finish(link, progress)
    if addresses.origin(progress["url"]) != addresses.origin(link.line_item):
        return Outcome(Ending.PERMANENT, "The next page of results is on another host.")
    if progress["pages"] >= MAX_PAGES:
        return Outcome(Ending.PERMANENT, f"The results have over {MAX_PAGES} pages.")
    row.update(progress=progress)
    return Outcome(Ending.CONTINUES)


def _first_page(link: Link) -> str:
    """Canvas pages by ten unless told otherwise. Moodle, whose paging of results is faulty, gives all."""
    parts = urlsplit(link.line_item)
    url = parts._replace(path=f"{parts.path.rstrip('/')}/results").geturl()
    return addresses.with_query(url, {"limit": "100"}) if link.connection.platform.is_canvas else url


def _read_maximum(link: Link, progress: dict[str, Any]) -> None:
    """An LMS may grant either scope, or neither. The results can be read without it."""
    scope = progress["scopes"].pop(0)
    try:
        body, _ = services.read_page(link.connection.platform, scope, link.line_item, _LINE_ITEM)
        maximum = _LineItem.model_validate(body).maximum
    except outbound.Failure as failure:
        if not _is_refusal(link, failure):
            raise
    except ValueError:
        pass
    else:
        Link.objects.filter(pk=link.pk).update(maximum=round(maximum, 2) if maximum > 0 else None)
        progress["scopes"] = []


def _read_results(link: Link, progress: dict[str, Any]) -> None:
    platform = link.connection.platform
    body, progress["url"] = services.read_page(platform, services.RESULT_SCOPE, progress["url"], _RESULTS)
    if not isinstance(body, list):
        raise TypeError
    for result in map(_Result.model_validate, body):
        if result.points is not None:
            progress["results"][result.subject] = [str(result.points), str(result.maximum)]
    progress["pages"] += 1


def _is_refusal(link: Link, failure: outbound.Failure) -> bool:
    """A token that is refused for reading must not hold up the scores, as any other refused token does."""
    if isinstance(failure, services.NoToken):
        return failure.status in (400, 401, 403) and not link.connection.platform.shares_key
    return services.outcome_of(failure).ending is Ending.PERMANENT


def _not_allowed(link: Link, failure: outbound.Failure) -> Outcome:
    if not (isinstance(failure, services.NoToken) and failure.scope_refused):
        return Outcome(Ending.PERMANENT, str(failure))
    remedy = (
        "Its administrator can add “Can view submission data” to the developer key."
        if link.connection.platform.is_canvas
        else "Its administrator can give the tool the scope result.readonly."
    )
    return Outcome(Ending.PERMANENT, f"The LMS does not let Nerode read grades. {remedy}")


def _finish(link: Link, progress: dict[str, Any]) -> Outcome:
    began = datetime.fromisoformat(progress["began"])
    if link.deliveries.filter(status=Status.DELIVERED, updated_at__gte=began).exists():
        request_reading(link, AFTER_A_SCORE)  # Those were sent between two pages.
    held = {
        subject: differences.Held(*map(Decimal, result)) for subject, result in progress["results"].items()
    }
    differences.record(link, held, began)
    return Outcome(Ending.DELIVERED)
