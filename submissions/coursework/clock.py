"""Times as a course's wall clock shows them, through the changes of daylight saving."""

from datetime import UTC, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError

YEARS = range(1990, 2200)


@cache
def zone_names() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def moment(clock: datetime, zone: ZoneInfo) -> datetime:
    """A local time in UTC. If the clock shows it twice, the later is taken, so that nobody loses an hour.

    A time with its own offset needs no zone. Raises ValidationError for a time that the clock skips.
    """
    if clock.year not in YEARS:
        raise ValidationError(f"The year {clock.year} is not between {YEARS[0]} and {YEARS[-1]}.")
    if clock.tzinfo:
        return clock.astimezone(UTC)
    found = _latest(clock, zone)
    if wall_clock(found, zone) != clock:
        raise ValidationError(
            f"There is no {clock:%H:%M} on {clock:%Y-%m-%d} in {zone.key}: the clocks go forward over it. "
            f"Choose another time, such as {wall_clock(found, zone):%H:%M}."
        )
    return found


def _latest(clock: datetime, zone: ZoneInfo) -> datetime:
    return max(clock.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))


def wall_clock(when: datetime, zone: ZoneInfo) -> datetime:
    return when.astimezone(zone).replace(tzinfo=None, fold=0)


def shift(when: datetime, days: int, zone: ZoneInfo) -> datetime:
    """The same time of day, some days on. If the clock skips that time, it is as much later as the skip."""
    if not days:
        return when
    return moment(_latest(wall_clock(when, zone) + timedelta(days=days), zone), zone)


def show(when: datetime, zone: ZoneInfo) -> str:
    return f"{when.astimezone(zone):%Y-%m-%d %H:%M %Z}"
