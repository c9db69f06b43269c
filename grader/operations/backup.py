"""Backups that restore into either database, and into any later release.

A backup is a zip: `manifest.json` names the migrations that were applied, and each table is a file of JSON
lines. Restoring migrates to that point, loads the rows with the models as they were then, and migrates on.
Django's `loaddata` knows only today's models, which is why this is not `dumpdata`.
"""

import base64
import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO, Any

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField, Model

import automata
from submissions.models import User

FORMAT = 1
_LEFT_OUT = {"auth", "axes", "contenttypes", "sessions"}
"""Made again by migrating, or short-lived."""

Node = tuple[str, str]


class BackupError(Exception):
    pass


def _models_at(loader: MigrationLoader, migrations: list[Node]) -> dict[str, type[Model]]:
    apps = loader.graph.make_state(nodes=migrations, real_apps=loader.unmigrated_apps).apps
    return {
        model._meta.db_table: model for model in apps.get_models() if model._meta.app_label not in _LEFT_OUT
    }


def _at_once(model: type[Model]) -> int:
    """How many rows to hold in memory. One with a file may hold many megabytes of scans."""
    return 20 if any(isinstance(field, BinaryField) for field in model._meta.concrete_fields) else 200


def _as_text(value: object) -> str:
    """In the form that each field's `to_python` reads back."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


@contextmanager
def _snapshot() -> Iterator[None]:
    """One consistent view of every table, which holds up no writer."""
    sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def write_backup(file: IO[bytes]) -> int:
    """Returns the number of rows written."""
    loader = MigrationLoader(connection)
    applied = sorted(node for node in loader.applied_migrations if node[0] not in _LEFT_OUT)
    if not applied:
        raise BackupError("There is no database here. Is NERODE_DATA_DIR or DATABASE_URL set?")
    _require_known(loader, applied, "database")
    tables: dict[str, dict[str, Any]] = {}
    with _snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for table, model in _models_at(loader, applied).items():
            columns = [field.attname for field in model._meta.concrete_fields]
            count = 0
            with archive.open(f"{table}.jsonl", "w", force_zip64=True) as lines:
                for row in model._base_manager.order_by("pk").values_list(*columns).iterator(_at_once(model)):
                    lines.write(json.dumps(row, default=_as_text).encode() + b"\n")
                    count += 1
            tables[table] = {"columns": columns, "rows": count}
        manifest = {
            "format": FORMAT,
            "version": automata.__version__,
            "migrations": applied,
            "tables": tables,
        }
        archive.writestr("manifest.json", json.dumps(manifest, indent=1))
    return sum(table["rows"] for table in tables.values())


def restore_backup(path: Path) -> int:
    """Into a database without users. Returns the number of rows. On any fault, no row is loaded."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read("manifest.json"))
            if manifest["format"] != FORMAT:
                raise BackupError("This backup is from a later release. Upgrade Nerode first.")
            models = _migrate_empty_database_to([(app, name) for app, name in manifest["migrations"]])
            with transaction.atomic(), connection.cursor() as cursor:
                for model in models.values():
                    model._base_manager.all().delete()
                for table, described in manifest["tables"].items():
                    with archive.open(f"{table}.jsonl") as lines:
                        _load(models[table], described["columns"], lines)
                for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
                    cursor.execute(statement)
    except (OSError, zipfile.BadZipFile, zlib.error, KeyError, ValueError) as error:
        raise BackupError(f"{path} is not a whole Nerode backup: {error}") from error
    call_command("migrate", verbosity=0)
    return sum(table["rows"] for table in manifest["tables"].values())


def _require_known(loader: MigrationLoader, migrations: list[Node], what: str) -> None:
    if any(node not in loader.graph.nodes for node in migrations):
        raise BackupError(f"This {what} is from a later release. Upgrade Nerode first.")


def _migrate_empty_database_to(migrations: list[Node]) -> dict[str, type[Model]]:
    loader = MigrationLoader(connection)
    _require_known(loader, migrations, "backup")
    if User._meta.db_table in connection.introspection.table_names() and User.objects.exists():
        raise BackupError("This database is in use. Restore into a new data folder or an empty database.")
    latest = dict(sorted(migrations))
    ahead = {node[0] for node in loader.applied_migrations if node not in migrations} - _LEFT_OUT
    for app in sorted(ahead):
        MigrationExecutor(connection).migrate([(app, latest.get(app))])
    MigrationExecutor(connection).migrate(list(latest.items()))
    return _models_at(loader, migrations)


def _load(model: type[Model], columns: list[str], lines: IO[bytes]) -> None:
    fields: dict[str, Any] = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        field.auto_now = field.auto_now_add = False  # These models are our own copies.
    rows = (
        model(
            **{
                name: fields[name].to_python(value)
                for name, value in zip(columns, json.loads(line), strict=True)
            }
        )
        for line in lines
    )
    while batch := list(islice(rows, _at_once(model))):
        model._base_manager.bulk_create(batch)
