"""Every file of an upload, with zips inside zips opened under one set of limits."""

import re
from collections.abc import Iterable
from html.parser import HTMLParser

from automata import InputError
from automata.core.limits import Limits
from automata.core.options import show_size
from automata.files.archives import Entry, is_document, is_zip, read_zip
from automata.files.text import decode
from automata.written import bundle

_DEEPEST = 3
_BEST_COMPRESSION = 1032


def unpack(uploads: Iterable[tuple[str, bytes]], limits: Limits) -> list[Entry]:
    """A zip becomes a folder. Raises InputError if one that was itself uploaded cannot be read."""
    found: list[Entry] = []
    waiting = [(Entry(name, data), 0) for name, data in uploads][::-1]
    alone = len(waiting) == 1
    left = limits
    while waiting:
        entry, depth = waiting.pop()
        if not is_zip(entry.data) or is_document(entry.data):
            found.append(entry)
            continue
        try:
            if depth > _DEEPEST:
                raise InputError("There are too many zips inside each other.")
            inside = read_zip(entry.data, left, entry_bytes=left.zip_bytes)
            if not inside:
                raise InputError("The zip is empty.")
        except InputError as error:
            if alone and not depth:
                raise
            found.append(Entry(entry.name, problem=str(error)))
            continue
        spent = sum(len(each.data) for each in inside)
        if depth and any(each.problem for each in inside):  # It may have been unpacked before it failed.
            spent = max(spent, min(_BEST_COMPRESSION * len(entry.data), limits.zip_bytes // 20))
        left = left._replace(
            zip_entries=left.zip_entries - len(inside), zip_bytes=max(left.zip_bytes - spent, 0)
        )
        folder = "" if alone and not depth else f"{entry.name}/"
        waiting.extend((each._replace(name=folder + each.name), depth + 1) for each in reversed(inside))
    return found


def too_large(entry: Entry, limits: Limits, *, for_marking: bool = False) -> str | None:
    """Where staff mark something, a PDF or a picture may be as large as a written answer."""
    limit = limits.written_bytes if for_marking and bundle.content_type(entry.data) else limits.file_bytes
    return (
        None if len(entry.data) <= limit else f"The file is too large: the size limit is {show_size(limit)}."
    )


class _TextEntry(HTMLParser):
    _UNSEEN = ("title", "style", "script")
    _BREAKS = ("p", "div", "br", "tr", "li", "pre", "h1", "h2", "h3", "h4")

    def __init__(self, *, titled: bool) -> None:
        super().__init__()
        self.parts: list[str] = []
        self.titled = titled
        self.unseen: str | None = None
        self.in_cell = False
        self.raised_from: int | None = None

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag in self._UNSEEN or (tag == "h1" and self.titled):
            self.unseen, self.titled = tag, self.titled and tag != "h1"
        elif tag in ("td", "th", "tr"):
            self.in_cell = tag != "tr"
        elif tag == "sup":
            self.raised_from = len(self.parts)
        if tag in self._BREAKS:
            self.parts.append(" " if self.in_cell else "\n")

    def handle_endtag(self, tag: str) -> None:
        if tag == self.unseen:
            self.unseen = None
        elif tag in ("td", "th"):
            self.parts.append("\t")
            self.in_cell = False
        elif tag == "sup" and self.raised_from is not None:
            raised = "".join(self.parts[self.raised_from :]).strip()
            self.parts[self.raised_from :] = [raised if raised in ("", "*", "∗") else f"^{{{raised}}}"]
            self.raised_from = None
        elif tag in self._BREAKS and not self.in_cell:
            self.parts.append("\n")

    def handle_data(self, data: str) -> None:
        between_cells = not data.strip() and self.parts[-1:] in (["\t"], ["\n"])
        if not self.unseen and not between_cells:
            self.parts.append(" ".join(data.split()) if self.in_cell else data)


def text_of_entry(page: bytes, *, titled: bool) -> bytes:
    """What a student typed into an LMS's editor, out of the page around it. Raises InputError.

    Canvas heads the page with the assignment's title. A table keeps its cells, and a superscript its meaning.
    """
    parser = _TextEntry(titled=titled)
    try:
        parser.feed(decode(page).text)
        parser.close()
    except AssertionError as error:  # How the parser reports a broken declaration.
        raise InputError("The page that holds this text is damaged.") from error
    lines = (line.replace("\xa0", " ").rstrip().lstrip(" ") for line in "".join(parser.parts).split("\n"))
    return re.sub("\n+", "\n", "\n".join(lines)).strip("\n").encode(errors="replace")
