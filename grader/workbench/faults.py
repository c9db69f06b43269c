"""Turns whatever stops a tool of the workbench, or a trial, into sentences on its page."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponse

from automata.core.errors import InputError, OverBudget
from grader import allowance
from grader.workbench.forms import empty_word_of
from grader.workbench.restrictions import ToolOff
from submissions.coursework.empty_word import respelt
from submissions.models import User


def outcome_or_faults(
    user: User, work: Callable[[], dict[str, Any]], page: Callable[..., HttpResponse], empty_word: str = ""
) -> HttpResponse:
    """Calls `page` with a status, and with what `work` returned or else the `faults` that stopped it.

    Making the page is charged to the user's allowance too, since that is when its machines are laid out.
    `empty_word` is by default that of their newest course.
    """
    empty_word = empty_word or empty_word_of(user)
    try:
        with allowance.expensive_work(user):
            return page(200, **respelt(work(), empty_word))
    except allowance.Denied as denied:
        return page(denied.status, faults=[str(denied)])
    except ToolOff as refusal:
        return page(403, faults=refusal.faults)
    except OverBudget:
        return page(400, faults=["That takes more work than this page allows. Try something smaller."])
    except InputError as error:
        return page(400, **respelt({"faults": error.faults}, empty_word))
