"""`nerode convert`: a machine or a grammar to another format, with constructions on the way."""

from collections.abc import Iterable
from typing import Any

import click

from automata import InputError
from automata.core.wording import listing
from automata.core.words import Alphabet, Language
from automata.formalisms import all_formalisms, formalism_of, formalisms_settings
from grader.cli.reading import FILE, Reading, reading_options, write_output
from grader.cli.settings import given_settings, option_for
from grader.cli.terminal import Unusable, say

_TARGETS = {name: target for each in all_formalisms() for name, target in each.targets.items()}
_CONVERSIONS = {name: made for each in all_formalisms() for name, made in each.conversions.items()}
"""Each is a flag. Those that are given apply in this order."""
_WITH_STEPS = listing(
    [
        *(f"--{name}" for name, conversion in _CONVERSIONS.items() if conversion.has_steps),
        *(f"--to {name}" for name, target in _TARGETS.items() if target.work_out),
    ]
)


@click.command(
    params=[
        *(click.Option([f"--{name}"], is_flag=True, help=each.help) for name, each in _CONVERSIONS.items()),
        *map(option_for, formalisms_settings()),
    ]
)
@click.argument("file", type=FILE)
@click.option("--to", "target", type=click.Choice(list(_TARGETS)), required=True, help="The format to write.")
@click.option("--steps", is_flag=True, help=f"Show the working of {_WITH_STEPS}.")
@click.option(
    "--output", "-o", metavar="FILE", default="-", help="Write the result here instead of printing it."
)
@reading_options
def convert(
    *,
    file: str,
    target: str,
    steps: bool,
    output: str,
    alphabet: Alphabet | None,
    plus: str,
    labels: str,
    **declared: Any,
) -> None:
    """Write FILE in another format."""
    chosen = [conversion for name, conversion in _CONVERSIONS.items() if declared.pop(name)]
    settings = given_settings(declared)
    thing = Reading(alphabet, labels, plus).load(file, settings)
    for notice in thing.notices:
        say(f"Note: {notice.message}", err=True)
    if steps and not (_TARGETS[target].work_out or any(conversion.has_steps for conversion in chosen)):
        say(f"Note: there are steps to show only with {_WITH_STEPS}.", err=True)
    try:
        for conversion in chosen:
            thing = conversion.make(thing, settings, _show if steps else None)
        write_output(output, _written(thing, target, steps=steps))
    except InputError as error:
        raise Unusable(file, error) from error


def _written(thing: Language, name: str, *, steps: bool) -> str:
    """It is written first, so that what the format cannot hold is refused before any working is shown."""
    formalism = formalism_of(thing)
    text, work_out = formalism.write(thing, name), formalism.targets[name].work_out
    if steps and work_out and (worked := work_out(thing, _show)):
        return f"{worked}\n"
    return text


def _show(heading: str, lines: Iterable[str]) -> None:
    say(heading, *lines, "", bold=True)
