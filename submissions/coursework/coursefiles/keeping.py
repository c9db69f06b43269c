"""What an update leaves as it is where the file says nothing of it.

A key of formats 1 and 2 goes back to its default, as those formats promise, unless it guards an exam. Nothing
that came later does, since a file written without it says nothing about it.
"""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError

from automata.grading.settings import BESIDE_KIND
from submissions.coursework.coursefiles import schema
from submissions.coursework.coursefiles.schema import AssignmentPlan, ProblemPlan
from submissions.coursework.problems import MOST_POINTS
from submissions.coursework.variation import Variation, templates_of
from submissions.models import Assignment, Problem


class Keeper:
    """It puts what is stored into the plans of one file, and says so in `notes`."""

    def __init__(self, version: int, notes: list[str]) -> None:
        self._version, self._notes = version, notes

    def _to_clear(self, name: str, since: int) -> str:
        needed = f", in a file of format {since}" if self._version < since else ""
        return f"write “{name}:” with no value{needed}"

    def _kept(self, name: str, row: Assignment | Problem, since: int = schema.KEPT_SINCE) -> None:
        self._notes.append(
            f"The file has no “{name}” for “{row}”, so that setting was kept. "
            f"To clear it, {self._to_clear(name, since)}."
        )

    def _keys(self, keys: list[schema.Key], row: Assignment | Problem) -> dict[str, Any]:
        """By field, those of its values that are not the default."""
        kept = [key for key in keys if getattr(row, key.attribute) != key.default]
        for key in kept:
            self._kept(key.name, row, key.since)
        return {key.attribute: getattr(row, key.attribute) for key in kept}

    def assignment(self, planned: AssignmentPlan, stored: Assignment) -> AssignmentPlan:
        is_exam = stored.scores_at or stored.must_be_started
        guards = schema.GUARDS + (schema.EXAM_GUARDS if is_exam else ())
        keys = [key for key in planned.left_out if key.name in guards or key.since >= schema.KEPT_SINCE]
        return planned._replace(settings=planned.settings | self._keys(keys, stored))

    def problem(self, planned: ProblemPlan, stored: Problem) -> ProblemPlan:
        """Raises ValidationError where it would lose a part of the revision, which cannot be kept alone."""
        if faults := [
            f"“{stored}” has “{name}”, and the file does not mention it. "
            f"Add it to the file or, to remove it, {self._to_clear(name, since)}."
            for name, since in _dropped_from_revision(planned, stored)
        ]:
            raise ValidationError(faults)
        later = [key for key in schema.PROBLEM if key.since >= schema.KEPT_SINCE]
        settings = planned.settings | self._keys(
            [key for key in later if key.name not in planned.named], stored
        )
        written = planned.revision.exercise_kind.marked_by_staff
        if stored.asks_justification and not written and not settings.get("is_practice"):
            settings |= self._justification(planned, stored)
        if "rubric" in planned.named:
            return planned._replace(settings=settings)
        if (written or planned.settings["asks_justification"]) and stored.rubric.exists():
            self._kept("rubric", stored)
        return planned._replace(settings=settings, rubric=None)

    def _justification(self, planned: ProblemPlan, stored: Problem) -> dict[str, Any]:
        prompt = {"justification_prompt": stored.justification_prompt}
        if "justification" not in planned.named:
            self._kept("justification", stored)
            points = planned.settings["points"] + stored.marked_points
            if points >= MOST_POINTS + 1:
                raise ValidationError(f"With its justification, “{stored}” has over {MOST_POINTS:,} points.")
            return prompt | {
                "asks_justification": True,
                "marked_points": stored.marked_points,
                "points": points,
            }
        if (
            planned.settings["asks_justification"]
            and stored.justification_prompt
            and "prompt" not in planned.named
        ):
            self._kept("prompt", stored)
            return prompt
        return {}


def _dropped_from_revision(planned: ProblemPlan, stored: Problem) -> Iterator[tuple[str, int]]:
    """Each key that the stored revision has and the file does not name, with the first format that has it.

    The revision that the file describes was built and checked without it.
    """
    old, new = stored.authors_revision, planned.revision
    varied = Variation.of(old)
    has = {
        "variants": varied.parameters,
        "rename_symbols": varied.rename_symbols,
        "generate": varied.generate,
    }
    for name, value in has.items():
        if value and name not in planned.named:
            yield name, schema.KEPT_SINCE
    for setting in old.exercise_kind.settings:
        resets = setting in BESIDE_KIND or setting.name in schema.SETTINGS_OF_FORMAT_2
        is_set = setting.name in old.settings or setting.name in templates_of(old)["settings"]
        if (
            is_set
            and not resets
            and setting in new.exercise_kind.settings
            and setting.name not in planned.named
        ):
            yield setting.name, 2
