"""Telling from a file's name which problem it answers. It never guesses between two."""

import re
import unicodedata
from collections.abc import Sequence

_NUMBERED = {"p", "q", "no", "prob", "problem", "question", "ex", "exercise", "task", "part", "answer"}
_NOT_THE_PROBLEM = {
    "hw",
    "homework",
    "assignment",
    "sheet",
    "set",
    "pset",
    "ps",
    "lab",
    "week",
    "v",
    "version",
}


def words(text: str) -> list[str]:
    """Runs of letters and runs of digits, without case or accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    bare = "".join(c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+|\d+", bare.casefold())


def problem_for(path: str, titles: Sequence[str]) -> int | None:
    """The place of the problem that the file, or else a folder above it, names by title or number."""
    if len(titles) == 1:
        return 0
    *folders, name = re.split(r"[/\\]", path)
    stem = re.sub(r"(\.[A-Za-z]+)+$", "", name)
    for part in (stem, *reversed(folders)):
        part = re.sub(r"\s*\(\d+\)$", "", part)  # What a browser adds to a second download.
        if places := _by_title(words(part), titles) or _by_number(words(part), len(titles)):
            return places[0] if len(places) == 1 else None
    return None


def _by_title(found: list[str], titles: Sequence[str]) -> list[int]:
    """Of two titles of which one holds the other, the longer is meant."""
    spelled = [f" {' '.join(words(title))} " for title in titles]
    named = [
        place for place, title in enumerate(spelled) if title.strip() and title in f" {' '.join(found)} "
    ]
    return [p for p in named if not any(spelled[p] in spelled[q] and spelled[p] != spelled[q] for q in named)]


def _by_number(found: list[str], count: int) -> list[int]:
    numbers = [
        (before, int(word))
        for before, word in zip(["", *found], found, strict=False)
        if word.isdecimal() and len(word) < 4 and before not in _NOT_THE_PROBLEM
    ]
    meant = {n for before, n in numbers if before in _NUMBERED} or {n for _, n in numbers}
    return [number - 1 for number in meant] if all(1 <= number <= count for number in meant) else []
