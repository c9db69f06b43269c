"""The Celery application: `celery -A grader.celery worker -Q live`."""

import os
import resource
import sys
import warnings

from celery import Celery
from celery.exceptions import SecurityWarning
from celery.signals import worker_process_init
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")  # Django's checks would load every view into every worker.
warnings.filterwarnings("ignore", category=SecurityWarning)  # About running as root; `serve` says it once.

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
