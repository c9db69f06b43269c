"""The Celery application: `celery -A grader.celery worker -Q live`."""

import os
import resource
import sys
import warnings
from typing import Any

from celery import Celery
from celery.exceptions import SecurityWarning
from celery.signals import celeryd_after_setup, task_prerun, worker_process_init
from django.conf import settings
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")  # Django's checks would load every view into every worker.
warnings.filterwarnings("ignore", category=SecurityWarning)  # About running as root; `serve` says it once.

app = Celery("nerode")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()


@celeryd_after_setup.connect
def warm_up(instance: Any, **_: object) -> None:
    """Only where students are waiting."""
    from grader.operations import warming
    from submissions.background import Queue

    if Queue.LIVE in instance.app.amqp.queues.consume_from:
        warming.before_grading()


@worker_process_init.connect
def limit_memory(**_: object) -> None:
    """A job that asks for more gets a MemoryError, and the machine stays up. Only Linux enforces it."""
    if sys.platform == "linux":
        limit = settings.NERODE_JOB_MEMORY_MB * 2**20
        resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))


@task_prerun.connect
def check_connection(task: Any, **_: object) -> None:
    """As Django does before a request, so that a restart of the database costs no job a try."""
    if not task.request.is_eager:
        close_old_connections()
