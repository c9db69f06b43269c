import gc
import os
from pathlib import Path

import pytest
from django.core.servers.basehttp import WSGIRequestHandler
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

# Otherwise the live server delays each answer on a kept connection by 40 ms.
WSGIRequestHandler.disable_nagle_algorithm = True

SERVICES, BROWSER = (Path(__file__).parent / name for name in ("services", "browser"))
SERVER_FIXTURES = {"live_server", "lms", "receiver"}
DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}
ON_BOTH_DATABASES = {
    Path(__file__).parent / name
    for name in (
        "submissions",
        "grader/writes",
        "grader/operations",
        "grader/test_every_url.py",
        "grader/dashboard/test_scale.py",
    )
}
"""Where the two differ most: locks, decimals, data migrations and long lists. And every page once."""


def databases_for(item):
    """Where `make test` runs this test. Browser tests keep to SQLite, and services start their own."""
    places = {item.path, *item.path.parents}
    uses_one = DATABASE_FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db")
    if not uses_one or {SERVICES, BROWSER} & places:
        return ["sqlite"]
    return ["postgresql", "sqlite"] if ON_BOTH_DATABASES & places else ["postgresql"]


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    """What needs a browser or a server is slow. Slow files start first, so that workers end together."""
    for item in items:
        if {SERVICES, BROWSER} & set(item.path.parents) or SERVER_FIXTURES & set(item.fixturenames):
            item.add_marker("slow")
        for database in databases_for(item):
            item.add_marker(database)
    yield
    long_files = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(
        key=lambda item: (
            SERVICES not in item.path.parents,
            BROWSER not in item.path.parents,
            item.path not in long_files,
        )
    )


def pytest_collection_finish():
    """What is imported by now lives to the end, so the garbage collector need not walk it again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture
def school(db):
    from tests.support.school import School

    return School()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI has every program and the corpus, so there a skip is a failure."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"Skipped in CI: {report.longrepr}"
    return report
