"""Format 1: each key, the field it stands for, and what its absence means.

The defaults are written out here and not taken from the models, so that a file means the same for ever.
"""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from submissions.models import Revision

FORMAT = 1


class Key(NamedTuple):
    name: str
    attribute: str
    default: object
    always_written: bool = False


COURSE = (
    Key("title", "title", "", True),
    Key("empty_word", "empty_word", "ε", True),
    Key("open_to_join", "open_to_join", True),
)
ASSIGNMENT = (
    Key("title", "title", "", True),
    Key("description", "description", ""),
    Key("published", "published", False, True),
    Key("opens", "opens_at", None),
    Key("due", "due_at", None),
    Key("closes", "closes_at", None),
    Key("solutions", "solutions_at", None),
    Key("late_penalty", "late_penalty", Decimal(0)),
    Key("attempts", "max_attempts", None),
    Key("counted", "counted", "best"),
)
PROBLEM = (
    Key("title", "title", "", True),
    Key("statement", "statement", ""),
    Key("points", "points", Decimal(10), True),
    Key("reveal", "reveal", "counterexamples"),
)
RULES = (
    Key("kind", "kind", "any", True),
    Key("complete", "complete", False),
    Key("max_states", "max_states", None),
    Key("partial_credit", "partial_credit", True),
    Key("plus", "plus", "union"),
    Key("labels", "labels", "lenient"),
)
MACHINE = ("states", "start", "accepting", "transitions", "layout")


class ProblemPlan(NamedTuple):
    settings: dict[str, Any]
    revision: Revision
    """Unsaved."""


class AssignmentPlan(NamedTuple):
    settings: dict[str, Any]
    problems: list[ProblemPlan]


@dataclass
class Plan:
    """What a file holds, read and checked."""

    zone: ZoneInfo
    course: dict[str, Any] | None
    assignments: list[AssignmentPlan]
    notes: list[str] = field(default_factory=list)
    """Things worth knowing that stop nothing."""
