"""Faults, on the commands of docker-compose.yml with a real PostgreSQL and Redis.

After each, every acknowledged upload has exactly one result (or a visible failure), and the LMS has heard.
"""

import json
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import psycopg
import pytest
import requests

from tests.support.servers import ROOT, Postgres, Redis, wait_for
from tests.support.service import Compose

RIGHT, WRONG = "(a+b)*aa", "(a+b)*a"


class Lms(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.heard.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    settings = {
        "PYTHONPATH": str(ROOT),
        "NERODE_JOB_SECONDS": "4",
        "NERODE_SILENCE_SECONDS": "5",
        "NERODE_SUBMISSIONS_PER_MINUTE": "1000",
        "NERODE_OUTBOUND_ALLOWED_HOSTS": "127.0.0.1",
        "NERODE_METRICS_TOKEN": "sample-token",
        "NERODE_WEB_WORKERS": "2",
    }
    sabotage = {"worker": ["-c", "2", "--include", "tests.services.saboteur"]}
    with (
        Postgres() as postgres,
        Redis() as redis,
        ThreadingHTTPServer(("127.0.0.1", 0), Lms) as lms,
        Compose(tmp_path_factory.mktemp("stack"), postgres, redis, sabotage, **settings) as stack,
    ):
        lms.heard = stack.heard = []
        threading.Thread(target=lms.serve_forever, daemon=True).start()
        stack.manage("create_demo")
        url = f"http://127.0.0.1:{lms.server_port}/"
        stack.shell(f"Webhook.objects.create(course=Course.objects.get(), url={url!r})")
        stack.student, stack.instructor = stack.api(), stack.api("instructor")
        stack.problem = stack.student.problem("Ends in aa")
        yield stack
        lms.shutdown()


def sql(stack, statement, *parameters):
    with psycopg.connect(stack.postgres.url) as connection:
        cursor = connection.execute(statement, parameters)
        return cursor.fetchone() if cursor.description else None


def upload(stack, answer=RIGHT, filename="answer"):
    return stack.student.submit(stack.problem, answer, filename)


def stall(stack, name):
    """An upload that a worker is in the middle of, until the returned file is removed."""
    number = upload(stack, filename=name)
    wait_for((stack.folder / name).exists, "the worker to start on it")
    return number, stack.folder / name


def assert_graded_once_and_delivered(stack, *numbers, verdict="correct"):
    for number in numbers:
        assert stack.student.finished(number)["verdict"] == verdict, stack.log
        assert sql(stack, "select count(*) from submissions_result where submission_id = %s", number) == (1,)

    def heard():
        graded = (event["data"] for event in stack.heard if event["type"] == "submission.graded")
        return set(numbers) <= {data["submission"]["id"] for data in graded}

    wait_for(heard, "the LMS to hear")


def readiness(stack):
    return requests.get(f"{stack.url}/readyz", timeout=60).json()


def test_an_upload_is_graded_and_delivered(stack):
    assert_graded_once_and_delivered(stack, upload(stack))
    assert_graded_once_and_delivered(stack, upload(stack, WRONG), verdict="incorrect")


def test_every_health_check_of_the_compose_file_passes(stack):
    for service in stack.services.values():
        stack.wait_until("readyz")
        stack.run(*service["healthcheck"]["test"][1:])


def test_kill_9_a_worker_in_mid_job(stack):
    number, _ = stall(stack, "stalls-until-killed")
    stack.kill("worker")
    waiting = upload(stack)
    wait_for(lambda: not readiness(stack)["live"], "readiness to notice")
    metrics = requests.get(f"{stack.url}/metrics", headers={"Authorization": "Bearer sample-token"}).text
    assert 'nerode_up{part="live"} 0.0' in metrics and 'nerode_queue_length{lane="live"} 2.0' in metrics
    stack.start_part("worker")
    assert_graded_once_and_delivered(stack, number, waiting)


def test_redis_is_killed_wiped_and_restarted(stack):
    stack.processes["worker"].send_signal(signal.SIGSTOP)
    lost_with_the_queue = [upload(stack) for _ in range(3)]
    stack.redis.stop()
    stack.processes["worker"].send_signal(signal.SIGCONT)
    never_queued = upload(stack)
    assert stack.student.get(f"submissions/{never_queued}")["status"] == "queued"
    stack.redis.start()
    assert_graded_once_and_delivered(stack, *lost_with_the_queue, never_queued, upload(stack))


def test_redis_accepts_and_never_answers(stack):
    stack.redis.process.send_signal(signal.SIGSTOP)
    try:
        numbers = [upload(stack) for _ in range(6)]
        assert stack.student.get(f"submissions/{numbers[-1]}")["status"] == "queued"
    finally:
        stack.redis.process.send_signal(signal.SIGCONT)
    assert_graded_once_and_delivered(stack, *numbers)


def test_postgresql_crashes_and_restarts_in_mid_job(stack):
    number, hold = stall(stack, "stalls-until-the-crash")
    stack.postgres.stop()
    try:
        hold.unlink()
        refused = stack.student.post(stack.problem, RIGHT)
        assert (refused.status_code, refused.json()["code"]) == (503, "unavailable")
        assert readiness(stack) == {"database": False, "disk": True}
    finally:
        stack.postgres.start()
    assert_graded_once_and_delivered(stack, number, upload(stack))


def test_a_task_is_delivered_again_during_and_after_its_run(stack):
    number, hold = stall(stack, "stalls-for-its-twin")
    again = f"from submissions.work import jobs; assert all(jobs.wake({number}, 'api') for _ in range(3))"
    stack.shell(again)
    hold.unlink()
    assert_graded_once_and_delivered(stack, number)
    stack.shell(again)
    assert_graded_once_and_delivered(stack, upload(stack), number)


def test_jobs_that_always_kill_their_worker_fail_visibly_and_the_next_one_runs(stack):
    (before,) = stack.student.get(f"grades?problem={stack.problem}")["items"] or [None]
    staff = stack.instructor  # One person's answers would be graded one after another.
    senders = {"kills-its-worker": stack.student, "eats-memory": stack.student, "never-ends": staff}
    doomed = [sender.submit(stack.problem, WRONG, name) for name, sender in senders.items()]
    endless = staff.submit(stack.problem, WRONG, "has-endless-feedback")
    for number in doomed:
        ended = staff.finished(number)
        assert (ended["status"], ended["verdict"], ended["report"]) == ("failed", None, None)
    assert staff.finished(endless)["report"]["witness"] == "a"
    assert sql(stack, "select failure from submissions_submission where id = %s", doomed[1]) == (
        "MemoryError",
    )
    assert stack.student.get(f"grades?problem={stack.problem}")["items"] == [before] * bool(before)
    assert_graded_once_and_delivered(stack, upload(stack))


def test_a_students_slow_answers_leave_a_worker_for_a_classmate(stack):
    first, hold = stall(stack, "stalls-first")
    second = upload(stack, filename="stalls-second")
    (classmate,) = sql(stack, "select username from submissions_user where last_name = 'Student 01'")
    theirs = stack.instructor.post(stack.problem, RIGHT, student=classmate).json()["id"]
    assert stack.instructor.finished(theirs)["verdict"] == "correct"
    (tries,) = sql(stack, "select tries from submissions_submission where id = %s", second)
    # On a very slow machine the first runs out of time meanwhile, and is graded on its next try.
    assert tries == 0 or stack.student.get(f"submissions/{first}")["status"] == "done"
    hold.unlink()
    wait_for((stack.folder / "stalls-second").exists, "the second answer's turn")
    (stack.folder / "stalls-second").unlink()
    assert_graded_once_and_delivered(stack, first, second)


def test_the_attempt_limit_holds_under_simultaneous_uploads(stack):
    problem = stack.student.problem("Contains aa or bb")
    sql(stack, "update submissions_assignment set max_attempts = 3")
    try:
        with ThreadPoolExecutor(16) as pool:
            statuses = list(pool.map(lambda _: stack.student.post(problem, WRONG).status_code, range(16)))
    finally:
        sql(stack, "update submissions_assignment set max_attempts = null")
    assert sorted(statuses) == [202] * 3 + [403] * 13


@pytest.mark.parametrize(("path", "action"), [("deliveries/resend/", ""), ("links/{}/", "forget")])
def test_staff_at_the_delivery_log_do_not_deadlock_with_the_sweep(stack, path, action):
    link, score, course = stack.shell(
        f"course = Course.objects.get(); platform = Platform.objects.create(client_id={path!r})\n"
        "link = platform.connections.create(course=course).links.create(problem=Problem.objects.first())\n"
        "score = link.deliveries.create(kind='score', status='failed', points=1, out_of=2, "
        "receiver=platform.receiver, course=course)\n"
        "print(link.pk, score.pk, course.pk)"
    ).split()
    staff = stack.signed_in("instructor")
    form = {"delivery": score, "action": action, "csrfmiddlewaretoken": staff.cookies["csrftoken"]}
    with ThreadPoolExecutor() as pool, psycopg.connect(stack.postgres.url) as sweep:
        sweep.execute("select from lms_link where id = %s for no key update", [link])
        pressed = pool.submit(staff.post, f"{stack.url}/teach/courses/{course}/lms/{path.format(link)}", form)
        wait_for(
            lambda: sql(stack, "select 1 from pg_locks where not granted"), "staff to wait for the link", 30
        )
        sweep.execute("update lms_delivery set points = 2 where id = %s", [score])
    assert pressed.result().ok, stack.log[-3000:]


def test_the_logs_hold_no_secret_and_no_students_work(stack):
    (webhook_secret,) = sql(stack, "select secret from lms_webhook")
    token = stack.student.headers["Authorization"].split()[1]
    for private in (RIGHT, WRONG, token, webhook_secret, stack.env["NERODE_SECRET_KEY"]):
        assert private not in stack.log
