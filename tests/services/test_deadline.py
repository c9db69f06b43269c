"""Deadline night on `nerode serve` with one web process, reached directly and through the real proxy."""

import contextlib
import io
import json
import random
import select
import socket
import sqlite3
import threading
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import psutil
import pytest
import requests
import yaml

from tests.support.proxy import Proxy
from tests.support.servers import ROOT, wait_for
from tests.support.service import Serve

RIGHT, CSRF = "(a+b)*aa", "x" * 32
PEOPLE = """
import json
from django.test import Client
from grader.api.models import Token
students = User.objects.filter(can_teach=False).order_by("pk")[:2]
people = []
for user in (*students, User.objects.get(can_teach=True)):
    client = Client()
    client.force_login(user)
    people.append((Token.issue(user, "test"), client.cookies["sessionid"].value))
problem = Problem.objects.get(title="Ends in aa")
print(json.dumps([people, problem.pk, problem.course.pk]))
"""


class Person:
    """Sends what the proxy would add, so that the same requests work without it."""

    def __init__(self, site, token, session):
        self.site = site
        self.headers = {
            "Authorization": f"Bearer {token}",
            "Cookie": f"sessionid={session}; csrftoken={CSRF}",
            "X-CSRFToken": CSRF,
            "Origin": site.proxy.url,
        }

    def ask(self, method, path, *, proxied=False, headers=None, **options):
        added = {} if proxied else {"X-Forwarded-Proto": "https"}
        return requests.request(
            method,
            (self.site.proxy.url if proxied else self.site.url) + path,
            headers=self.headers | added | (headers or {}),
            verify=self.site.proxy.certificate,
            allow_redirects=False,
            timeout=240,
            **options,
        )

    def upload(self, content=RIGHT, **options):
        path = f"/api/v1/problems/{self.site.problem}/submissions"
        return self.ask("POST", path, files={"file": ("answer", content)}, **options)

    def hand_in(self, **options):
        """Through the portal's plain form. Returns whether it was accepted."""
        form = {"text": RIGHT}
        return self.ask("POST", f"/problems/{self.site.problem}/", data=form, **options).status_code == 302

    def graded(self, response):
        assert response.status_code == 202, response.text
        number = response.json()["id"]
        wait_for(lambda: self.ask("GET", f"/api/v1/submissions/{number}").json()["verdict"], "a verdict")
        return number


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    settings = {"NERODE_WEB_WORKERS": "1", "NERODE_BODY_SECONDS": "4", "NERODE_TRUST_REQUEST_START": "true"}
    with (
        Proxy() as proxy,
        Serve(tmp_path_factory.mktemp("deadline"), "--demo", NERODE_URL=proxy.url, **settings) as site,
    ):
        proxy.start(site.port)
        site.proxy = proxy
        people, site.problem, site.course = json.loads(site.shell(PEOPLE))
        site.student, site.classmate, site.instructor = (Person(site, *person) for person in people)
        yield site


@pytest.fixture
def database(site):
    path = site.folder / "data/nerode.sqlite3"
    with contextlib.closing(sqlite3.connect(path, timeout=60, isolation_level=None)) as connection:
        yield connection
        connection.rollback()
        connection.execute("update submissions_assignment set closes_at = null")


def close_at(database, seconds):
    moment = datetime.fromtimestamp(seconds, UTC).replace(tzinfo=None).isoformat(" ")
    database.execute("update submissions_assignment set closes_at = ?, grace_minutes = 0", [moment])


def large_machine():
    """150 states and 450 edges, all over the page."""
    chance, states = random.Random(1), [f"q{number}" for number in range(150)]
    edges = [
        [state, label, target]
        for state in states
        for label, target in zip("aba", chance.sample(states, 3), strict=True)
    ]
    layout = {state: [chance.randrange(3000), chance.randrange(3000)] for state in states}
    machine = {"format": 1, "alphabet": ["a", "b"], "states": states, "start": "q0", "accepting": ["q0"]}
    return json.dumps(machine | {"transitions": edges, "layout": layout})


def test_twelve_tabs_of_a_large_machine_do_not_make_a_classmate_late(site, database):
    machine = large_machine()
    number = site.student.graded(site.student.upload(machine))
    picture = {"format": "svg", "content": machine}
    with ThreadPoolExecutor(24) as pool:
        tabs = [pool.submit(site.student.ask, "GET", f"/submissions/{number}/") for _ in range(12)]
        drawings = [pool.submit(site.student.ask, "POST", "/diagrams/download/", data=picture) for _ in tabs]
        time.sleep(0.3)
        close_at(database, time.time() + 4)
        assert site.classmate.hand_in()
    assert all(tab.result().status_code == 200 and "q149" in tab.result().text for tab in tabs)
    assert {drawing.result().status_code for drawing in drawings} - {503} == {200, 429}


def test_an_answer_that_waits_for_a_thread_until_after_the_close_is_on_time(site, database):
    with ThreadPoolExecutor(9) as pool:
        database.execute("begin immediate")  # Every thread that takes an answer now waits for us.
        ahead = [pool.submit(site.student.upload) for _ in range(8)]
        time.sleep(1)
        waiting = pool.submit(site.classmate.hand_in)
        time.sleep(3)
        close_at(database, time.time())
        database.commit()
    assert waiting.result() and {each.result().status_code for each in ahead} == {202}
    assert not site.classmate.hand_in()


def test_the_proxys_time_counts_when_the_web_server_is_stalled_and_cannot_be_forged(site, database):
    supervisor = psutil.Process(site.processes["serve"].pid)
    web = [child for child in supervisor.children(recursive=True) if child.name() == "web"]

    def passed_on():
        workers = psutil.Process(site.proxy.process.pid).children()
        return any(
            each.raddr and each.raddr.port == site.port for w in workers for each in w.net_connections()
        )

    with ThreadPoolExecutor() as pool:
        try:
            for process in web:
                process.suspend()
            waiting = pool.submit(site.classmate.hand_in, proxied=True)
            wait_for(passed_on, "the proxy to pass it on")
            time.sleep(0.5)
            close_at(database, time.time())
            time.sleep(0.1)
        finally:
            for process in web:
                process.resume()
    assert waiting.result()
    forged = site.classmate.upload(proxied=True, headers={"X-Request-Start": f"t={time.time() - 120:.3f}"})
    assert forged.json()["code"] == "closed"


def test_fourteen_slow_uploads_stop_nobody_and_are_dropped_once_they_only_trickle(site):
    head = f"POST /problems/{site.problem}/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 200000000\r\n\r\n"
    served = threading.Event()

    def slow_upload(_):
        with socket.create_connection(("127.0.0.1", site.port)) as connection:
            connection.sendall(head.encode())
            started.wait()
            while not select.select([connection], [], [], 0.5)[0]:
                connection.sendall(b"x" if served.is_set() else b"x" * 65536)
            return served.is_set(), connection.recv(12)

    started = threading.Barrier(15)
    with ThreadPoolExecutor(14) as pool:
        endings = pool.map(slow_upload, range(14))
        try:
            started.wait(60)
            assert requests.get(f"{site.url}/healthz", timeout=60).ok
            site.classmate.graded(site.classmate.upload())
        finally:
            served.set()
    assert set(endings) == {(True, b"HTTP/1.1 408")}


@pytest.mark.parametrize("earlier", [b"", b"HEAD /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"])
def test_headers_that_only_trickle_are_dropped_on_a_new_or_a_kept_connection(site, earlier):
    with socket.create_connection(("127.0.0.1", site.port)) as connection:
        connection.sendall(earlier + b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nX-Slow: ")

        def dropped():
            try:
                connection.sendall(b"x")
                return select.select([connection], [], [], 0.5)[0] and not connection.recv(4096)
            except ConnectionError:
                return True

        wait_for(dropped, "the connection to be dropped")


def test_an_11_mb_paste_is_refused_in_the_words_for_a_file(site):
    path, answer = f"/problems/{site.problem}/", "a" * 11_000_000
    for form in ({"files": {"file": ("answer.txt", answer)}}, {"data": {"text": answer}}):
        refusal = site.student.ask("POST", path, proxied=True, **form)
        assert refusal.status_code == 413 and "This file is over the limit of 1 MB." in refusal.text


def test_a_200_mb_zip_passes_the_proxy(site, database):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        files.writestr("sample-student.txt", RIGHT)
        files.writestr("lecture.mp4", bytes(199_990_000))
    (assignment,) = database.execute("select id from submissions_assignment").fetchone()
    response = site.instructor.ask(
        "POST",
        f"/teach/courses/{site.course}/bulk/",
        proxied=True,
        data={"target": f"assignment-{assignment}"},
        files={"answers": ("answers.zip", archive.getvalue())},
    )
    assert response.status_code == 302
    assert database.execute("select count(*) from submissions_bulkfile").fetchone() == (2,)


def test_the_proxy_sends_plain_http_to_https_and_passes_its_health_check(site):
    plain = requests.get(f"http://127.0.0.1:{site.proxy.plain_port}/a?b", allow_redirects=False)
    assert plain.headers["Location"] == "https://127.0.0.1/a?b"
    check = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]["proxy"]["healthcheck"]
    assert "ok" in site.run(*(word.replace(":443", f":{site.proxy.port}") for word in check["test"][1:]))
    assert "Traceback" not in site.log
