"""The `nerode` command. Each subcommand is imported only when it runs, so `grade` never loads Django."""

from importlib import import_module

import click

from automata.version import __version__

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
def main() -> None:
    """Grade automata homework: machines, expressions, grammars, arguments and constructions."""
