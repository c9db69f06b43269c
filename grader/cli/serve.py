"""`nerode serve`: the whole service on one machine."""

import gc
import os
import shlex
import socket
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import click

from grader.operations import datadir, processes


@click.command()
@click.option("--demo", is_flag=True, help="Create a sample course, once, and print its logins.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(1, 65535))
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="NERODE_DATA_DIR",
    default=datadir.DEFAULT,
    show_default=True,
    help="Where the database, the broker and the secret key are kept.",
)
def serve(demo: bool, host: str, port: int, data_dir: Path) -> None:
    """Migrate, then run the web server, the workers and the sweep until Ctrl-C."""
    listener = _listen(host, port)
    everywhere = host in ("0.0.0.0", "::")
    name = socket.gethostname() if everywhere else f"[{host}]" if ":" in host else host
    if everywhere and not os.environ.get("NERODE_URL"):
        click.echo(f"Answering to the name {name}. Set NERODE_URL if people use another.")
    os.environ["NERODE_URL"] = os.environ.get("NERODE_URL") or f"http://{name}:{port}"
    os.environ["NERODE_DATA_DIR"] = str(data_dir.resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = "grader.settings"
    if os.geteuid() == 0:
        click.echo("Running as root. Use an ordinary account for a real course.", err=True)
    parts = _load(listener, demo, data_dir)
    click.echo(f"Nerode is at {os.environ['NERODE_URL']} (Ctrl-C stops it)")
    sys.exit(processes.supervise(parts))


def _listen(host: str, port: int) -> socket.socket:
    """Taken first, so that a busy port is reported at once, and early visitors wait their turn."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise click.ClickException(
            f"Cannot listen on {host}:{port}: {error.strerror}. Try --port."
        ) from error


def _load(listener: socket.socket, demo: bool, data_dir: Path) -> dict[str, Callable[[], None]]:
    """Loads the program while a child prepares the database. The memory that it needs ends with it."""
    import django

    gc.disable()  # Loading makes many objects and little garbage.
    try:
        django.setup()
    except OSError as error:
        raise click.ClickException(f"Cannot use the data folder {data_dir}: {error}") from error
    preparation = processes.fork("prepare", partial(_prepare, demo, data_dir))
    try:
        from grader.operations import parts

        preparation.join()
    finally:
        preparation.terminate()
    if preparation.exitcode:
        sys.exit(1)
    gc.freeze()
    gc.enable()
    return parts.service(listener)


def _prepare(demo: bool, data_dir: Path) -> None:
    from django.core.management import call_command
    from django.db import OperationalError, connection

    from submissions.models import User

    gc.enable()
    gc.set_threshold(50_000)
    try:
        call_command("migrate", verbosity=0)
    except OperationalError as error:
        sys.exit(f"Error: Cannot use the database: {error}")
    if demo:
        call_command("create_demo")
    elif not User.objects.filter(can_teach=True).exists():
        command = f"NERODE_DATA_DIR={shlex.quote(str(data_dir.resolve()))} {shlex.quote(sys.argv[0])} manage"
        click.echo(
            f"There is no instructor yet. Make the first with:\n  {command} create_instructor USERNAME"
        )
    connection.close()
