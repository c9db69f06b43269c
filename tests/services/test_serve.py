"""`nerode serve` on the default stack: SQLite, the filesystem broker and real workers."""

import re
import socket
import stat
import subprocess
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
import requests

from tests.support.programs import need
from tests.support.servers import ROOT, listening, wait_for
from tests.support.service import Serve


@pytest.fixture(scope="module")
def serve(tmp_path_factory):
    settings = {"NERODE_JOB_SECONDS": "5", "NERODE_SUBMISSIONS_PER_MINUTE": "1000"}
    settings["NERODE_OUTBOUND_ALLOWED_HOSTS"] = "127.0.0.1"
    with Serve(tmp_path_factory.mktemp("serve"), "--demo", **settings) as running:
        running.student = running.api()
        running.problem = running.student.problem("Ends in aa")
        yield running


def running_children(serve):
    return psutil.Process(serve.processes["serve"].pid).children(recursive=True)


def all_ended(processes):
    def ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(ended, processes))


def test_a_worker_grades_an_upload(serve):
    report = serve.student.finished(serve.student.submit(serve.problem, "(a+b)*a"))["report"]
    assert (report["verdict"], report["witness"]) == ("incorrect", "a")
    serve.wait_until("readyz")


def test_the_sweep_has_a_worker_hand_in_the_last_draft_of_an_exam(serve):
    code = "from tests.services.exams import run_out_of_time; run_out_of_time()"
    assert serve.shell(f"import sys; sys.path.append({str(ROOT)!r}); {code}") == "draft correct"


def test_debug_is_off_and_static_files_are_served(serve):
    assert "Page not found" in (missing := requests.get(f"{serve.url}/nothing/").text)
    assert "URLconf" not in missing
    assert "--accent" in requests.get(f"{serve.url}/static/nerode/base.css").text


def test_the_demo_logins_work_and_are_private(serve):
    assert "Ends in aa" in serve.signed_in().get(serve.url).text
    assert serve.demo_login("student")["password"] in serve.log
    for name in ("demo-logins.json", "secret-key"):
        assert stat.S_IMODE((serve.folder / "data" / name).stat().st_mode) == 0o600


def test_a_commit_is_flushed_to_disk(serve):
    code = "from django.db import connection as c; print(c.cursor().execute('PRAGMA synchronous').fetchone())"
    assert serve.shell(code) == "(2,)"  # FULL


def test_after_kill_9_and_a_restart_every_acknowledged_upload_has_one_result(serve):
    logins = serve.demo_login("student")
    with ThreadPoolExecutor(8) as pool:
        answers = ["(a+b)*aa" + "b" * (number % 2) for number in range(40)]
        acknowledged = list(pool.map(lambda answer: serve.student.submit(serve.problem, answer), answers))
    serve.kill()
    serve.start()
    verdicts = [serve.student.finished(number)["verdict"] for number in acknowledged]
    assert verdicts == ["correct", "incorrect"] * 20
    assert serve.shell(f"print(Result.objects.filter(submission__in={acknowledged}).count())") == "40"
    assert (serve.demo_login("student"), serve.student.get("courses")["count"]) == (logins, 1)
    assert "locked" not in serve.log


def test_a_part_that_dies_is_restarted(serve):
    (sweep,) = (child for child in running_children(serve) if child.name() == "sweep")
    sweep.kill()
    wait_for(lambda: "The sweep ended with status -9. Restarting it." in serve.log, "the restart")


def test_receivers_that_never_answer_get_a_delivery_process_each(serve):
    def delivery_processes():
        return sum(child.name() == "delivery worker" for child in running_children(serve)) - 1

    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}/"
        serve.shell(
            f"for n in 'ab': Webhook.objects.create(course=Course.objects.earliest('pk'), url={url!r} + n)"
        )
        serve.student.submit(serve.problem, "(a+b)*aa")
        wait_for(lambda: delivery_processes() >= 2, "a second process")


def test_a_busy_port_is_named(tmp_path):
    serve = Serve(tmp_path)
    with socket.create_server(("127.0.0.1", serve.port)):
        command = ["nerode", "serve", "--port", str(serve.port)]
        done = subprocess.run(command, env=serve.env, capture_output=True, text=True)
    assert done.returncode == 1
    assert f"Cannot listen on 127.0.0.1:{serve.port}" in done.stderr


def test_an_empty_database_gets_advice_that_works_and_ctrl_c_stops_everything(tmp_path):
    with Serve(tmp_path) as serve:
        advice = next(line for line in serve.log.splitlines() if "create_instructor" in line)
        assert "Created first" in serve.run("sh", "-c", advice.replace("USERNAME", "first"))
        serve.wait_until("readyz")
        children = running_children(serve)
        assert serve.interrupt() == 0
        wait_for(lambda: all_ended(children), "every process to end")
        assert not listening(serve.port)
        assert "Traceback" not in serve.log


def test_the_examples_in_the_api_manual_work(serve):
    need("curl", install="curl")
    script = "\n".join(re.findall(r"```sh\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.S))
    printed = serve.run(
        "timeout", "200", "bash", "-euo", "pipefail", "-c", f"NERODE_URL={serve.url}\n{script}"
    )
    for expected in ('"witness": "10"', '"title": "Even length"', '"out_of": "5.00"'):
        assert expected in printed
