"""Prometheus metrics. They are read from the database, so any web process answers for the whole service."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Count, Min
from django.utils import timezone
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from grader.lms.delivery import log as delivery_log
from grader.operations import heartbeats
from submissions.models import Result, Submission

_RECENT_RESULTS = 1000


def _gauge(name: str, description: str, label: str, values: dict[str, float]) -> Metric:
    gauge = GaugeMetricFamily(f"nerode_{name}", description, labels=[label])
    for key, value in values.items():
        gauge.add_metric([key], value)
    return gauge


class ServiceCollector(Collector):
    def collect(self) -> Iterator[Metric]:
        yield from self._queues()
        yield self._grading_time()
        failed = Submission.objects.filter(status=Submission.Status.FAILED).count()
        yield GaugeMetricFamily("nerode_failed_submissions", "Submissions that we gave up on.", failed)
        owed = {status: float(count) for status, count in delivery_log.counts()._asdict().items()}
        yield _gauge("deliveries", "Webhooks and LMS scores that have not arrived.", "status", owed)
        up = {part: float(heard) for part, heard in heartbeats.alive().items()}
        yield _gauge("up", "Whether the sweep and each queue's workers have a recent heartbeat.", "part", up)

    def _queues(self) -> Iterator[Metric]:
        now = timezone.now()
        waiting = Submission.objects.exclude(overdue_at=None)
        bulk = {"channel": Submission.Channel.BULK}
        queues = {
            queue: rows.aggregate(count=Count("id"), oldest=Min("received_at", default=now))
            for queue, rows in (("live", waiting.exclude(**bulk)), ("batch", waiting.filter(**bulk)))
        }
        counts = {queue: found["count"] for queue, found in queues.items()}
        ages = {queue: (now - found["oldest"]).total_seconds() for queue, found in queues.items()}
        yield _gauge("queue_length", "Submissions without a result yet.", "lane", counts)
        yield _gauge("queue_age_seconds", "How long the oldest of them has waited.", "lane", ages)

    def _grading_time(self) -> Metric:
        since = timezone.now() - timedelta(minutes=15)
        latest = Result.objects.order_by("-id").values_list("created_at", "seconds")[:_RECENT_RESULTS]
        times = sorted(seconds for created_at, seconds in latest if created_at >= since)
        shares = (0.5, 0.95, 1) if times else ()
        quantiles = {str(share): times[round(share * (len(times) - 1))] for share in shares}
        return _gauge(
            "grading_seconds", "Time to read and grade, in the last 15 minutes.", "quantile", quantiles
        )
