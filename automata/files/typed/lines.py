"""Typed or pasted text as plain lines."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import Options, check_limit, clip
from automata.files.draft import Draft
from automata.files.markup import Line, without_markup
from automata.files.typed.notes import not_understood

_NO_CONTENT = re.compile(
    r"(?://|[%#]|/\*|!\[|sep=).*|[-=_*~`+─-╿ ]*|[,;\" ]{3,}|[{}][;.,]?|```.*|\$\$|\\[][]|(?i:where|with):?"
)
_NUMBER_COLUMN = re.compile(r"#[,;\t]\w")
_BULLET = re.compile(
    r"(?:[-•◦▪*]|\(?\d{1,3}[.):]|\[\d{1,3}\]|(?i:rule |[rp])\d{1,3}[.):]"
    r"|\(?[a-h]\)|Q?\d{1,2}\.?\(?[a-h][.)]|Q\d\.)"
    r" (?![-=:]*>|→|::=)"
)


class Typed(NamedTuple):
    lines: list[Line]
    """Those that have content, each with its number in the file."""
    exact: tuple[str, ...] | None
    """The alphabet of a text that we wrote with symbols that need quotation marks. It is read literally."""
    source: Sequence[str] = ()
    """The lines of the file, as they were typed."""

    def not_understood(self, number: int, text: str, advice: str = "Correct it") -> str:
        """Quotes the line as it was typed. Of one too long for that, it quotes the plain `text` at fault."""
        typed = "".join(self.source[number - 1 : number]).strip()
        return not_understood(number, typed if typed and clip(typed) == typed else text, advice)


def read_lines(text: str, options: Options) -> Typed:
    """The lines of a file that have content. Those of a text that we wrote are taken as they stand."""
    marked = Draft(options)
    marked.declare_from_comment(text)
    if marked.exact:
        lines = list(enumerate(map(str.strip, text.split("\n")), 1))
    else:
        lines = plain_lines(text, "".join(options.alphabet or ()), options.limits)
    lines = [
        (number, line)
        for number, line in lines
        if not _NO_CONTENT.fullmatch(line) or _NUMBER_COLUMN.match(line)
    ]
    check_limit(len(lines), 5 * options.limits.typed_parts, "lines")
    return Typed(lines, marked.alphabet, text.split("\n"))


def plain_lines(text: str, symbols: str = "", limits: Limits = DEFAULT_LIMITS, marks: str = "") -> list[Line]:
    """The lines of `without_markup`, trimmed, and without the numbers and bullets that people type."""
    lines = []
    for number, indented in without_markup(text, symbols, limits, marks):
        is_row = indented.strip().count("\t") > 2  # Its first cell may be blank.
        line = indented.strip(" ").rstrip() if is_row else indented.strip()
        bullet = _BULLET.match(line) if line[0] not in marks else None
        lines.append((number, line[bullet.end() :].strip() if bullet else line))
    return lines
