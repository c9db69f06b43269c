"""Backup and restore between both databases, starting from data that an earlier release stored."""

import gzip
import shutil
import sqlite3
import subprocess
import zipfile
from contextlib import closing

import pytest

from tests.support.servers import ROOT, Postgres
from tests.support.service import Service

FROZEN = ROOT / "tests" / "frozen"
IMPORTS = "from tests.frozen.former_rows import check; from tests.frozen.check import results, use"
CHECK = f"{IMPORTS}; check()"
EXAM = "from tests.services.exams import show, sit"


def service(folder, **settings):
    return Service(folder, PYTHONPATH=str(ROOT), **settings)


def tables(backup):
    with zipfile.ZipFile(backup) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def refusal(running, *arguments):
    done = subprocess.run(["nerode", "manage", *arguments], env=running.env, capture_output=True, text=True)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    return done.stderr


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    running = service(tmp_path_factory.mktemp("upgraded"))
    (running.folder / "data").mkdir()
    with closing(sqlite3.connect(running.folder / "data" / "nerode.sqlite3")) as database:
        database.executescript(gzip.decompress((FROZEN / "database-1.sql.gz").read_bytes()).decode())
    running.manage("migrate")
    running.manage("backup", "backup.zip")
    return running


@pytest.fixture(scope="module")
def migrated(tmp_path_factory):
    """A data folder with today's tables and no rows."""
    running = service(tmp_path_factory.mktemp("migrated"))
    running.manage("migrate")
    return running.folder / "data"


def test_the_frozen_database_opens_whole(upgraded):
    assert upgraded.shell(f"{CHECK}; use()").endswith("rows\nworks")


@pytest.mark.parametrize("backup", ["backup-1.zip", "backup-1-schema-2.zip"])
def test_the_frozen_backup_restores_whole_even_into_a_migrated_database(backup, migrated, tmp_path):
    running = service(tmp_path)
    shutil.copytree(migrated, tmp_path / "data")
    running.manage("restore", FROZEN / backup)
    assert running.shell(CHECK).endswith("rows")


def test_the_frozen_backup_with_proofs_and_grammars_restores_whole(tmp_path):
    running = service(tmp_path)
    running.manage("restore", FROZEN / "backup-1-schema-4.zip")
    code = f"{IMPORTS}; check('rows-4.json.gz'); results()"
    # The one stored value that the upgrade changes: the registration is given a key set.
    code = f"assert Platform.objects.exclude(own_keys=None).update(own_keys=None) == 1; {code}"
    assert running.shell(code).endswith("rows\nworks")


def test_the_upgrade_deletes_the_shared_key_and_names_each_lms_that_had_it(tmp_path):
    running = service(tmp_path)
    running.manage("migrate", "lms", "0002")
    with closing(sqlite3.connect(tmp_path / "data" / "nerode.sqlite3")) as database, database:
        database.execute("INSERT INTO lms_keyset (id, name) VALUES (1, 'moved'), (2, 'shown')")
        for key_set, pem in ((None, "shared"), (1, "own")):
            database.execute(
                "INSERT INTO lms_toolkey (key_set_id, private_pem, public_pem, signs_from)"
                " VALUES (?, ?, '', '2026-01-01')",
                (key_set, pem),
            )
        for name, key_set, shares in (("Moved", 1, False), ("Shown", 2, True), ("Untouched", None, True)):
            database.execute(
                "INSERT INTO lms_platform (name, issuer, own_keys_id, shares_key, client_id, login_url,"
                " token_url, token_audience, key_set_url, deployments, origins, refused_deployment,"
                " own_login_only) VALUES (?, ?, ?, ?, '7', '', '', '', '', '[]', '[]', '', 0)",
                (name, name, key_set, shares),
            )
    said = subprocess.run(["nerode", "manage", "migrate"], env=running.env, capture_output=True, text=True)
    with closing(sqlite3.connect(tmp_path / "data" / "nerode.sqlite3")) as database:
        assert database.execute("SELECT private_pem FROM lms_toolkey").fetchall() == [("own",)]
        joined = "SELECT p.name, k.name FROM lms_platform p JOIN lms_keyset k ON k.id = own_keys_id"
        sets = dict(database.execute(joined))
    assert (sets["Moved"], sets["Shown"], len(set(sets.values()))) == ("moved", "shown", 3)
    lines = [line for line in (said.stdout + said.stderr).splitlines() if "shared key is gone" in line]
    for name, line in zip(("Shown", "Untouched"), lines, strict=True):
        assert name in line and f"/lti/registrations/{sets[name]}/jwks.json" in line


def test_a_course_moves_from_sqlite_to_postgresql_and_goes_on_working(upgraded, migrated, tmp_path):
    with Postgres() as postgres:
        moved = service(tmp_path, DATABASE_URL=postgres.url)
        moved.manage("restore", upgraded.folder / "backup.zip")
        moved.manage("backup", "again.zip")
        assert tables(tmp_path / "again.zip") == tables(upgraded.folder / "backup.zip")
        assert moved.shell(f"{CHECK}; use()").endswith("rows\nworks")
        added = moved.shell("print(Course.objects.create(title='Next term').pk)")
        assert added == "3"
        sat = moved.shell(f"{EXAM}; sit(); show()")
        moved.manage("backup", "exam.zip")
    (tmp_path / "back").mkdir()
    back = service(tmp_path / "back")
    shutil.copytree(migrated, back.folder / "data")
    back.manage("restore", tmp_path / "exam.zip")
    assert back.shell(f"{EXAM}; show()") == sat


def test_a_database_in_use_is_never_overwritten(upgraded):
    assert "is in use" in refusal(upgraded, "restore", FROZEN / "backup-1.zip")


def test_a_damaged_backup_is_named_and_loads_nothing(tmp_path):
    with zipfile.ZipFile(tmp_path / "damaged.zip", "w") as damaged:
        for name, content in tables(FROZEN / "backup-1.zip").items():
            if name != "submissions_result.jsonl":
                damaged.writestr(name, content)
    running = service(tmp_path)
    assert "not a whole Nerode backup" in refusal(running, "restore", tmp_path / "damaged.zip")
    assert running.shell("print(User.objects.count())") == "0"


def test_a_failed_backup_leaves_the_last_good_one(tmp_path):
    shutil.copy(FROZEN / "backup-1.zip", tmp_path / "nightly.zip")
    assert "no database here" in refusal(service(tmp_path), "backup", tmp_path / "nightly.zip")
    assert (tmp_path / "nightly.zip").read_bytes() == (FROZEN / "backup-1.zip").read_bytes()
