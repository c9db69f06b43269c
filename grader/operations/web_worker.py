"""gunicorn's threaded worker, which by itself would wait for the end of a request's headers for ever."""

from typing import Any

from gunicorn.workers.gthread import ThreadWorker

from grader.operations.deadlines import Deadlines

_HEADERS = Deadlines()


class Worker(ThreadWorker):  # type: ignore[misc]
    def handle(self, conn: Any) -> Any:
        """Reads one request's headers, and then calls `handle_request`."""
        with _HEADERS.reading(conn.sock):
            return super().handle(conn)

    def handle_request(self, req: Any, conn: Any) -> Any:
        _HEADERS.lift(conn.sock)
        return super().handle_request(req, conn)
