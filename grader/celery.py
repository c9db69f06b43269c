"""The Celery application: `celery -A grader.celery worker -Q live`."""

import os
import resource
import sys

from celery import Celery
from celery.signals import worker_process_init
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")

app = Celery("nerode")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()


@worker_process_init.connect
def limit_memory(**_: object) -> None:
    """A job that asks for more gets a MemoryError, and the machine stays up. Only Linux enforces it."""
    if sys.platform == "linux":
        limit = settings.NERODE_JOB_MEMORY_MB * 2**20
        resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))
