"""A bounded load generator: it sends each upload of a list once, to loopback, and stops."""

import json
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException, HTTPResponse

import psutil
import requests

from tests.support.servers import wait_for
from tests.support.service import Service

Upload = tuple[str, str, int, str]
"""A student's token and session, a problem, and the file."""
Way = Callable[[int, Upload], int]

METRICS_TOKEN = "sample-token"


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


def inside(service: Service, call: str) -> object:
    return json.loads(service.shell(f"from benchmarks.load import inside; inside.{call}"))


def _request(
    port: int, path: str, headers: dict[str, str], file: str | None = None
) -> tuple[HTTPResponse, bytes]:
    body = None
    if file is not None:
        part = 'Content-Disposition: form-data; name="file"; filename="answer.jff"'
        headers = {**headers, "Content-Type": "multipart/form-data; boundary=BOUNDARY"}
        body = f"--BOUNDARY\r\n{part}\r\n\r\n{file}\r\n--BOUNDARY--\r\n".encode()
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("POST" if body else "GET", path, body, headers)
        response = connection.getresponse()
        if response.status >= 400:
            raise HTTPException(response.status)
        return response, response.read()


def by_api(port: int, upload: Upload) -> int:
    token, _, problem, file = upload
    _, body = _request(
        port, f"/api/v1/problems/{problem}/submissions", {"Authorization": f"Bearer {token}"}, file
    )
    return json.loads(body)["id"]


def by_portal(port: int, upload: Upload) -> int:
    """As a browser does it: post the form, open the result page, poll while it waits, and load it again."""
    _, session, problem, file = upload
    headers = {"Cookie": f"sessionid={session}; csrftoken={'x' * 32}", "X-CSRFToken": "x" * 32}
    page = _request(port, f"/problems/{problem}/", headers, file)[0].headers["Location"]
    if b"/progress/" in _request(port, page, headers)[1]:
        for poll in range(20):
            time.sleep(0.25 * 1.33**poll)
            if _request(port, f"{page}progress/", headers)[0].headers["HX-Refresh"]:
                break
        _request(port, page, headers)
    return int(page.split("/")[2])


def send(
    service: Service, uploads: list[Upload], per_second: float | None = None, way: Way = by_api
) -> dict[int, float]:
    """On a fixed schedule, or with None as fast as 16 connections can. Returns when each id was due."""
    start = time.time()

    def one(place: int) -> tuple[int | None, float]:
        due = start + place / per_second if per_second else time.time()
        time.sleep(max(0, due - time.time()))
        try:
            return way(service.port, uploads[place]), due
        except (OSError, HTTPException):
            return None, due

    with ThreadPoolExecutor(64 if per_second else 16) as pool:
        return {number: due for number, due in pool.map(one, range(len(uploads))) if number}


def settle(service: Service, sent: int, due: dict[int, float]) -> Outcome:
    def drained() -> bool:
        time.sleep(0.5)
        text = requests.get(
            f"{service.url}/metrics", headers={"Authorization": f"Bearer {METRICS_TOKEN}"}
        ).text
        return 'nerode_queue_length{lane="live"} 0.0' in text

    wait_for(drained, "the queue to drain", seconds=300)
    rows = inside(service, f"stored_results({min(due)}, {max(due)})")
    stored = {number: at for number, at, count in rows if count == 1 and number in due}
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
