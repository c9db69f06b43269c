"""Run every scenario, or those named on the command line, and print a table for each group."""

import argparse
import socket
import tempfile

from benchmarks.load.cost import cost
from benchmarks.load.generator import inside, query, run, send, settle, show, stored_at
from benchmarks.load.stacks import SETTINGS, STUDENTS, production
from benchmarks.load.start import start
from benchmarks.load.sustained import sustained
from benchmarks.load.variants import variants
from tests.support.servers import wait_for
from tests.support.service import Serve

ANSWERS, REGRADES = 3000, 10_000


def deadline() -> None:
    size = "SELECT pg_database_size(current_database())"
    with production(ANSWERS) as (stack, uploads):
        before = query(stack, size)[0][0]
        show("Deadline through the API, 50 a second", run(stack, uploads, 50))
        print(f"  Stored for each: {(query(stack, size)[0][0] - before) / ANSWERS / 1000:.1f} kB")


def peak() -> None:
    rates = []
    for arguments in ((), ("--include", "benchmarks.load.no_grading")):
        with production(ANSWERS, *arguments) as (stack, uploads):
            outcome = run(stack, uploads)
            assert not outcome.errors and not outcome.lost, outcome
            rates.append(outcome.per_second)
    print(f"Peak: {rates[0]:.0f} a second, {rates[0] / rates[1]:.0%} of {rates[1]:.0f} with grading left out")


def regrade() -> None:
    with production(ANSWERS) as (stack, uploads), socket.create_server(("127.0.0.1", 0)) as silent_lms:
        problem = inside(stack, f"make_regrade({REGRADES})")
        inside(stack, f"start_regrade({problem}, 'http://127.0.0.1:{silent_lms.getsockname()[1]}/')")
        due = {}
        for first in range(0, ANSWERS, 600):  # Until the regrade has ended, so that every stage of it is met.
            due |= send(stack, uploads[first : first + 600], 20)
            if inside(stack, "regrade_progress()")["seconds"]:
                break
        show(f"During {REGRADES} regrades with a silent LMS, 20 a second", settle(stack, first + 600, due))
        seconds = wait_for(lambda: inside(stack, "regrade_progress()")["seconds"], "the regrade", seconds=900)
        print(f"  The regrade took {seconds:.0f} s, and the uploads {(first + 600) / 20:.0f} s")


def default() -> None:
    with tempfile.TemporaryDirectory() as folder, Serve(folder, **SETTINGS) as serve:
        serve.wait_until("readyz")
        uploads = inside(serve, f"make_class({STUDENTS}, 1200)")
        show("SQLite and the filesystem broker, 20 a second", run(serve, uploads, 20))
        print(f"  Locked-database errors in the log: {serve.log.count('is locked')}")


def workers() -> None:
    rates = []
    with production(ANSWERS) as (stack, uploads):
        for processes, backlog in (("1", uploads[:1500]), ("2", uploads[1500:])):
            stack.kill("worker")
            due = send(stack, backlog)
            stack.extra_arguments["worker"] = ("-c", processes)
            stack.start_part("worker")
            settle(stack, len(backlog), due)
            times = stored_at(stack, due).values()
            rates.append(len(times) / (max(times) - min(times)))
    print(f"A backlog of 1500: {rates[0]:.0f} a second with one worker process, {rates[1]:.0f} with two")
    print(f"  Ratio {rates[1] / rates[0]:.2f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the scenarios to run")
    parser.add_argument(
        "--against", default="HEAD", metavar="COMMIT", help="what cost and start compare with"
    )
    arguments = parser.parse_args()
    scenarios = {
        "cost": lambda: cost(arguments.against),
        "start": lambda: start(arguments.against),
        **{
            scenario.__name__: scenario
            for scenario in (sustained, deadline, peak, regrade, default, workers, variants)
        },
    }
    if not set(arguments.names) <= set(scenarios):
        parser.error(f"The scenarios are {', '.join(scenarios)}.")
    for name in arguments.names or scenarios:
        scenarios[name]()
