"""The processes that make up the service, and a small supervisor for `nerode serve`."""

import contextlib
import ctypes
import os
import signal
import socket
import subprocess
import sys
import time

_STOP_SECONDS = 4
"""Enough for a request or a job to finish. Even an idle Celery worker lingers for longer."""
_MOST_EARLY_EXITS = 5

DEFAULT_WORKERS = min(max(os.cpu_count() or 1, 2), 8)
"""How many web processes, and how many grading processes, unless a setting says."""


def service_commands(bind: str) -> dict[str, list[str]]:
    # -P: a folder named automata or grader in the working directory must not shadow ours.
    python = [sys.executable, "-P", "-m"]

    def worker(queue: str, processes: str) -> list[str]:
        return [*python, "celery", "--quiet", "-A", "grader.celery", "worker", "-Q", queue, "-c", processes]

    return {
        "web": [*python, "gunicorn", "-c", "python:grader.gunicorn", "--bind", bind],
        "live worker": worker("live", os.environ.get("NERODE_LIVE_WORKERS", str(DEFAULT_WORKERS))),
        "batch worker": ["nice", *worker("batch", "1")],
        "delivery worker": worker("delivery", "4"),
        "sweep": [*python, "django", "sweep"],
    }


def _stop_with_parent() -> None:
    """On Linux, get SIGTERM even if the supervisor is killed outright, so that nothing keeps the port."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the supervisor's to pass on.
    if sys.platform == "linux":
        set_parent_death_signal = 1
        ctypes.CDLL(None).prctl(set_parent_death_signal, signal.SIGTERM)


def supervise(commands: dict[str, list[str]], listener: socket.socket) -> int:
    """Run the commands until a signal asks us to stop, restarting any that ends. Returns the exit status."""
    stopping: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda received, _: stopping.append(received))

    def start(name: str) -> tuple[subprocess.Popen[bytes], float]:
        kept = [listener.fileno()] if name == "web" else []
        # Logs go to standard error. On standard output there is only Celery's talk of shutting down.
        return subprocess.Popen(
            commands[name], pass_fds=kept, stdout=subprocess.DEVNULL, preexec_fn=_stop_with_parent
        ), time.monotonic()

    running = {name: start(name) for name in commands}
    early_exits = dict.fromkeys(commands, 0)
    try:
        while not stopping:
            for name, (process, started) in running.items():
                if process.poll() is None or stopping:
                    continue
                early_exits[name] = early_exits[name] + 1 if time.monotonic() - started < 20 else 0
                if early_exits[name] == _MOST_EARLY_EXITS:
                    print(f"The {name} keeps failing as it starts. Stopping.", file=sys.stderr)
                    return 1
                print(f"The {name} ended with status {process.returncode}. Restarting it.", file=sys.stderr)
                running[name] = start(name)
            time.sleep(0.2)
        return 0
    finally:
        with contextlib.suppress(OSError):  # The terminal may be what went away.
            print("Stopping.", flush=True)
        _stop([process for process, _ in running.values()])


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + _STOP_SECONDS
    for process in processes:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(max(0, deadline - time.monotonic()))
        process.kill()
