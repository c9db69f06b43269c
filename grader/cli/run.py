"""`nerode run`: words through one machine, grammar or language expression."""

import json
from functools import partial
from typing import Any

import click

from automata import InputError
from automata.core.errors import OverBudget
from automata.core.formalism import StillRunning, run_to_show
from automata.core.limits import Budget
from automata.core.words import Alphabet, Language, read_word, show_word, split_word
from automata.formalisms import formalism_of, formalisms_settings
from grader.cli.reading import FILE, Reading, reading_options
from grader.cli.settings import given_settings, option_for
from grader.cli.terminal import Unusable, say


@click.command(params=[option_for(setting) for setting in formalisms_settings()])
@click.argument("file")
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@reading_options
@click.option("--language", is_flag=True, help='FILE is a language expression, such as "{a^n b^n | n >= 0}".')
@click.option("--json", "as_json", is_flag=True, help="Print one result a line.")
def run(
    *,
    file: str,
    words: tuple[str, ...],
    alphabet: Alphabet | None,
    plus: str,
    labels: str,
    language: bool,
    as_json: bool,
    **settings: Any,
) -> None:
    """Say whether FILE accepts each word, with its run or derivation.

    Write the empty word as "" or ε, and put spaces between named symbols.
    """
    reading = Reading(alphabet, labels, plus)
    read = reading.language(file) if language else reading.load(str(FILE(file)), given_settings(settings))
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
            say(f"{show_word(word)}: {detail}".rstrip(), colour="green" if result["accepted"] else "red")


def _traced(thing: Language, word: str, fault: str | None) -> tuple[dict[str, Any], str]:
    """The keys that the JSON has beside the word, and the same for people."""
    formalism, symbols = formalism_of(thing), split_word(word, thing.alphabet)
    accepted, trace, verdict = run_to_show(partial(formalism.run, thing, budget=Budget()), symbols)
    result: dict[str, Any] = {"accepted": None if verdict == StillRunning.verdict else accepted}
    result |= {key: [] if trace.get(key) is None else trace[key] for key in formalism.trace_keys}
    verdict = verdict or ("accepted" if accepted else "rejected")
    if fault and formalism.foreign_symbol(thing, symbols) is not None:
        return result, f"{verdict}  {fault}"
    return result, f"{verdict}  {formalism.show_trace(trace, symbols, thing.alphabet)}"
