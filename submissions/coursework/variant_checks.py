"""Checking many variants in the background, for a form that waits to save them."""

import hashlib
import json
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import timezone

import automata
from automata.core.document import Document
from submissions import background
from submissions.background import Lease, Queue, Schedule, Turn
from submissions.coursework import variants
from submissions.coursework.problems import CONTENTS
from submissions.models import Assignment, Revision, Variant, VariantCheck

MAX_TRIES = 3
_TURN_SECONDS = 1.5
_KEPT = timedelta(days=1)
_TOO_SLOW = "One of the variants takes too long to check. Use smaller values."


def _unfinished() -> QuerySet[VariantCheck]:
    return VariantCheck.objects.exclude(overdue_at=None)


SCHEDULE = Schedule("submissions.check_variants", Queue.BATCH, _unfinished, timedelta(seconds=10))


def _packed(row: Revision | Variant, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(row, name) for name in names}


def _unpacked(fields: dict[str, Any]) -> dict[str, Any]:
    """JSON holds a Document as a list of its fields."""
    return {
        name: Document(*value) if value and name.endswith("_document") else value
        for name, value in fields.items()
    }


def check_of(assignment: Assignment, revision: Revision) -> VariantCheck:
    """The check of this unsaved revision, which is started if there is none yet."""
    fields = _packed(revision, CONTENTS)
    digest = hashlib.sha256(json.dumps([automata.__version__, fields]).encode()).hexdigest()
    defaults = {"revision": fields, "total": len(variants.choices(revision)), "overdue_at": timezone.now()}
    check, created = assignment.variant_checks.get_or_create(digest=digest, defaults=defaults)
    if created:
        SCHEDULE.next_turn(check.pk)
    elif check.tries >= MAX_TRIES and not check.running:
        assignment.variant_checks.filter(pk=check.pk).delete()  # Its author is told, and may try again.
    return check


def drafted(check: VariantCheck) -> list[Variant]:
    revision = Revision(**_unpacked(check.revision))
    return variants.distinct(revision, (Variant(**_unpacked(fields)) for fields in check.drafted))


def take_turn(check_id: int) -> None:
    lease = Lease(VariantCheck, check_id, "leased_until", settings.NERODE_JOB_SECONDS)
    if not lease.take(_unfinished(), overdue_at=lease.until):
        return
    if background.give_up(lease.row, MAX_TRIES, faults=[_TOO_SLOW], overdue_at=None):
        return
    background.claim(lease.row)
    check, turn = lease.row.get(), Turn(_TURN_SECONDS)
    revision = Revision(**_unpacked(check.revision))
    try:
        for choice in variants.choices(revision)[check.done :]:
            if variant := variants.draft(revision, choice):
                check.drafted.append(_packed(variant, Variant.CONTENTS))
            check.done += 1
            if turn.over:
                break
    except ValidationError as error:
        check.faults = error.messages
    ended = {"overdue_at": None} if check.faults or check.done >= check.total else {}
    if lease.release(done=check.done, drafted=check.drafted, faults=check.faults, tries=0, **ended):
        SCHEDULE.next_turn(check_id)


def delete_expired() -> None:
    VariantCheck.objects.filter(created_at__lt=timezone.now() - _KEPT).delete()
