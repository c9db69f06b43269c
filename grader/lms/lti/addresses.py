"""Our addresses as an LMS is told them, and other sites' origins as a browser is told them."""

import re
from urllib.parse import urlencode, urlsplit

from django.conf import settings
from django.urls import reverse

from grader.lms.models import KeySet

_ORIGIN = re.compile(r"https?://([a-z0-9-]+(\.[a-z0-9-]+)*|\[[0-9a-f:]+\])(:[0-9]{1,5})?")


def ours(name: str, *arguments: object) -> str:
    return settings.NERODE_URL + reverse(name, args=arguments)


def for_registration(key_set: KeySet) -> dict[str, str]:
    """What an LMS is given."""
    own = {name: ours(f"lms:own_{name}", key_set.name) for name in ("login", "key_set", "canvas")}
    return {"launch": ours("lms:launch"), **own}


def with_query(url: str, parameters: dict[str, str]) -> str:
    return f"{url}{'&' if '?' in url else '?'}{urlencode(parameters)}"


def origin(url: str) -> str:
    """Such as https://lms.example.edu, and fit to stand in a Content-Security-Policy. Otherwise ""."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return ""
    found = f"{parts.scheme}://{parts.netloc}".lower().removesuffix(
        ":443" if parts.scheme == "https" else ":80"
    )
    return found if _ORIGIN.fullmatch(found) else ""
