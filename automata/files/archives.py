"""Reading a zip that anyone may have made. Nothing is written to disk.

A fault of the whole archive raises InputError. A fault of one entry is reported on that entry, so that
one student's file never costs the rest of a class theirs.
"""

import io
import stat
import struct
import unicodedata
import zipfile
import zlib
from typing import IO, NamedTuple

from automata.core.errors import InputError
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import show_size
from automata.files.text import decode_name

_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_UNICODE_PATH_FIELD = 0x7075
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
    RuntimeError,
)


class Entry(NamedTuple):
    name: str
    """The path inside the zip, with `/` between its parts, and never absolute or leading upwards."""
    data: bytes = b""
    problem: str | None = None
    """Why `data` is empty: the entry is encrypted, damaged or too large."""
    junk: bool = False
    """Left by an operating system or editor, not by a person. Its data is not read."""


def is_zip(data: bytes) -> bool:
    """Judged by the first four bytes. Excel and Word files are zips too: see `is_document`."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_document(source: bytes | IO[bytes]) -> bool:
    """Whether a zip is one office document (xlsx, docx, ods), as opposed to a collection of files."""
    try:
        with _open(source) as archive:
            return not {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist())
    except InputError:
        return False


def is_junk(name: str) -> bool:
    *folders, last = name.lower().split("/")
    return (
        not {"__macosx", ".git"}.isdisjoint(folders)
        or last in (".ds_store", "thumbs.db", "desktop.ini")
        or last.startswith(("._", "~$", ".~lock."))
    )


def read_zip(
    source: bytes | IO[bytes], limits: Limits = DEFAULT_LIMITS, *, entry_bytes: int | None = None
) -> list[Entry]:
    """Every file, in order. One above `entry_bytes` (by default the file limit) has a `problem`."""
    largest = limits.file_bytes if entry_bytes is None else entry_bytes
    too_large = InputError(f"The zip is too large once unpacked: the limit is {show_size(limits.zip_bytes)}.")
    with _open(source) as archive:
        members = archive.infolist()
        if len(members) > limits.zip_entries:
            raise InputError(f"The zip has too many entries: the limit is {limits.zip_entries:,}.")
        if sum(member.file_size for member in members) > limits.zip_bytes:
            raise too_large
        entries, unpacked = [], 0
        for member in members:
            if not member.filename.endswith(("/", "\\")):
                entries.append(_read_entry(archive, member, largest))
                unpacked += len(entries[-1].data)
                if unpacked > limits.zip_bytes:
                    raise too_large
        return entries


def _open(source: bytes | IO[bytes]) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
    except _DAMAGE as error:
        raise InputError(
            "This zip or Excel file is damaged or cut short. Save or download it again."
        ) from error


def _read_entry(archive: zipfile.ZipFile, member: zipfile.ZipInfo, largest: int) -> Entry:
    name = _name(member)
    if is_junk(name):
        return Entry(name, junk=True)
    if member.flag_bits & _ENCRYPTED:
        return Entry(name, problem="The file is encrypted. Zip it again without a password.")
    if stat.S_ISLNK(member.external_attr >> 16):
        return Entry(name, problem="This is a link to a file, not the file itself.")
    # Python cannot stop bzip2 or LZMA part-way, so a few bytes of either could fill the memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return Entry(name, problem="The file is compressed by an unusual method. Zip it again with Deflate.")
    try:
        with archive.open(member) as stream:
            data = stream.read(largest + 1)
    except _DAMAGE:
        return Entry(name, problem="The file is damaged inside the zip.")
    if len(data) > largest:
        return Entry(name, problem=f"The file is too large: the size limit is {show_size(largest)}.")
    return Entry(name, data)


def _name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME and not name.isascii():
        name = _unicode_path(member.extra) or decode_name(member.orig_filename.encode("cp437"))
    parts = unicodedata.normalize("NFC", name).replace("\0", "").replace("\\", "/").split("/")
    return "/".join(part for part in parts if part not in ("", ".", "..")) or "unnamed"


def _unicode_path(extra: bytes) -> str:
    """Some archivers add the name in UTF-8 as an extra field, after a version byte and a checksum."""
    position = 0
    while position + 4 <= len(extra):
        kind, size = struct.unpack_from("<HH", extra, position)
        if kind == _UNICODE_PATH_FIELD:
            return extra[position + 9 : position + 4 + size].decode(errors="replace")
        position += 4 + size
    return ""
