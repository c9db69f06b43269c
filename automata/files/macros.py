"""TeX macros: reading their definitions, and writing them out in a formula or a document.

Every line keeps its number: an expansion stands on the line of the command that it came from.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from automata.core.errors import InputError
from automata.files.tikz.syntax import group_end

CHARACTERS_PER_STEP = 10
"""What an expansion costs besides its text, so that empty ones are counted too."""
_LONGEST_DEFINITIONS = 20_000
_MOST_FOR_A_FORMULA = 100_000

_NAME = re.compile(r"\\[A-Za-z]+")
_COMMAND = re.compile(r"\\[A-Za-z]+|\\.")
_COMMENT = re.compile(r"(\\.)|%.*")
_TOKEN = re.compile(r"\s*+(\\[A-Za-z]+|\\.|#\d|[^\s}])")
_NEW = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand")
DEFINING = (*_NEW, r"\def", r"\let", r"\DeclareMathOperator", r"\DeclarePairedDelimiter")
_BUILT_IN = r"\def\ensuremath#1{#1} \def\xspace{} \def\textsc#1{\text{#1}}"


class Malformed(InputError):
    """A definition or a call that cannot be read."""


class Macro(NamedTuple):
    body: str
    arguments: int = 0
    default: str | None = None
    """If there is one, the first argument is optional."""
    final: bool = False
    """Whether the body is one of TeX's own commands, kept by `\\let` whatever its name comes to mean."""


class Piece(NamedTuple):
    """Some text, and where the source that it stands for ends."""

    text: str
    end: int
    final: bool = False


@lru_cache(maxsize=64)
def read(source: str) -> Mapping[str, Macro]:
    """The macros of a preamble by name, with its backslash. Raises InputError for the first fault."""
    if len(source) > _LONGEST_DEFINITIONS:
        raise InputError(f"The macros are too long: the limit is {_LONGEST_DEFINITIONS:,} characters.")
    text = _COMMENT.sub(r"\1", f"{_BUILT_IN} {source}")
    macros: dict[str, Macro] = {}
    expander, position = Expander(macros, _MOST_FOR_A_FORMULA), 0
    while command := re.compile(r"\\[A-Za-z]+|\S").search(text, position):
        try:
            if command[0] == r"\usepackage":  # A pasted preamble has these, and they do no harm.
                options = expander.optional(text, command.end())
                position = expander.argument(text, options.end if options else command.end()).end
            else:
                position = expander.define(text, command)
        except InputError as error:
            line = text.count("\n", 0, command.start()) + 1
            raise InputError(f"Line {line}: {error}") from error
    for name, macro in macros.items():
        expand(name + "{}" * macro.arguments, macros)
    return macros


def expand(formula: str, macros: Mapping[str, Macro]) -> str:
    """Raises InputError if an argument is missing or the expansion does not end."""
    if macros.keys().isdisjoint(_NAME.findall(formula)):
        return formula
    return Expander(dict(macros), _MOST_FOR_A_FORMULA).write_out(_COMMENT.sub(r"\1", formula))


class Expander:
    """Reads and applies macros, within a limit on the characters that it scans and writes."""

    def __init__(self, macros: dict[str, Macro], limit: int) -> None:
        self.macros = macros
        self.limit = limit
        self._spent = 0
        self._latest = "A macro"

    def write_out(self, source: str) -> str:
        written: list[str] = []
        pending = [(source, 0)]
        while pending:
            text, position = pending.pop()
            command = _COMMAND.search(text, position)
            _append(written, text[position : command.start() if command else None])
            if not command:
                continue
            found = self.replacement(text, command, len(pending))
            if not found or found.final:
                _append(written, found.text if found else command[0])
                pending.append((text, command.end()))
            else:
                self.spend(len(found.text))
                breaks = "\n" * text.count("\n", command.start(), found.end)
                pending += [(text, found.end), (found.text.replace("\n", " ") + breaks, 0)]
        return "".join(written)

    def replacement(self, text: str, command: re.Match[str], depth: int) -> Piece | None:
        """What a command stands for, if it is a macro. `depth` counts the expansions around it."""
        macro, end = self.macros.get(command[0]), command.end()
        if macro is None:
            return None
        self._latest = command[0]
        values: dict[str, str] = {}
        try:
            if macro.default is not None:
                values["#1"], end, _ = self.optional(text, end) or Piece(macro.default, end)
            for number in range(len(values) + 1, macro.arguments + 1):
                values[f"#{number}"], end, _ = self.argument(text, end)
        except Malformed as error:
            raise Malformed(f"{command[0]} lacks an argument or a closing brace.") from error
        return Piece(self.substitute(macro.body, values), end, macro.final)

    def define(self, text: str, command: re.Match[str]) -> int:
        """Takes in the definition that starts at the command, and returns where it ends."""
        if command[0] not in DEFINING:
            raise Malformed(
                rf"{command[0]} starts no definition. Write one as \newcommand{{\eps}}{{\varepsilon}}."
            )
        name, end, _ = self.argument(text, _past(r"\*?", text, command.end()))
        name = name.strip()
        if not _NAME.fullmatch(name):
            raise Malformed(f"“{name[:40]}” is not a macro's name, which is a backslash and then letters.")
        self.macros[name], end = self._meaning(command[0], name, text, end)
        return end

    def _meaning(self, command: str, name: str, text: str, start: int) -> tuple[Macro, int]:
        if command in _NEW:
            count = self.optional(text, start) or Piece("0", start)
            if not re.fullmatch("[0-9]", count.text.strip()):
                raise Malformed(f"The number of arguments of {name} must be from 0 to 9.")
            default = self.optional(text, count.end)
            body = self.argument(text, (default or count).end)
            return Macro(body.text, int(count.text), default.text if default else None), body.end
        if command == r"\def":
            end = _past(r"(?:#\d\s*){0,9}", text, start)
            if not text.startswith("{", end):
                raise Malformed(f"The definition of {name} must follow its arguments, in braces.")
            body = self.argument(text, end)
            return Macro(body.text, text.count("#", start, end)), body.end
        if command == r"\let":
            body = self.argument(text, _past("=?", text, start))
            return self.macros.get(body.text, Macro(body.text, final=True)), body.end
        first = self.argument(text, start)
        if command == r"\DeclareMathOperator":
            return Macro(rf"\operatorname{{{first.text}}}"), first.end
        closer = self.argument(text, first.end)
        return Macro(f"{first.text}#1{closer.text}", 1), closer.end

    def argument(self, text: str, start: int) -> Piece:
        """A group without its braces, or one token."""
        token = _TOKEN.match(text, start)
        if not token:
            raise Malformed("An argument is missing.")
        return self._group(text, token.start(1), "}") if token[1] == "{" else Piece(token[1], token.end())

    def optional(self, text: str, start: int) -> Piece | None:
        token = _TOKEN.match(text, start)
        return self._group(text, token.start(1), "]") if token and token[1] == "[" else None

    def _group(self, text: str, start: int, closer: str) -> Piece:
        end = group_end(text, start, len(text))
        self.spend((end or len(text)) - start)
        if not end:
            raise Malformed(f"A {closer} is missing.")
        return Piece(text[start + 1 : end - 1], end)

    def substitute(self, body: str, values: Mapping[str, str]) -> str:
        pieces: list[str] = []
        for piece in re.split(r"(#\d|\\[A-Za-z]+|\\.)", body):
            value = values.get(piece, piece)
            self.spend(len(value))
            _append(pieces, value)
        return "".join(pieces)

    def spend(self, characters: int) -> None:
        self._spent += characters + CHARACTERS_PER_STEP
        if self._spent > self.limit:
            raise InputError(self.too_much())

    def too_much(self) -> str:
        return f"{self._latest} expands without end, or to too much. Does a macro use itself?"


def _past(pattern: str, text: str, start: int) -> int:
    """The position after any space and then the pattern."""
    found = re.compile(rf"\s*+{pattern}").match(text, start)
    return found.end() if found else start


def _append(pieces: list[str], text: str) -> None:
    """A letter must not run into the command before it."""
    if text[:1].isalpha() and pieces and re.search(r"\\[A-Za-z]+\Z", pieces[-1][-30:]):
        pieces.append(" ")
    if text:
        pieces.append(text)
