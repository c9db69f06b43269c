"""The one form in which a reference, a given, a starter, an answer or a repair is kept."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Document(NamedTuple):
    """Plain JSON that Nerode wrote. It is read strictly, so tuning a lenient reader cannot change it."""

    type: str
    """The name of its formalism."""
    version: int
    body: Mapping[str, Any]
    """For a formalism that can be drawn, this is the native file that the editor holds."""

    def as_dict(self) -> dict[str, Any]:
        return {"type": self.type, "version": self.version, "body": dict(self.body)}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Document":
        return cls(stored["type"], stored["version"], stored["body"])
