"""Two real connections race for a lock. The second starts when the first has done all but commit."""

import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection, transaction

from submissions import background
from submissions.grades.overrides import set_override
from submissions.models import Deal, Result, Submission
from submissions.work import jobs, regrades
from submissions.work.intake import Refused, submit
from tests.support.classwork import CONTAINS_1, points, revise, work_on
from tests.support.school import RIGHT, WRONG
from tests.support.servers import wait_for
from tests.support.variants import set_problem, variant_of

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def no_worker_is_woken(monkeypatch):
    monkeypatch.setattr(background, "wake", lambda *_, **__: True)


def race(first, second):
    """What `second` returns or raises. `first` commits once `second` has had to wait, or has finished."""
    writing = threading.Event()

    def watch(execute, statement, *rest):
        if not statement.startswith("SELECT"):
            writing.set()
        return execute(statement, *rest)

    def on_another_connection():
        try:
            with connection.execute_wrapper(watch):
                return second()
        finally:
            connection.close()

    def is_waiting():
        if connection.vendor == "sqlite":
            return writing.is_set()  # It has one lock, which every writer needs.
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))")
            return cursor.fetchone()

    with ThreadPoolExecutor(1) as pool, transaction.atomic():
        first()
        rival = pool.submit(on_another_connection)
        wait_for(lambda: rival.done() or is_waiting(), "the second connection")
    return rival.result()


def test_two_tabs_cannot_both_use_the_last_attempt(school):
    school.set_policy(max_attempts=1)
    with pytest.raises(Refused, match="no attempts left"):
        race(
            lambda: submit(school.problem, school.student, WRONG),
            lambda: submit(school.problem, school.student, RIGHT),
        )
    assert bytes(Submission.objects.get().content) == WRONG


def test_a_double_click_stores_one_answer(school):
    def click():
        return submit(school.problem, school.student, RIGHT, idempotency_key="key")

    assert race(click, click) == Submission.objects.get()


def test_two_tabs_are_dealt_one_variant(school):
    problem, seen = set_problem(school), []

    def look():
        seen.append(variant_of(problem, school.student).key)

    race(look, look)
    assert seen == [Deal.objects.get().key] * 2


def test_of_two_workers_with_one_message_only_one_claims_the_job(school):
    job = submit(school.problem, school.student, RIGHT)
    race(lambda: jobs.process(job.pk), lambda: jobs.process(job.pk))
    job.refresh_from_db()
    assert (job.status, job.tries, Result.objects.count()) == ("done", 1, 1)


def test_an_answer_that_is_being_graded_does_not_undo_an_override(school):
    job = submit(school.problem, school.student, RIGHT)
    race(
        lambda: set_override(school.problem, school.student, Decimal(7), "", school.ta),
        lambda: jobs.process(job.pk),
    )
    assert points(school) == {"student": 7}


@pytest.fixture
def regrade(school):
    """Approved, and about to take the student from 10 points to 0."""
    school.hand_in(RIGHT)
    revise(school, CONTAINS_1)
    prepared = work_on(regrades.start(school.problem, school.instructor))
    assert regrades.apply(prepared, school.instructor)
    return prepared


def test_a_regrade_does_not_undo_an_override(school, regrade):
    race(
        lambda: set_override(school.problem, school.student, Decimal(7), "", school.ta),
        lambda: work_on(regrade),
    )
    assert (points(school), regrade.status) == ({"student": 7}, "applied")


def test_removing_an_override_does_not_undo_a_regrade(school, regrade):
    set_override(school.problem, school.student, Decimal(7), "", school.ta)
    race(lambda: work_on(regrade), lambda: set_override(school.problem, school.student, None, "", school.ta))
    assert points(school) == {"student": 0}
