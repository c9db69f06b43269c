"""`make bench`: every figure in docs/performance.md. Name parts to run only those."""

import os
import platform
import subprocess
import sys
import time

PARTS = (
    "engine",
    "repair",
    "feedback",
    "proofs",
    "constructions",
    "contextfree",
    "proving",
    "naming",
    "arguments",
    "depth",
    "turing",
    "diagrams",
    "similarity",
    "kinds",
    "authoring",
    "pages",
    "load",
)


def _seconds_to_spin(processes: int) -> float:
    started = time.perf_counter()
    command = [sys.executable, "-c", "for n in range(10_000_000): {n: str(n)}"]
    for process in [subprocess.Popen(command) for _ in range(processes)]:
        process.wait()
    return time.perf_counter() - started


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"The parts are {', '.join(PARTS)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    one, two = (min(_seconds_to_spin(processes) for _ in range(3)) for processes in (1, 2))
    print(f"Two independent Python processes do {2 * one / two:.2f} times the work of one here.")
    for part in sys.argv[1:] or PARTS:
        print(f"\n# {part} (load average {os.getloadavg()[0]:.1f} at the start)\n", flush=True)
        subprocess.run([sys.executable, "-u", "-m", f"benchmarks.{part}"], check=True)
