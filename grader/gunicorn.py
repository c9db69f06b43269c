"""gunicorn's settings: `gunicorn -c python:grader.gunicorn`."""

import os
import resource
from typing import Any

from grader.operations.processes import DEFAULT_WORKERS

wsgi_app = "grader.wsgi"
bind = os.environ.get("NERODE_BIND", "127.0.0.1:8000")
workers = int(os.environ.get("NERODE_WEB_WORKERS") or DEFAULT_WORKERS)
worker_class = "grader.operations.web_worker.Worker"
threads = 1000  # Started as needed, and only to read and write: see grader.operations.buffering.
worker_connections = 1500
preload_app = True
graceful_timeout = 3
control_socket_disable = True  # Every instance of one account would share it.
loglevel = "warning"  # And no access log: URLs hold password-reset tokens and join codes.


def when_ready(server: object) -> None:
    from grader.operations import warming

    warming.before_serving()
    _allow_open_files(3 * worker_connections)


def post_request(worker: object, request: object, environ: dict[str, Any], response: Any) -> None:
    """Otherwise gunicorn accepts nobody for 2 s while it waits for this client to close its end."""
    from grader.operations.deadlines import stop_reading

    if response is not None and response.should_close():
        stop_reading(environ["gunicorn.socket"])


def _allow_open_files(wanted: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
