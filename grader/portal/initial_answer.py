"""What the problem page opens with in place of the drafts: an earlier attempt, or a refused answer."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from automata.core.errors import InputError
from automata.formalisms import feedback_in, formalism_named, formalism_of, load_first
from grader.portal.answers import DRAWING_NAME, Answer
from grader.workbench.limits import LIMITS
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
    if attempt.result and attempt.is_writing:
        return InitialAnswer(text=attempt.result.report["answer"])
    if attempt.filename == DRAWING_NAME:
        return InitialAnswer(machine=as_text(attempt))
    return InitialAnswer(text="" if attempt.filename else as_text(attempt))


def from_attempt(user: User, attempt: Submission) -> InitialAnswer:
    """An answer goes back to where it was made. An uploaded machine goes to the editor."""
    report = permissions.report_for(user, attempt) or {}
    if attempt.is_writing:
        return InitialAnswer(text=report["answer"])
    feedback = feedback_in(report)
    answer = feedback.answer if feedback and formalism_named(feedback.answer.type).drawable else None
    kind = attempt.problem.question_for(attempt.student_id).revision.exercise_kind
    fits = answer is not None and answer.type == kind.formalism
    machine = answer.body if answer and fits else None
    if answer and attempt.filename and not fits:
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
    revision = attempt.problem.question_for(attempt.student_id).revision
    name = revision.exercise_kind.formalism
    if name is None or not (formalism := formalism_named(name)).drawable:
        return None
    options = revision.reading_options(LIMITS)._replace(alphabet=None, filename=attempt.filename)
    try:
        machine = load_first(bytes(attempt.content), options, [formalism.name])
    except InputError:
        return None
    return formalism.to_body(machine) if formalism_of(machine) is formalism else None


def as_text(submission: Submission) -> str:
    """What was handed in, or "" if that is not text of a size to edit."""
    content = bytes(submission.content)
    if len(content) > _LONGEST_TEXT or b"\0" in content or content.startswith(b"%PDF"):
        return ""
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return ""
