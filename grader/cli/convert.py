"""`nerode convert`: one machine to another format, determinized or minimized on the way."""

import click

import automata
from automata.formats import TARGETS, dump
from automata.steps import elimination_steps, refinement_steps, subset_steps
from automata.subsets import as_drawn
from automata.words import Alphabet
from grader.cli import worked
from grader.cli.reading import FILE, Reading, reading_options, write_output
from grader.cli.terminal import Unusable, say


@click.command()
@click.argument("file", type=FILE)
@click.option("--to", "target", type=click.Choice(list(TARGETS)), required=True, help="The format to write.")
@click.option("--determinize", is_flag=True, help="Apply the subset construction.")
@click.option("--minimize", is_flag=True, help="Give the complete minimal DFA.")
@click.option("--steps", is_flag=True, help="Show the working of --determinize, --minimize and --to regex.")
@click.option(
    "--output", "-o", metavar="FILE", default="-", help="Write the result here instead of printing it."
)
@reading_options
def convert(
    *,
    file: str,
    target: str,
    determinize: bool,
    minimize: bool,
    steps: bool,
    output: str,
    alphabet: Alphabet | None,
    plus: str,
    labels: str,
) -> None:
    """Write FILE in another format."""
    machine = Reading(alphabet, labels, plus).load(file)
    for notice in machine.notices:
        say(f"Note: {notice.message}", err=True)
    if steps and not (determinize or minimize or target == "regex"):
        say("Note: there are steps to show only with --determinize, --minimize or --to regex.", err=True)
        steps = False
    try:
        if steps and machine.expression is not None:
            worked.show_construction(machine)
        if steps and minimize and not determinize:
            determinize = as_drawn(machine) is None
        if determinize:
            if steps:
                worked.show_subsets(subset_steps(machine))
            machine = automata.determinize(machine)
        if minimize:
            if steps:
                worked.show_refinement(refinement_steps(machine))
            machine = automata.minimize(machine)
        expression = None
        if steps and target == "regex":
            elimination = elimination_steps(machine)
            worked.show_elimination(elimination)
            expression = elimination["expression"]
        write_output(output, f"{expression}\n" if expression else dump(machine, target))
    except automata.InputError as error:
        raise Unusable(file, error) from error
