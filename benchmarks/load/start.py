"""How soon `nerode serve` answers, and the memory in which it then idles, beside another commit."""

import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.load.stacks import checkout
from tests.support.service import Serve

_SETTLING_SECONDS = 6
_STARTS = (
    ("with a new demo", "demo", ["--demo"]),
    ("again", "demo", []),
    ("with a new database", "empty", []),
)


def _measure(folder: Path, arguments: list[str], programs: Path | None) -> tuple[float, float, int]:
    serve = Serve(folder, *arguments, programs=programs)
    del serve.env["PYTHONPATH"]  # What the tests load there would change the time.
    began = time.perf_counter()
    with serve:
        seconds = time.perf_counter() - began
        serve.wait_until("readyz")
        time.sleep(_SETTLING_SECONDS)
        supervisor = psutil.Process(serve.processes["serve"].pid)
        family = [supervisor, *supervisor.children(recursive=True)]
        return seconds, sum(each.memory_full_info().pss for each in family) / 1e6, len(family)


def start(commit: str) -> None:
    print(f"nerode serve beside commit {commit}: time to the first answer, and idle memory (PSS)")
    with tempfile.TemporaryDirectory() as folder:
        for title, data, arguments in _STARTS:
            old = _measure(Path(folder, "other", data), arguments, checkout(commit) / ".venv/bin")
            new = _measure(Path(folder, "ours", data), arguments, None)
            print(
                f"  Starting {title}: {new[0]:.1f} s against {old[0]:.1f} ({new[0] / old[0]:.2f}); "
                f"{new[1]:.0f} MB against {old[1]:.0f} ({new[1] / old[1]:.2f}); "
                f"{new[2]} processes against {old[2]}"
            )
