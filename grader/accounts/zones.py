"""Time zones by name."""

from functools import cache
from zoneinfo import available_timezones

from django.http import HttpRequest

known_zones = cache(available_timezones)


def browser_zone(request: HttpRequest) -> str:
    """What zone.js reported, or "". A browser that hides its zone says UTC, so that tells us nothing."""
    name = request.COOKIES.get("zone", "")
    return name if name != "UTC" and name in known_zones() else ""
