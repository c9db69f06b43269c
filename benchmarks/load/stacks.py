"""The services that the scenarios run against: this checkout, and another commit as its peer."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.engine.peers import HOME
from benchmarks.load.generator import Upload, by_api, by_portal, inside, run
from tests.support.servers import ROOT, Postgres, Redis
from tests.support.service import Compose

STUDENTS = 1000
SETTINGS = {"PYTHONPATH": str(ROOT), "NERODE_OUTBOUND_ALLOWED_HOSTS": "127.0.0.1"}


def checkout(revision: str) -> Path:
    """A checkout of a commit with an environment of its own, made on first use."""
    resolve = ["git", "rev-parse", "--short", "--verify", f"{revision}^{{commit}}"]
    commit = subprocess.check_output(resolve, cwd=ROOT, text=True).strip()
    home = HOME / f"nerode-{commit}"
    if not (home / "ready").exists():
        print(f"Installing commit {commit} in {home}", file=sys.stderr)
        shutil.rmtree(home, ignore_errors=True)
        subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, home], check=True)
        subprocess.run(["git", "checkout", "-q", commit], cwd=home, check=True)
        uv = shutil.which("uv") or ROOT / ".tools/bin/uv"
        subprocess.run(
            [uv, "sync", "-q", "--locked", "--no-dev", "--python", sys.executable], cwd=home, check=True
        )
        packages = ("automata", "submissions", "grader")
        subprocess.run([sys.executable, "-m", "compileall", "-q", *packages], cwd=home, check=True)
        (home / "ready").touch()
    return home


@contextmanager
def production(answers: int, *worker_arguments: str) -> Iterator[tuple[Compose, list[Upload]]]:
    """A fresh stack, warmed by 200 uploads that are not counted."""
    with (
        tempfile.TemporaryDirectory() as folder,
        Postgres() as postgres,
        Redis() as redis,
        Compose(folder, postgres, redis, {"worker": worker_arguments}, **SETTINGS) as stack,
    ):
        uploads = inside(stack, f"make_class({STUDENTS}, {answers + 200})")
        run(stack, uploads[answers:-60], way=by_api)
        run(stack, uploads[-60:], way=by_portal)
        yield stack, uploads[:answers]
