"""The real settings on a throwaway data folder, with tasks run in the calling process.

NERODE_TEST_DATABASE_URL runs the suite on another database.
"""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="nerode-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ.update(
    NERODE_DATA_DIR=_folder,
    DATABASE_URL=os.environ.get("NERODE_TEST_DATABASE_URL", ""),
    REDIS_URL="",
    DJANGO_ALLOW_ASYNC_UNSAFE="1",  # Playwright keeps an event loop running in the test's thread.
)

from grader.settings import *  # noqa: E402, F403
from grader.settings import DATABASES  # noqa: E402

if os.environ["DATABASE_URL"]:
    DATABASES["default"]["TEST"] = {"NAME": f"test_{os.getpid()}"}  # A test may start pytest itself.
else:
    # On disk, so that a live server's threads each have their own connection.
    DATABASES["default"]["TEST"] = {"NAME": os.path.join(_folder, "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0
CELERY_TASK_ALWAYS_EAGER = True
NERODE_WORK_SECONDS_PER_MINUTE = 10_000  # So that no test depends on the speed of the machine.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client starts by scanning the static files.
