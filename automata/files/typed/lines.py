"""The first step in reading anything typed: plain lines, without Markdown, HTML or LaTeX."""

import re
import unicodedata
from typing import NamedTuple

from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import Options, check_limit
from automata.core.spellings import ARROW_COMMANDS
from automata.files.draft import Draft
from automata.files.latex import has_command, plain_scripts, to_plain
from automata.files.markdown import BREAK, without_markdown
from automata.files.markup import Line
from automata.files.text import tidy
from automata.files.tikz.loops import expand
from automata.files.tikz.syntax import strip_comments

_LONGEST_LINE = 100_000
_LOOKALIKES = {
    **dict.fromkeys("🡪🡒🠖🠆⭢⮕⟼⇾\uf0ae", "→"),
    **dict.fromkeys("⏐︱❘", "|"),
    "∗": "*",
    "─": "-",
}
_COMMAND = r"\\[A-Za-z]+(?:\{[^{}]{0,80}\})?|\\[,;: $#{}]"
_ALL_LATEX = re.compile(
    rf"\\(?:{'|'.join(ARROW_COMMANDS)}|begin|delta|x?rightarrow)(?![A-Za-z])|\\[{{$]|\\set\{{"
)
_PLAIN_MATHS = re.compile(r"(?<![^\s(])(?<![>→/] )\$[\w(|][^$]{0,500}+(?<![\s,])\$(?!\w)")
_NO_CONTENT = re.compile(r"(?://|[%#]|/\*).*|[-=_*~`─ ]*|[{}][;.,]?|```.*|\$\$|\\[][]|(?i:where|with):?")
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


def read_lines(text: str, options: Options) -> Typed:
    """The lines of a file that have content. Those of a text that we wrote are taken as they stand."""
    marked = Draft(options)
    marked.declare_from_comment(text)
    if marked.exact:
        lines = list(enumerate(map(str.strip, text.split("\n")), 1))
    else:
        lines = plain_lines(text, "".join(options.alphabet or ()), options.limits)
    lines = [(number, line) for number, line in lines if not _NO_CONTENT.fullmatch(line)]
    check_limit(len(lines), 5 * options.limits.typed_parts, "lines")
    return Typed(lines, marked.alphabet)


def plain_lines(text: str, symbols: str = "", limits: Limits = DEFAULT_LIMITS, marks: str = "") -> list[Line]:
    """The lines that are not blank, trimmed and without markup, each with its number in the file.

    Several have one number if markup breaks a line. `symbols` are the characters of the alphabet, which are
    not taken for markup. `marks` are signs that mean something at the start of a line, and are no bullets.
    """
    typed = text.split("\n")
    check_limit(max(map(len, typed)), _LONGEST_LINE, "characters on one line")
    check_limit(len(typed) - typed.count(""), 2 * (limits.edges + limits.states), "lines")
    text = without_markdown(_plain_signs(tidy(text, symbols), symbols), symbols, marks)
    lines = []
    for number, line in enumerate(_without_latex(text, symbols, limits).split("\n"), 1):
        for part in filter(None, map(str.strip, line.split(BREAK))):
            bullet = _BULLET.match(part) if part[0] not in marks else None
            lines.append((number, part[bullet.end() :].strip() if bullet else part))
    return lines


def as_typed(text: str, number: int) -> str:
    """A line as it stands in the file, for a message to quote."""
    return "".join(text.split("\n", number)[number - 1 : number]).strip()


def _plain_signs(text: str, symbols: str) -> str:
    """What an equation editor leaves on the clipboard. An arrow in Symbol or Wingdings may be ® or à."""
    if text.isascii():
        return text
    italic = {sign: unicodedata.normalize("NFKC", sign) for sign in set(text) if "𝐀" <= sign <= "𝟿"}
    text = text.translate(
        {ord(old): new for old, new in (_LOOKALIKES | italic).items() if old not in symbols}
    )
    return text if "→" in text or "->" in text else re.sub(r"(?m)^( *[A-Z]\w?'? *)[à®]", r"\1→", text)


def _without_latex(text: str, symbols: str, limits: Limits) -> str:
    whole = _ALL_LATEX.search(text) is not None
    if "\\begin{" in text:
        preamble, opening, body = expand(strip_comments(text), limits).rpartition("\\begin{document}")
        text = "\n" * preamble.count("\n") + body if opening else body
        text = _without_alignment(text)
    text = plain_scripts(text)
    if not has_command(text) and "$" not in text and "\\" not in text:
        return text
    kept = "".join(sign for sign in "{}&~" if sign in symbols and f"\\{sign}" not in text)
    return "\n".join(
        _from_latex(line, whole, kept, "\\$" in text or _dollars_open_maths(line, symbols))
        for line in text.split("\n")
    )


def _without_alignment(text: str) -> str:
    """The column of remarks goes, and a cell that spans several is repeated."""
    text = re.sub(
        r"&& ?\\text\{(?=[^{}]{0,80}?[a-z]{3})(?>(?:(?!\\\\|\\end|\\to|arrow|=).){0,200})(?=\\[\\e]|\n)",
        "",
        text,
    )
    spanning = r"\\multicolumn\{(\d)\}\{[^{}]{0,20}\}\{((?>(?:[^{}]|\{[^{}]{0,20}\}){0,40}))\}"
    return re.sub(spanning, lambda cell: " & ".join([cell[2]] * int(cell[1])), text)


def _from_latex(line: str, whole: bool, kept: str, in_maths: bool) -> str:
    """In a text that only borrows a command or two, braces and dollars are symbols."""
    if not whole and not in_maths:
        return re.sub(_COMMAND, lambda command: to_plain(command[0]), line)
    kept += "" if in_maths else "$"
    gap = "\t" if line.count("&") > 1 and not re.search(r"=|& ?\\to\b|&&", line) else " "
    line = re.sub(r"(?<!\\)[{}&~$]", lambda s: "\\" + s[0] if s[0] in kept else s[0].replace("&", gap), line)
    return to_plain(line).replace("\n", BREAK)


def _dollars_open_maths(line: str, symbols: str) -> bool:
    if line.strip("&\t ").startswith("$"):
        return True
    pieces = line.split("$")
    opened = len(pieces) > 2 and len(pieces) % 2 == 1 and re.match(r"[^\s,;)|/]", pieces[1]) is not None
    spans = pieces[1::2]
    if opened and any("\\" in span for span in spans):
        return True
    return opened and "$" not in symbols and "$" not in _PLAIN_MATHS.sub("", line)
