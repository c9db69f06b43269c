"""What drafts.js is told about one piece of unfinished work."""

from datetime import datetime
from typing import Any

from django.utils import timezone
from django.utils.crypto import salted_hmac


def draft_settings(
    user: object, name: object, url: str, field: str, content: str | None, saved_at: datetime | None
) -> dict[str, Any]:
    """The browser keeps it under a digest of `user` and `name`, and POSTs it to `url` as `field`."""
    user_id = getattr(user, "pk", None)
    digest = salted_hmac("diagrams.draft", f"{user_id}:{name}", algorithm="sha256").hexdigest()[:24]
    return {
        "key": f"nerode-draft-{digest}" if name and user_id else None,
        "url": url,
        "field": field,
        "now": _milliseconds(timezone.now()),
        "saved": {"content": content, "time": _milliseconds(saved_at)} if content else None,
    }


def _milliseconds(moment: datetime | None) -> int:
    return round(moment.timestamp() * 1000) if moment else 0
