"""The data folder: the secret key and, with no other configuration, the database and the broker."""

import os
import secrets
import tempfile
from pathlib import Path

DEFAULT = "nerode-data"


def open_data_dir() -> Path:
    folder = Path(os.environ.get("NERODE_DATA_DIR") or DEFAULT).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """Made on first use. Processes that start together all end up with the same one."""
    path = folder / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
            try:
                os.link(draft.name, path)
            except FileExistsError:
                return path.read_text()
    return path.read_text()
