"""A document's own macros and `\\foreach` loops, written out as TeX would.

Whatever is beyond this stays as written, and the picture's reader refuses it by name. Every line keeps its
number: an expansion stands on the line of the command that it came from.
"""

import re
from typing import NamedTuple

from automata.core.limits import Limits
from automata.core.options import check_limit
from automata.files.names import is_group, split_outside
from automata.files.tikz.syntax import group_end

_COMMAND = re.compile(r"\\(?:begin|end) ?\{tikzpicture\}|\\[A-Za-z]+|\\.")
_DEFINITION = re.compile(
    r"\\(?:(?:re)?new|provide)command\*? ?\{?(\\[A-Za-z]+)\}? ?(?:\[(\d)\])?\s*+(?=\{)"
    r"|\\def ?(\\[A-Za-z]+) ?((?:#\d){0,9})(?=\{)"
)
_LOOP = re.compile(
    r"\s*+\\foreach\s*+((?:\\[A-Za-z]++ ?/? ?){1,9})(?:\[count ?= ?(\\[A-Za-z]++)(?: from (\d{1,4}))?\])?"
    r"\s*+in\s*+(?=\{)"
)
_ARGUMENT = re.compile(r"\s*+(\\[A-Za-z]+|[^\s}])")
_DEEPEST = 12
_CHARACTERS_PER_STEP = 10
"""What an expansion costs besides its text, so that empty ones are counted too."""


class _Macro(NamedTuple):
    arguments: int
    body: str


class _Expansion(NamedTuple):
    text: str
    end: int


def expand(source: str, limits: Limits) -> str:
    """Definitions are taken from the whole document, and used only inside pictures."""
    expander = _Expander(limits)
    inside = "{tikzpicture}" not in source
    written: list[str] = []
    pending = [(source, 0)]
    while pending:
        text, position = pending.pop()
        match = _COMMAND.search(text, position)
        _append(written, text[position : match.start() if match else None])
        if not match:
            continue
        if match[0].endswith("{tikzpicture}"):
            inside = match[0].startswith("\\begin")
        found = expander.define(text, match.start())
        if not found and inside and len(pending) < _DEEPEST:
            found = expander.unroll(text, match.start()) or expander.call(text, match)
        if found:
            expander.spend(len(found.text))
            breaks = "\n" * text.count("\n", match.start(), found.end)
            pending += [(text, found.end), (found.text.replace("\n", " ") + breaks, 0)]
        else:
            written.append(match[0])
            pending.append((text, match.end()))
    return "".join(written)


def _append(pieces: list[str], text: str) -> None:
    """A letter must not run into the command before it."""
    if text[:1].isalpha() and pieces and re.search(r"\\[A-Za-z]+\Z", pieces[-1][-30:]):
        pieces.append(" ")
    if text:
        pieces.append(text)


class _Expander:
    def __init__(self, limits: Limits) -> None:
        self._macros: dict[str, _Macro] = {}
        self._limit = 2 * limits.file_bytes
        self._spent = 0

    def spend(self, characters: int) -> None:
        self._spent += characters + _CHARACTERS_PER_STEP
        check_limit(self._spent, self._limit, "characters once its macros and loops are written out")

    def define(self, text: str, start: int) -> _Expansion | None:
        """A macro that holds a whole picture is left to be read where it stands."""
        head = _DEFINITION.match(text, start)
        body = self._argument(text, head.end()) if head else None
        if not head or not body or "{tikzpicture}" in body.text:
            return None
        arguments = int(head[2] or 0) if head[1] else len(head[4]) // 2
        self._macros[head[1] or head[3]] = _Macro(arguments, body.text)
        return _Expansion("", body.end)

    def call(self, text: str, command: re.Match[str]) -> _Expansion | None:
        macro, end = self._macros.get(command[0]), command.end()
        if macro is None:
            return None
        values = {}
        for number in range(1, macro.arguments + 1):
            if not (argument := self._argument(text, end)):
                return None
            values[f"#{number}"], end = argument
        return _Expansion(self._substitute(macro.body, values), end)

    def unroll(self, text: str, start: int) -> _Expansion | None:
        head = _LOOP.match(text, start)
        listed = self._argument(text, head.end()) if head else None
        body = self._loop_body(text, listed.end) if listed else None
        if not head or not listed or not body or (items := self._items(listed.text)) is None:
            return None
        variables = re.findall(r"\\[A-Za-z]+", head[1])
        rounds = []
        for number, item in enumerate(items, int(head[3] or 1)):
            given = [_unbraced(value) for value in split_outside(item, "/", "{")]
            given = given + given[-1:] * len(variables) if len(variables) > 1 else [item]
            values = dict(zip(variables, given, strict=False)) | {head[2]: str(number)}
            rounds.append(self._substitute(body.text, values))
        return _Expansion(" ".join(rounds), body.end)

    def _argument(self, text: str, start: int) -> _Expansion | None:
        """A group without its braces, or one token."""
        token = _ARGUMENT.match(text, start)
        if not token or token[1] != "{":
            return _Expansion(token[1], token.end()) if token else None
        end = group_end(text, token.start(1), len(text))
        self.spend((end or len(text)) - start)
        return _Expansion(text[token.end() : end - 1], end) if end else None

    def _loop_body(self, text: str, start: int) -> _Expansion | None:
        """A group, another loop, or a command down to its semicolon."""
        end = start
        while (inner := _LOOP.match(text, end)) and (listed := self._argument(text, inner.end())):
            end = listed.end
        token = _ARGUMENT.match(text, end)
        if token and token[1] == "{":
            group = self._argument(text, end)
            return _Expansion(text[start : group.end], group.end) if group and end > start else group
        end = text.find(";", end) + 1
        self.spend((end or len(text)) - start)
        return _Expansion(text[start:end], end) if end else None

    def _items(self, listed: str) -> list[str] | None:
        """`1,...,4` and `0,2,...,8` are counted out. None if a list depends on anything else."""
        written = [item for item in split_outside(listed, ",", "{(") if item]
        items: list[str] = []
        for place, item in enumerate(written):
            if "..." not in item:
                items.append(_unbraced(item))
                continue
            numbers = [*items[-2:], *written[place + 1 : place + 2]]
            bounded = item == "..." and 0 < place < len(written) - 1
            if not bounded or not all(re.fullmatch(r"-?\d{1,6}", number) for number in numbers):
                return None
            *before, previous, last = map(int, numbers)
            step = previous - before[0] if before else 1 if last > previous else -1
            if not step or (last - previous) % step or (last - previous) // step < 0:
                return None
            between = range(previous + step, last, step)
            self.spend(_CHARACTERS_PER_STEP * len(between))
            items += map(str, between)
            if last == previous:
                items.pop()
        return items

    def _substitute(self, body: str, values: dict[str, str]) -> str:
        pieces: list[str] = []
        for piece in re.split(r"(#\d|\\[A-Za-z]+|\\.)", body):
            value = values.get(piece, piece)
            self.spend(len(value))
            _append(pieces, value)
        return "".join(pieces)


def _unbraced(text: str) -> str:
    return text[1:-1] if is_group(text, "{") else text
