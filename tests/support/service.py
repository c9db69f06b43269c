"""Nerode as real processes: `nerode serve`, or the commands of docker-compose.yml."""

import contextlib
import json
import os
import secrets
import signal
import subprocess
import sys
from pathlib import Path

import requests
import yaml

from tests.support.servers import ROOT, free_port, kill_tree, listening, wait_for

STARTUP = ROOT / "tests/support/startup"


class Service:
    """What both ways of running it share. `programs` is the folder that holds `nerode`."""

    def __init__(self, folder, programs=None, **settings):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.processes = {}
        ours = ("NERODE_", "DJANGO_", "CELERY_", "DATABASE_URL", "REDIS_URL")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env["PATH"] = f"{programs or Path(sys.executable).parent}{os.pathsep}{self.env['PATH']}"
        self.env |= {"NERODE_DATA_DIR": str(self.folder / "data"), **settings}
        self.env["PYTHONPATH"] = os.pathsep.join(filter(None, [str(STARTUP), self.env.get("PYTHONPATH")]))

    def spawn(self, name, command):
        with open(self.folder / "log", "a") as log:
            self.processes[name] = subprocess.Popen(
                command, env=self.env, cwd=self.folder, stdout=log, stderr=log, start_new_session=True
            )

    def run(self, *command):
        done = subprocess.run(command, env=self.env, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def manage(self, *arguments):
        return self.run("nerode", "manage", *arguments)

    def shell(self, code):
        """What this code prints, run with the service's settings and its models imported."""
        return self.manage("shell", "-v", "0", "-c", code).strip()

    def wait_until(self, check):
        """`check` is healthz or readyz."""

        def answers():
            assert all(process.poll() is None for process in self.processes.values()), self.log
            with contextlib.suppress(requests.RequestException):
                return requests.get(f"{self.url}/{check}", timeout=5).ok

        wait_for(answers, check)

    def kill(self, *names):
        """kill -9 these parts, or all."""
        for name in names or list(self.processes):
            kill_tree(self.processes.pop(name))

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.kill()
            raise
        return self

    def __exit__(self, failure, *_):
        self.kill()
        if failure:
            print(self.log)

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def demo_login(self, role):
        return json.loads((self.folder / "data" / "demo-logins.json").read_text())[role]

    def api(self, role="student"):
        return Api(self.url, self.manage("create_token", self.demo_login(role)["username"]).strip())

    def signed_in(self, role="student"):
        session = requests.Session()
        session.get(f"{self.url}/accounts/login/")
        form = {**self.demo_login(role), "csrfmiddlewaretoken": session.cookies["csrftoken"]}
        session.post(f"{self.url}/accounts/login/", form)
        return session


class Serve(Service):
    def __init__(self, folder, *arguments, **options):
        super().__init__(folder, **options)
        self.arguments = arguments

    def start(self):
        self.spawn("serve", ["nerode", "serve", "--port", str(self.port), *self.arguments])
        self.wait_until("healthz")

    def kill(self, *names):
        """A killed child holds the port until it has gone, and one may have been forked meanwhile."""
        server = self.processes.get("serve")
        super().kill(*names)
        if server:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(server.pid, signal.SIGKILL)
            wait_for(lambda: not listening(self.port), "the port to be free")

    def interrupt(self):
        """What Ctrl-C does in a terminal."""
        os.killpg(self.processes["serve"].pid, signal.SIGINT)
        return self.processes["serve"].wait(60)


class Compose(Service):
    """Each container's own command as a plain process. Only the addresses differ."""

    def __init__(self, folder, postgres, redis, extra_arguments=None, root=ROOT, **settings):
        super().__init__(folder, DATABASE_URL=postgres.url, REDIS_URL=redis.url, **settings)
        self.env |= {
            "NERODE_URL": self.url,
            "NERODE_BIND": f"127.0.0.1:{self.port}",
            "NERODE_SECRET_KEY": secrets.token_urlsafe(48),
        }
        self.postgres, self.redis, self.extra_arguments = postgres, redis, extra_arguments or {}
        services = yaml.safe_load((root / "docker-compose.yml").read_text())["services"]
        self.services = {name: service for name, service in services.items() if "build" in service}
        self.migration = self.services.pop("migrate")["command"]

    def start_part(self, name):
        self.spawn(name, [*self.services[name]["command"], *self.extra_arguments.get(name, ())])

    def start(self):
        self.run(*self.migration)
        for name in self.services:
            self.start_part(name)
        self.wait_until("readyz")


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

    def post(self, problem, content, filename="answer", **form):
        url = f"{self.url}/problems/{problem}/submissions"
        return requests.post(url, form, headers=self.headers, files={"file": (filename, content)}, timeout=60)

    def submit(self, problem, content, filename="answer"):
        response = self.post(problem, content, filename)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def finished(self, submission):
        def poll():
            body = self.get(f"submissions/{submission}")
            return body if body["status"] in ("done", "failed") else None

        return wait_for(poll, f"submission {submission}")
