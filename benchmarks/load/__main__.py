"""Run every scenario, or those named on the command line, and print a table for each group."""

import socket
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psycopg

from benchmarks.load.generator import (
    METRICS_TOKEN,
    Outcome,
    Upload,
    Way,
    by_api,
    by_portal,
    cpu_seconds,
    inside,
    run,
    send,
    settle,
)
from tests.support.servers import ROOT, Postgres, Redis, wait_for
from tests.support.service import Compose, Serve

STUDENTS, ANSWERS, REGRADES = 1000, 3000, 10_000
SETTINGS = {
    "PYTHONPATH": str(ROOT),
    "NERODE_METRICS_TOKEN": METRICS_TOKEN,
    "NERODE_OUTBOUND_ALLOWED_HOSTS": "127.0.0.1",
}


@contextmanager
def production(*worker_arguments: str) -> Iterator[tuple[Compose, list[Upload]]]:
    """A fresh stack, warmed by 200 uploads that are not counted."""
    with (
        tempfile.TemporaryDirectory() as folder,
        Postgres() as postgres,
        Redis() as redis,
        Compose(folder, postgres, redis, {"worker": worker_arguments}, **SETTINGS) as stack,
    ):
        uploads = inside(stack, f"make_class({STUDENTS}, {ANSWERS + 200})")
        run(stack, uploads[ANSWERS:])
        yield stack, uploads[:ANSWERS]


def show(title: str, outcome: Outcome) -> None:
    print(
        f"{title}: {outcome.sent} uploads, {outcome.errors} errors, {outcome.lost} lost\n"
        f"  Upload to stored result: median {outcome.percentile(50):.3f} s, "
        f"95th percentile {outcome.percentile(95):.3f} s, slowest {max(outcome.latencies):.3f} s"
    )


def _with_costs(title: str, count: int, per_second: int, way: Way) -> None:
    with production() as (stack, uploads):
        parts = {name: stack.processes[name].pid for name in ("web", "worker", "scheduler")}
        parts["PostgreSQL"] = int(Path(stack.postgres.folder, "postmaster.pid").read_text().split()[0])
        parts["Redis"] = stack.redis.process.pid

        def stored_bytes() -> int:
            with psycopg.connect(stack.postgres.url) as connection:
                return connection.execute("select pg_database_size(current_database())").fetchone()[0]

        size, before = stored_bytes(), {name: cpu_seconds(pid) for name, pid in parts.items()}
        show(f"{title}, {per_second} a second", run(stack, uploads[:count], per_second, way))
        costs = (
            f"{name} {(cpu_seconds(pid) - before[name]) / count * 1000:.1f}" for name, pid in parts.items()
        )
        print(f"  CPU ms an upload: {', '.join(costs)}")
        print(f"  Stored for each: {(stored_bytes() - size) / count / 1000:.1f} kB")


def deadline() -> None:
    _with_costs("Deadline", ANSWERS, 50, by_api)


def portal() -> None:
    _with_costs("Through the portal, result pages included", 900, 15, by_portal)


def peak() -> None:
    rates = []
    for arguments in ((), ("--include", "benchmarks.load.no_grading")):
        with production(*arguments) as (stack, uploads):
            outcome = run(stack, uploads)
            assert not outcome.errors and not outcome.lost, outcome
            rates.append(outcome.per_second)
    print(f"Peak: {rates[0]:.0f} a second, {rates[0] / rates[1]:.0%} of {rates[1]:.0f} with grading left out")


def regrade() -> None:
    with production() as (stack, uploads), socket.create_server(("127.0.0.1", 0)) as silent_lms:
        problem = inside(stack, f"make_regrade({REGRADES})")
        inside(stack, f"start_regrade({problem}, 'http://127.0.0.1:{silent_lms.getsockname()[1]}/')")
        due = {}
        for start in range(0, ANSWERS, 600):  # Until the regrade has ended, so that every stage of it is met.
            due |= send(stack, uploads[start : start + 600], 20)
            if inside(stack, "regrade_progress()")["seconds"]:
                break
        show(f"During {REGRADES} regrades with a silent LMS, 20 a second", settle(stack, start + 600, due))
        seconds = wait_for(lambda: inside(stack, "regrade_progress()")["seconds"], "the regrade", seconds=900)
        print(f"  The regrade took {seconds:.0f} s, and the uploads {(start + 600) / 20:.0f} s")


def default() -> None:
    with tempfile.TemporaryDirectory() as folder, Serve(folder, **SETTINGS) as serve:
        serve.wait_until("readyz")
        uploads = inside(serve, f"make_class({STUDENTS}, 1200)")
        show("SQLite and the filesystem broker, 20 a second", run(serve, uploads, 20))
        print(f"  Locked-database errors in the log: {serve.log.count('is locked')}")


def workers() -> None:
    rates = []
    with production() as (stack, uploads):
        for processes, backlog in (("1", uploads[:1500]), ("2", uploads[1500:])):
            stack.kill("worker")
            due = send(stack, backlog)
            stack.extra_arguments["worker"] = ("-c", processes)
            stack.start_part("worker")
            settle(stack, len(backlog), due)
            times = [at for _, at, _ in inside(stack, f"stored_results({min(due)}, {max(due)})")]
            rates.append(len(times) / (max(times) - min(times)))
    print(f"A backlog of 1500: {rates[0]:.0f} a second with one worker process, {rates[1]:.0f} with two")
    print(f"  Ratio {rates[1] / rates[0]:.2f}")


if __name__ == "__main__":
    scenarios = {
        scenario.__name__: scenario for scenario in (deadline, portal, peak, regrade, default, workers)
    }
    for name in sys.argv[1:] or scenarios:
        scenarios[name]()
