"""Trying a typed answer without handing it in. The reference plays no part, so nothing can give it away."""

from collections.abc import Mapping
from typing import Any

from django.conf import settings

from automata.core.errors import InputError
from automata.formalisms import from_document, to_document
from grader.formalisms.pages import pages_of
from grader.workbench.limits import LIMITS
from grader.workbench.words import try_words, typed_words
from submissions.models import Revision, User


def try_text(revision: Revision, text: str, form: Mapping[str, Any], user: User) -> dict[str, Any]:
    """How it reads, the rules that it visibly breaks, and what it does. Raises InputError."""
    if not text.strip():
        raise InputError("Type an answer first.")
    kind, options = revision.exercise_kind, revision.reading_options(LIMITS)
    answer = kind.read_answer(text, options)
    if kind.formalism and (own := pages_of(kind.formalism).trial(revision, answer, form, user)):
        return own
    if kind.formalism:
        alphabet, words = revision.alphabet, form.get("words", "")
        shown = {
            "template": "portal/trials/runs.html",
            "rows": try_words({"Your answer": answer}, typed_words(words, alphabet), alphabet),
            "read": to_document(answer),
            "notices": answer.notices,
        }
    elif kind.trial_template:
        template = f"portal/trials/{kind.trial_template}.html"
        shown = {"template": template, **kind.tried(answer, _given(revision), options)}
    elif table := kind.tabulate(answer, options):
        shown = {"template": "portal/trials/table.html", **table._asdict()}
    else:
        raise InputError("An answer to this kind of problem cannot be tried.")
    return {**shown, "broken": _broken(revision, answer)}


def visible_faults(revision: Revision, content: bytes) -> list[str]:
    """The rules that an answer visibly breaks, unless it is unreadable or too large for a quick look."""
    try:
        return _broken(
            revision, revision.exercise_kind.read_answer(content, revision.reading_options(LIMITS))
        )
    except InputError:
        return []


def _broken(revision: Revision, answer: Any) -> list[str]:
    return revision.exercise_kind.visible_faults(answer, _given(revision), revision.reading_options(LIMITS))


def _given(revision: Revision) -> Any:
    return revision.given_document and from_document(revision.given_document, settings.NERODE_LIMITS)
