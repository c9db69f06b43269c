"""The CPU time of one upload, beside that of another commit.

Both stacks start from copies of one database and get the same files. They take turns, so that a busy moment
does not fall on one alone, at rates that both can carry.
"""

import signal
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psycopg

from benchmarks.load import generator
from benchmarks.load.generator import Upload, Way, cpu_seconds, inside, run
from benchmarks.load.stacks import SETTINGS, checkout
from tests.support.servers import Postgres, Redis
from tests.support.service import Compose

_STUDENTS, _WARM_UP, _ROUNDS, _UPLOADS_A_ROUND = 100, 40, 3, 50
_WAYS = {
    # Uploads a second, and how they are sent.
    "API": (15, generator.by_api),
    "portal": (7, generator.by_portal),
}


@contextmanager
def _both(commit: str) -> Iterator[tuple[Compose, Compose, list[Upload]]]:
    home = checkout(commit)
    with tempfile.TemporaryDirectory() as folder, Postgres() as postgres, Redis() as one, Redis() as other:
        its_own = {"root": home, "programs": home / ".venv/bin", "PYTHONPATH": str(home)}
        old = Compose(Path(folder, "other"), postgres, one, **SETTINGS | its_own)
        old.run(*old.migration)
        answers = len(_WAYS) * (_WARM_UP + _ROUNDS * _UPLOADS_A_ROUND)
        uploads = inside(old, f"make_class({_STUDENTS}, {answers})")
        with psycopg.connect(postgres.url, autocommit=True) as connection:
            connection.execute("CREATE DATABASE ours TEMPLATE postgres")
        new = Compose(Path(folder, "ours"), postgres, other, **SETTINGS)
        new.env["DATABASE_URL"] = postgres.url.removesuffix("postgres") + "ours"
        new.env["NERODE_SECRET_KEY"] = old.env["NERODE_SECRET_KEY"]
        with old, new:
            yield old, new, uploads


def cpu_used(stack: Compose) -> Counter[str]:
    parts = {name: stack.processes[name].pid for name in ("web", "worker", "scheduler")}
    parts["PostgreSQL"] = int(Path(stack.postgres.folder, "postmaster.pid").read_text().split()[0])
    parts["Redis"] = stack.redis.process.pid
    return Counter({name: cpu_seconds(pid) for name, pid in parts.items()})


def _round(stack: Compose, resting: Compose, uploads: list[Upload], rate: int, way: Way) -> Counter[str]:
    """The other stack's scheduler is paused, since it shares the database server."""
    resting.processes["scheduler"].send_signal(signal.SIGSTOP)
    try:
        before = cpu_used(stack)
        outcome = run(stack, uploads, rate, way)
        assert not outcome.errors and not outcome.lost, (outcome, stack.log[-3000:])
        return cpu_used(stack) - before
    finally:
        resting.processes["scheduler"].send_signal(signal.SIGCONT)


def cost(commit: str) -> None:
    with _both(commit) as (old, new, uploads):
        for title, (rate, way) in _WAYS.items():
            rounds: dict[Compose, list[Counter[str]]] = defaultdict(list)
            for size in (_WARM_UP, *[_UPLOADS_A_ROUND] * _ROUNDS):
                batch, uploads = uploads[:size], uploads[size:]
                rounds[old].append(_round(old, new, batch, rate, way))
                rounds[new].append(_round(new, old, batch, rate, way))
            count = _ROUNDS * _UPLOADS_A_ROUND
            print(f"CPU ms for an upload through the {title}: {count} uploads, {rate} a second")
            totals = {stack: sum(used[1:], Counter()) for stack, used in rounds.items()}
            for name, stack in ((f"Commit {commit}", old), ("This checkout", new)):
                parts = ", ".join(f"{part} {1000 * each / count:.1f}" for part, each in totals[stack].items())
                print(f"  {name}: {1000 * totals[stack].total() / count:.1f} ({parts})")
            each_round = (
                f"{a.total() / b.total():.2f}" for a, b in zip(rounds[new], rounds[old], strict=True)
            )
            print(
                f"  Ratio {totals[new].total() / totals[old].total():.2f}"
                f" (by round: {', '.join(list(each_round)[1:])})"
            )
