"""Receives each request whole before Django sees it, so that a slow client holds none of Django's threads.

gunicorn gives every connection a thread, which does nothing but read and write. Only `DJANGO_THREADS` run
views and hold a database connection. A request's time is taken before it waits for one of those.
"""

import json
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from tempfile import SpooledTemporaryFile
from typing import IO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings

from automata.core.options import show_size
from grader import allowance, arrival
from grader.operations.deadlines import Deadlines

DJANGO_THREADS = allowance.MOST_ADMITTED + 2
_PIECE_BYTES = 64 * 1024
"""Each piece of a body has NERODE_BODY_SECONDS to arrive. A body of more than one piece is kept on disk."""


class Buffering:
    def __init__(self, django: WSGIApplication) -> None:
        self._django = django
        self._threads = ThreadPoolExecutor(DJANGO_THREADS, "django")
        self._deadlines = Deadlines()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        limits, began = settings.NERODE_LIMITS, time.monotonic()
        most = limits.zip_bytes + 2 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE  # With the rest of its form.
        with SpooledTemporaryFile(_PIECE_BYTES) as body:
            size = self._receive(environ, body, most)
            if size is None:
                message = "The upload stopped before it was complete, so nothing was stored. Send it again."
                return _refuse(environ, start_response, HTTPStatus.REQUEST_TIMEOUT, "incomplete", message)
            if size > most:
                message = (
                    f"This upload is over the limit: {show_size(limits.file_bytes)} for an answer, "
                    f"and {show_size(limits.zip_bytes)} for a zip of answers."
                )
                return _refuse(
                    environ, start_response, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "too_large", message
                )
            body.seek(0)
            environ |= {
                "wsgi.input": body,
                "CONTENT_LENGTH": str(size),
                arrival.RECEIVED_AT: time.time(),
                arrival.RECEIVING_SECONDS: time.monotonic() - began,
            }
            return self._threads.submit(self._respond, environ, start_response).result()

    def _receive(self, environ: WSGIEnvironment, body: IO[bytes], most: int) -> int | None:
        """The body's size, or None if it broke off.

        One that is too large is read but not kept, because a browser shows no reply until it has sent all.
        """
        announced, size = int(environ.get("CONTENT_LENGTH") or 0), 0
        chunked = "HTTP_TRANSFER_ENCODING" in environ
        while chunked or size < announced:
            wanted = _PIECE_BYTES if chunked else min(_PIECE_BYTES, announced - size)
            try:
                with self._deadlines.reading(environ.get("gunicorn.socket")):
                    piece = environ["wsgi.input"].read(wanted)
            except OSError:
                return None
            size += len(piece)
            if max(size, announced) <= most:
                body.write(piece)
            if len(piece) < wanted:
                break
        return size if size >= announced else None

    def _respond(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        """Closes the response in this thread, which is where Django expects its request to end."""
        response = self._django(environ, start_response)
        if type(response) is environ.get("wsgi.file_wrapper"):
            return response
        try:
            return list(response)
        finally:
            if hasattr(response, "close"):
                response.close()


def _refuse(
    environ: WSGIEnvironment, start_response: StartResponse, status: HTTPStatus, code: str, message: str
) -> list[bytes]:
    text, kind = message, "text/plain; charset=utf-8"
    if environ["PATH_INFO"].startswith(("/api/", "/webhooks/")):
        text, kind = json.dumps({"code": code, "message": message}), "application/json"
    content = text.encode()
    start_response(
        f"{status} {status.phrase}", [("Content-Type", kind), ("Content-Length", str(len(content)))]
    )
    return [content]
