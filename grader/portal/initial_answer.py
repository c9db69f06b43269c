"""What the problem page opens with in place of the drafts: an earlier attempt, or a refused answer."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

import automata
from automata.finite.notation.native import to_native
from grader.diagrams.pushdown.machines import for_editor
from grader.portal.answers import DRAWING_NAME, Answer
from grader.workbench.worked import LIMITS
from submissions import permissions
from submissions.models import Submission, User, Verdict

_LONGEST_TEXT = 100_000


class InitialAnswer(NamedTuple):
    machine: Mapping[str, Any] | str | None = None
    """For the editor: a native file, or the text that the editor posted."""
    text: str = ""
    """For the box to type in."""
    text_version: int = 0
    """The version of the draft that `text` is, if it is one."""

    def for_script(self) -> dict[str, str | None]:
        drawing = json.dumps(self.machine) if isinstance(self.machine, Mapping) else self.machine
        return {"drawing": drawing, "text": self.text}


def from_posted(answer: Answer) -> InitialAnswer:
    if answer.source == "drawing":
        return InitialAnswer(machine=answer.text)
    return InitialAnswer(text=answer.text if answer.source == "text" else "")


def as_handed_in(attempt: Submission) -> InitialAnswer:
    """What the editor or the box held. For an uploaded file, that is nothing."""
    if attempt.filename == DRAWING_NAME:
        return InitialAnswer(machine=as_text(attempt))
    return InitialAnswer(text="" if attempt.filename else as_text(attempt))


def from_attempt(user: User, attempt: Submission) -> InitialAnswer:
    """An answer goes back to where it was made. An uploaded machine goes to the editor."""
    report = permissions.report_for(user, attempt) or {}
    machine = report.get("machine")
    if (attempt.problem.current.exercise_kind.editor or {}).get("pushdown"):
        machine = report.get("details", {}).get("pushdown")
    if attempt.problem.current.exercise_kind.editor is None and attempt.filename and machine:
        return InitialAnswer()
    if attempt.filename == DRAWING_NAME:
        return InitialAnswer(machine or as_text(attempt) or None)
    if machine and attempt.filename:
        return InitialAnswer(machine)
    if report.get("verdict") == Verdict.INVALID and attempt.filename and (stray := _any_alphabet(attempt)):
        return InitialAnswer(stray)
    # The student's own spelling is best, unless it is the markup of a file that a program wrote.
    text = as_text(attempt)
    if not text or text.lstrip().startswith("<"):
        text = report.get("expression") or ("" if attempt.filename else text)
    return InitialAnswer(machine, text)


def _any_alphabet(attempt: Submission) -> Mapping[str, Any] | None:
    """The machine in a file whose only fault is a stray symbol. The editor points that symbol out."""
    revision = attempt.problem.current
    if (editor := revision.exercise_kind.editor) is None:
        return None
    try:
        if editor.get("pushdown"):
            found = automata.load_pushdown(bytes(attempt.content), attempt.filename, limits=LIMITS)
            return for_editor(found, found.layout)
        machine = automata.load(
            bytes(attempt.content), attempt.filename, None, revision.labels, revision.plus, limits=LIMITS
        )
    except automata.InputError:
        return None
    return to_native(machine) if machine.expression is None else None


def as_text(submission: Submission) -> str:
    """What was handed in, or "" if that is not text of a size to edit."""
    content = bytes(submission.content)
    if len(content) > _LONGEST_TEXT or b"\0" in content or content.startswith(b"%PDF"):
        return ""
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return ""
