"""The answer in a posted form: an uploaded file, typed text or the editor's drawing."""

import base64
import binascii
import hashlib
from dataclasses import dataclass

from django.conf import settings
from django.db.models import Q
from django.http import HttpRequest

from submissions.models import Problem, Submission, User

SOURCES = ("file", "text", "drawing")
DRAWING_NAME = "drawing.json"
_SCRIPT_KEY = "script-"
"""Begins a key that the page's script made for one answer. A form that holds that answer keeps it."""


@dataclass(frozen=True)
class Answer:
    source: str
    """One of `SOURCES`, which are also the names of the form's fields."""
    content: bytes
    filename: str = ""

    @property
    def text(self) -> str:
        return self.content.decode(errors="replace")

    @property
    def held(self) -> str:
        """For a hidden field that carries the answer, byte for byte, to another try."""
        return base64.b64encode(self.content).decode()


def posted_answer(request: HttpRequest) -> Answer | None:
    """None when the form holds no answer."""
    form = request.POST
    if upload := request.FILES.get("file"):
        # One byte over the limit is enough to have it refused.
        return Answer("file", upload.read(settings.NERODE_LIMITS.file_bytes + 1), upload.name or "")
    if (text := "\n".join(form.getlist("text"))).strip():  # Each ticked option is a line.
        return Answer("text", text.encode(errors="replace"))
    if form.get("drawing", "").strip():
        return Answer("drawing", form["drawing"].encode(errors="replace"), DRAWING_NAME)
    if form.get("held") and form.get("held_source") in SOURCES:
        try:
            content = base64.b64decode(form["held"].encode(errors="replace"))
        except binascii.Error:
            return None
        return Answer(form["held_source"], content, form.get("held_name", ""))
    return None


def answer_key(form_key: str, answer: Answer) -> str:
    """The same whenever this answer is sent with this key."""
    return form_key and f"{form_key}:{hashlib.sha256(answer.content).hexdigest()}"


def idempotency_key(form_key: str, answer: Answer, problem: Problem, student: User) -> str:
    """For a plain form: the same for both halves of a double click, and new for its every other use.

    Going back to send something else changes the content. Going back to send an earlier answer again, or one
    that we failed to grade, changes which submission came last before it.
    """
    if not form_key or form_key.startswith(_SCRIPT_KEY):
        return answer_key(form_key, answer)
    repeats = Q(content=answer.content) & ~Q(status=Submission.Status.FAILED)
    others = Submission.objects.filter(problem=problem, student=student).exclude(repeats)
    return f"{answer_key(form_key, answer)}:{others.values_list('pk').first()}"
