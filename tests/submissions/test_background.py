from datetime import timedelta

import pytest
from django.utils import timezone

from grader.lms.models import Receiver, Webhook
from submissions import background
from submissions.background import Lease
from submissions.models import Regrade, Submission
from submissions.work import jobs, regrades
from submissions.work.intake import submit
from tests.support.school import RIGHT

PAST = timezone.now() - timedelta(hours=1)


@pytest.fixture(params=["leased_until", "busy_until"])
def lease(request, school):
    """Makes leases on one row. A regrade's field is null when it is free, and a receiver's never is."""
    if request.param == "leased_until":
        model, row = Regrade, regrades.start(school.problem, None)
    else:
        model, row = Receiver, Webhook.objects.create(course=school.course, url="https://a.example/").receiver

    def taken():
        made = Lease(model, row.pk, request.param, 3600)
        return made if made.take(model.objects.all()) else None

    taken.run_out = lambda: model.objects.update(**{request.param: PAST})
    return taken


def test_a_row_has_one_worker_until_it_is_released(lease):
    first = lease()
    assert first and not lease()
    assert first.release() and lease()


def test_a_worker_whose_lease_ran_out_cannot_release_the_next_ones(lease):
    first = lease()
    lease.run_out()
    second = lease()
    assert not first.row.exists() and not first.release()
    assert second.row.exists() and not lease()


def test_only_jobs_with_no_try_left_are_given_up(school):
    tried, untried = (submit(school.problem, school.student, RIGHT) for _ in range(2))
    for _ in range(2):
        assert background.claim(Submission.objects.filter(pk=tried.pk)) == 1
    assert background.give_up(Submission.objects.all(), 3, status="failed") == 0
    assert background.give_up(Submission.objects.all(), 2, status="failed") == 1
    assert dict(Submission.objects.values_list("pk", "status")) == {tried.pk: "failed", untried.pk: "queued"}


def test_a_job_whose_workers_all_died_says_so(school):
    submit(school.problem, school.student, RIGHT)
    Submission.objects.update(status="running", tries=jobs.MAX_TRIES, overdue_at=PAST)
    jobs.sweep()
    assert Submission.objects.get().failure == "The worker died or ran out of time."
