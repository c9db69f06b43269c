"""`make test`: pytest twice, on PostgreSQL and on SQLite, each with its share of the tests.

`conftest.py` marks the shares. Where PostgreSQL is not installed, every test runs on SQLite.
"""

import os
import subprocess
import sys

import pytest

from tests.support.servers import Postgres


def run_pytest(*selection, database_url=""):
    command = [sys.executable, "-m", "pytest", *selection, *sys.argv[1:]]
    return subprocess.run(command, env=os.environ | {"NERODE_TEST_DATABASE_URL": database_url}).returncode


def main():
    try:
        postgres = Postgres(durable=False)
    except pytest.skip.Exception as missing:
        print(f"{missing}. Every test runs on SQLite.", flush=True)
        return run_pytest()
    with postgres:
        print("On PostgreSQL:", flush=True)
        first = run_pytest("-m", "postgresql", database_url=postgres.url)
    if first in (pytest.ExitCode.INTERRUPTED, pytest.ExitCode.USAGE_ERROR):
        return first
    print("On SQLite:", flush=True)
    second = run_pytest("-m", "sqlite")
    ran = [code for code in (first, second) if code != pytest.ExitCode.NO_TESTS_COLLECTED]
    return next(filter(None, ran), pytest.ExitCode.OK) if ran else pytest.ExitCode.NO_TESTS_COLLECTED


if __name__ == "__main__":
    sys.exit(main())
