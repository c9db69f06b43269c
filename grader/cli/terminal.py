"""Printing text that may come from anyone's file, so that it stays text on a terminal."""

import codecs
import io
import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

import click

Item = TypeVar("Item")

_IN_ASCII = {
    "✓": "+",
    "✗": "x",
    "►": ">>",
    "…": "...",
    "“": '"',
    "”": '"',
    "–": "-",
    "—": "-",
    "−": "-",
    "′": "'",
    "→": "->",
    "←": "<-",
    "⇒": "=>",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "·": ".",
    "∪": "|",
    "∈": "in",
    "ε": "eps",
    "λ": "lambda",
    "∅": "{}",
    "Σ": "Sigma",
    "δ": "delta",
    "□": "_",
}


class Unusable(click.ClickException):
    """Input without which the command cannot start."""

    exit_code = 2

    def __init__(self, source: str, error: Exception) -> None:
        super().__init__(f"{printable(source)}: {printable(str(error), keep=chr(10))}")


def spell_out_missing_signs() -> None:
    """A terminal that lacks ε or → gets `eps` or `->`, and an escape for any other missing character."""
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_IN_ASCII.get(sign) or _escaped(sign) for sign in missing), error.end


def _escaped(character: str) -> str:
    return character.encode("unicode_escape").decode()


def printable(text: str, keep: str = "") -> str:
    """Control characters, which could move the cursor or forge a line, are shown as escapes."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in keep else _escaped(c) for c in text)


def say(text: str = "", *more: str, colour: str | None = None, bold: bool = False, err: bool = False) -> None:
    """A line in a style, and plain lines under it."""
    stream = sys.stderr if err else sys.stdout
    first = click.style(printable(text), fg=colour, bold=bold) if colour or bold else printable(text)
    click.echo("\n".join([first, *map(printable, more)]), stream)


def with_progress(items: Iterable[Item], total: int) -> Iterator[Item]:
    """A bar on standard error. What is printed to the same terminal meanwhile appears above it."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = ("Grading", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    console = Console(stderr=True, soft_wrap=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=sys.stdout.isatty()) as progress:
        yield from progress.track(items, total)
