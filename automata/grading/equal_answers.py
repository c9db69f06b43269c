"""Whether what staff decide about one answer must hold for another, going by the two full reports."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.formalisms import feedback_in, formalism_named, from_document


def proved_alike(decided: Mapping[str, Any], other: Mapping[str, Any], limits: Limits) -> bool:
    """They have one verdict, break the same rules, and are proved to have one language.

    A grammar that is only checked to be unambiguous may have been overruled for being ambiguous, and that
    says nothing of another grammar for its language.
    """
    if _outline(decided) != _outline(other):
        return False
    if (decided.get("details") or {}).get("ambiguity_checked_up_to") is not None:
        return False
    first, second = feedback_in(decided), feedback_in(other)
    if not (first and second) or first.answer.type != second.answer.type:
        return False
    with suppress(InputError):
        answers = (from_document(each.answer, limits) for each in (first, second))
        return formalism_named(first.answer.type).proved_equal(next(answers), next(answers), limits)
    return False


def _outline(report: Mapping[str, Any]) -> tuple[str, set[str]]:
    return report["verdict"], {problem["code"] for problem in report.get("problems", ())}
