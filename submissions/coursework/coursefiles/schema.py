"""The formats: each key, the field it stands for, and what its absence means.

The defaults are written out here and not taken from the models, so that a file means the same for ever.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from automata.core.errors import Note
from submissions.coursework.checks import Runner
from submissions.coursework.image_files import Checked
from submissions.marking.rubrics import Item
from submissions.models import Revision

FORMAT = 3
"""The latest."""
EARLIEST_WRITTEN = 2


class Key(NamedTuple):
    name: str
    attribute: str
    default: object
    always_written: bool = False
    since: int = 1
    """The first format that has it."""
    before: object = None
    """What something made from a file of an earlier format gets."""


def in_format(keys: Iterable[Key], version: int) -> list[Key]:
    return [key for key in keys if key.since <= version]


def before_format(keys: Iterable[Key], version: int) -> dict[str, Any]:
    """By field, the values of the keys that this format lacks."""
    return {key.attribute: key.before for key in keys if key.since > version}


COURSE = (
    Key("title", "title", "", True),
    Key("term", "term", "", since=2, before=""),
    Key("empty_word", "empty_word", "ε", True),
    Key("open_to_join", "open_to_join", True),
    Key("conversions_off", "conversions_off", False, since=2, before=False),
    Key("macros", "macros", "", since=2, before=""),
)
ASSIGNMENT = (
    Key("title", "title", "", True),
    Key("description", "description", ""),
    Key("published", "published", False, True),
    Key("opens", "opens_at", None),
    Key("due", "due_at", None),
    Key("closes", "closes_at", None),
    Key("grace_minutes", "grace_minutes", 5, True, since=2, before=0),
    Key("scores", "scores_at", None, since=2),
    Key("solutions", "solutions_at", None),
    Key("late_penalty", "late_penalty", Decimal(0)),
    Key("attempts", "max_attempts", None),
    Key("counted", "counted", "best"),
    Key("allows_workbench", "allows_workbench", False, since=3, before=False),
    Key("time_limit_minutes", "time_limit_minutes", None, since=3),
    Key("access_code", "access_code", "", since=3, before=""),
)
KEPT_SINCE = 3
"""An update keeps the keys of this format and later ones where the file leaves them out."""
SETTINGS_OF_FORMAT_2 = ("accept_by", "model_answer", "shortest", "words")
"""Of the kinds' own settings, only these go back to their defaults there."""
GUARDS = ("scores", "solutions")
"""It also keeps these."""
EXAM_GUARDS = ("opens", "due", "closes", "attempts")
"""It keeps these too in an exam: an assignment with a time for its scores, a time limit or an access code."""
PROBLEM = (
    Key("title", "title", "", True),
    Key("statement", "statement", ""),
    Key("points", "points", Decimal(10), True),
    Key("reveal", "reveal", "counterexamples"),
    Key("attempts", "max_attempts", None, since=3),
    Key("practice", "is_practice", False, since=3, before=False),
)
STEM = PROBLEM[:2]
"""With `parts`, and perhaps a `given` and an `alphabet`."""
PARTS_SINCE = 3
RULES = (
    Key("kind", "kind", "any", True),
    Key("partial_credit", "partial_credit", True),
    Key("plus", "plus", "union"),
)
NOTATION = RULES[-1:]
"""The rule that a stem may have too, for its given and its parts."""
RULES_IN_ORDER = ("kind", "complete", "max_states", "partial_credit", "plus", "labels")
"""As they are written, with the settings that have keys of their own."""
MACHINE = ("states", "start", "accepting", "transitions", "layout")
MACHINE_TYPE = "finite"
"""The formalism that is written with the keys in `MACHINE`. Any other is written as text."""


class ProblemPlan(NamedTuple):
    settings: dict[str, Any]
    revision: Revision
    """Unsaved."""
    rubric: Sequence[Item] | None = ()
    """None leaves the stored one alone."""
    stem: dict[str, Any] | None = None
    """For a part. Those of one stem follow each other, and share this very object."""
    serious: Sequence[Note] = ()
    """The serious warnings of its review."""
    named: frozenset[str] = frozenset()
    """The keys that the file gives it, and those under its `settings` and its `justification`."""


class AssignmentPlan(NamedTuple):
    settings: dict[str, Any]
    problems: list[ProblemPlan]
    left_out: tuple[Key, ...] = ()
    """The keys that the file does not name. `settings` has their defaults."""


@dataclass
class Plan:
    """What a file holds, read and checked."""

    zone: ZoneInfo
    course: dict[str, Any] | None
    assignments: list[AssignmentPlan]
    notes: list[str] = field(default_factory=list)
    """Things worth knowing that stop nothing."""
    format: int = FORMAT
    runner: Runner | None = None
    """What makes its slow checks. None for a file that is trusted."""
    unchecked: bool = False
    variant_count: int = 0
    images: dict[str, Checked] = field(default_factory=dict)
