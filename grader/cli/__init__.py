"""The `nerode` command. Each subcommand is imported only when it runs, so `grade` never loads Django."""

from importlib import import_module

import click

from automata.version import __version__
from grader.cli.terminal import spell_out_missing_signs

COMMANDS = ("grade", "run", "convert", "serve", "manage")


class LazyGroup(click.Group):
    """The command NAME is the attribute NAME of the module grader.cli.NAME."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name)
        return command


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="nerode")
@click.pass_context
def main(context: click.Context) -> None:
    """Grade automata homework: machines, expressions, grammars, arguments and constructions."""
    # What Django's commands print may be data, which must stay as it is.
    if context.invoked_subcommand != "manage":
        spell_out_missing_signs()
