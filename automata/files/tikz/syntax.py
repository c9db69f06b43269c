"""Just enough of TeX and TikZ to find the commands of a picture and the parts of each."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.options import check_limit
from automata.files.names import split_outside

_CLOSERS = {"{": "}", "[": "]", "(": ")"}
_PART = re.compile(r"\s*+(?:([{\[(])|(\\[A-Za-z@]+|\\.|[A-Za-z]+|--|\.\.|-\||\|-|\S))", re.DOTALL)
_BRACKET = re.compile(r"\\.|[][(){}]", re.DOTALL)
_SWITCHED_OFF = re.compile(
    r"(?s)\\iffalse\b(?>(?:[^\\]++|\\(?!if|else|fi\b))*)\\fi\b"
    r"|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)|\\end\{document\}.*"
)
_STYLE = re.compile(
    r"\\tikzstyle ?\{([\w ]{1,40})\} ?\+?=? ?(?=\[)|(?<=[\[{,])\s*+([\w -]{1,40})/\.(?:append )?style ?= ?"
)
_LONGEST_DEFINITION = 1_000


class Part(NamedTuple):
    kind: str
    """The opening bracket of a group, or else the word, sign or command itself."""
    text: str
    """What the group holds."""
    position: int


def strip_comments(source: str) -> str:
    """All that TeX passes over, but for its line breaks."""
    source = re.sub(r"(\\.)|%.*", r"\1", source)
    return _SWITCHED_OFF.sub(lambda match: "\n" * match[0].count("\n"), source)


def group_end(source: str, start: int, stop: int) -> int | None:
    """Just past the partner of the bracket at `start`. Inside braces, other brackets need not pair up."""
    opener, braces, depth = source[start], 0, 0
    for match in _BRACKET.finditer(source, start, stop):
        sign = match[0]
        if opener != "{" and sign in "{}":
            braces += 1 if sign == "{" else -1
        elif not braces:
            depth += (sign == opener) - (sign == _CLOSERS[opener])
            if not depth:
                return match.end()
    return None


def parts(source: str, start: int, stop: int) -> Iterator[Part]:
    """The braces of `\\matrix {…}` and `{[scope] …}` hold commands, and are entered instead of skipped."""
    position = start
    while (match := _PART.match(source, position, stop)) and match.end() > position:
        position = match.end()
        if not match[1]:
            yield Part(match[2], "", match.start(2))
            continue
        end = group_end(source, match.start(1), stop)
        if end is None:
            line = source.count("\n", 0, position) + 1
            raise InputError(f"Line {line}: this {match[1]} is never closed.")
        if match[1] == "{" and re.search(
            r"\\(?:node|path|draw)\b", source[position : min(end, position + 200)]
        ):
            continue
        yield Part(match[1], source[position : end - 1].strip(), match.start(1))
        position = end


def options_in(text: str) -> list[str]:
    return [
        option[:_LONGEST_DEFINITION] for option in split_outside(" ".join(text.split()), ",", "{") if option
    ]


def _definition(source: str, start: int) -> str | None:
    if source[start : start + 1] not in ("{", "["):
        return re.split(r"[,\]}]", source[start : start + 40])[0]
    end = group_end(source, start, start + _LONGEST_DEFINITION)
    return source[start + 1 : end - 1] if end else None


class Definitions:
    """The document's own styles."""

    def __init__(self, source: str) -> None:
        self._styles: dict[str, list[str]] = {}
        for count, match in enumerate(_STYLE.finditer(source)):
            check_limit(count, 500, "styles")
            before = source[max(0, match.start() - 300) : match.start()]
            if (match[2] or "").startswith("every ") and re.search(r"\{scope\}\s*\[[^]]*\Z", before):
                continue  # It holds only in that scope, which the picture follows.
            body = _definition(source, match.end()) or ""
            self._styles.setdefault((match[1] or match[2]).strip(), []).extend(options_in(body))
        self._meanings: dict[str, frozenset[str]] = {}

    def meaning(self, option: str) -> frozenset[str]:
        """The option and, if it is a style, all that it brings in."""
        if option not in self._styles:
            return frozenset([option])
        if option not in self._meanings:
            found, pending = {option}, [option]
            while pending:
                new = set(self._styles.get(pending.pop(), ())) - found
                found |= new
                pending += new
                check_limit(len(found), 200, "options in one style")
            self._meanings[option] = frozenset(found)
        return self._meanings[option]
