import shutil
import tempfile
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, InterfaceError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils.crypto import constant_time_compare
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from grader.access import public
from grader.operations import heartbeats
from grader.operations.metrics import ServiceCollector

_LEAST_FREE_BYTES = 10_000_000


@public
def healthz(request: HttpRequest) -> JsonResponse:
    """This web process is alive."""
    return JsonResponse({"status": "ok"})


@public
def readyz(request: HttpRequest) -> JsonResponse:
    """An upload would be graded and delivered."""
    try:
        parts = {"database": True, **heartbeats.alive()}
    except (DatabaseError, InterfaceError):
        parts = {"database": False}
    parts["disk"] = _has_room(settings.DATA_DIR) and _has_room(Path(tempfile.gettempdir()))
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)


def _has_room(folder: Path) -> bool:
    """It writes too, since a quota or a read-only disk does not show in the free space."""
    try:
        with tempfile.TemporaryFile(dir=folder) as probe:
            probe.write(b"\0")
        return shutil.disk_usage(folder).free >= _LEAST_FREE_BYTES
    except OSError:
        return False


@public
def metrics(request: HttpRequest) -> HttpResponse:
    token = settings.NERODE_METRICS_TOKEN
    if not token:
        raise Http404
    if not constant_time_compare(request.headers.get("Authorization", ""), f"Bearer {token}"):
        return HttpResponse(status=401, headers={"WWW-Authenticate": "Bearer"})
    return HttpResponse(generate_latest(ServiceCollector()), content_type=CONTENT_TYPE_LATEST)
