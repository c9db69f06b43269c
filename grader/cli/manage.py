"""`nerode manage`: Django's commands."""

import os

import click


def run_django(*arguments: str) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(["nerode manage", *arguments])


@click.command(context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False})
@click.argument("command", nargs=-1, type=click.UNPROCESSED)
def manage(command: tuple[str, ...]) -> None:
    """Run a Django command. NERODE_DATA_DIR names the data folder."""
    run_django(*command)
