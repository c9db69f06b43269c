"""What an edit would replace, and the version by which a form names it.

A version is a digest of the stored values themselves. So it changes whoever changes them, by any route, and
no table needs a counter. It has a part for each value, which tells a conflict who changed what.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from django.utils.crypto import salted_hmac

FIELD = "saw"


@dataclass(frozen=True)
class Worded:
    """A value with how a conflict shows it. A form gives one where its field cannot, as for a machine."""

    value: object
    shown: str
    posted: str = ""
    """What its field would send for it."""


@dataclass(frozen=True)
class Stored:
    """What a form would replace, as it stands now."""

    subject: str
    """Tells it from all else that the same form could replace, such as `override 3 17`."""
    values: dict[str, Any]
    """By the names of the form's fields."""
    title: str = ""
    """What a conflict calls it, such as `The override for Ada`."""

    @classmethod
    def of(cls, row: object, names: Iterable[str], subject: str, title: str = "") -> "Stored":
        """The named attributes of a row, or blanks if the row is None."""
        return cls(subject, {name: None if row is None else getattr(row, name) for name in names}, title)

    @property
    def is_blank(self) -> bool:
        """Whether there is nothing to replace yet."""
        return all(value is None or value == "" for value in self.values.values())

    @property
    def version(self) -> str:
        return ".".join(digest(each) for each in (self.subject, *self.values.values()))

    def for_removal(self) -> "Stored":
        """For the Remove button of a row. Its version lets no form beside the list replace that row."""
        return replace(self, subject=f"removal of {self.subject}")

    def seen_in(self, posted: Iterable[str]) -> dict[str, str] | None:
        """The digest of each value as a form saw it, or None if it names no version of this subject."""
        own = digest(self.subject)
        for version in posted:
            subject, *parts = version.split(".")
            if subject == own and len(parts) == len(self.values):
                return dict(zip(self.values, parts, strict=True))
        return None


def digests(values: Mapping[str, object]) -> dict[str, str]:
    return {name: digest(value) for name, value in values.items()}


def digest(value: object) -> str:
    """Keyed, so that a version gives nothing of a value away. It ignores the form of line ends."""
    if isinstance(value, str):
        value = value.replace("\r\n", "\n")
    text = json.dumps("" if value is None else value, default=_plain, sort_keys=True)
    return salted_hmac("version", text, algorithm="sha256").hexdigest()[:12]


def _plain(value: object) -> object:
    match value:
        case Worded():
            return value.value
        case Decimal():
            return f"{value.normalize():f}"
        case datetime():
            return value.astimezone(UTC).isoformat(timespec="seconds")  # A form drops the rest.
    raise TypeError(f"A {type(value).__name__} has no version.")
