"""A document with its `\\foreach` loops and its own macros written out, as TeX would.

Whatever is beyond this stays as written, and the picture's reader refuses it by name.
"""

import re

from automata.core.limits import Limits
from automata.files.macros import CHARACTERS_PER_STEP, DEFINING, Expander, Malformed, Piece
from automata.files.names import is_group, split_outside

_EDGE_OF_PICTURE = re.compile(r"\\(?:begin|end) ?\{tikzpicture\}")
_LOOP = re.compile(
    r"\s*+\\foreach\s*+((?:\\[A-Za-z]++ ?/? ?){1,9})(?:\[count ?= ?(\\[A-Za-z]++)(?: from (\d{1,4}))?\])?"
    r"\s*+in\s*+(?=\{)"
)
_OPENING_BRACE = re.compile(r"\s*+\{")
_DEEPEST = 11


def expand(source: str, limits: Limits) -> str:
    """Definitions are taken from the whole document, and used only inside pictures."""
    return _DocumentExpander(limits, inside="{tikzpicture}" not in source).write_out(source)


class _DocumentExpander(Expander):
    def __init__(self, limits: Limits, inside: bool) -> None:
        super().__init__({}, 2 * limits.file_bytes)
        self._inside = inside

    def too_much(self) -> str:
        return (
            "The file has too many characters once its macros and loops are written out: "
            f"the limit is {self.limit:,}."
        )

    def replacement(self, text: str, command: re.Match[str], depth: int) -> Piece | None:
        if _EDGE_OF_PICTURE.match(text, command.start()):
            self._inside = command[0] == r"\begin"
            return None
        try:
            if command[0] in DEFINING:
                end = self.define(text, command)
                # A macro that holds a whole picture is left to be read where it stands.
                return None if "{tikzpicture}" in text[command.end() : end] else Piece("", end)
            if self._inside and depth <= _DEEPEST:
                return self._unroll(text, command.start()) or super().replacement(text, command, depth)
        except Malformed:
            pass
        return None

    def _unroll(self, text: str, start: int) -> Piece | None:
        if not (head := _LOOP.match(text, start)):
            return None
        listed = self.argument(text, head.end())
        body = self._loop_body(text, listed.end)
        if not body or (items := self._items(listed.text)) is None:
            return None
        variables = re.findall(r"\\[A-Za-z]+", head[1])
        rounds = []
        for number, item in enumerate(items, int(head[3] or 1)):
            given = [_unbraced(value) for value in split_outside(item, "/", "{")]
            given = given + given[-1:] * len(variables) if len(variables) > 1 else [item]
            values = dict(zip(variables, given, strict=False)) | {head[2]: str(number)}
            rounds.append(self.substitute(body.text, values))
        return Piece(" ".join(rounds), body.end)

    def _loop_body(self, text: str, start: int) -> Piece | None:
        """A group, another loop, or a command down to its semicolon."""
        end = start
        while inner := _LOOP.match(text, end):
            end = self.argument(text, inner.end()).end
        if _OPENING_BRACE.match(text, end):
            group = self.argument(text, end)
            return Piece(text[start : group.end], group.end) if end > start else group
        end = text.find(";", end) + 1
        self.spend((end or len(text)) - start)
        return Piece(text[start:end], end) if end else None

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
            self.spend(CHARACTERS_PER_STEP * len(between))
            items += map(str, between)
            if last == previous:
                items.pop()
        return items


def _unbraced(text: str) -> str:
    return text[1:-1] if is_group(text, "{") else text
