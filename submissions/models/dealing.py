"""Dealing variants: at random among those that the fewest students have, and then for good."""

import secrets
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING

from django.db import transaction
from django.db.models import Count, Subquery

from submissions.models.people import Membership, Role
from submissions.models.variants import Deal, Variant

if TYPE_CHECKING:
    from submissions.models.coursework import Problem
    from submissions.models.revisions import Revision

_TRAITS = ("revision", "key", "family", "values", "renaming")


def variant_for(problem: "Problem", revision: "Revision", student_id: int) -> Variant:
    """The first call for a student deals. The revision must have variants."""
    own = Deal.objects.filter(problem=problem, student=student_id).values("key")
    variants = Variant.objects.filter(revision=revision)
    for variant in variants.filter(key=Subquery(own)).order_by():
        return variant
    key = _deal(problem, revision, student_id)
    if dealt := variants.filter(key=key).first():
        return dealt
    former = Variant.objects.filter(revision__problem=problem, key=key).first()  # An edit came between.
    return variants.get(key=_closest(former, list(variants.only(*_TRAITS)))[0])


def students_by_key(problem: "Problem") -> Counter[str]:
    """Staff are dealt variants too, and count for nothing."""
    students = Membership.objects.filter(
        course__assignments=problem.assignment_id, role=Role.STUDENT, dropped_at=None
    )
    deals = Deal.objects.filter(problem=problem, student__in=students.values("user"))
    return Counter(dict(deals.values_list("key").annotate(Count("pk"))))


@transaction.atomic
def _deal(problem: "Problem", revision: "Revision", student_id: int) -> str:
    """The problem's row is the lock, so that students who arrive together are still dealt evenly."""
    locked = type(problem).objects.filter(pk=problem.pk).select_for_update(no_key=True)
    in_force = Variant.objects.filter(revision__in=list(locked.values_list("revision", flat=True)))
    if deal := Deal.objects.filter(problem=problem, student=student_id).first():
        return deal.key
    variants = in_force if in_force.exists() else Variant.objects.filter(revision=revision)
    if sibling := _of_another_part(problem, student_id):
        keys = _closest(sibling, list(variants.only(*_TRAITS)))
    else:
        keys = list(variants.values_list("key", flat=True))
    key = _least_dealt(keys, students_by_key(problem))
    return Deal.objects.create(problem=problem, student_id=student_id, key=key).key


def _of_another_part(problem: "Problem", student_id: int) -> Variant | None:
    """The parts of a problem should agree on what k is."""
    if problem.stem_id is None:
        return None
    deals = Deal.objects.filter(problem__stem=problem.stem_id, student=student_id).order_by("pk")
    together = Variant()
    for revision, key in deals.values_list("problem__revision", "key"):
        if variant := Variant.objects.filter(revision=revision, key=key).first():
            together.values = variant.values | together.values
            together.renaming = together.renaming or variant.renaming
    return together if together.values or together.renaming else None


def carry_over(problem: "Problem", variants: Sequence[Variant]) -> None:
    """For a new revision: whoever's variant is gone gets one that keeps as much of it as can be kept."""
    kept, counts = {variant.key for variant in variants}, students_by_key(problem)
    moved = [deal for deal in Deal.objects.filter(problem=problem) if deal.key not in kept]

    @cache
    def candidates(key: str) -> list[str]:
        return _closest(Variant.objects.filter(revision__problem=problem, key=key).first(), variants)

    for deal in moved:
        deal.key = _least_dealt(candidates(deal.key), counts)
        counts[deal.key] += 1
    Deal.objects.bulk_update(moved, ["key"], batch_size=500)


def _closest(former: Variant | None, variants: Sequence[Variant]) -> list[str]:
    def likeness(variant: Variant) -> tuple[bool, int, bool]:
        if former is None:
            return False, 0, False
        shared = len(variant.values.items() & former.values.items())
        return variant.family == former.family, shared, variant.renaming == former.renaming

    scores = list(map(likeness, variants))
    best = max(scores)
    return [variant.key for variant, score in zip(variants, scores, strict=True) if score == best]


def _least_dealt(keys: Iterable[str], counts: Mapping[str, int]) -> str:
    held = {key: counts.get(key, 0) for key in keys}
    fewest = min(held.values())
    return secrets.choice([key for key, count in held.items() if count == fewest])
