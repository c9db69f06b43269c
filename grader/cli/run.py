"""`nerode run`: words through one machine, grammar or language expression."""

import json
from typing import Any

import click

from automata import Automaton, InputError
from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS
from automata.core.words import Alphabet, Language, read_word, show_word
from automata.languages.explanation import Explainer
from automata.languages.predicates import Predicate
from grader.cli.feedback import show_run
from grader.cli.reading import FILE, Reading, accept_by_option, reading_options
from grader.cli.terminal import Unusable, say


@click.command()
@click.argument("file")
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@reading_options
@accept_by_option
@click.option("--language", is_flag=True, help='FILE is a language expression, such as "{a^n b^n | n >= 0}".')
@click.option("--json", "as_json", is_flag=True, help="Print one result a line.")
def run(
    *,
    file: str,
    words: tuple[str, ...],
    alphabet: Alphabet | None,
    plus: str,
    labels: str,
    accept_by: str | None,
    language: bool,
    as_json: bool,
) -> None:
    """Say whether FILE accepts each word, with its run or derivation.

    Write the empty word as "" or ε, and put spaces between named symbols.
    """
    reading = Reading(alphabet, labels, plus)
    read = reading.language(file) if language else reading.load(str(FILE(file)), accept_by)
    for notice in read.notices:
        say(f"Note: {notice.message}", err=True)
    for typed in words:
        try:
            word, fault = read_word(typed, read.alphabet), None
        except InputError as error:
            word, fault = typed, str(error)
        try:
            result, detail = _traced(read, word, fault)
        except OverBudget as error:
            raise Unusable(show_word(word[:60]), error) from error
        if as_json:
            say(json.dumps({"word": word, **result}))
        else:
            verdict, colour = ("accepted", "green") if result["accepted"] else ("rejected", "red")
            say(f"{show_word(word)}: {verdict}  {detail}".rstrip(), colour=colour)


def _traced(language: Language, word: str, fault: str | None) -> tuple[dict[str, Any], str]:
    if isinstance(language, Automaton):
        accepted = (language.over(word) if fault and language.wildcards else language).accepts(word)
        trace = language.trace(word) if language.expression is None else []
        detail = fault if fault and not language.wildcards else show_run(word, trace, language.alphabet)
        return {"accepted": accepted, "run": trace}, detail
    if isinstance(language, Predicate):
        accepted = not fault and language.accepts(word)
        explainer = Explainer(language, language.text, "union", DEFAULT_LIMITS)
        return {"accepted": accepted, "run": []}, "" if accepted else fault or explainer.why_not(word)

    from grader.cli.contextfree import traced

    result, detail = traced(language, word)
    return result, fault or detail
