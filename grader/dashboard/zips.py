"""Zip downloads."""

import tempfile
import zipfile
from collections.abc import Iterable

from django.http import FileResponse
from django.utils.text import slugify


def zip_download(name: str, files: Iterable[tuple[str, bytes]]) -> FileResponse:
    """`name` is any text, without the extension. A large zip is built on disk."""
    held = tempfile.SpooledTemporaryFile(10_000_000)  # noqa: SIM115 (the response closes it)
    with zipfile.ZipFile(held, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files:
            archive.writestr(path, content)
    held.seek(0)
    filename = f"{slugify(name, allow_unicode=True)[:80] or 'nerode'}.zip"
    return FileResponse(held, as_attachment=True, filename=filename, content_type="application/zip")
