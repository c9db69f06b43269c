"""The options that say how files are read, which every command shares."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

import click

from automata import InputError
from automata.core.alphabets import read_alphabet
from automata.core.errors import ask_if_doubtful
from automata.core.limits import DEFAULT_LIMITS
from automata.core.options import Options
from automata.core.words import Alphabet, Language
from automata.formalisms import FORMALISMS, formalism_named, load_first
from automata.grading.kind import Kind, Reference, Source
from grader.cli.terminal import Unusable, printable

Command = TypeVar("Command", bound=Callable[..., None])
Parsed = TypeVar("Parsed")

FILE = click.Path(exists=True, dir_okay=False, allow_dash=True)


class Reading(NamedTuple):
    alphabet: Alphabet | None
    labels: str
    plus: str

    def load(self, path: str, settings: Mapping[str, Any]) -> Language:
        """As whichever formalism the file holds."""
        options = Options(*self, filename=path, settings=settings)
        thing: Language = _read(path, lambda data: load_first(data, options, list(FORMALISMS)))
        return thing

    def language(self, text: str) -> Language:
        try:
            language: Language = formalism_named("language").parse(text, Options(*self))
            ask_if_doubtful(language.notices)
        except InputError as error:
            raise Unusable("The language", error) from error
        return language

    def reference(self, path: str, kind: Kind[Reference, Any]) -> Reference:
        return _read(path, lambda data: kind.read_reference(Source("file", data, path), Options(*self)))


def _read(path: str, parse: Callable[[bytes], Parsed]) -> Parsed:
    """`-` is standard input."""
    try:
        with click.open_file(path, "rb") as file:
            return parse(file.read(DEFAULT_LIMITS.file_bytes + 1))
    except (InputError, OSError) as error:
        raise Unusable(path, error) from error


def reading_options(command: Command) -> Command:
    for option in (
        click.option(
            "--labels",
            type=click.Choice(["lenient", "jflap"]),
            default="lenient",
            show_default=True,
            help="Read a label such as 0,1 as its author meant it, or exactly as JFLAP does.",
        ),
        click.option(
            "--plus",
            type=click.Choice(["union", "repeat"]),
            default="union",
            show_default=True,
            help="What + means in a regular expression.",
        ),
        click.option(
            "--alphabet",
            metavar="SYMBOLS",
            callback=_alphabet,
            help="Such as 01, a-z or open,close. Any other symbol in a file is then an error.",
        ),
    ):
        command = option(command)
    return command


def _alphabet(context: click.Context, parameter: click.Parameter, text: str | None) -> Alphabet | None:
    try:
        alphabet = None if text is None else read_alphabet(text)
    except InputError as error:
        raise click.BadParameter(printable(str(error))) from error
    if alphabet == ():
        raise click.BadParameter("The alphabet is empty.")
    return alphabet


def write_output(path: str, text: str) -> None:
    """In UTF-8. `-` is standard output, and a terminal is never sent a control character."""
    try:
        with click.open_file(path, "wb") as file:
            file.write((printable(text, keep="\n\t") if file.isatty() else text).encode())
            file.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Unusable(path, error) from error
