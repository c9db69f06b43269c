"""The peers' own environments, and races between engines whose answers are checked against each other."""

import json
import os
import shutil
import signal
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

import automata

HOME = Path(__file__).parent.parent / ".peers"
CONTESTANT = Path(__file__).with_name("contestant.py")
PACKAGES = {"automata-lib": "automata-lib==9.2.0", "OpenFst": "pynini==2.1.7", "Mata": "libmata==1.31.1"}
OLDEST_COMPILER_FOR_MATA = 13
GIVE_ANY_WITNESS = {"Mata"}
"""The others give the first of the shortest, or none."""


class Result(NamedTuple):
    answers: list[list]
    seconds: float
    megabytes: float


class CannotInstall(Exception):
    pass


def _check_compiler() -> None:
    """Mata is built from source. With an older compiler that fails, but only after many minutes."""
    compiler = shutil.which(os.environ.get("CXX", "c++"))
    version = subprocess.check_output([compiler, "-dumpversion"], text=True) if compiler else "0"
    if int(version.partition(".")[0]) < OLDEST_COMPILER_FOR_MATA:
        raise CannotInstall(f"It needs g++ {OLDEST_COMPILER_FOR_MATA} or later. Name one in CXX.")


def python_for(engine: str) -> str:
    """The interpreter that has this engine, installed on first use."""
    requirement = PACKAGES.get(engine.partition(",")[0])
    if requirement is None:
        return sys.executable
    home = HOME / requirement.replace("==", "-")
    python, ready = str(home / "bin" / "python"), home / "ready"
    if not ready.exists():
        if engine == "Mata":
            _check_compiler()
        print(f"Installing {requirement} in {home}", file=sys.stderr)
        shutil.rmtree(home, ignore_errors=True)
        if uv := shutil.which("uv"):
            subprocess.run([uv, "venv", "-q", "--python", sys.executable, home], check=True)
            subprocess.run([uv, "pip", "install", "-q", "--python", python, requirement], check=True)
        else:
            subprocess.run([sys.executable, "-m", "venv", home], check=True)
            subprocess.run([python, "-m", "pip", "install", "-q", requirement], check=True)
        ready.touch()
    return python


@cache
def is_available(engine: str) -> bool:
    """Says why, if it is not."""
    try:
        python_for(engine)
    except (CannotInstall, subprocess.CalledProcessError) as error:
        print(f"{engine} is skipped, since it cannot be installed. {error}")
        return False
    return True


def run(engine: str, pairs: list[tuple[str, str]]) -> Result | None:
    """None if it was stopped for taking too long."""
    job = json.dumps({"engine": engine, "pairs": pairs})
    done = subprocess.run(
        [python_for(engine), "-I", CONTESTANT], input=job, stdout=subprocess.PIPE, text=True
    )
    if done.returncode == -signal.SIGPROF:
        return None
    done.check_returncode()
    return Result(**json.loads(done.stdout))


def race(engines: list[str], pairs: list[tuple[str, str]], rounds: int) -> dict[str, Result | None]:
    """The best round of each engine that can be installed, or None for one that was stopped.

    They take turns, so that a busy moment does not fall on one alone. The first gives the expected answers.
    """
    best = {engine: run(engine, pairs) for engine in engines if is_available(engine)}
    finished = {engine: result for engine, result in best.items() if result}
    for _ in range(rounds - 1):
        for engine, result in finished.items():
            finished[engine] = min(result, run(engine, pairs) or result, key=lambda each: each.seconds)
    for engine, result in finished.items():
        for pair, answer, expected in zip(pairs, result.answers, finished[engines[0]].answers, strict=True):
            if not _agrees(engine, pair, answer, expected):
                raise SystemExit(f"{engine} says {answer} and {engines[0]} says {expected} of {pair}")
    return best | finished


def _agrees(engine: str, pair: tuple[str, str], answer: list, expected: list) -> bool:
    equal, witness = answer
    if equal != expected[0]:
        return False
    if engine in GIVE_ANY_WITNESS and not equal:
        return automata.load(pair[0]).accepts(witness) != automata.load(pair[1]).accepts(witness)
    return witness in (None, expected[1])
