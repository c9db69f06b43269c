"""kombu's filesystem transport, with messages that appear whole.

kombu creates a message file and then fills it, so a worker that looks in between reads nothing and exits.
"""

import json
import os
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps, loads


class Channel(filesystem.Channel):
    def _folder(self, queue: str) -> Path:
        folder = Path(self.data_folder_in, queue)
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def _size(self, queue: str) -> int:
        return len(os.listdir(self._folder(queue)))

    def _put(self, queue: str, payload: dict[str, Any], **kwargs: Any) -> None:  # type: ignore[override]
        draft = self._folder(queue) / f"{time.time_ns()}-{uuid.uuid4().hex}.draft"
        draft.write_text(dumps(payload))
        draft.rename(draft.with_suffix(".msg"))

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        folder = self._folder(queue)
        for name in sorted(os.listdir(folder)):
            if name.endswith(".msg"):
                try:
                    text = (folder / name).read_text(errors="replace")
                    (folder / name).unlink()
                    return loads(text)
                except (FileNotFoundError, json.JSONDecodeError):
                    continue  # Another worker took it, or a power cut left half of it. The sweep covers both.
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel
