"""The container files and the settings for production. No image is built here."""

import importlib.metadata
import re
import secrets
import shutil
import subprocess

import pytest
import yaml

from automata.core.limits import Limits
from grader.operations.buffering import DJANGO_THREADS
from grader.operations.processes import MOST_WORKERS
from tests.support.programs import need
from tests.support.servers import ROOT
from tests.support.service import Service

SECRETS = {
    "NERODE_URL": "https://nerode.example.edu",
    "NERODE_SECRET_KEY": "sample",
    "POSTGRES_PASSWORD": "sample",
}


def compose_config(folder, settings):
    program = need("docker-compose", install="Docker Compose (apt install docker-compose)")
    shutil.copy(ROOT / "docker-compose.yml", folder)
    (folder / ".env").write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
    return subprocess.run(
        [program, "config"], cwd=folder, env=Service(folder).env, capture_output=True, text=True
    )


def test_the_compose_file_is_valid_and_every_lasting_service_has_a_health_check(tmp_path):
    done = compose_config(tmp_path, SECRETS)
    assert done.returncode == 0, done.stderr
    services = yaml.safe_load(done.stdout)["services"]
    assert [name for name, service in services.items() if "healthcheck" not in service] == ["migrate"]


@pytest.mark.parametrize("missing", SECRETS)
def test_the_compose_file_has_no_default_secret(tmp_path, missing):
    done = compose_config(tmp_path, {name: value for name, value in SECRETS.items() if name != missing})
    assert done.returncode != 0
    assert "Set it to" in done.stderr


def test_the_image_does_not_run_as_root():
    assert re.findall(r"^USER (\w+)", (ROOT / "Dockerfile").read_text(), re.M) == ["nerode"]


def test_the_image_installs_the_libraries_that_graphviz_needs():
    """Each library that the wheel's files link to is in the wheel, in the base image, or installed."""
    need("dpkg", install="Debian")
    files = [each.locate() for each in importlib.metadata.files("pygraphviz") if ".so" in each.suffixes]
    linked = subprocess.run(["ldd", *files], capture_output=True, text=True).stdout
    outside = {
        name for name, path in re.findall(r"(\S+) => (\S+)", linked) if path.startswith(("/lib", "/usr/lib"))
    }
    (named,) = re.findall(r"--no-install-recommends ([^\\]+)", (ROOT / "Dockerfile").read_text())
    packages = [*named.split(), "libc6", "libgcc-s1", "libstdc++6", "zlib1g"]
    listed = subprocess.run(["dpkg", "-L", *packages], capture_output=True, text=True).stdout
    libraries = re.findall(r"\S+/lib[^/\s]+\.so\.\d+$", listed, re.M)
    provided = listed + subprocess.run(["ldd", *libraries], capture_output=True, text=True).stdout
    assert "libX11.so.6" in outside and {name for name in outside if f"/{name}" not in provided} == set()


def test_the_proxy_is_opt_in_and_postgresql_has_connections_for_several_workers(settings):
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    assert [name for name, service in services.items() if "profiles" in service] == ["proxy"]
    allowed = int(services["postgres"]["command"][-1].removeprefix("max_connections="))
    assert settings.CELERY_WORKER_CONCURRENCY <= MOST_WORKERS
    assert allowed >= MOST_WORKERS * DJANGO_THREADS + 16 * MOST_WORKERS + 20


def test_djangos_deployment_check_is_clean_behind_a_tls_proxy(tmp_path):
    service = Service(tmp_path, NERODE_URL=SECRETS["NERODE_URL"], NERODE_SECRET_KEY=secrets.token_urlsafe(48))
    assert "no issues (0 silenced)" in service.manage("check", "--deploy", "--fail-level", "WARNING")


def test_every_setting_is_documented():
    source = "".join(path.read_text() for path in (ROOT / "grader").rglob("*.py"))
    names = set(re.findall(r'(?:env\.\w+|os\.environ\.get)\("([A-Z_]+)"', source))
    names |= {f"NERODE_MAX_{name.upper()}" for name in Limits._fields}
    documented = set(re.findall(r"`([A-Z_]+)`", (ROOT / "docs/operations.md").read_text()))
    assert len(names) > 20 and names - documented == set()
