"""A bounded load generator: it sends each upload of a list once, to loopback, and stops."""

import http.client
import json
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import psutil
import requests

from tests.support.servers import wait_for
from tests.support.service import Service

Upload = tuple[str, int, str]
"""A student's token, a problem, and the file."""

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


def _post(port: int, upload: Upload) -> int | None:
    token, problem, content = upload
    part = 'Content-Disposition: form-data; name="file"; filename="answer.jff"'
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "multipart/form-data; boundary=BOUNDARY"}
    body = f"--BOUNDARY\r\n{part}\r\n\r\n{content}\r\n--BOUNDARY--\r\n".encode()
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("POST", f"/api/v1/problems/{problem}/submissions", body, headers)
        response = connection.getresponse()
        return json.load(response)["id"] if response.status == 202 else None
    except (OSError, http.client.HTTPException):
        return None
    finally:
        connection.close()


def send(service: Service, uploads: list[Upload], per_second: float | None = None) -> dict[int, float]:
    """On a fixed schedule, or with None as fast as 16 connections can. Returns when each id was due."""
    start = time.time()

    def one(place: int) -> tuple[int | None, float]:
        due = start + place / per_second if per_second else time.time()
        time.sleep(max(0, due - time.time()))
        return _post(service.port, uploads[place]), due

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


def run(service: Service, uploads: list[Upload], per_second: float | None = None) -> Outcome:
    return settle(service, len(uploads), send(service, uploads, per_second))


def cpu_seconds(pid: int) -> float:
    """Of a process and its descendants, those that have ended included."""
    root = psutil.Process(pid)
    return sum(sum(process.cpu_times()[:4]) for process in (root, *root.children(recursive=True)))
