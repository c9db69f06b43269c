"""A written answer as bytes: Markdown, one PDF or picture, or a zip that holds several of those.

What a file is goes by its first bytes, and never by its name.
"""

import io
import zipfile
from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.core.options import clip, show_size
from automata.files.archives import is_document, is_zip, read_zip
from automata.files.text import decode

PDF = "application/pdf"
_EXTENSIONS = {PDF: "pdf", "image/jpeg": "jpg", "image/png": "png", "image/gif": "gif", "image/webp": "webp"}
_SIGNATURES = {
    b"%PDF-": PDF,
    b"\xff\xd8\xff": "image/jpeg",
    b"\x89PNG\r\n": "image/png",
    b"GIF8": "image/gif",
}
_TEXT_SUFFIXES = ("", ".txt", ".text", ".md", ".markdown", ".tex")
_ZIP_OVERHEAD = 100_000


class Attachment(NamedTuple):
    name: str
    content_type: str
    content: bytes


class Writing(NamedTuple):
    text: str
    attachments: tuple[Attachment, ...] = ()


def content_type(data: bytes) -> str | None:
    """None unless it begins as a PDF or a picture does."""
    if data[:4] == b"RIFF" and data[8:12] == b"WEBP":
        return "image/webp"
    start = data[:1024].lstrip()
    return next((found for signature, found in _SIGNATURES.items() if start.startswith(signature)), None)


def most_bytes(limits: Limits) -> int:
    """The size of the largest answer, with its text and the zip around it."""
    return limits.written_bytes + 4 * limits.written_characters + _ZIP_OVERHEAD


def too_large(limits: Limits) -> str:
    return f"The files of a written answer may take up {show_size(limits.written_bytes)} in all."


def read(files: Iterable[tuple[str, bytes]], limits: Limits) -> Writing:
    """One answer from files with their names. Typed text has no name. Raises InputError."""
    texts, attachments = [], []
    for name, data in (inner for file in files for inner in _opened(*file, limits)):
        if found := content_type(data):
            attachments.append(Attachment(name, found, data))
        elif text := _text(name, data):
            texts.append(text)
    writing = Writing("\n\n".join(texts), tuple(attachments))
    check_limits(writing, limits)
    return writing


def check_limits(writing: Writing, limits: Limits) -> None:
    """Raises InputError, also for an answer with nothing in it."""
    if len(writing.text) > limits.written_characters:
        raise OverLimit(
            f"The text has {len(writing.text):,} characters, and the limit is {limits.written_characters:,}."
        )
    if len(writing.attachments) > limits.written_files:
        raise OverLimit(f"That is {len(writing.attachments)} files, and the limit is {limits.written_files}.")
    if sum(len(each.content) for each in writing.attachments) > limits.written_bytes:
        raise OverLimit(too_large(limits))
    if not (writing.text or writing.attachments):
        raise InputError("There was no answer. Type one, or choose a PDF or photographs.")


class OverLimit(InputError):
    """The answer has too much text, too many files, or files that are too large."""


def _opened(name: str, data: bytes, limits: Limits) -> list[tuple[str, bytes]]:
    if len(data) > most_bytes(limits):
        raise OverLimit(too_large(limits))
    if not is_zip(data):
        return [(name, data)]
    if is_document(data):
        raise InputError(f"{clip(name) or 'This'} is an office document. Save it as a PDF.")
    room = limits._replace(zip_bytes=most_bytes(limits))
    entries = [entry for entry in read_zip(data, room, entry_bytes=room.zip_bytes) if not entry.junk]
    if faults := [f"{clip(entry.name)}: {entry.problem}" for entry in entries if entry.problem]:
        raise InputError(*faults[:3])
    return [(entry.name, entry.data) for entry in entries]


def _text(name: str, data: bytes) -> str:
    if not name or PurePosixPath(name.lower()).suffix in _TEXT_SUFFIXES:
        try:
            text = data.decode("utf-8-sig")  # As it is, since `decode` would refuse text about HTML.
        except UnicodeDecodeError:
            text = decode(data).text
        if "\0" not in text:
            return text.replace("\r\n", "\n").strip("\n").rstrip()
    if data[4:8] == b"ftyp" and data[8:11] in (b"hei", b"mif", b"avi"):
        raise InputError(f"{clip(name)} is a HEIC or AVIF picture. Save it as a JPEG, or take a screenshot.")
    raise InputError(
        f"{clip(name) or 'This'} is not a PDF, a picture (JPEG, PNG, WebP or GIF) or plain text."
    )


def write(writing: Writing) -> tuple[str, bytes]:
    """Its name and bytes, as `read` takes them. Files lose their names, which may be a student's."""
    files = [
        (f"file-{number}.{_EXTENSIONS[each.content_type]}", each.content)
        for number, each in enumerate(writing.attachments, 1)
    ]
    if writing.text:
        files.insert(0, ("answer.md" if files else "", writing.text.encode(errors="replace")))
    if len(files) == 1:
        return files[0]
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files:
            archive.writestr(
                zipfile.ZipInfo(name), content
            )  # With no date, so equal answers are equal bytes.
    return "answer.zip", packed.getvalue()
