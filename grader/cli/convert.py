"""`nerode convert`: a machine or a grammar to another format, with a construction on the way."""

import click

import automata
from automata.core.words import Alphabet
from automata.files import TARGETS, dump
from automata.finite.steps import elimination_steps, refinement_steps, subset_steps
from automata.finite.subsets import as_drawn
from automata.languages.predicates import Predicate
from grader.cli import worked
from grader.cli.reading import FILE, Reading, accept_by_option, reading_options, write_output
from grader.cli.terminal import Unusable, say


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--to", "target", type=click.Choice([*TARGETS, "text"]), required=True, help="The format to write."
)
@click.option("--determinize", is_flag=True, help="Apply the subset construction.")
@click.option("--minimize", is_flag=True, help="Give the complete minimal DFA.")
@click.option("--grammar", is_flag=True, help="Give a grammar for the same language.")
@click.option("--cnf", is_flag=True, help="Give a grammar in Chomsky normal form.")
@click.option("--pushdown", is_flag=True, help="Give a pushdown automaton for the same language.")
@accept_by_option
@click.option(
    "--steps", is_flag=True, help="Show the working of --determinize, --minimize, --cnf, --to regex."
)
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
    grammar: bool,
    cnf: bool,
    pushdown: bool,
    accept_by: str | None,
    steps: bool,
    output: str,
    alphabet: Alphabet | None,
    plus: str,
    labels: str,
) -> None:
    """Write FILE in another format."""
    if pushdown and (grammar or cnf):
        raise click.UsageError("Give --pushdown or a form of grammar, not both.")
    form = "cnf" if cnf else "grammar" if grammar else "pushdown" if pushdown else None
    read = Reading(alphabet, labels, plus).load(file, accept_by)
    for notice in read.notices:
        say(f"Note: {notice.message}", err=True)
    if steps and not (determinize or minimize or cnf or target == "regex"):
        say(
            "Note: there are steps to show only with --determinize, --minimize, --cnf or --to regex.",
            err=True,
        )
        steps = False
    try:
        if isinstance(read, Predicate):
            raise automata.InputError("This language is not regular by its form, so it cannot be converted.")
        if isinstance(read, automata.Automaton):
            read = _constructed(read, determinize=determinize, minimize=minimize, steps=steps)
            if not form:
                write_output(output, _written(read, target, steps=steps))
                return
        elif determinize or minimize:
            raise automata.InputError("Only a finite automaton can be determinized or minimized.")

        from grader.cli import contextfree

        write_output(
            output, contextfree.written(contextfree.converted(read, form, accept_by, steps=steps), target)
        )
    except automata.InputError as error:
        raise Unusable(file, error) from error


def _constructed(
    machine: automata.Automaton, *, determinize: bool, minimize: bool, steps: bool
) -> automata.Automaton:
    if steps and machine.expression is not None:
        worked.show_construction(machine)
    if determinize or (steps and minimize and as_drawn(machine) is None):
        if steps:
            worked.show_subsets(subset_steps(machine))
        machine = automata.determinize(machine)
    if minimize:
        if steps:
            worked.show_refinement(refinement_steps(machine))
        machine = automata.minimize(machine)
    return machine


def _written(machine: automata.Automaton, target: str, *, steps: bool) -> str:
    if target == "text":
        raise automata.InputError("For a finite automaton as text, use --to table, or add --grammar.")
    if steps and target == "regex":
        elimination = elimination_steps(machine)
        worked.show_elimination(elimination)
        if elimination["expression"]:
            return f"{elimination['expression']}\n"
    return dump(machine, target)
