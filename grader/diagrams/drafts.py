"""What drafts.js is told about one piece of unfinished work.

A page holds only the draft that it carries on from. Every other is outlined, and loaded when it is asked for.
"""

import json
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import Any

from django.utils import timezone
from django.utils.crypto import salted_hmac

from submissions.models import Draft
from submissions.work import drafts

_LONGEST_IN_PAGE = 100_000
_OUTLINED_CHARACTERS = 50


def carried_on(row: Draft | None) -> Draft | None:
    """The draft that a page opens with. A very large one is only offered."""
    return row if row and len(row.content) <= _LONGEST_IN_PAGE else None


def offered(row: Draft | None) -> list[dict[str, Any]]:
    """The outlines of the drafts that a page does not open with."""
    if row is None:
        return []
    return outlines(row.kind, row.others if carried_on(row) else drafts.versions(row))


def draft_settings(
    user: object, name: object, url: str, field: str, row: Draft | None = None
) -> dict[str, Any]:
    """The browser keeps it under a digest of `user` and `name`, and POSTs it to `url` as `field`.

    `row` is what the server holds.
    """
    user_id = getattr(user, "pk", None)
    digest = salted_hmac("diagrams.draft", f"{user_id}:{name}", algorithm="sha256").hexdigest()[:24]
    current, saved = carried_on(row), None
    if current and current.content:
        time = _milliseconds(current.saved_at)
        saved = {"content": for_script(current.content), "time": time, "version": current.version}
    return {
        "key": f"nerode-draft-{digest}" if name and user_id else None,
        "url": url,
        "field": field,
        "author": user_id,
        "now": _milliseconds(timezone.now()),
        "version": current.version if current else 0,
        "saved": saved,
        "others": offered(row),
        "room": drafts.room(),
    }


def outlines(kind: str, others: Iterable[drafts.Version]) -> list[dict[str, Any]]:
    return [
        {
            "outline": _outline(kind, other["content"]),
            "time": _milliseconds(datetime.fromisoformat(other["saved_at"])),
            "version": other["version"],
            "size": drafts.size(other),
        }
        for other in others
    ]


def for_script(content: str) -> str:
    """A form sends each line break as CR LF, and a script reads it as LF."""
    return content.replace("\r\n", "\n")


def _outline(kind: str, content: str) -> str | list[int]:
    """How a text begins, or a drawing's numbers of states and edges."""
    if kind != Draft.Kind.DRAWING:
        return content.strip()[:_OUTLINED_CHARACTERS]
    with suppress(ValueError, RecursionError, TypeError, KeyError):
        drawing = json.loads(content)
        return [len(drawing["states"]), len(drawing.get("transitions") or drawing.get("moves") or ())]
    return [0, 0]


def _milliseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1000)
