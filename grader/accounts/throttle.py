"""Limits on how often something may be tried. Signing in has its own, through django-axes.

A whole class can share one address, so a limit on an address is high and short, and the strict limits are on
one account or one mailbox.
"""

from datetime import timedelta
from ipaddress import IPv6Address, ip_address
from typing import NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from grader.accounts.models import Try


class Throttle(NamedTuple):
    name: str
    most: int
    window: timedelta

    def exhausted(self, who: object) -> bool:
        return Try.objects.filter(key=self._key(who), expires_at__gt=timezone.now()).count() >= self.most

    def record(self, who: object) -> None:
        now = timezone.now()
        Try.objects.filter(expires_at__lte=now).delete()
        Try.objects.create(key=self._key(who), expires_at=now + self.window)

    def allows(self, who: object) -> bool:
        """Counts this try, unless it is one too many. Being refused never makes the wait longer."""
        if self.exhausted(who):
            return False
        self.record(who)
        return True

    def _key(self, who: object) -> str:
        return salted_hmac(self.name, str(who), algorithm="sha256").hexdigest()


def client_address(request: HttpRequest) -> str | None:
    """The address that our outermost proxy saw. What is further left in X-Forwarded-For can be made up."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    proxies = settings.NERODE_PROXIES
    candidates = [forwarded[-proxies]] if 0 < proxies <= len(forwarded) else []
    for candidate in (*candidates, request.META.get("REMOTE_ADDR", "")):
        try:
            address = ip_address(candidate.strip())
        except ValueError:
            continue
        if isinstance(address, IPv6Address):  # One subscriber has a whole /64.
            return str(address.ipv4_mapped or IPv6Address(int(address) >> 64 << 64))
        return str(address)
    return None
