"""Throwaway servers on free loopback ports: PostgreSQL, Redis, and Nerode itself."""

import contextlib
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import requests

from tests.support.programs import need

ROOT = Path(__file__).parents[2]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, what, seconds=90):
    """The first true value of `condition`. The limit only ends a hang: it is no measure of speed."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        if value := condition():
            return value
        time.sleep(0.1)
    raise AssertionError(f"Gave up waiting for {what}")


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def kill_tree(process):
    """SIGKILL a process that we started, and all that it started."""
    if process.poll() is None:
        family = [psutil.Process(process.pid), *psutil.Process(process.pid).children(recursive=True)]
        for member in family:
            with contextlib.suppress(psutil.NoSuchProcess):
                member.kill()
    process.wait()


class Postgres:
    def __init__(self):
        self.bin = Path(need("/usr/lib/postgresql/*/bin/initdb", "initdb", install="PostgreSQL")).parent
        self.port = free_port()
        self.url = f"postgres://nerode@127.0.0.1:{self.port}/postgres"
        self.folder = tempfile.mkdtemp(prefix="nerode-postgres-")
        self.user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "-U", "nerode", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")

    def _run(self, program, *arguments, check=True):
        command = [self.bin / program, "-D", self.folder, *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, check=check, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder}"
        self._run("pg_ctl", "start", "-w", "-l", f"{self.folder}/log", "-o", options)

    def stop(self):
        self._run("pg_ctl", "stop", "-m", "immediate", check=False)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)


class Redis:
    """Keeps nothing on disk, so every restart wipes it."""

    def __init__(self):
        self.program = need("redis-server", install="Redis")
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        command = [self.program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=tempfile.gettempdir())
        wait_for(lambda: listening(self.port), "Redis")

    def stop(self):
        kill_tree(self.process)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()


class Nerode:
    """`nerode serve` on its own data folder."""

    def __init__(self, folder, *arguments, program=(sys.executable, "-m", "grader.cli"), **settings):
        self.folder, self.arguments, self.program = Path(folder), arguments, program
        self.folder.mkdir(parents=True, exist_ok=True)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        ours = ("NERODE_", "DJANGO_", "CELERY_", "DATABASE_URL", "REDIS_URL")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env = {**inherited, "NERODE_DATA_DIR": str(self.folder / "data"), **settings}

    def start(self):
        command = [*self.program, "serve", "--port", str(self.port), *self.arguments]
        with open(self.folder / "log", "a") as log:
            self.process = subprocess.Popen(
                command, env=self.env, cwd=self.folder, stdout=log, stderr=log, start_new_session=True
            )
        wait_for(self._answers, "nerode serve")

    def _answers(self):
        assert self.process.poll() is None, self.log
        with contextlib.suppress(requests.RequestException):
            return requests.get(f"{self.url}/healthz", timeout=5).ok

    def interrupt(self):
        """What Ctrl-C does in a terminal."""
        os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(60)

    def kill(self):
        kill_tree(self.process)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, failure, *_):
        self.kill()
        if failure:
            print(self.log)

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def manage(self, *arguments):
        command = [*self.program, "manage", *arguments]
        done = subprocess.run(command, env=self.env, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def demo_login(self, role):
        return json.loads((self.folder / "data" / "demo-logins.json").read_text())[role]

    def api(self, role="student"):
        return Api(self.url, self.manage("create_token", self.demo_login(role)["username"]).strip())

    def signed_in(self, role="student"):
        session = requests.Session()
        form = session.get(f"{self.url}/accounts/login/").text
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', form)[1]
        session.post(f"{self.url}/accounts/login/", {**self.demo_login(role), "csrfmiddlewaretoken": token})
        return session


class Api:
    def __init__(self, url, token):
        self.url = f"{url}/api/v1"
        self.headers = {"Authorization": f"Bearer {token}"}

    def get(self, path):
        response = requests.get(f"{self.url}/{path}", headers=self.headers, timeout=60)
        response.raise_for_status()
        return response.json()

    def problem(self, title):
        return next(problem["id"] for problem in self.get("problems")["items"] if problem["title"] == title)

    def post(self, problem, content):
        url = f"{self.url}/problems/{problem}/submissions"
        return requests.post(url, headers=self.headers, files={"file": ("answer", content)}, timeout=60)

    def submit(self, problem, content):
        response = self.post(problem, content)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def finished(self, submission):
        def poll():
            body = self.get(f"submissions/{submission}")
            return body if body["status"] in ("done", "failed") else None

        return wait_for(poll, f"submission {submission}")
