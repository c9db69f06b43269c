"""Finding the answers in files, folders and zips. One that cannot be read is still listed, with the cause."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import click

from automata import InputError
from automata.core.limits import DEFAULT_LIMITS


class Answer(NamedTuple):
    name: str
    data: bytes | None = None
    """None for an ordinary file, which is read only when its turn comes."""
    problem: str | None = None

    def read(self) -> bytes:
        if self.problem:
            raise InputError(self.problem)
        if self.data is not None:
            return self.data
        try:
            with open(self.name, "rb") as file:
                return file.read(DEFAULT_LIMITS.file_bytes + 1)
        except OSError as error:
            raise InputError(_cannot_open(error)) from error


def find_answers(paths: Iterable[str]) -> Iterator[Answer]:
    for path in paths:
        yield from _in_folder(path) if path != "-" and Path(path).is_dir() else _in_file(path)


def _in_folder(root: str) -> Iterator[Answer]:
    """In order of name. Hidden files, and those that editors and operating systems leave, are passed over."""
    from automata.files.archives import is_junk

    errors: list[OSError] = []
    for folder, subfolders, names in os.walk(root, onerror=errors.append):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith(".") and name != "__MACOSX")
        links = [name for name in subfolders if Path(folder, name).is_symlink()]
        for name in sorted(names + links):
            path = Path(folder, name)
            if name.startswith(".") or is_junk(name):
                continue
            if path.is_symlink() and not Path(os.path.realpath(path)).is_relative_to(Path(root).resolve()):
                yield Answer(str(path), problem="This is a link to something outside the folder.")
            elif path.is_file():
                yield from _in_file(str(path))
            else:
                yield Answer(str(path), problem="This is not an ordinary file.")
    yield from (Answer(error.filename, problem=_cannot_open(error)) for error in errors)


def _in_file(path: str) -> Iterator[Answer]:
    try:
        with click.open_file(path, "rb") as file:
            data = file.read(2)
            if data != b"PK" and path != "-" and Path(path).is_file():
                yield Answer(path)
                return
            data += file.read(DEFAULT_LIMITS.zip_bytes if data == b"PK" else DEFAULT_LIMITS.file_bytes)
    except OSError as error:
        yield Answer(path, problem=_cannot_open(error))
    else:
        yield from _unpacked(Answer(path, data))


def _unpacked(answer: Answer) -> Iterator[Answer]:
    """Students' zips inside a zip are opened too, and count towards the limits of the outer one."""
    from automata.files.archives import is_document, is_zip, read_zip

    limits = DEFAULT_LIMITS
    pending = [(answer, 0)]
    while pending:
        answer, depth = pending.pop()
        if depth == 2 or not answer.data or not is_zip(answer.data) or is_document(answer.data):
            yield answer
            continue
        try:
            entries = read_zip(answer.data, limits)
        except InputError as error:
            yield Answer(answer.name, problem=str(error))
            continue
        limits = limits._replace(
            zip_entries=limits.zip_entries - len(entries),
            zip_bytes=limits.zip_bytes - sum(len(entry.data) for entry in entries),
        )
        inside = [Answer(f"{answer.name}/{e.name}", e.data, e.problem) for e in entries if not e.junk]
        inside = inside or [Answer(answer.name, problem="The zip holds no files.")]
        pending += [(found, depth + 1) for found in reversed(inside)]


def _cannot_open(error: OSError) -> str:
    return f"The file cannot be opened: {error.strerror or error}."
