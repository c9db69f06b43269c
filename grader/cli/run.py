"""`nerode run`: words through one machine."""

import json

import click

from automata import InputError
from automata.words import Alphabet, read_word, show_word
from grader.cli.feedback import show_run
from grader.cli.reading import FILE, Reading, reading_options
from grader.cli.terminal import say


@click.command()
@click.argument("file", type=FILE)
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@reading_options
@click.option("--json", "as_json", is_flag=True, help="Print one result a line.")
def run(
    *, file: str, words: tuple[str, ...], alphabet: Alphabet | None, plus: str, labels: str, as_json: bool
) -> None:
    """Say whether FILE accepts each word, and by which states.

    Write the empty word as "" or ε, and put spaces between named symbols.
    """
    machine = Reading(alphabet, labels, plus).load(file)
    for notice in machine.notices:
        say(f"Note: {notice.message}", err=True)
    for typed in words:
        try:
            word, fault = read_word(typed, machine.alphabet), None
        except InputError as error:
            word, fault = typed, str(error)
        reader = machine.over(word) if fault and machine.wildcards else machine
        accepted = reader.accepts(word)
        trace = machine.trace(word) if machine.expression is None else []
        if as_json:
            say(json.dumps({"word": word, "accepted": accepted, "run": trace}))
            continue
        detail = fault if fault and not machine.wildcards else show_run(word, trace, machine.alphabet)
        line = f"{show_word(word)}: {'accepted' if accepted else 'rejected'}  {detail}"
        say(line.rstrip(), colour="green" if accepted else "red")
