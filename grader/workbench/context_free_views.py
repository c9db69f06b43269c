"""The workbench for grammars and pushdown automata. Nothing is stored on the server."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import render

from automata.core.errors import InputError, Note
from automata.core.options import Options
from automata.core.words import Alphabet, make_alphabet, show_set
from automata.files.text import decode
from automata.formalisms import formalism_of
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from automata.grading.kinds.pda import ACCEPT_BY
from automata.grammar.grammar import Grammar
from automata.languages.detection import is_language_expression, mentioned_symbols
from automata.pushdown.machine import ACCEPT_BY as WAYS_TO_ACCEPT
from automata.pushdown.machine import Pushdown
from grader import writes
from grader.access import SignedInRequest, signed_in
from grader.workbench import context_free, tools
from grader.workbench.faults import outcome_or_faults
from grader.workbench.forms import Pane, empty_word_of, panes_in, read_panes, typed_alphabet
from grader.workbench.restrictions import Tool, restrictions_on
from grader.workbench.worked import LIMITS

_EXAMPLE = {"a_text": "S -> aSb | SS | {}", "b_text": "S -> aSbS | {}"}


@writes.stores_nothing
@signed_in
def grammars(request: SignedInRequest) -> HttpResponse:
    form, user = request.POST, request.user
    empty_word = empty_word_of(user)
    example = {field: text.format(empty_word) for field, text in _EXAMPLE.items()}
    panes = panes_in(example if request.method == "GET" and "example" in request.GET else form.dict())
    tool, _, key = form.get("tool", "").partition("-")
    chosen = [pane for pane in panes if pane.key == key]
    restrictions = restrictions_on(user)

    def page(status: int = 200, **outcome: Any) -> HttpResponse:
        context = {
            "panes": panes,
            "form": form,
            "ways_to_accept": WAYS_TO_ACCEPT,
            "empty_word": empty_word,
            "restrictions": restrictions,
            "why_off": restrictions.refusal(Tool.CONVERT_GRAMMARS, Tool.COMPARE_GRAMMARS),
        }
        if request.headers.get("HX-Request"):  # htmx shows only what comes with a 200.
            return render(request, "workbench/_grammars_outcome.html", context | outcome)
        return render(request, "workbench/grammars.html", context | outcome, status=status)

    if tool == "use" and chosen:
        chosen[0].take(form.get("result", ""))
        return page()
    if not tool:
        return page()
    if refusal := restrictions.refusal(*_tools_used(tool, panes)):
        return page(403, faults=[refusal])
    return outcome_or_faults(user, lambda: _apply(tool, chosen or panes, form), page)


def _tools_used(tool: str, panes: list[Pane]) -> list[Tool]:
    if tool != "compare":
        return [Tool.CONVERT_GRAMMARS] if tool in context_free.CONSTRUCTIONS else []
    if any(language_expression(Source("file", pane.content)) for pane in panes):
        return [Tool.COMPARE_GRAMMARS, Tool.COMPARE_LANGUAGE]
    return [Tool.COMPARE_GRAMMARS]


def _apply(tool: str, panes: list[Pane], form: QueryDict) -> dict[str, Any]:
    if tool == "run":
        panes = [pane for pane in panes if pane.content.strip()] or panes[:1]
    accept_by = ACCEPT_BY.value({"accept_by": form.get("accept_by") or ACCEPT_BY.default})
    options = Options(tuple(typed_alphabet(form)) or None, limits=LIMITS, settings={"accept_by": accept_by})
    symbols = () if options.alphabet else _symbols_of_own(panes, options)
    read = read_panes(panes, lambda content: _read(content, options, symbols))
    own = {name: thing for name, thing in read.items() if isinstance(thing, Grammar | Pushdown)}
    if not own:
        raise InputError(
            "This needs a grammar or a pushdown automaton. Anything else can be compared with one."
        )
    if tool == "run":
        alphabet = sorted({symbol for thing in own.values() for symbol in thing.alphabet})
        words = tools.typed_words(form.get("words", ""), alphabet)
        outcome = {"tried": {name: context_free.try_words(own[name], words, alphabet) for name in own}}
    elif tool == "compare" and len(read) == 2:
        outcome = context_free.compare(read)
    elif tool in context_free.CONSTRUCTIONS and len(read) == 1:
        outcome = context_free.construct(tool, panes[0].name, own[panes[0].name], accept_by)
    else:
        raise InputError("The workbench has no such tool. Reload the page.")
    return outcome | {
        "read": {name: {thing.formalism: formalism_of(thing).reported(thing)} for name, thing in own.items()},
        "notices": [f"{name}: {note.message}" for name, thing in read.items() for note in thing.notices],
    }


def _symbols_of_own(panes: list[Pane], options: Options) -> Alphabet:
    """Those of the grammars and pushdown automata that can be read."""
    symbols: list[str] = []
    for pane in panes:
        with suppress(InputError):
            if not language_expression(Source("file", pane.content)):
                thing = kind_named("grammar").read_answer(pane.content, options)
                symbols += thing.alphabet if isinstance(thing, Grammar | Pushdown) else ()
    return make_alphabet(symbols)


def _read(content: str, options: Options, symbols: Alphabet) -> Any:
    """As an answer is read, or else as a language expression, over these symbols and any that it names."""
    kind, source = kind_named("grammar"), Source("file", content)
    if not (text := language_expression(source)):
        return kind.read_answer(content, options)
    if not symbols:
        return kind.read_reference(source, options)
    try:
        language = kind.read_reference(source, options._replace(alphabet=symbols))
    except InputError:
        symbols = make_alphabet([*symbols, *mentioned_symbols(text, LIMITS)])
        language = kind.read_reference(source, options._replace(alphabet=symbols))
    notice = Note("alphabet_assumed", f"No alphabet was given, so it was taken to be {show_set(symbols)}.")
    return replace(language, notices=(*language.notices, notice))


def language_expression(source: Source) -> str:
    """The source's text if it is a language expression, and otherwise nothing."""
    with suppress(InputError):
        if is_language_expression(text := decode(source.content).text):
            return text.strip()
    return ""
