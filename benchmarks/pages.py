"""Times every staff and student page on a large course: `python -m benchmarks.pages`.

The course has 1,000 generated students, 40 problems and over 100,000 submissions, with one regrade ready
to apply, two bulk uploads and one half-marked justification. Pages are found in the URL configuration, so a
new one is timed without being listed here. They are requested in this process, through all middleware, and
the exit status is 1 if one is over the target.
"""

import logging
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import click
import django
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse
from rich.console import Console
from rich.table import Table

TARGET_MS = 500
VISITORS = {
    **dict.fromkeys(["teach", "lms", "portal:solution"], "instructor"),
    **dict.fromkeys(["portal", "workbench"], "student"),
}
"""Who asks for a route, by its name or else its namespace."""
AFTER_GRADING = ("teach:bulk_upload", "teach:bulk_report", "teach:bulk_feedback")
"""Routes that are timed on the graded upload too."""
LEADS_TO_A_PAGE = "/marking/next/"
"""It is timed together with the page that it finds."""
FOR_PROGRAMS = ("/lti/", "/webhooks/")
VARIANTS = {
    "teach:gradebook": ["?sort=-total&page=10", "?q=student+07", "?assignment={assignment_id}"],
    "teach:problem_submissions": ["?verdict=incorrect&page=20", "?q=student+07"],
    "teach:people": ["?q=student+07", "?page=10"],
    "teach:bulk_upload": ["?show=all&page=20", "?q=student+07"],
    "teach:audit": ["?q=regrade"],
    "teach:export_grades": ["?format=canvas&column=all", "?format=csv&by=problem", "?format=xlsx&by=problem"],
}


class Timing(NamedTuple):
    is_page: bool
    first_ms: float
    median_ms: float
    cpu_ms: float
    queries: int


@click.command(help=__doc__)
@click.option("--students", default=1000, show_default=True)
@click.option("--repeats", default=5, show_default=True)
@click.option("--only", default="", help="Time only the pages whose name holds this.")
@click.option("--data-dir", type=Path, help="Keep the course here, to use it again.")
@click.option("--database-url", default="", help="An empty PostgreSQL database, in place of SQLite.")
def main(students: int, repeats: int, only: str, data_dir: Path | None, database_url: str) -> None:
    with tempfile.TemporaryDirectory(prefix="nerode-pages-") as scratch:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="grader.settings",
            NERODE_DATA_DIR=str(data_dir or scratch),
            NERODE_URL="",
            DATABASE_URL=database_url,
            REDIS_URL="",
        )
        django.setup()
        logging.disable(logging.WARNING)  # Each route that takes only POST would log its refusal.
        call_command("migrate", verbosity=0)
        from benchmarks import large_course

        course = large_course.find_or_build(students)
        table = Table("Page", "As", "First, ms", "Median, ms", "CPU, ms", "Queries", title=course.summary)
        slow = []
        for name, role, address in _addresses(course.ids):
            client = Client(HTTP_HOST="localhost")
            client.force_login(course.people[role])
            if only in name and (timing := _time(client, address, repeats)):
                label = name if timing.is_page else f"{name} (file)"
                table.add_row(label, role, *(f"{figure:.0f}" for figure in timing[1:]))
                slow += [name] * (timing.is_page and timing.median_ms > TARGET_MS)
    Console(width=120).print(table)
    click.echo(f"Pages over {TARGET_MS} ms: {', '.join(slow) or 'none'}")
    sys.exit(bool(slow))


def _addresses(ids: Mapping[str, object]) -> Iterator[tuple[str, str, str]]:
    """Name, role and address of each route whose arguments are all among the ids."""
    for name, arguments in dict(_routes(get_resolver().url_patterns, "", ())).items():
        role = VISITORS.get(name) or VISITORS.get(name.partition(":")[0])
        if role and set(arguments) <= ids.keys():
            path = reverse(name, kwargs={argument: ids[argument] for argument in arguments})
            if path.startswith(FOR_PROGRAMS):
                continue
            if name in AFTER_GRADING:
                yield f"{name}, graded", role, reverse(name, args=[ids["course_id"], ids["graded_upload_id"]])
            if name == "teach:bulk_feedback":
                continue  # A preview has none.
            for query in ("", *VARIANTS.get(name, ())):
                query = query.format_map(ids)
                yield name + query, role, path + query


def _routes(patterns: Sequence[Any], prefix: str, above: Sequence[str]) -> Iterator[tuple[str, list[str]]]:
    for entry in patterns:
        arguments = [*above, *entry.pattern.converters]
        if isinstance(entry, URLResolver):
            inner = f"{prefix}{entry.namespace}:" if entry.namespace else prefix
            yield from _routes(entry.url_patterns, inner, arguments)
        elif entry.name:
            yield prefix + entry.name, arguments


def _time(client: Client, address: str, repeats: int) -> Timing | None:
    """None for a route that shows nothing here, such as one that takes only POST."""
    walls, cpus, follow = [], [], address.endswith(LEADS_TO_A_PAGE)
    for _ in range(1 + repeats):
        wall, cpu = time.perf_counter(), time.process_time()
        response = client.get(address, follow=follow)
        walls.append(1000 * (time.perf_counter() - wall))
        cpus.append(1000 * (time.process_time() - cpu))
        if response.status_code != 200:
            if response.status_code != 405:
                click.echo(f"Not timed: {address} answered {response.status_code}.", err=True)
            return None
    with CaptureQueriesContext(connection) as queries:
        client.get(address, follow=follow)
    is_page = "Content-Disposition" not in response.headers
    return Timing(is_page, walls[0], statistics.median(walls[1:]), statistics.median(cpus[1:]), len(queries))


if __name__ == "__main__":
    main()
