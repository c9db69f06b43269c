"""The form of a written answer or a justification: what was posted, its preview, and how it opens."""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.utils.safestring import mark_safe

from automata.written import bundle
from grader import allowance
from grader.diagrams.drafts import carried_on, offered
from grader.portal import markup
from submissions.models import Draft, Problem, Submission, User
from submissions.work import intake, writings

FIELD = "written"
"""Says which of the two the form is, by the kind of its draft."""


class Typed(NamedTuple):
    """What a justification's box opens with in place of its draft."""

    text: str = ""
    version: int = 0


def is_posted(request: HttpRequest) -> bool:
    return FIELD in request.POST


def draft_kind(fields: Mapping[str, object]) -> Draft.Kind:
    justifies = fields.get(FIELD) == Draft.Kind.JUSTIFICATION
    return Draft.Kind.JUSTIFICATION if justifies else Draft.Kind.TEXT


def posted_files(request: HttpRequest, problem: Problem, student: User) -> list[tuple[str, bytes]]:
    """Those that are kept from the student's last answer, and then the new ones."""
    keep = request.POST.get("keep", "")
    own = Submission.with_justifications.filter(problem=problem, student=student)
    last = own.filter(pk=int(keep)).first() if keep.isdecimal() and len(keep) < 18 else None
    kept = writings.stored(last).attachments if last and last.is_writing else ()
    return [(each.name, each.content) for each in kept] + uploaded(request)


def uploaded(request: HttpRequest) -> list[tuple[str, bytes]]:
    """One byte over the limit is enough to have them refused."""
    files, room = [], bundle.most_bytes(settings.NERODE_LIMITS) + 1
    for upload in request.FILES.getlist("file"):
        files.append((upload.name or "file", upload.read(room)))
        room -= len(files[-1][1])
    return files


@contextmanager
def cleaning_files(request: HttpRequest, student: User) -> Iterator[None]:
    """Goes around handing in written work, and charges the student for cleaning its pictures. Raises Refused.

    It is an allowance of its own and takes no turn, so neither the workbench nor a busy server stops it.
    """
    seconds = allowance.work_seconds()._replace(name="seconds of cleaning pictures")
    if (request.FILES or request.POST.get("keep")) and seconds.exhausted(student.pk):
        raise intake.Refused(
            "rate_limited", "That was a lot of large pictures at once. Try again in a minute."
        )
    began = time.thread_time()
    try:
        yield
    finally:
        seconds.record(student.pk, round(time.thread_time() - began))


def preview(text: str, problem: Problem, user: User) -> dict[str, Any]:
    limit, length = settings.NERODE_LIMITS.written_characters, len(text.replace("\r\n", "\n"))
    if length > limit:
        return {"fault": f"The text has {length:,} characters, and the limit is {limit:,}."}
    try:
        with allowance.expensive_work(user):
            html = mark_safe(markup.to_html(text, problem.course))
            return {"html": html, "faults": markup.text_faults(text, problem.course)[:5]}
    except allowance.Denied as denied:
        return {"fault": f"There is no preview just now. {denied}"}


def justification_box(problem: Problem, draft: Draft | None, typed: Typed) -> dict[str, Any]:
    resumed = carried_on(draft)
    if resumed and typed.text in ("", resumed.content):
        opened = Typed(resumed.content, resumed.version)
    else:
        opened = typed
    return {
        **opened._asdict(),
        "draft": draft,
        "draft_key": f"{problem.pk}-justification",
        "others": offered(draft),
        "resume": not typed.text,
    }
