"""The workbench: two machines and the tools to study them. Nothing is stored on the server."""

from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import render

import automata
from automata import Automaton, InputError
from grader import writes
from grader.access import SignedInRequest, signed_in
from grader.workbench import tools, worked
from grader.workbench.faults import outcome_or_faults
from grader.workbench.forms import Pane, empty_word_of, panes_in, read_panes, typed_alphabet
from grader.workbench.restrictions import Tool, restrictions_on

_EXAMPLE = {"a_text": "(a+b)*abb", "b_text": "start: p\naccept: r\np -a-> p\np -b-> p\np -a-> q\nq -b-> r"}
_RESTRICTED = {
    "determinize": [Tool.TO_AUTOMATON],
    "minimize": [Tool.TO_AUTOMATON],
    "expression": [Tool.TO_EXPRESSION],
    "compare": [Tool.COMPARE_FINITE],
}


@writes.stores_nothing
@signed_in
def workbench(request: SignedInRequest) -> HttpResponse:
    form = request.POST
    panes = panes_in(_EXAMPLE if request.method == "GET" and "example" in request.GET else form.dict())
    tool, _, key = form.get("tool", "").partition("-")
    chosen = [pane for pane in panes if pane.key == key]
    empty_word, restrictions = empty_word_of(request.user), restrictions_on(request.user)

    def page(status: int = 200, **outcome: Any) -> HttpResponse:
        context = {
            "panes": panes,
            "form": form,
            "empty_word": empty_word,
            "restrictions": restrictions,
            "why_off": restrictions.refusal(Tool.TO_AUTOMATON, Tool.TO_EXPRESSION, Tool.COMPARE_FINITE),
            **outcome,
        }
        if request.headers.get("HX-Request"):  # htmx shows only what comes with a 200.
            return render(request, "workbench/_outcome.html", context)
        return render(request, "workbench/workbench.html", context, status=status)

    if tool == "use" and chosen:
        chosen[0].take(form.get("result", ""))
        return page()
    if not tool:
        return page()
    if refusal := restrictions.refusal(*_RESTRICTED.get(tool, ())):
        return page(403, faults=[refusal])
    return outcome_or_faults(request.user, lambda: _apply(tool, chosen or panes, form, empty_word), page)


def _apply(tool: str, panes: list[Pane], form: QueryDict, empty_word: str) -> dict[str, Any]:
    if tool == "run":
        panes = [pane for pane in panes if pane.content.strip()] or panes[:1]
    machines = _read(panes, form)
    if tool == "run":
        outcome = tools.run_words(machines, form.get("words", ""))
    elif tool == "compare" and len(machines) == 2:
        outcome = tools.compare(machines)
    elif tool in tools.CONSTRUCTIONS and len(machines) == 1:
        outcome = tools.construct(tool, machines[panes[0].name], empty_word)
    else:
        raise InputError("The workbench has no such tool. Reload the page.")
    return outcome | {
        "tool": tool,
        "names": list(machines),
        "read": {name: worked.shown(machine) for name, machine in machines.items()},
        "notices": [
            f"{name}: {note.message}" for name, machine in machines.items() for note in machine.notices
        ],
    }


def _read(panes: list[Pane], form: QueryDict) -> dict[str, Automaton]:
    alphabet = typed_alphabet(form) or None
    plus = "repeat" if form.get("plus") == "repeat" else "union"
    return read_panes(
        panes, lambda content: automata.load(content, alphabet=alphabet, plus=plus, limits=worked.LIMITS)
    )
