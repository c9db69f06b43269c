"""The peers' own environments, and races between engines whose answers are checked against each other."""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

HOME = Path(__file__).parent.parent / ".peers"
CONTESTANT = Path(__file__).with_name("contestant.py")
PACKAGES = {"automata-lib": "automata-lib==9.2.0", "OpenFst": "pynini==2.1.7"}


class Result(NamedTuple):
    answers: list[list]
    seconds: float
    megabytes: float


def python_for(engine: str) -> str:
    """The interpreter that has this engine, installed on first use."""
    requirement = PACKAGES.get(engine.partition(",")[0])
    if requirement is None:
        return sys.executable
    home = HOME / requirement.replace("==", "-")
    python, ready = str(home / "bin" / "python"), home / "ready"
    if not ready.exists():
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


def run(engine: str, pairs: list[tuple[str, str]]) -> Result:
    job = json.dumps({"engine": engine, "pairs": pairs})
    done = subprocess.run(
        [python_for(engine), "-I", CONTESTANT], input=job, stdout=subprocess.PIPE, text=True, check=True
    )
    return Result(**json.loads(done.stdout))


def race(engines: list[str], pairs: list[tuple[str, str]], rounds: int) -> dict[str, Result]:
    """Each engine's best round. They take turns, so that a busy moment does not fall on one alone."""
    results = [{engine: run(engine, pairs) for engine in engines} for _ in range(rounds)]
    best = {
        engine: min((r[engine] for r in results), key=lambda result: result.seconds) for engine in engines
    }
    for engine, result in best.items():
        for pair, (equal, witness), expected in zip(
            pairs, result.answers, best[engines[0]].answers, strict=True
        ):
            if equal != expected[0] or witness not in (None, expected[1]):
                raise SystemExit(f"{engine} says {equal, witness} and {engines[0]} says {expected} of {pair}")
    return best
