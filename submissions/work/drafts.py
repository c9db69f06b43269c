"""Keeping what a student has drawn or typed but not handed in.

A page says which version its work descends from. Work that does not descend from the draft, because it began
in another tab, from an earlier attempt or from a file, still becomes the draft. What it replaces is kept
among the draft's `others`.
"""

from typing import NamedTuple, TypedDict

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from submissions.models import Draft, Problem, Sitting, Submission, User
from submissions.work import policy

MOST_OTHERS = 10
_ROOM_IN_FILES = 2
"""Together, a draft's others hold no more than this many answers of the largest size."""


class Version(TypedDict):
    version: int
    content: str
    saved_at: str


class Saved(NamedTuple):
    version: int
    others: list[Version] | None = None
    """None when they are as they were."""


def frozen(problem: Problem, student: User) -> bool:
    """From the end of their time limit until their drafts are handed in, later work must not replace them."""
    assignment = problem.assignment
    if not assignment.time_limit_minutes:
        return False
    waiting = Sitting.objects.filter(
        assignment=assignment, membership__user=student, overdue_at__isnull=False
    )
    return policy.terms_for(assignment, student).seconds_left(timezone.now()) == 0 and waiting.exists()


def save(problem: Problem, student: User, kind: str, content: str, based_on: int | None) -> Saved | None:
    """None when it is `frozen` or too large to hand in. With no `based_on`, it descends from no draft."""
    if len(content.encode(errors="replace")) > settings.NERODE_LIMITS.file_bytes or frozen(problem, student):
        return None
    own = {"problem": problem, "student": student, "kind": kind}
    if based_on and Draft.objects.filter(**own, version=based_on).update(
        content=content, version=based_on + 1, saved_at=timezone.now()
    ):
        return Saved(based_on + 1)
    with transaction.atomic():
        draft, _ = Draft.objects.select_for_update().get_or_create(**own, defaults={"content": content})
        if draft.content != content:
            # The version that this work began from lives on in it.
            replaced = [each for each in versions(draft) if each["version"] != based_on]
            draft.content, draft.version = content, draft.version + 1
            draft.others = _worth_keeping(draft, replaced)
            draft.save()
    return Saved(draft.version, draft.others)


def versions(draft: Draft) -> list[Version]:
    """The others, oldest first, and then the draft itself."""
    current = Version(version=draft.version, content=draft.content, saved_at=draft.saved_at.isoformat())
    return [*draft.others, current]


def content_of(problem: Problem, student: User, kind: str, version: int) -> str | None:
    """None once that version has been discarded or worked on."""
    draft = Draft.objects.filter(problem=problem, student=student, kind=kind).first()
    kept = versions(draft) if draft else []
    return next((each["content"] for each in kept if each["version"] == version), None)


@transaction.atomic
def discard(problem: Problem, student: User, kind: str, version: int) -> None:
    own = Draft.objects.filter(problem=problem, student=student, kind=kind)
    for draft in own.select_for_update():
        if draft.version == version:
            own.update(content="", version=version + 1)
        else:
            own.update(others=[other for other in draft.others if other["version"] != version])


def hand_over(draft: Draft, student: User) -> None:
    """If they have one already, the later is the draft and the earlier is kept among its `others`."""
    row = Draft.objects.filter(pk=draft.pk)
    own = Draft.objects.filter(problem=draft.problem_id, student=student, kind=draft.kind).first()
    if own is None:
        row.update(student=student)
        return
    earlier, later = sorted((draft, own), key=lambda each: each.saved_at)
    kept = _worth_keeping(later, [*later.others, *versions(earlier)])
    unused = max(draft.version, own.version) + 1
    others = [other | {"version": version} for version, other in enumerate(kept, unused)]
    row.delete()
    Draft.objects.filter(pk=own.pk).update(
        content=later.content, saved_at=later.saved_at, version=unused + len(others), others=others
    )


def _worth_keeping(draft: Draft, replaced: list[Version]) -> list[Version]:
    """Each different content once. If room is short, what was handed in goes first, and then the oldest."""
    by_content = {each["content"]: each for each in replaced if each["content"].strip()}
    by_content.pop(draft.content, None)
    kept = sorted(by_content.values(), key=lambda each: each["saved_at"])
    attempts = Submission.objects.filter(problem=draft.problem_id, student=draft.student_id)
    while len(kept) > MOST_OTHERS or sum(map(size, kept)) > room():
        handed_in = (each for each in kept if attempts.filter(content=_encoded(each)).exists())
        kept.remove(next(handed_in, kept[0]))
    return kept


def room() -> int:
    """How many bytes a draft's others may hold together."""
    return int(_ROOM_IN_FILES * settings.NERODE_LIMITS.file_bytes)


def size(version: Version) -> int:
    return len(_encoded(version))


def _encoded(version: Version) -> bytes:
    return version["content"].encode(errors="replace")


def saved(problem: Problem, student: User) -> dict[str, Draft]:
    """The student's drafts, by kind."""
    return {draft.kind: draft for draft in Draft.objects.filter(problem=problem, student=student)}
