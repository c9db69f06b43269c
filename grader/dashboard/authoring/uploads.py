"""A browser never fills a file field again, so an upload travels on in a hidden field until it is saved."""

import base64
import binascii

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict


def hold_upload(data: QueryDict, name: str, upload: UploadedFile | None, limit: int) -> None:
    """Put a new upload in the fields NAME and NAME_name. A byte over the limit has it refused."""
    if upload is not None:
        data[name] = base64.b64encode(upload.read(limit + 1)).decode()
        data[f"{name}_name"] = upload.name or "file"


def held_content(held: str) -> bytes:
    """What was damaged on its way is an empty file, which every reader refuses."""
    try:
        return base64.b64decode(held.encode(), validate=True)
    except binascii.Error:
        return b""
