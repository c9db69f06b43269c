import shutil
from datetime import timedelta

import pytest
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from grader.operations.heartbeats import PARTS
from grader.operations.models import Heartbeat
from submissions.models import Submission
from submissions.work.intake import submit
from tests.support.school import RIGHT


def test_readiness_names_the_part_that_has_gone_quiet(db, client):
    Heartbeat.objects.bulk_create(Heartbeat(part, timezone.now()) for part in PARTS)
    assert client.get("/readyz").status_code == 200
    Heartbeat.objects.filter(part="live").update(at=timezone.now() - timedelta(seconds=61))
    response = client.get("/readyz")
    assert response.status_code == 503
    assert [part for part, heard in response.json().items() if not heard] == ["live"]
    assert client.get("/healthz").status_code == 200


@pytest.mark.parametrize("fault", ["full", "not writable"])
def test_readiness_fails_at_once_without_a_disk(db, client, settings, monkeypatch, tmp_path, fault):
    Heartbeat.objects.bulk_create(Heartbeat(part, timezone.now()) for part in PARTS)
    if fault == "full":
        usage = shutil.disk_usage(tmp_path)._replace(free=4096)
        monkeypatch.setattr(shutil, "disk_usage", lambda folder: usage)
    else:
        settings.DATA_DIR = tmp_path / "a file"
        settings.DATA_DIR.touch()
    response = client.get("/readyz")
    assert response.status_code == 503
    assert [part for part, working in response.json().items() if not working] == ["disk"]


def test_metrics_are_off_without_a_token_and_closed_to_a_wrong_one(db, client, settings):
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404
    settings.NERODE_METRICS_TOKEN = "sample"
    assert client.get("/metrics", headers={"Authorization": "Bearer other"}).status_code == 401


def test_metrics_give_the_queues_age_and_the_grading_time(school, client, settings):
    settings.NERODE_METRICS_TOKEN = "sample"
    graded = school.hand_in(RIGHT)
    waiting = submit(school.problem, school.student, RIGHT)
    Submission.objects.filter(pk=waiting.pk).update(received_at=timezone.now() - timedelta(hours=1))
    text = client.get("/metrics", headers={"Authorization": "Bearer sample"}).text
    values = {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }
    assert values["nerode_queue_length", "live"] == 1
    assert values["nerode_queue_age_seconds", "live"] >= 3600
    assert values["nerode_queue_age_seconds", "batch"] == 0
    assert values["nerode_grading_seconds", "0.5"] == graded.result.seconds
