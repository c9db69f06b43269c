from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.utils import timezone

from grader.lms.models import Invitation
from grader.operations import heartbeats, sweep
from submissions.models import Submission
from submissions.work import jobs
from submissions.work.intake import submit
from tests.support.school import RIGHT

HOUR = timedelta(hours=1)


@pytest.fixture(autouse=True)
def no_recent_heartbeat(monkeypatch):
    monkeypatch.setattr(heartbeats, "_next_beat", {})


def fail():
    raise RuntimeError


def test_the_command_grades_what_is_overdue_and_is_heard_from(school):
    submit(school.problem, school.student, RIGHT)
    Submission.objects.update(overdue_at=timezone.now() - HOUR)
    call_command("sweep", "--once")
    assert Submission.objects.get().status == "done"
    assert heartbeats.alive()["sweep"]


def test_a_step_that_fails_is_logged_and_the_others_run(db, monkeypatch, caplog):
    monkeypatch.setattr(sweep, "STEPS", {"take a sample step": fail, **sweep.STEPS})
    sweep.sweep()
    assert caplog.messages == ["The sweep could not take a sample step."]
    assert heartbeats.alive()["sweep"]


def test_a_sweep_that_cannot_recover_submissions_has_no_heartbeat(db, monkeypatch):
    monkeypatch.setattr(jobs, "sweep", fail)
    with pytest.raises(RuntimeError):
        sweep.sweep()
    assert not heartbeats.alive()["sweep"]


def test_only_what_has_expired_is_deleted(school):
    uploads = school.assignment.bulk_uploads
    for name, moment in (("expired", timezone.now() - HOUR), ("fresh", timezone.now() + HOUR)):
        uploads.create(filename=name, overdue_at=moment)
        Invitation.objects.create(owner=school.instructor, token=name, expires_at=moment)
    uploads.create(filename="running", status="running", overdue_at=timezone.now() - HOUR)
    sweep.sweep()
    assert {upload.filename for upload in uploads.all()} == {"fresh", "running"}
    assert Invitation.objects.get().token == "fresh"


def test_expired_sign_ins_are_cleared(db):
    for name, moment in (("expired", timezone.now() - HOUR), ("fresh", timezone.now() + HOUR)):
        Session.objects.create(session_key=name, expire_date=moment)
    sweep.sweep()
    assert Session.objects.get().session_key == "fresh"
