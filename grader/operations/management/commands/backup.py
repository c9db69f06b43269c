import os
import tempfile
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.operations.backup import BackupError, write_backup


class Command(BaseCommand):
    help = "Write everything to one file, while the service runs. The file holds secrets and students' work."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        try:
            # Under another name until it is whole, so that a failure never costs the last good backup.
            with tempfile.TemporaryDirectory(dir=path.parent) as folder:
                with tempfile.NamedTemporaryFile(dir=folder, delete=False) as draft:
                    rows = write_backup(draft.file)
                    draft.flush()
                    os.fsync(draft.fileno())
                os.replace(draft.name, path)
        except (BackupError, OSError) as error:
            raise CommandError(error) from error
        self.stdout.write(f"Wrote {rows} rows to {path}.")
