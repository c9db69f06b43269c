"""`nerode run` and `nerode convert` for grammars and pushdown automata. Imported only for those."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from automata import Automaton, InputError
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.core.words import Language, join_word, split_word
from automata.grammar.comparison import Reference
from automata.grammar.grading.details import derivation
from automata.grammar.grading.solutions import grammar_of
from automata.grammar.grammar import Grammar, show_form
from automata.grammar.normal_forms import chomsky_steps
from automata.grammar.notation import write_jff, write_json, write_text
from automata.grammar.parsing import Chart
from automata.grammar.regular import from_automaton
from automata.pushdown.conversion import furthest_run
from automata.pushdown.from_grammar import to_pushdown
from automata.pushdown.grading.details import run_data
from automata.pushdown.machine import Pushdown
from grader.cli.details import show_configurations, show_derivation
from grader.cli.terminal import say


def traced(language: Language, word: str) -> tuple[dict[str, Any], str]:
    """The keys that the JSON has beside the word, and the same for people. Raises OverBudget."""
    symbols = list(split_word(word, language.alphabet))
    if isinstance(language, Grammar):
        return _derived(language, symbols)
    assert isinstance(language, Pushdown)
    accepting = language.converted.run(symbols, Budget())
    run = run_data(accepting or furthest_run(language, symbols, Budget())) or []
    return {"accepted": accepting is not None, "run": run}, show_configurations(symbols, run)


def _derived(grammar: Grammar, symbols: Sequence[str]) -> tuple[dict[str, Any], str]:
    chart = Chart(grammar, symbols, Budget())
    forms = (derivation(grammar, chart.tree()) if chart.accepts else None) or []
    detail = show_derivation(forms)
    if not chart.accepts and (read := chart.viable_prefix()) < len(symbols):
        detail = f"No derived word starts with {join_word(symbols[: read + 1], grammar.alphabet)}."
    return {"accepted": chart.accepts, "run": [], "derivation": forms}, detail


def converted(
    language: Language, form: str | None, accept_by: str | None, *, steps: bool
) -> Grammar | Pushdown:
    """As a `grammar`, in `cnf`, as a `pushdown` automaton, or else as it is. Raises InputError."""
    if isinstance(language, Pushdown) and form in (None, "pushdown"):
        return language
    grammar = _as_grammar(language)
    if form == "pushdown":
        return replace(to_pushdown(grammar, accept_by or "final"), alphabet=grammar.alphabet)
    if form != "cnf":
        return grammar
    worked = chomsky_steps(grammar, Budget())
    if steps:
        _show("Start from this grammar", "" if worked else "It is in Chomsky normal form already.", grammar)
        for step in worked:
            _show(*step)
    return worked[-1].grammar if worked else grammar


def _as_grammar(language: Language) -> Grammar:
    if isinstance(language, Automaton):
        return from_automaton(language)
    if isinstance(language, Grammar):
        return language
    assert isinstance(language, Pushdown)
    return grammar_of(Reference(language, DEFAULT_LIMITS)) or language.converted.grammar


def _show(title: str, explanation: str, grammar: Grammar) -> None:
    rules = [
        (left, " | ".join(map(show_form, rights))) for left, rights in grammar.alternatives.items() if rights
    ]
    say(title, *filter(None, [explanation]), *(f"  {left} → {right}" for left, right in rules), "", bold=True)


def written(thing: Grammar | Pushdown, target: str) -> str:
    if target == "json" and isinstance(thing, Pushdown):
        return write_json(thing)
    if target in ("text", "jff"):
        return write_text(thing) if target == "text" else write_jff(thing)
    if isinstance(thing, Grammar):
        raise InputError(f"A grammar can be written as text or jff, not as {target}.")
    raise InputError(f"A pushdown automaton can be written as text, jff or json, not as {target}.")
