"""Times every kind through every way in: `python -m benchmarks.kinds [KIND...] [--way WAY]`.

Each cell is CPU milliseconds, cold / warm. Cold is the first answer in a new process, which for the service
has done what a server does before it forks. Warm is the same answer sent again.
"""

import os
import tempfile
from collections.abc import Iterator, Sequence

import click

from automata.grading.kinds import KINDS
from benchmarks.kinds import offline
from benchmarks.kinds.inputs import CASES, Case
from benchmarks.kinds.timing import Timing, in_a_fork

SCALES = (1, 10)
_OFFLINE = {"library": offline.library, "command-line": offline.command_line}
_IN_THE_SERVICE = ("api", "workspace", "report")
WAYS = (*_OFFLINE, *_IN_THE_SERVICE)

Row = tuple[str, int]


@click.command(help=__doc__)
@click.argument("kinds", nargs=-1, type=click.Choice(list(KINDS)))
@click.option("--way", "ways", multiple=True, type=click.Choice(WAYS), default=WAYS, help="Only this way.")
def main(kinds: Sequence[str], ways: Sequence[str]) -> None:
    if missing := [kind for kind in KINDS if kind not in CASES]:
        raise click.ClickException(f"benchmarks/kinds/inputs.py has no input for {', '.join(missing)}.")
    cases = {(kind, scale): CASES[kind](scale) for kind in kinds or KINDS for scale in SCALES}
    timings = {  # These come first, while this process has loaded nothing else.
        (row, way): in_a_fork(_OFFLINE[way], row[0], case)
        for row, case in cases.items()
        for way in ways
        if way in _OFFLINE
    }
    if served := [way for way in ways if way in _IN_THE_SERVICE]:
        with tempfile.TemporaryDirectory(prefix="nerode-kinds-") as folder:
            timings.update(_in_the_service(cases, served, folder))
    click.echo(f"| Kind | Size | {' | '.join(ways)} |\n|---|---|{'---|' * len(ways)}")
    for row in cases:
        cells = (" / ".join(f"{ms:,.{int(ms < 10)}f}" for ms in timings[row, way]) for way in ways)
        click.echo(f"| `{row[0]}` | {row[1]} | {' | '.join(cells)} |")


def _in_the_service(
    cases: dict[Row, Case], ways: Sequence[str], folder: str
) -> Iterator[tuple[tuple[Row, str], Timing]]:
    import django
    from django.core.management import call_command
    from django.db import connection

    os.environ.update(
        DJANGO_SETTINGS_MODULE="grader.settings",
        NERODE_DATA_DIR=folder,
        NERODE_URL="",
        DATABASE_URL="",
        REDIS_URL="",
    )
    django.setup()
    import grader.wsgi  # noqa: F401 (It loads the middleware, as gunicorn does.)
    from benchmarks.kinds import service
    from grader.operations import warming

    call_command("migrate", verbosity=0)
    connection.close()
    warming.before_serving()
    warming.before_grading()
    for row, case in cases.items():
        student = in_a_fork(service.set_problem, row[0], case)
        for way in ways:
            yield (row, way), in_a_fork(getattr(service, way), student, case)


if __name__ == "__main__":
    main()
