"""The workbench: two panes and the tools to study what they hold. Nothing is stored on the server."""

from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import render

from automata.core.errors import InputError
from automata.core.options import Options
from automata.core.words import make_alphabet
from automata.formalisms import formalism_named, formalism_of, to_document
from grader import writes
from grader.access import SignedInRequest, signed_in
from grader.formalisms.tools import Construction, Job, Tab, constructions, tabs, tools_of
from grader.workbench import comparing
from grader.workbench.faults import outcome_or_faults
from grader.workbench.forms import Pane, empty_word_of, panes_in, typed_alphabet, typed_settings
from grader.workbench.limits import LIMITS
from grader.workbench.reading import read_panes
from grader.workbench.restrictions import Restrictions, restrictions_on
from grader.workbench.words import try_words, typed_words
from submissions.coursework.empty_word import respell


@writes.stores_nothing
@signed_in
def workbench(request: SignedInRequest) -> HttpResponse:
    assert request.resolver_match
    tab = next(tab for tab in tabs() if tab.name == request.resolver_match.url_name)
    form, empty_word, restrictions = request.POST, empty_word_of(request.user), restrictions_on(request.user)
    example = {f"{key}_text": respell(text, empty_word) for key, text in zip("ab", tab.example, strict=True)}
    panes = panes_in(example if request.method == "GET" and "example" in request.GET else form.dict())
    tool, _, key = form.get("tool", "").partition("-")
    chosen = [pane for pane in panes if pane.key == key]

    def page(status: int = 200, **outcome: Any) -> HttpResponse:
        context = _form_context(tab, panes, form, restrictions, empty_word) | outcome
        if request.headers.get("HX-Request"):  # htmx shows only what comes with a 200.
            return render(request, "workbench/_outcome.html", context)
        return render(request, "workbench/workbench.html", context, status=status)

    if tool == "use" and chosen:
        chosen[0].take(form.get("result", ""))
        return page()
    if not tool:
        return page()
    if restrictions.closed:
        return page(403, faults=[restrictions.closed])
    return outcome_or_faults(
        request.user, lambda: _apply(tool, chosen or panes, tab, form, restrictions, empty_word), page
    )


def _form_context(
    tab: Tab, panes: list[Pane], form: QueryDict, restrictions: Restrictions, empty_word: str
) -> dict[str, Any]:
    own = [each for each in constructions().values() if each.tab == tab.name]
    offered = [each for each in own if each.counts_as not in restrictions.off]
    settings = [setting for name in tab.formalisms for setting in formalism_named(name).settings]
    return {
        "tabs": tabs(),
        "tab": tab,
        "placeholder": respell(tab.placeholder, empty_word),
        "panes": panes,
        "buttons": [
            (pane, [(each.key, each.button.format(pane.name)) for each in offered]) for pane in panes
        ],
        "may_compare": tab.compares_as not in restrictions.off,
        "form": form,
        "settings": [(setting, form.get(setting.name, "")) for setting in settings],
        "notation_set": any(
            form.get(name) for name in ("alphabet", "plus", *(each.name for each in settings))
        ),
        "empty_word": empty_word,
        "restrictions": restrictions,
        "why_off": restrictions.refusal(*(each.counts_as for each in own), tab.compares_as),
    }


def _apply(
    tool: str, panes: list[Pane], tab: Tab, form: QueryDict, restrictions: Restrictions, empty_word: str
) -> dict[str, Any]:
    """Every tool is reached through here, and each is first put to the restrictions."""
    if tool == "run":
        panes = [pane for pane in panes if pane.content.strip()] or panes[:1]
    if construction := constructions().get(tool):
        restrictions.check(construction.counts_as)
    plus, settings = "repeat" if form.get("plus") == "repeat" else "union", typed_settings(form)
    options = Options(
        make_alphabet(typed_alphabet(form)) or None, plus=plus, limits=LIMITS, settings=settings
    )
    things = read_panes(panes, tab, options)
    restrictions.check(*(need for each in things.values() for need in tools_of(each.formalism).using_needs))
    alphabet = make_alphabet(symbol for thing in things.values() for symbol in thing.alphabet)
    notices = [f"{name}: {note.message}" for name, thing in things.items() for note in thing.notices]

    if construction and len(things) == 1:
        job = Job(panes[0].name, things[panes[0].name], settings, empty_word)
        return {**_construct(construction, job), "notices": notices}
    if tool == "run":
        outcome = {"rows": try_words(things, typed_words(form.get("words", ""), alphabet), alphabet)}
    elif tool == "compare" and len(things) == 2:
        comparer = comparing.comparer_for(*things.values())
        restrictions.check(comparer.counts_as)
        outcome = comparing.compare(comparer, things, alphabet)
    else:
        raise InputError("The workbench has no such tool. Reload the page.")
    return {**outcome, "read": {name: to_document(each) for name, each in things.items()}, "notices": notices}


def _construct(construction: Construction, job: Job) -> dict[str, Any]:
    if job.thing.formalism not in construction.takes:
        wanted = " or ".join(formalism_named(name).noun for name in construction.takes)
        raise InputError(f"{job.name} is {formalism_of(job.thing).noun}, and this tool takes {wanted}.")
    return {
        **construction.work(job),
        "heading": construction.heading.format(job.name),
        "source": to_document(job.thing),
    }
