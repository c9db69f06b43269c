"""Typed text without its LaTeX, Markdown or HTML, line by line. It may describe anything."""

import html
import re
from collections.abc import Iterator

from automata.files.latex import flatten_scripts, has_command, to_plain

Line = tuple[int, str]

ESCAPED_BAR = "∣"
"""Stands for Markdown's `\\|` until a row has been cut at its bars."""

# `$` may also be a symbol, so a span does not start at punctuation that would follow one.
_MATHS = re.compile(
    r"\$\$?(?![,;|)>\t&]| *+[,;|&])([^$|\t\n]{1,500}+)\$\$?|\\\(((?>(?:[^|\t\n\\]++|\\[^()])+))\\\)"
)
_DOUBLED = re.compile(r"(?<!\\)\\(?=\\(?:[{}]|[A-Za-z]{2}))")
_TAG = re.compile(
    r"(?i)</?(?:su[bp]|b|i|u|em|strong|span|code|font|center)(?: [^<>]{0,200})?/?>|<!--.{0,200}?-->"
)
_BREAK = re.compile(r"(?i)<br ?/?>")
_ABOUT_THE_MACHINE = re.compile(
    r"(?i)[|>→=\t]|--|\b(?:states?|transitions?|edges?|rows?|loops?|stays?|go(?:es)?|moves?|other(?:wise)?"
    r"|initial|final|accepting)\b"
)
_BOLD = re.compile(r"\*\*((?:\\\* ?)?[^*|\t]{1,200}+\*?)\*\*|(?<!\w)__([^_|\t][^|\t]{0,40}?)__(?!\w)")
_EMPHASIS = re.compile(
    rf"{_BOLD.pattern}|<(?:b|u|strong)>(.{{1,40}}?)</(?:b|u|strong)>"
    r"|\\(?:textbf|mathbf|boldsymbol|bm|underline|boxed|fbox|(?:text)?circled)\{((?>(?:[^{}]|\{[^{}]{0,20}\}){1,80}))\}"
)


def plain_lines(text: str, symbols: str = "") -> list[Line]:
    """A LaTeX document is converted as a whole. In other text, only the mathematics is.

    `symbols` are the characters of the alphabet. Each line keeps its number in the file.
    """
    if "\\begin" not in text:
        # Some Markdown needs the backslash of mathematics doubled: `$\\{p\\}$`.
        text = _MATHS.sub(lambda span: _DOUBLED.sub("", span[0]), text)
    lines = [(number, _hide_escaped_bars(line)) for number, line in enumerate(text.split("\n"), 1)]
    if "\\" in text:
        outside = "\n".join(_MATHS.sub("", line) for _, line in lines)
        if has_command(outside) or ("\\\\" in text and "$" in text):
            return list(_from_latex(lines))
    if "$" in text or "\\(" in text:
        lines = [(number, _MATHS.sub(lambda span: _maths(span, symbols), line)) for number, line in lines]
    if "<" in text and "<" not in symbols:
        lines = [(number, _TAG.sub("", _BREAK.sub(" ", line))) for number, line in lines]
    return lines


def is_remark(text: str) -> bool:
    """Whether a line is a sentence that says nothing about states or edges, as far as English tells."""
    return len(re.findall(r"[^\W\d_]{2,}", text)) > 3 and not _ABOUT_THE_MACHINE.search(text)


def without_bold(text: str) -> str:
    return _BOLD.sub(lambda match: match[1] or match[2], text)


def emphasised(text: str) -> dict[int, list[str]]:
    """What is bold, underlined or boxed on each line."""
    found: dict[int, list[str]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for match in _EMPHASIS.finditer(line):
            inside = _TAG.sub("", next(filter(None, match.groups())))
            plain = to_plain(flatten_scripts(inside)) if "$" in inside or match[4] else inside
            found.setdefault(number, []).append(" ".join(plain.split()))
    return found


def from_html(source: str) -> str:
    """The text that a browser shows for a label or a cell."""
    return entities(re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<br\b[^<>]*>", "\n", source)))


def entities(text: str) -> str:
    """Only those that end in a semicolon, since `&` is also a separator."""
    return re.sub(r"&#?\w{1,12};", lambda match: html.unescape(match[0]), text)


def _hide_escaped_bars(line: str) -> str:
    return line.replace("\\|", ESCAPED_BAR) if line.count("|") > line.count("\\|") else line


def _maths(span: re.Match[str], symbols: str) -> str:
    inside = span[1] or span[2]
    if span[1] is None:
        return span[0] if "(" in symbols else to_plain(flatten_scripts(inside))
    if re.search(r"[\\_]", inside) or (
        "$" not in symbols
        and inside[0].isspace() == inside[-1].isspace()
        and (inside == inside.strip() or "|" in span.string)
    ):
        return to_plain(flatten_scripts(inside))
    return span[0]


def _from_latex(lines: list[Line]) -> Iterator[Line]:
    start = next((number for number, text in lines if "\\begin{document}" in text), 0)
    sources: list[tuple[int, list[str]]] = []
    for number, line in lines[max(0, start - 1) :]:
        source = re.split(r"(?<!\\)%", line.rpartition("\\begin{document}")[2])[0]
        if sources and _continues_row(sources[-1][1][-1], source):
            sources[-1][1].append(source)
        else:
            sources.append((number, [source]))
    for number, pieces in sources:
        for text in to_plain(flatten_scripts(" ".join(pieces))).split("\n"):
            yield number, (text.replace("&", " ") if "=" in text else text).replace("\t", " ")


def _continues_row(above: str, below: str) -> bool:
    """A row of a table ends at `\\\\`, however many lines it takes."""
    unended = "&" in above and not re.search(r"\\(?:\\|cr|tabularnewline|hline)|=", above)
    return unended and (above.rstrip().endswith("&") or below.lstrip().startswith("&"))
