"""How a try ended, and what follows from that."""

from dataclasses import dataclass
from datetime import UTC, timedelta
from email.utils import parsedate_to_datetime
from enum import Enum, auto

from django.utils import timezone

from grader.lms import outbound

_LONGEST_RETRY_AFTER = timedelta(hours=24)


class Ending(Enum):
    DELIVERED = auto()
    CONTINUES = auto()
    """This part went well and there is more, such as another page of a roster."""
    PASSING = auto()
    """Worth another try. The receiver's other deliveries go on."""
    OUTAGE = auto()
    """Worth another try. The whole receiver is down or overloaded, so all its deliveries wait."""
    SUSPENDED = auto()
    """An outage that lasts until someone has set the receiver up. The time does not count."""
    PERMANENT = auto()
    """The same request would get the same answer. A person has to look."""
    GONE = auto()
    """The receiver wants no more."""


@dataclass(frozen=True)
class Outcome:
    ending: Ending
    message: str = ""
    retry_after: timedelta = timedelta(0)


def of_failure(failure: outbound.Failure) -> Outcome:
    """What HTTP itself says. Each kind of delivery knows some exceptions to this."""
    if not isinstance(failure, outbound.Rejected):
        forbidden = isinstance(failure, outbound.Forbidden)
        return Outcome(Ending.PERMANENT if forbidden else Ending.OUTAGE, str(failure))
    throttled_by_canvas = failure.status == 403 and b"rate limit exceeded" in failure.response.content.lower()
    if failure.status in (429, 502, 503, 504) or throttled_by_canvas:
        ending = Ending.OUTAGE
    elif failure.status in (408, 425) or failure.status >= 500:
        ending = Ending.PASSING
    else:
        ending = Ending.PERMANENT
    return Outcome(ending, str(failure), _retry_after(failure.response.headers.get("Retry-After", "")))


def _retry_after(header: str) -> timedelta:
    """The header holds seconds or a date."""
    try:
        if header.strip().isdecimal():
            wait = timedelta(seconds=min(int(header), 10**9))
        else:
            date = parsedate_to_datetime(header)
            wait = date.replace(tzinfo=date.tzinfo or UTC) - timezone.now()
    except (ValueError, OverflowError):
        return timedelta(0)
    return max(timedelta(0), min(wait, _LONGEST_RETRY_AFTER))
