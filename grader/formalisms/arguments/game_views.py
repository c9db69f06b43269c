"""The page of the pumping game. A round is kept in its form, and nothing is stored on the server."""

from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import render

from grader import writes
from grader.access import SignedInRequest, signed_in
from grader.formalisms.arguments import game
from grader.formalisms.tools import Tool, tabs
from grader.workbench.faults import outcome_or_faults
from grader.workbench.forms import empty_word_of, typed_alphabet
from grader.workbench.restrictions import restrictions_on

_OWN = {str(number): language for number, language in enumerate(game.LANGUAGES)}


@writes.stores_nothing
@signed_in
def pumping_game(request: SignedInRequest) -> HttpResponse:
    form, off = request.POST, restrictions_on(request.user).refusal(Tool.GAME)

    def page(status: int = 200, **outcome: Any) -> HttpResponse:
        context = {
            "tabs": tabs(),
            "form": form,
            "languages": _OWN,
            "off": off,
            "empty_word": empty_word_of(request.user),
        }
        return render(request, "arguments/game.html", context | outcome, status=status)

    if request.method != "POST":
        return page()
    if off:
        return page(403)
    return outcome_or_faults(request.user, lambda: {"round": _round(form)}, page)


def _round(form: QueryDict) -> game.Round:
    move, posted = form.get("move"), form.get("p", "")
    p = int(posted) if move in ("word", "exponent") and posted.isdecimal() and len(posted) < 4 else None
    if own := _OWN.get(form.get("language", "")):
        played = game.start(own.expression, tuple(own.alphabet), p)
    else:
        played = game.start(form.get("expression", ""), typed_alphabet(form), p)
    if p:
        game.play(played, form.get("w", ""), form.get("k", "") if move == "exponent" else None)
    return played
