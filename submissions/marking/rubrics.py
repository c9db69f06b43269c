"""Changing a problem's rubric. Every grade that has a changed item follows at once."""

from collections.abc import Sequence
from decimal import Decimal
from difflib import get_close_matches
from typing import NamedTuple

from django.db import transaction
from django.utils.text import Truncator

from automata import InputError
from submissions import audit
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import Mark, Problem, RubricItem, User

KEYS = "1234567890qwertyuiopdfghjklxvm"
"""The key of each item on the marking page, and so the most items that a rubric can have."""
LONGEST_TEXT = 2_000
_REWORDED = 0.85


class Item(NamedTuple):
    points: Decimal
    text: str
    id: int | None = None
    """None for a new one."""


def of(problem: Problem) -> list[Item]:
    return [Item(item.points, item.text, item.pk) for item in problem.rubric.all()]


def worth(items: Sequence[Item]) -> Decimal:
    """What an answer earns with every item but the deductions."""
    return sum((item.points for item in items if item.points > 0), Decimal(0))


def check(items: Sequence[Item]) -> None:
    """Raises InputError."""
    if len(items) > len(KEYS):
        raise InputError(f"A rubric has at most {len(KEYS)} items.")
    if any(not item.text.strip() or len(item.text) > LONGEST_TEXT for item in items):
        raise InputError(f"Each item of a rubric needs a text, of at most {LONGEST_TEXT:,} characters.")
    if any(item.points < 0 for item in items) and not worth(items):
        raise InputError("A mark starts from 0, so add an item that gives the points which these take away.")


@transaction.atomic
def replace(problem: Problem, items: Sequence[Item], actor: User | None) -> None:
    """An item that is left out is deleted, and an answer that had nothing else returns to the queue.

    Raises InputError.
    """
    check(items)
    lock_members(problem.assignment.course_id)
    stored = {item.pk: item for item in RubricItem.objects.filter(problem=problem)}
    order, phrases = list(stored), []
    for position, (points, text, pk) in enumerate(items):
        row = stored.pop(pk or 0, None) or RubricItem(problem=problem)
        if row.pk is None:
            phrases.append(f"added {_quoted(points, text)}")
        elif (row.points, row.text) != (points, text):
            phrases.append(f"changed {_quoted(row.points, row.text)} to {_quoted(points, text)}")
        row.position, row.points, row.text = position, points, text
        row.save()
    for row in stored.values():
        phrases.append(f"removed {_quoted(row.points, row.text)}")
        row.delete()
    Mark.objects.filter(writing__problem=problem, items=None, adjustment=None).update(seen_up_to=None)
    if not phrases and order != [item.id for item in items]:
        phrases.append("reordered it")
    if phrases:
        calculation.refresh(problem)
        description = f"Edited the rubric of “{problem}”: {'; '.join(phrases)}."
        audit.log(problem.course, actor, "problem.rubric" if order else "problem.rubric_created", description)


def merge(problem: Problem, wanted: Sequence[Item], actor: User | None) -> list[str]:
    """`replace`, for items without ids, as a course file has them. Returns the texts of those that were kept.

    An item is known by its text, or else by one that is nearly the same. Any other item that an answer has
    is kept, since a marker may have added it.
    """
    unmatched, items = of(problem), list(wanted)
    for likeness in (1, _REWORDED):
        for place, item in enumerate(items):
            texts = [old.text for old in unmatched]
            if item.id is None and (close := get_close_matches(item.text, texts, 1, likeness)):
                items[place] = item._replace(id=unmatched.pop(texts.index(close[0])).id)
    kept = [old for old in unmatched if Mark.objects.filter(items=old.id).exists()]
    replace(problem, [*items, *kept], actor)
    return [item.text for item in kept]


def _quoted(points: Decimal, text: str) -> str:
    return f"“{Truncator(text).chars(60)}” ({points.normalize():+f})"
