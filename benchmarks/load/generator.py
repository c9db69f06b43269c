"""A bounded load generator: it sends each upload of a list once, to loopback, and stops."""

import json
import secrets
import sqlite3
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from http.client import HTTPConnection, HTTPException, HTTPResponse
from typing import Any

import psutil
import psycopg

from tests.support.servers import wait_for
from tests.support.service import Service

Upload = tuple[str, str, int, str]
"""A student's token and session, a problem, and the file."""
Way = Callable[[int, Upload], int]

_CSRF_TOKEN = "x" * 32


@dataclass
class Outcome:
    sent: int
    errors: int
    lost: int
    """Acknowledged uploads that do not have exactly one result."""
    latencies: list[float]
    """From when each upload was due to be sent to when its result was stored."""
    per_second: float

    def percentile(self, rank: int) -> float:
        return statistics.quantiles(self.latencies, n=100)[rank - 1]


def show(title: str, outcome: Outcome) -> None:
    print(
        f"{title}: {outcome.sent} uploads, {outcome.errors} errors, {outcome.lost} lost\n"
        f"  Upload to stored result: median {outcome.percentile(50):.3f} s, "
        f"95th percentile {outcome.percentile(95):.3f} s, slowest {max(outcome.latencies):.3f} s"
    )


def inside(service: Service, call: str) -> Any:
    return json.loads(service.shell(f"from benchmarks.load import inside; inside.{call}"))


def query(service: Service, statement: str, *parameters: object) -> list[tuple[Any, ...]]:
    if url := service.env.get("DATABASE_URL"):
        with psycopg.connect(url) as connection:
            return connection.execute(statement, parameters).fetchall()
    with closing(sqlite3.connect(service.folder / "data/nerode.sqlite3")) as file:
        return file.execute(statement.replace("%s", "?"), parameters).fetchall()


def _request(
    port: int, path: str, headers: dict[str, str], file: str | None = None, **fields: str
) -> tuple[HTTPResponse, bytes]:
    body = None
    if file is not None:
        parts = {f'"{name}"': value for name, value in fields.items()} | {
            '"file"; filename="answer.jff"': file
        }
        start = "--BOUNDARY\r\nContent-Disposition: form-data; name="
        form = "".join(f"{start}{name}\r\n\r\n{value}\r\n" for name, value in parts.items())
        headers = {**headers, "Content-Type": "multipart/form-data; boundary=BOUNDARY"}
        body = f"{form}--BOUNDARY--\r\n".encode()
    with closing(HTTPConnection("127.0.0.1", port, timeout=300)) as connection:
        connection.request("POST" if body else "GET", path, body, headers)
        response = connection.getresponse()
        if response.status >= 400 and response.status != 409:
            raise HTTPException(response.status)
        return response, response.read()


def by_api(port: int, upload: Upload) -> int:
    token, _, problem, file = upload
    _, body = _request(
        port, f"/api/v1/problems/{problem}/submissions", {"Authorization": f"Bearer {token}"}, file
    )
    return json.loads(body)["id"]


def _as_browser(session: str) -> tuple[dict[str, str], dict[str, str]]:
    """The headers, and the hidden fields of the problem page's form."""
    cookies = {"Cookie": f"sessionid={session}; csrftoken={_CSRF_TOKEN}"}
    return cookies, {"csrfmiddlewaretoken": _CSRF_TOKEN, "key": secrets.token_urlsafe(16)}


def by_portal(port: int, upload: Upload) -> int:
    """As the problem page's script does it: post the form, confirm if asked, and poll for the result."""
    _, session, problem, file = upload
    headers, fields = _as_browser(session)
    headers["Accept"] = "application/json"
    response, body = _request(port, f"/problems/{problem}/", headers, file, **fields)
    if response.status == 409:
        response, body = _request(port, f"/problems/{problem}/", headers, file, **fields, anyway="1")
    number = int(json.loads(body)["progress"].split("/")[2])
    while response.status == 202:
        waiting = json.loads(body)
        time.sleep(waiting["pause"])
        response, body = _request(port, waiting["progress"], headers)
    return number


def send(
    service: Service,
    uploads: list[Upload],
    per_second: float | None = None,
    way: Way = by_api,
    start: float | None = None,
) -> dict[int, float]:
    """On a fixed schedule however slow the answers are, or with None as fast as 16 connections can.

    Returns when each id was due.
    """
    start = start or time.time()

    def one(upload: Upload, due: float | None) -> tuple[int | None, float]:
        due = due or time.time()
        try:
            return way(service.port, upload), due
        except (OSError, HTTPException):
            return None, due

    with ThreadPoolExecutor(len(uploads) if per_second else 16) as pool:
        sent = []
        for place, upload in enumerate(uploads):
            if due := per_second and start + place / per_second:
                time.sleep(max(0, due - time.time()))
            sent.append(pool.submit(one, upload, due))
    return {number: due for number, due in (each.result() for each in sent) if number}


def stored_at(service: Service, due: dict[int, float]) -> dict[int, float]:
    """When the result was stored, for each of these submissions that has exactly one."""
    statement = """
        SELECT submission_id, MIN(created_at) FROM submissions_result WHERE submission_id >= %s
        GROUP BY submission_id HAVING COUNT(*) = 1
    """
    return {
        number: (at if isinstance(at, datetime) else datetime.fromisoformat(f"{at}Z")).timestamp()
        for number, at in query(service, statement, min(due))
        if number in due
    }


def settle(service: Service, sent: int, due: dict[int, float]) -> Outcome:
    unfinished = "SELECT 1 FROM submissions_submission WHERE overdue_at IS NOT NULL LIMIT 1"
    wait_for(lambda: not query(service, unfinished), "the queue to drain", seconds=300)
    stored = stored_at(service, due)
    seconds = max(stored.values()) - min(due.values())
    latencies = [at - due[number] for number, at in stored.items()]
    return Outcome(sent, sent - len(due), len(due) - len(stored), latencies, len(stored) / seconds)


def run(
    service: Service, uploads: list[Upload], per_second: float | None = None, way: Way = by_api
) -> Outcome:
    return settle(service, len(uploads), send(service, uploads, per_second, way))


def cpu_seconds(pid: int) -> float:
    """Of a process and its descendants, those that have ended included."""
    root = psutil.Process(pid)
    return sum(sum(process.cpu_times()[:4]) for process in (root, *root.children(recursive=True)))
