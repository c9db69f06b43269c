"""Ends reads that take too long. A socket's own timeout would start again with every byte."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings


class Deadlines:
    def __init__(self) -> None:
        self._ends: dict[socket.socket, float] = {}
        self._started = threading.Lock()

    @contextmanager
    def reading(self, client: socket.socket | None) -> Iterator[None]:
        """The client has NERODE_BODY_SECONDS to send what is read within."""
        if client is None:  # Not under gunicorn.
            yield
            return
        if self._started.acquire(blocking=False):  # Not sooner, since a thread does not survive a fork.
            threading.Thread(target=self._enforce, daemon=True).start()
        self._ends[client] = time.monotonic() + settings.NERODE_BODY_SECONDS
        try:
            yield
        finally:
            self.lift(client)

    def lift(self, client: socket.socket) -> None:
        self._ends.pop(client, None)

    def _enforce(self) -> None:
        while True:
            time.sleep(1)
            for client, end in self._ends.copy().items():
                if time.monotonic() > end:
                    stop_reading(client)


def stop_reading(client: socket.socket) -> None:
    with suppress(OSError):
        client.shutdown(socket.SHUT_RD)
